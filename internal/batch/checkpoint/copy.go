package checkpoint

import (
	"cmp"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// Copy claims the folder for the whole of the shards' study, under the version that ran it, and saves
// their batches there.
func (k *Keeper) Copy(ctx context.Context, shards Shards) error {
	k.Study = shards[0].Study
	k.Study.Shard = Shard{}
	inputs := map[string][]byte{}
	for _, file := range k.Study.Scenario.Files { // no figure needs them, so one that is lost is no loss
		if data, err := os.ReadFile(path(shards[0].folder, inputsName, filepath.Base(file.SHA256))); err == nil && portable.Hash(data) == file.SHA256 {
			inputs[file.SHA256] = data
		}
	}
	if err := k.claimFolder(inputs); err != nil {
		return err
	}
	for _, s := range shards {
		places := s.journal.places
		inOrder := func(a, b portable.Key) int { return cmp.Compare(places[a].offset, places[b].offset) }
		for _, key := range slices.SortedFunc(maps.Keys(places), inOrder) {
			sample, err := s.journal.sample(key, experiments.Batch{To: places[key].replications, Tables: true}) // any that it has
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			if err := k.saved.journal.add(key, sample); err != nil {
				return cannotSave(err)
			}
		}
	}
	return k.Finish()
}
