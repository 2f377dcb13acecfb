package checkpoint

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// Shards are all the shards of a study, in order. They are the executor that runs nothing, and
// answers from what they have saved.
type Shards []*Saved

// Gather opens folders that together hold one finished study, in any order. It may be of any version.
func Gather(folders []string) (shards Shards, err error) {
	for _, folder := range folders {
		saved, err := Read(folder)
		if err != nil {
			return nil, errors.Join(err, shards.Close())
		}
		shards = append(shards, saved)
	}
	slices.SortStableFunc(shards, func(a, b *Saved) int { return a.Shard.Number - b.Shard.Number })
	if err = shards.checkAlike(); err == nil {
		err = shards.checkComplete()
	}
	if err != nil {
		return nil, errors.Join(err, shards.Close())
	}
	return shards, nil
}

func (shards Shards) checkAlike() error {
	first := shards[0]
	for i, s := range shards {
		differences := s.differences(first.Study)
		switch {
		case s.Version != first.Version:
			return request.Refuse("%s is by fulmar %s and %s by fulmar %s, whose models may differ; run all the shards with one version", first.folder, first.Version, s.folder, s.Version)
		case len(differences) > 0:
			return request.Refuse("%s and %s hold different studies. In %[1]s,%[3]sMerge only the shards of one command", s.folder, first.folder, list(differences))
		case s.Shard.Of != first.Shard.Of:
			return request.Refuse("%s holds %v and %s holds %v; merge only shards with the same N", first.folder, first.Shard, s.folder, s.Shard)
		case i > 0 && s.Shard == shards[i-1].Shard:
			return request.Refuse("%s and %s both hold %v; name each shard once", shards[i-1].folder, s.folder, s.Shard)
		}
	}
	return nil
}

func (shards Shards) checkComplete() error {
	var (
		faults []string
		of     = shards[0].Shard.Of
		next   = 1
	)
	missingBefore := func(number int) {
		switch {
		case number-next > 8:
			faults = append(faults, fmt.Sprintf("shards %d/%d to %d/%[2]d are missing", next, of, number-1))
		case number > next:
			for ; next < number; next++ {
				faults = append(faults, fmt.Sprintf("shard %d/%d is missing", next, of))
			}
		}
		next = number + 1
	}
	for _, s := range shards {
		missingBefore(s.Shard.Number)
		if !s.journal.finished {
			faults = append(faults, fmt.Sprintf("%s holds %v", s.folder, s))
		}
	}
	missingBefore(of + 1)
	if faults == nil {
		return nil
	}
	return request.Refuse("the study is not complete:%sRun each of these with its own command and fulmar %s, which resumes it, and merge again", list(faults), shards[0].Version)
}

// Execute implements [experiments.Executor].
func (shards Shards) Execute(ctx context.Context, _ *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	turn := 0
	for i, b := range batches {
		if err := ctx.Err(); err != nil {
			return err
		}
		var (
			key    = portable.KeyOf(b)
			sample *experiments.Sample
			err    error
		)
		for tries := 0; sample == nil && err == nil; tries++ { // they were dealt in turn, so the first try is nearly always right
			if tries == len(shards) {
				return request.Refuse("no folder has replications %d to %d of policy %s%s", b.From, b.To-1, b.Policy, variant(b))
			}
			sample, err = shards[turn].journal.sample(key, b)
			turn = (turn + 1) % len(shards)
		}
		if err == nil {
			err = deliver(i, sample)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func variant(b experiments.Batch) string {
	var text strings.Builder
	for _, s := range b.Settings {
		fmt.Fprintf(&text, ", %s=%s", s.Path, s.Value)
	}
	return text.String()
}

// Close releases the shards.
func (shards Shards) Close() (err error) {
	for _, s := range shards {
		err = errors.Join(err, s.Close())
	}
	return err
}
