package checkpoint_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// A counter runs batches in order, and counts them.
type counter struct{ batches int }

func (c *counter) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	c.batches += len(batches)
	return experiments.Local{Workers: 1}.Execute(ctx, s, batches, deliver)
}

func keeper(folder string, executor experiments.Executor) *checkpoint.Keeper {
	return &checkpoint.Keeper{Folder: folder, Study: checkpoint.Study{Version: "9", Command: "run"}, Executor: executor, Note: func(string, ...any) {}}
}

// keep runs a study of six batches to its end.
func keep(t *testing.T, s *scenario.Scenario, k *checkpoint.Keeper) (string, error) {
	result, err := studytest.Run(t, s, 24, k)
	if err == nil {
		err = k.Finish()
	}
	return result, errors.Join(err, k.Close())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantRefusal(t *testing.T, err error, text string) {
	t.Helper()
	if !errors.Is(err, experiments.ErrRequest) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v; want a refusal that says %q", err, text)
	}
}

func TestAnyDamageToTheJournalOnlyCostsTime(t *testing.T) {
	s, folder := studytest.Load(t, nil), t.TempDir()
	want := must(studytest.Run(t, s, 24, nil))
	must(keep(t, s, keeper(folder, new(counter))))
	name := filepath.Join(folder, "checkpoint", "batches")
	whole := must(os.ReadFile(name))
	header, rerun := slices.Index(whole, '\n')+1, map[int]bool{}
	property.Check(t, func(rt *rapid.T) {
		at, damaged := header+(len(whole)-header-1)*rapid.IntRange(0, 12).Draw(rt, "part")/12, slices.Clone(whole)
		switch at = max(header, at-rapid.IntRange(0, 900).Draw(rt, "back")); rapid.IntRange(0, 2).Draw(rt, "damage") {
		case 0: // a killed process or a full disk
			damaged = damaged[:at]
		case 1: // a power cut
			clear(damaged[at:])
		case 2:
			damaged[at] ^= 1 << rapid.IntRange(0, 7).Draw(rt, "bit")
		}
		check(t, os.WriteFile(name, damaged, 0o666))
		c := new(counter)
		if got, err := keep(t, s, keeper(folder, c)); err != nil || got != want {
			rt.Fatalf("the result has changed (%v)", err)
		}
		if !slices.Equal(must(os.ReadFile(name)), whole) {
			rt.Fatal("the journal was not mended")
		}
		rerun[c.batches] = true
	})
	if len(rerun) < 4 {
		t.Errorf("the batches rerun were %v, but should depend on where the damage is", rerun)
	}
}

func TestOnlyOneKeeperAtATime(t *testing.T) {
	s, folder := studytest.Load(t, nil), t.TempDir()
	first := keeper(folder, new(counter))
	must(studytest.Run(t, s, 24, first))
	_, err := keep(t, s, keeper(folder, new(counter)))
	wantRefusal(t, err, "another fulmar is working in")
	check(t, first.Close())
	c := new(counter)
	if _, err := keep(t, s, keeper(folder, c)); err != nil || c.batches > 0 {
		t.Errorf("once the first had gone, the second ran %d batches (%v)", c.batches, err)
	}
}

func TestAChangedExtensionIsAnotherStudy(t *testing.T) {
	folder := t.TempDir()
	must(keep(t, studytest.Load(t, nil), keeper(folder, new(counter))))
	edited := studytest.Load(t, func(w *models.World) { w.Limit(w.Turbines()[0], 0.5) })
	_, err := keep(t, edited, keeper(folder, new(counter)))
	wantRefusal(t, err, "the program has changed")
}

func TestAFolderThatHasBeenMeddledWithIsRefused(t *testing.T) {
	edit := func(from, to string) func(string) error {
		return func(name string) error {
			return os.WriteFile(name, []byte(strings.Replace(string(must(os.ReadFile(name))), from, to, 1)), 0o666)
		}
	}
	s := studytest.Load(t, nil)
	for want, meddle := range map[string]func(manifest string) error{
		"saved by fulmar 9 in format 2":   edit(`"format": 1`, `"format": 2, "flags": 7`),
		"does not belong with":            edit("Mill", "Mull"),
		"is damaged":                      edit("{", ""),
		"has lost the study.json that sa": os.Remove,
	} {
		folder := t.TempDir()
		must(keep(t, s, keeper(folder, new(counter))))
		check(t, meddle(filepath.Join(folder, "checkpoint", "study.json")))
		before := contents(t, folder)
		_, err := keep(t, s, keeper(folder, new(counter)))
		wantRefusal(t, err, want)
		if contents(t, folder) != before {
			t.Errorf("%s: the folder was changed", want)
		}
	}
}

// contents returns the names and bytes of a checkpoint's files, but for its lock.
func contents(t *testing.T, folder string) string {
	var all strings.Builder
	check(t, filepath.WalkDir(folder, func(name string, entry os.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && entry.Name() != "lock" {
			all.WriteString(name + string(must(os.ReadFile(name))))
		}
		return err
	}))
	return all.String()
}
