package portable_test

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

func drawSample(t *rapid.T) (*experiments.Sample, experiments.Batch) {
	floats := func(n int) []float64 {
		awkward := rapid.SampledFrom([]float64{0, math.Copysign(0, -1), math.NaN(), math.Inf(1)})
		return rapid.SliceOfN(rapid.OneOf(awkward, rapid.Float64()), n, n).Draw(t, "values")
	}
	names := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b"}), 1, 3)
	b := experiments.Batch{To: rapid.IntRange(1, 4).Draw(t, "count"), Tables: rapid.Bool().Draw(t, "tables")}
	s := &experiments.Sample{Metrics: names.Draw(t, "metrics"), Platform: rapid.SampledFrom([]string{"here", "there"}).Draw(t, "platform")}
	s.Values = floats(b.To * len(s.Metrics))
	for i := 0; b.Tables && i < 2; i++ {
		table := models.Table{Name: "t", Rows: names.Draw(t, "rows")[1:], Columns: names.Draw(t, "columns")}
		table.Values = floats(len(table.Rows) * len(table.Columns))
		s.Means, s.Squares = append(s.Means, table), append(s.Squares, floats(len(table.Values))...)
	}
	return s, b
}

func sameBits(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
}

func sameTable(a, b models.Table) bool {
	return a.Name == b.Name && slices.Equal(a.Rows, b.Rows) && slices.Equal(a.Columns, b.Columns) && sameBits(a.Values, b.Values)
}

func TestSamplesKeepEveryBit(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		var shapes portable.Shapes
		for range 4 {
			want, b := drawSample(t)
			data := shapes.Pack(nil, want)
			got, err := shapes.Unpack(data, b)
			if err != nil || got.Platform != want.Platform || !slices.Equal(got.Metrics, want.Metrics) || !sameBits(got.Values, want.Values) ||
				!slices.EqualFunc(got.Means, want.Means, sameTable) || !sameBits(got.Squares, want.Squares) {
				t.Fatalf("got %v, %v; want %v", got, err, want)
			}
			if _, err := shapes.Unpack(data[:rapid.IntRange(0, len(data)-1).Draw(t, "cut")], b); err == nil {
				t.Fatal("a sample that was cut short was read")
			}
			if b.To++; !fails(shapes.Unpack(data, b)) {
				t.Fatal("a sample was taken for that of a longer batch")
			}
		}
	})
}

func fails[T any](_ T, err error) bool { return err != nil }

func TestEveryPartOfABatchIsInItsKey(t *testing.T) {
	seen := map[portable.Key]bool{}
	for _, b := range []experiments.Batch{
		{}, {Policy: "a"}, {Without: "a"}, {Seed: 1}, {From: 1}, {To: 1}, {Tables: true},
		{Settings: []scenario.Setting{{Path: "a"}}}, {Settings: []scenario.Setting{{Value: "a"}}},
		{Settings: []scenario.Setting{{Path: "a", Value: "b"}, {Path: "c", Value: "d"}}},
		{Settings: []scenario.Setting{{Path: "a", Value: "b 1:c 1:d"}}},
	} {
		if seen[portable.KeyOf(b)] {
			t.Errorf("%+v has the key of another batch", b)
		}
		seen[portable.KeyOf(b)] = true
	}
}

// travel returns a scenario as another process would have it.
func travel(s *scenario.Scenario, damage bool) (*scenario.Scenario, error) {
	files := map[string][]byte{}
	sent, err := portable.Export(s, func(hash string, data []byte) error { files[hash] = data; return nil })
	if err != nil {
		return nil, err
	}
	return sent.Load(scenario.Loader{Extensions: []scenario.Extension{studytest.Hook(nil)}}, func(hash string) ([]byte, error) {
		if damage {
			return files[hash][1:], nil
		}
		return files[hash], nil
	})
}

// Results quote the scenario's text, so a merged one is the same bytes only if the text is.
func TestTheTextSurvivesTheJourney(t *testing.T) {
	settings := [][]scenario.Setting{nil, {{Path: "horizon", Value: "1y # short"}, {Path: "name", Value: `"a: b\n c"`}}}
	for _, name := range scenario.Examples() {
		for _, settings := range settings {
			s, err := scenario.Load(name, settings...)
			if err != nil {
				t.Fatal(err)
			}
			if arrived, err := travel(s, false); err != nil || !bytes.Equal(arrived.YAML(), s.YAML()) || arrived.Name != s.Name {
				t.Errorf("%s with %v has changed on the way: %v", name, settings, err)
			}
		}
	}
}

func TestTheTextSurvivesAnyComments(t *testing.T) {
	const text = "horizon: 2y\nfarm: {turbines: 3,\n  rated_power: 3MW, capacity_factor: 0.4}\ncomponents:\n  gear: &gear\n    failures:\n      wear: {life: 1y, cost: 10}\n  twin: *gear\n" +
		"policies:\n  corrective:\n    kind: corrective\n"
	property.Check(t, func(t *rapid.T) {
		var commented strings.Builder
		for line := range strings.Lines(text) {
			commented.WriteString(rapid.SampledFrom([]string{"", "", "\n", "# a\n", "\n# b\n\n", "    # c\n\n", "  # d\n# e\n"}).Draw(t, "before"))
			commented.WriteString(strings.TrimSuffix(line, "\n") + rapid.SampledFrom([]string{"\n", "\n", " # f\n", "\n  # g\n"}).Draw(t, "after"))
		}
		s, err := scenario.Loader{}.Parse("farm.yaml", []byte(commented.String()))
		if err != nil {
			t.Fatal(err)
		}
		arrived, err := travel(s, false)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(arrived.YAML(), s.YAML()) {
			t.Fatalf("sent\n%s\nand got\n%s", s.YAML(), arrived.YAML())
		}
	})
}

func TestAnArrivedScenarioReadsNoDisk(t *testing.T) {
	onDisk := filepath.Join(t.TempDir(), "curve.csv")
	if err := os.WriteFile(onDisk, []byte(studytest.Curve), 0o666); err != nil {
		t.Fatal(err)
	}
	arrived, err := travel(studytest.Load(t, nil), false)
	if err != nil {
		t.Fatal(err)
	}
	_, absent := os.Stat(onDisk + "x")
	want, _ := errors.AsType[*fs.PathError](absent)
	if _, err := arrived.With(scenario.Setting{Path: "farm.power_curve.file", Value: onDisk}); err == nil || !strings.Contains(err.Error(), want.Err.Error()) {
		t.Errorf("a variant that names a file on this disk gave %v", err)
	}
}

func TestADamagedCopyIsRefused(t *testing.T) {
	if _, err := travel(studytest.Load(t, nil), true); err == nil || !strings.Contains(err.Error(), "curve.csv is damaged") {
		t.Errorf("got %v", err)
	}
}
