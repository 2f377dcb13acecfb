package checkpoint

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/gofrs/flock"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// A Keeper is the executor that answers from a folder the batches that are saved there, has another
// executor run the rest, and saves those. It serves one study.
//
// It claims the folder when it is first asked for batches. By then the study has been checked, so a
// mistyped command claims nothing, and a sweep has read the data files of all its points.
type Keeper struct {
	Folder   string
	Study    Study    // the keeper fills in its Format and Scenario
	Results  []string // the files that the study will write in the folder
	Executor experiments.Executor
	Note     func(format string, args ...any)

	lock     *flock.Flock
	saved    *Saved
	restored int
	trusted  map[string]bool // by policy; nil if nothing was saved before
}

// Execute implements [experiments.Executor].
func (k *Keeper) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	if k.saved == nil {
		if err := k.claim(s); err != nil {
			return err
		}
	}
	if len(s.Files()) != len(k.Study.Scenario.Files) {
		return errors.New("the study has read a data file since it began, which its checkpoint would not notice changing")
	}
	var (
		missing []experiments.Batch
		indices []int
	)
	for i, b := range batches {
		sample, err := k.restore(ctx, s, b)
		if sample != nil {
			err = deliver(i, sample)
		} else {
			missing, indices = append(missing, b), append(indices, i)
		}
		if err != nil {
			return err
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return k.Executor.Execute(ctx, s, missing, func(i int, sample *experiments.Sample) error {
		if err := k.saved.journal.add(portable.KeyOf(missing[i]), sample); err != nil {
			return cannotSave(err)
		}
		return deliver(indices[i], sample)
	})
}

// Outlined returns the function for [experiments.Options.Outlined], or nil if it is left to another shard.
func (k *Keeper) Outlined() func(*experiments.Outline) {
	if k.Study.Shard.Number > 1 {
		return nil
	}
	return func(o *experiments.Outline) {
		k.Study.Outline, _ = json.Marshal(o) // a figure that is not finite fails in the result too
	}
}

func cannotSave(err error) error {
	return fmt.Errorf("cannot save the study: %w; when that is mended, the same command resumes it", err)
}

func (k *Keeper) claim(s *scenario.Scenario) (err error) {
	inputs := map[string][]byte{}
	if k.Study.Scenario, err = portable.Export(s, func(hash string, data []byte) error { inputs[hash] = data; return nil }); err != nil {
		return err
	}
	return k.claimFolder(inputs)
}

func (k *Keeper) claimFolder(inputs map[string][]byte) (err error) {
	k.Study.Format = Format
	if !begun(k.Folder) {
		if err := checkVacant(k.Folder, k.Results); err != nil && !begun(k.Folder) {
			return err
		}
	}
	if k.lock, err = lock(k.Folder); err != nil {
		return err
	}
	if !begun(k.Folder) {
		if err := begin(k.Folder, k.Study); err != nil {
			return cannotSave(err)
		}
	}
	saved, err := open(k.Folder, os.O_RDWR)
	if err != nil {
		return err
	}
	if err := k.resume(saved, inputs); err != nil {
		return errors.Join(err, saved.Close())
	}
	k.saved = saved
	return nil
}

func (k *Keeper) resume(saved *Saved, inputs map[string][]byte) error {
	if saved.Version != k.Study.Version {
		remedy := "Finish it with that version"
		if saved.journal.finished {
			remedy = "Use fulmar merge for its stored figures"
		}
		return request.Refuse("%s holds %v. Version %s may give other figures, so it leaves the folder alone. %s, or give --out another folder",
			k.Folder, saved, k.Study.Version, remedy)
	}
	if err := saved.checkSame(k.Study); err != nil {
		return err
	}
	j := &saved.journal
	if j.replications > 0 {
		k.trusted = map[string]bool{}
		k.Note("resuming from the %s saved in %s", display.Plural(j.replications, "replication"), k.Folder)
	}
	if err := errors.Join(saveInputs(k.Folder, inputs), j.file.Truncate(j.end)); err != nil {
		return cannotSave(err)
	}
	return nil
}

// restore returns a batch's saved sample, or nil.
func (k *Keeper) restore(ctx context.Context, s *scenario.Scenario, b experiments.Batch) (*experiments.Sample, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	sample, err := k.saved.journal.sample(portable.KeyOf(b), b)
	if sample == nil {
		return nil, err
	}
	if k.trusted != nil && !k.trusted[b.Policy] {
		if err := k.verify(ctx, s, b, sample); err != nil {
			return nil, err
		}
		k.trusted[b.Policy] = true
	}
	k.restored += b.To - b.From
	return sample, nil
}

// verify plays one saved replication again. Someone who is writing a policy changes the program
// without changing its version, and must not be handed the old policy's results.
func (k *Keeper) verify(ctx context.Context, s *scenario.Scenario, b experiments.Batch, saved *experiments.Sample) error {
	b.To, b.Tables = b.From+1, false
	return experiments.Local{}.Execute(ctx, s, []experiments.Batch{b}, func(_ int, fresh *experiments.Sample) error {
		same := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
		if fresh.Platform != saved.Platform || slices.EqualFunc(fresh.Values, saved.Values[:len(saved.Metrics)], same) {
			return nil
		}
		return request.Refuse("%s holds another study: replication %d of policy %s no longer gives what was saved, so the program has changed. "+
			"Give --out another folder, or delete this one to start afresh", k.Folder, b.From, b.Policy)
	})
}

// Restored returns how many replications have been answered from the folder.
func (k *Keeper) Restored() int { return k.restored }

// Finish records that the study has all its batches.
func (k *Keeper) Finish() error {
	if k.saved == nil {
		return nil
	}
	if err := k.saved.journal.finish(); err != nil {
		return cannotSave(err)
	}
	return nil
}

// Close gives up the folder.
func (k *Keeper) Close() (err error) {
	if k.saved != nil {
		err = k.saved.Close()
	}
	if k.lock != nil {
		err = errors.Join(err, k.lock.Close())
	}
	return err
}
