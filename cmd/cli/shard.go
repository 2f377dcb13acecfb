package cli

import (
	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// shardable reports whether all of a command's batches are known before any is run.
func shardable(cmd *cobra.Command) bool { return cmd.Name() == "run" || cmd.Name() == "sweep" }

func (f *studyFlags) registerShard(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.shard, "shard", "", "run only share `I/N` of the work into --out, for fulmar merge; I is from 1")
	cmd.Flags().Lookup("shard").Hidden = !shardable(cmd)
}

func (f *studyFlags) parseShard(cmd *cobra.Command) (checkpoint.Shard, error) {
	if !cmd.Flags().Changed("shard") {
		return checkpoint.Shard{}, nil
	}
	shard, err := checkpoint.ParseShard(f.shard)
	switch {
	case !shardable(cmd):
		err = badInput("--shard is for run and sweep, as %s chooses its work from what it has found so far; use --cluster", cmd.Name())
	case err != nil:
		err = badInput("--shard %s: %w", f.shard, err)
	case f.out == "":
		err = badInput("--shard needs --out, with a folder of its own for each shard")
	case cmd.Flags().Changed("precision"):
		err = badInput("--shard cannot go with --precision, as no shard alone can tell when to stop; give --replications, or use --cluster")
	case cmd.Flags().Changed("trace"):
		err = badInput("--shard cannot go with --trace; trace the study with -n 1 instead")
	}
	return shard, err
}

// runShard saves the shard's batches, and makes no product of them.
func (w *work) runShard(s *scenario.Scenario, options experiments.Options, study conductor) error {
	shard := w.keeper.Study.Shard
	batches, err := shard.Plan(options, func(options experiments.Options) error {
		_, err := study(s, options)
		return err
	})
	if err != nil {
		return err
	}
	var at experiments.Progress
	for _, b := range batches {
		at.Total += b.To - b.From
	}
	err = w.Execute(w.cmd.Context(), s, batches, func(i int, _ *experiments.Sample) error {
		at.Done += batches[i].To - batches[i].From
		w.show(at)
		return nil
	})
	if err = w.finish(err); err == nil {
		w.note("shard %v is finished, with %s in %s; fulmar merge joins the shards", shard, display.Plural(at.Total, "replication"), w.keeper.Folder)
	}
	return err
}
