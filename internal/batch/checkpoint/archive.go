package checkpoint

import (
	"maps"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// An archive finds the batches of a finished study without knowing how its version cut them. A key is a
// hash, so each size that is saved is tried; there are only a few.
type archive struct {
	holders map[portable.Key]*journal
	sizes   []int
	unread  map[portable.Key]bool
}

func newArchive(shards Shards) *archive {
	a, sizes := &archive{holders: map[portable.Key]*journal{}, unread: map[portable.Key]bool{}}, map[int]bool{}
	for _, s := range shards {
		for key, at := range s.journal.places {
			a.holders[key], a.unread[key], sizes[at.replications] = &s.journal, true, true
		}
	}
	a.sizes = slices.Sorted(maps.Keys(sizes))
	return a
}

// find returns the saved batch that begins as b does, and whether there is one.
func (a *archive) find(b experiments.Batch) (experiments.Batch, bool) {
	for _, size := range a.sizes {
		if b.To = b.From + size; a.holders[portable.KeyOf(b)] != nil {
			return b, true
		}
	}
	return b, false
}

// sample is an [experiments.Archive].
func (a *archive) sample(b experiments.Batch) (*experiments.Sample, error) {
	b, ok := a.find(b)
	if !ok {
		return nil, nil
	}
	key := portable.KeyOf(b)
	delete(a.unread, key)
	return a.holders[key].sample(key, b)
}
