package cli

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
)

// A work is the executor that the flags ask for, and what the user is told of it.
type work struct {
	experiments.Local // for what a study does here, wherever its batches run

	cmd       *cobra.Command
	executor  experiments.Executor
	keeper    *checkpoint.Keeper // nil without --out
	closers   []func() error
	bar       *progress
	platforms map[string]bool
}

// resultFiles are those that a study may write beside its checkpoint.
var resultFiles = []string{checkpoint.ResultName, "report.html", "summary.csv", "replications.csv", "breakdown.csv", "points.csv", "history.csv", "charts"}

func (f *studyFlags) startWork(cmd *cobra.Command, shard checkpoint.Shard) (*work, error) {
	here := experiments.Local{Workers: f.workers}
	w := &work{Local: here, cmd: cmd, executor: here, bar: newProgress(cmd.ErrOrStderr()), platforms: map[string]bool{}}
	if f.out != "" { // found out now, rather than after the work
		if err := os.MkdirAll(f.out, 0o777); err != nil {
			return nil, badInput("--out: %w", err)
		}
	}
	if f.tool.merging != nil {
		w.executor = f.tool.merging
	} else if err := f.cluster.join(w); err != nil {
		return nil, errors.Join(err, w.close())
	}
	if f.out != "" {
		w.keeper = &checkpoint.Keeper{Folder: f.out, Study: f.tool.identify(cmd, shard), Results: resultFiles, Executor: w.executor, Note: w.note}
		w.executor, w.closers = w.keeper, append(w.closers, w.keeper.Close)
	}
	return w, nil
}

// Execute implements [experiments.Executor].
func (w *work) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	return w.executor.Execute(ctx, s, batches, func(i int, sample *experiments.Sample) error {
		w.platforms[sample.Platform] = true
		return deliver(i, sample)
	})
}

// show leaves restored replications out of the progress: they take no time, and would spoil the time left.
func (w *work) show(at experiments.Progress) {
	if w.keeper != nil {
		at.Done, at.Total = at.Done-w.keeper.Restored(), at.Total-w.keeper.Restored()
	}
	w.bar.update(at)
}

func (w *work) note(format string, args ...any) {
	w.bar.finish()
	note(w.cmd, format, args...)
}

// finish ends the showing of progress, once the study has returned with the given error.
func (w *work) finish(err error) error {
	w.bar.finish()
	if err == nil && len(w.platforms) > 1 {
		w.note("the batches ran on several platforms (%s), so the result is sound but may not be the same bytes as one machine's",
			strings.Join(slices.Sorted(maps.Keys(w.platforms)), "; "))
	}
	switch {
	case w.keeper == nil:
	case err == nil:
		return w.keeper.Finish()
	case errors.Is(err, context.Canceled):
		w.note("the finished batches are saved in %s; the same command resumes the study", w.keeper.Folder)
	}
	return err
}

func (w *work) close() (err error) {
	for _, closer := range slices.Backward(w.closers) {
		err = errors.Join(err, closer())
	}
	return err
}
