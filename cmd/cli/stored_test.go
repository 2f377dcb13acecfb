package cli

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
)

// Each folder of testdata/stored was written by make.sh there, and is never to be rewritten. Those of
// 0.1.0 are the release's own.

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// enterStored makes a copy of the stored studies the working folder.
func enterStored(t *testing.T) {
	folder := t.TempDir()
	check(t, os.CopyFS(folder, os.DirFS("testdata/stored")))
	t.Chdir(folder)
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	check(t, err)
	return string(data)
}

func try(t *testing.T, line string) (string, error) {
	var out bytes.Buffer
	root := new(tool).root()
	root.SetArgs(strings.Fields(line))
	root.SetOut(&out)
	root.SetErr(io.Discard)
	err := root.ExecuteContext(t.Context())
	return out.String(), err
}

func fulmar(t *testing.T, line string) string {
	t.Helper()
	out, err := try(t, line)
	check(t, err)
	return out
}

func wantRefusal(t *testing.T, line, text string) {
	t.Helper()
	if out, err := try(t, line); err == nil || !strings.Contains(err.Error(), text) || out != "" {
		t.Errorf("%s gave %v; want a refusal that says %q", line, err, text)
	}
}

// leaves lists a JSON value's leaves by their paths.
func leaves(value any, path string, found map[string]any) map[string]any {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			leaves(inner, path+"."+key, found)
		}
	case []any:
		for i, inner := range value {
			leaves(inner, fmt.Sprintf("%s.%d", path, i), found)
		}
	default:
		found[path] = value
	}
	return found
}

// sameResult requires that nothing is lost, changed or made up, but for the last bits of a sum and the given keys.
func sameResult(t *testing.T, got, want string, except ...string) {
	t.Helper()
	flat := func(text string) map[string]any {
		all := leaves(decode[any](t, []byte(text)), "", map[string]any{})
		maps.DeleteFunc(all, func(path string, _ any) bool {
			return slices.ContainsFunc(append(except, "reported_by", "left_out"), func(key string) bool { return strings.Contains(path+".", "."+key+".") })
		})
		return all
	}
	ours, theirs := flat(got), flat(want)
	for path, old := range theirs {
		x, isNumber := ours[path].(float64)
		if y, wasNumber := old.(float64); ours[path] != old && (!isNumber || !wasNumber || math.Abs(x-y) > 1e-9*max(math.Abs(y), 1)) {
			t.Fatalf("%s is %v, and was %v", path, ours[path], old)
		}
	}
	if len(ours) != len(theirs) {
		t.Errorf("the result has %d values, and had %d", len(ours), len(theirs))
	}
}

