package checkpoint_test

import (
	"math"
	"os"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
)

// The folder was written by version 0.1.0, and must never be made again: it stands for users' folders.
const formatOne = "testdata/format1"

func TestFormatOneOpens(t *testing.T) {
	shards := must(checkpoint.Gather([]string{formatOne}))
	defer func() { check(t, shards.Close()) }()
	if got, want := shards[0].String(), `"run" of "Two parts" by fulmar 0.1.0, finished, with 3 replications saved`; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	s := must(shards[0].Load(scenario.Loader{}))
	batch := experiments.Batch{Policy: "corrective", Seed: 1, To: 3, Tables: true}
	check(t, shards.Execute(t.Context(), s, []experiments.Batch{batch}, func(_ int, sample *experiments.Sample) error {
		found := 0
		for i, x := range sample.Values { // on paper, four repairs of 10 h in 300 h
			if sample.Metrics[i%len(sample.Metrics)] == "availability_time" && math.Abs(x-260.0/300) < 1e-12 {
				found++
			}
		}
		if found != 3 || sample.Platform == "" || len(sample.Means) == 0 {
			t.Errorf("got %+v", sample)
		}
		return nil
	}))
}

func TestALaterVersionNamesAnOldStudyAndLeavesItAlone(t *testing.T) {
	const want = `"run" of "Two parts" by fulmar 0.1.0, finished, with 3 replications saved`
	folder := t.TempDir()
	check(t, os.CopyFS(folder, os.DirFS(formatOne)))
	before := contents(t, folder)
	saved := must(checkpoint.Read(folder))
	s, k := must(saved.Load(scenario.Loader{})), keeper(folder, new(counter))
	check(t, saved.Close())
	k.Study.Flags = saved.Flags
	_, err := keep(t, s, k)
	wantRefusal(t, err, want+". Version 9 may give other figures")
	if contents(t, folder) != before {
		t.Error("the folder was changed")
	}
}
