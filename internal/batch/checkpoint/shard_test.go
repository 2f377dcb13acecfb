package checkpoint_test

import (
	"errors"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// The sweep is long enough to ask for its batches in several rounds.
func TestShardsShareOutALongSweep(t *testing.T) {
	const shards, replications, total = 7, 150_000, 3 * 2 * 150_000
	s := studytest.Load(t, func(*models.World) { t.Error("planning ran a replication") })
	seen, sum := map[portable.Key]bool{}, 0
	for number := 1; number <= shards; number++ {
		share := 0
		for _, b := range must(checkpoint.Shard{Number: number, Of: shards}.Plan(experiments.Options{Replications: replications}, func(options experiments.Options) error {
			_, err := experiments.Sweep(t.Context(), s, []experiments.Axis{{Path: "farm.turbines", Values: []string{"1", "2", "3"}}}, options)
			return err
		})) {
			if seen[portable.KeyOf(b)] {
				t.Fatalf("%+v is in two shards", b)
			}
			seen[portable.KeyOf(b)], share = true, share+b.To-b.From
		}
		if sum += share; float64(share) > 1.02*total/shards {
			t.Errorf("shard %d has %d of the %d replications", number, share, total)
		}
	}
	if sum != total {
		t.Errorf("the shards have %d replications of %d", sum, total)
	}
}

func TestGatherNamesAllThatIsLacking(t *testing.T) {
	s := studytest.Load(t, nil)
	var folders []string
	for _, number := range []int{12, 1, 14} {
		k := keeper(t.TempDir(), new(counter))
		k.Study.Shard, folders = checkpoint.Shard{Number: number, Of: 15}, append(folders, k.Folder)
		_, err := studytest.Run(t, s, 8, k)
		if number != 12 {
			err = errors.Join(err, k.Finish())
		}
		check(t, errors.Join(err, k.Close()))
	}
	_, err := checkpoint.Gather(folders)
	wantRefusal(t, err, "\n  shards 2/15 to 11/15 are missing\n  "+folders[0]+` holds shard 12/15 of "run" of "Mill" by fulmar 9, unfinished, with 16 replications saved`+
		"\n  shard 13/15 is missing\n  shard 15/15 is missing\n")
}