func TestTheStudiesOfAReleaseGiveTheirOwnFigures(t *testing.T) {
	const replay, rare, pool, reasons = "the replay", "the check for rare failures", "the error of any pool", "the reasons for skipping"
	for _, c := range []struct {
		name, folders, json string
		lost                string // before the merge
		leftOut             []string
	}{
		{"run", "run-2 run-1", "run.json", "", []string{pool, rare, replay}},
		{"run", "run-1 run-2", "run.json", "run-1/checkpoint/inputs", []string{pool, rare, replay}},
		{"sweep", "sweep-1 sweep-2", "sweep.json", "sweep-1/checkpoint/inputs", []string{reasons, pool, rare}},
		{"shares", "shares-1 shares-2", "shares.json", "", []string{reasons, pool, rare}},
		{"precise", "precise", "precise/result.json", "", []string{pool, rare, replay}},
		{"precise", "precise", "precise/result.json", "precise/result.json", []string{pool, rare, replay}},
		{"grid", "grid", "grid/result.json", "", []string{pool, rare}},
		{"search", "search", "search/result.json", "", []string{pool, rare}},
		{"swings", "swings", "swings/result.json", "", []string{pool, rare}},
	} {
		t.Run(c.name+" without "+c.lost, func(t *testing.T) {
			enterStored(t)
			t.Chdir("0.1.0")
			want, except := read(t, c.json), []string(nil)
			check(t, os.RemoveAll(c.lost))
			wantTable := strings.Replace(read(t, c.name+".txt"), "is beyond doubt at the 95% level.", "holds at the 95% level, unless a rare failure was missed; that was not checked.", 1)
			if c.leftOut[0] == reasons {
				except = []string{"skipped"}
				for _, p := range decode[experiments.SweepResult](t, []byte(want)).Points {
					if p.Skipped != "" {
						wantTable = strings.Replace(wantTable, p.Skipped, "Fulmar 0.1.0 rejected these values", 1)
					}
				}
			}

			text := fulmar(t, "merge --out merged "+c.folders)
			label, table, _ := strings.Cut(text, "\n\n")
			got, page := read(t, "merged/result.json"), read(t, "merged/report.html")
			sameResult(t, got, want, except...)
			if table != wantTable {
				t.Errorf("got\n%s\nwant\n%s", table, wantTable)
			}
			for _, form := range []string{label, page} {
				if !strings.Contains(form, "Computed by Fulmar 0.1.0.") || strings.Count(form, "Left out: ") != len(c.leftOut) {
					t.Errorf("the version or what is left out is not said in %.400s", form)
				}
			}
			for _, what := range c.leftOut {
				if !strings.Contains(label, what) || !strings.Contains(page, what) || !strings.Contains(got, `"`+what) {
					t.Errorf("a form does not say that %s is left out", what)
				}
			}
			if strings.Contains(page, `id="replay"`) {
				t.Error("the report has a replay by another model")
			}
			if c.name == "grid" || c.name == "search" {
				if read(t, "merged/replications.csv") != read(t, c.name+"/replications.csv") {
					t.Error("replications.csv has changed")
				}
			}
			if fulmar(t, "merge merged") != text || fulmar(t, "merge merged --json") != got {
				t.Error("the merged folder does not give the same again")
			}
		})
	}
}

// asLater merges folders as a later version would, even if they are this one's.
func asLater(t *testing.T, folders ...string) string {
	shards, err := checkpoint.Gather(folders)
	check(t, err)
	defer func() { check(t, shards.Close()) }()
	var out bytes.Buffer
	later := new(tool)
	cmd := later.root()
	cmd.SetOut(&out)
	cmd.SetContext(t.Context())
	check(t, later.mergeStored(cmd, shards, true, ""))
	return out.String()
}

// An outline gives what 0.1.0's shards cannot: the reasons for skipping points, and intervals with the
// weather pool's error. For that, a pool must go on drawing the same years.
func TestShardsWithAnOutlineLoseNoFigure(t *testing.T) {
	enterStored(t)
	for name, line := range map[string]string{
		"run":   "run farm.yaml -n 12 --first-replication 3",
		"sweep": "sweep farm.yaml -n 10 --policy aged --vary policies.aged.age=0d,100d --vary weather.synthetic_years=4,6",
	} {
		sameResult(t, asLater(t, "outlined/"+name+"-1", "outlined/"+name+"-2"), read(t, "outlined/"+name+".json"), "warnings")
		fulmar(t, line+" --shard 1/2 --out "+name+"-1")
		fulmar(t, line+" --shard 2/2 --out "+name+"-2")
		sameResult(t, asLater(t, name+"-2", name+"-1"), fulmar(t, line+" --json"), "warnings")
	}
}

