package cli

import (
	"errors"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/output"
)

// studyFlags are the flags of every command that runs replications.
type studyFlags struct {
	*scenarioFlags
	tool      *tool
	options   experiments.Options
	precision string
	workers   int
	json      bool
	out       string
	shard     string
	cluster   clusterFlags
}

func (t *tool) studyFlags(cmd *cobra.Command) *studyFlags {
	f := &studyFlags{scenarioFlags: t.scenarioFlags(cmd), tool: t}
	t.studies[cmd] = f
	flags := cmd.Flags()
	flags.StringArrayVar(&f.options.Policies, "policy", nil, "run only the policy with this `name`; may be repeated, and the first is the baseline")
	flags.IntVarP(&f.options.Replications, "replications", "n", 0, "how many times to simulate the farm's life (default: the scenario's number, or 500)")
	flags.StringVar(&f.precision, "precision", "", "instead, go on until total cost is known to this `share`, such as 1%; --replications is then the most")
	flags.Uint64Var(&f.options.Seed, "seed", 1, "the seed of all random numbers")
	flags.IntVar(&f.workers, "workers", 0, "how many cores to use (default all); it changes no result")
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.StringVar(&f.out, "out", "", "save the work as it is done, and the result, in this `folder`; the same command resumes it")
	f.registerShard(cmd)
	f.cluster.registerStudy(cmd)
	f.complete(cmd, "policy", policyNames)
	return f
}

// A product is a finished study, in each of the forms in which it is handed over.
type product struct {
	text, json func(io.Writer) error
	files      []output.File // for --out, beside result.json
}

// A conductor runs one kind of study.
type conductor func(*scenario.Scenario, experiments.Options) (product, error)

// conduct does what all studies share: it loads the scenario, has the batches run and saved where
// the flags say, and then saves and prints the product.
func (f *studyFlags) conduct(cmd *cobra.Command, args []string, study conductor) (err error) {
	options, err := f.resolve(cmd)
	if err != nil {
		return err
	}
	shard, err := f.parseShard(cmd)
	if err != nil {
		return err
	}
	s, err := f.source(cmd, args)
	if err != nil {
		return err
	}
	w, err := f.startWork(cmd, shard)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.close()) }()
	if w.keeper != nil {
		options.Outlined = w.keeper.Outlined()
	}
	if shard != (checkpoint.Shard{}) {
		return w.runShard(s, options, study)
	}
	if options.Replications >= 100_000 && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25) // nearly all memory is then results, which stay, so the usual headroom would only double it
	}
	options.Executor, options.Progress = w, w.show
	p, err := study(s, options)
	if err = w.finish(err); err != nil {
		return err
	}
	return p.deliver(cmd, f.json, f.out)
}

// source returns the scenario that the arguments name or, in a merge, the one that the shards ran.
func (f *studyFlags) source(cmd *cobra.Command, args []string) (*scenario.Scenario, error) {
	if f.tool.merging != nil {
		return f.tool.merging[0].Load(f.loader)
	}
	return f.load(cmd, args)
}

func (f *studyFlags) resolve(cmd *cobra.Command) (experiments.Options, error) {
	options := f.options
	if cmd.Flags().Changed("replications") && options.Replications < 1 {
		return options, badInput("--replications must be at least 1")
	}
	if cmd.Flags().Changed("precision") {
		q, err := quantity.Parse(f.precision, quantity.Plain)
		if options.Precision = q.Base(); err != nil || options.Precision <= 0 || options.Precision >= 1 {
			return options, badInput("--precision %s: write a share above 0 and below 100%%, such as 1%%", f.precision)
		}
	}
	return options, checkWorkers(cmd, f.workers)
}

func checkWorkers(cmd *cobra.Command, workers int) error {
	const most = 4096
	if cmd.Flags().Changed("workers") && (workers < 1 || workers > most) {
		return badInput("--workers must be from 1 to %d", most)
	}
	return nil
}

// saved returns all that a product leaves in its folder.
func (p product) saved() []output.File {
	return append(p.files, output.File{Name: checkpoint.ResultName, Write: p.json})
}

// deliver saves the product, if there is a folder for it, and prints it whether or not that works.
func (p product) deliver(cmd *cobra.Command, asJSON bool, folder string) (err error) {
	if folder != "" {
		err = output.WriteFiles(folder, p.saved())
	}
	show := p.text
	if asJSON {
		show = p.json
	}
	if shown := show(cmd.OutOrStdout()); err == nil {
		return shown
	}
	return err
}
