package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// The files in testdata/format1 are as the first release left them. They are never to be rewritten.

func fixture(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "format1", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestAScenarioOfFormat1StillRunsAndGivesEveryField(t *testing.T) {
	s, err := scenario.Loader{}.Parse("scenario.yaml", fixture(t, "scenario.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	result, err := experiments.Run(t.Context(), s, experiments.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	now := fields(reencode(t, result), "")
	for _, field := range fields(decode[any](t, fixture(t, "run.json")), "") {
		if !slices.Contains(now, field) && !strings.HasSuffix(field, ".payback_year") { // which is there only if it pays back
			t.Errorf("the result has lost %s", field)
		}
	}
}

func TestResultsOfFormat1OpenWhole(t *testing.T) {
	opensWhole[experiments.Result](t, "run.json")
	opensWhole[experiments.SweepResult](t, "sweep.json")
	opensWhole[experiments.Optimum](t, "optimize.json")
	opensWhole[experiments.SensitivityResult](t, "sensitivity.json")
}

func opensWhole[T any](t *testing.T, name string) {
	t.Helper()
	data := fixture(t, name)
	if !contains(reencode(t, decode[T](t, data)), decode[any](t, data)) {
		t.Errorf("%s loses something when it is read and written again", name)
	}
}

func TestEveryReleasedCommandAndFlagRemains(t *testing.T) {
	root := new(tool).root()
	for line := range strings.Lines(string(fixture(t, "commands.txt"))) {
		words := strings.Fields(line)
		cmd, _, err := root.Find(words[:1])
		if err != nil {
			t.Fatal(err)
		}
		var flags []string
		for _, set := range []*pflag.FlagSet{cmd.Flags(), cmd.InheritedFlags()} {
			set.VisitAll(func(f *pflag.Flag) { flags = append(flags, "--"+f.Name, "-"+f.Shorthand) })
		}
		for _, flag := range words[1:] {
			if !slices.Contains(flags, flag) {
				t.Errorf("%s has lost %s", words[0], flag)
			}
		}
	}
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&value); err != nil {
		t.Fatal(err)
	}
	return value
}

func reencode[T any](t *testing.T, value T) any {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return decode[any](t, data)
}

// fields lists the paths of a JSON value's leaves, with all entries of a list as one.
func fields(value any, path string) (paths []string) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			paths = append(paths, fields(inner, path+"."+key)...)
		}
	case []any:
		for _, inner := range value {
			paths = append(paths, fields(inner, path)...)
		}
	default:
		return []string{path}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// contains reports whether a JSON value has all of an older one, and perhaps further fields.
func contains(value, old any) bool {
	switch old := old.(type) {
	case map[string]any:
		object, _ := value.(map[string]any)
		for key, inner := range old {
			if !contains(object[key], inner) {
				return false
			}
		}
		return true
	case []any:
		list, _ := value.([]any)
		return slices.EqualFunc(list, old, contains)
	}
	return reflect.DeepEqual(value, old)
}