func TestAStoredStudyIsNeverOverwrittenOrMixed(t *testing.T) {
	enterStored(t)
	check(t, os.WriteFile("0.1.0/precise/report.html", []byte("the release's own"), 0o666))
	before := map[string]string{}
	check(t, filepath.WalkDir("0.1.0", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			before[name] = read(t, name)
		}
		return err
	}))
	const shard = "run farm.yaml -n 12 --seed 7 --first-replication 3 --shard 2/2 --out "
	wantRefusal(t, "run farm.yaml --precision 8% --out 0.1.0/precise", "Use fulmar merge for its stored figures")
	wantRefusal(t, shard+"0.1.0/run-2", "Use fulmar merge for its stored figures")
	wantRefusal(t, "merge 0.1.0/run-1 0.1.0/run-2 --out 0.1.0/precise", "holds another study")
	wantRefusal(t, "merge 0.1.0/run-1", "shard 2/2 is missing\nRun each of these with its own command and fulmar 0.1.0")
	check(t, os.Mkdir("checked", 0o777))
	check(t, os.WriteFile("checked/result.json", []byte(`{"study": "validate", "version": "0.1.0"}`), 0o666))
	wantRefusal(t, "validate ding2012 --out checked", "holds a validation by fulmar 0.1.0")
	fulmar(t, shard+"today")
	wantRefusal(t, "merge 0.1.0/run-1 today", "run all the shards with one version")
	fulmar(t, "merge 0.1.0/precise --out 0.1.0/precise")
	read(t, "0.1.0/precise/charts/downtime.svg") // what was missing is added
	for name, data := range before {
		if read(t, name) != data {
			t.Errorf("%s was changed", name)
		}
	}

	fulmar(t, "merge 0.1.0/run-1 0.1.0/run-2 --out merged")
	wantRefusal(t, "run farm.yaml -n 12 --seed 7 --first-replication 3 --out merged", "by fulmar 0.1.0, finished, with 36 replications saved")
}

func TestAStoredResultMustBeItsCheckpoints(t *testing.T) {
	enterStored(t)
	t.Chdir("0.1.0")
	put := func(folder, text string) { check(t, os.WriteFile(folder+"/result.json", []byte(text), 0o666)) }
	grid := read(t, "grid/result.json")
	for want, text := range map[string]string{
		"not the result of the checkpoint": strings.Replace(grid, `"policy": "aged"`, `"policy": "other"`, 1),
		`unknown field "novelty"`:          strings.Replace(grid, `"seed"`, `"novelty": 1, "seed"`, 1),
		"it is in format 2":                strings.Replace(grid, `"format": 1`, `"format": 2`, 1),
		"unexpected EOF":                   grid[:100],
	} {
		put("grid", text)
		wantRefusal(t, "merge grid", want)
	}
	put("grid", strings.Replace(grid, `"seed": 1`, `"seed": 9`, 1))
	wantRefusal(t, "merge grid", "not the result of the checkpoint")
	put("precise", read(t, "run.json"))
	wantRefusal(t, "merge precise", "not the result of the checkpoint")
	check(t, os.Remove("search/result.json"))
	wantRefusal(t, "merge search", "has lost its result.json")
}

func TestALostOrDamagedListOfReplicationsIsNamedAndNotPassedOn(t *testing.T) {
	for _, study := range []string{"grid", "search"} {
		for want, damage := range map[string]func(name, text string) error{
			"has no replications.csv": func(name, _ string) error { return os.Remove(name) },
			"it has 0 of":             func(name, text string) error { return os.Truncate(name, int64(strings.Index(text, "\n")+1)) },
			"wrong number of fields":  func(name, text string) error { return os.Truncate(name, int64(strings.LastIndex(text, ","))) },
			"last line is cut short":  func(name, text string) error { return os.Truncate(name, int64(len(text)-1)) },
		} {
			t.Run(study+" "+want, func(t *testing.T) {
				enterStored(t)
				name := "0.1.0/" + study + "/replications.csv"
				check(t, damage(name, read(t, name)))
				var notes bytes.Buffer
				root := new(tool).root()
				root.SetArgs([]string{"merge", "--out", "merged", "0.1.0/" + study})
				root.SetOut(io.Discard)
				root.SetErr(&notes)
				check(t, root.ExecuteContext(t.Context()))
				if _, err := os.Stat("merged/replications.csv"); err == nil || !strings.Contains(notes.String(), want) {
					t.Errorf("the file's state is %v, and the notes are %q", err, &notes)
				}
			})
		}
	}
}
