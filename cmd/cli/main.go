// Package cli is the fulmar command. A program of your own becomes the whole tool, with your
// policies, processes and distributions in it, by calling [Main].
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// Main runs the command line and exits: with 0 if the work is done, 1 if it failed, and 2 for bad
// input or usage. Scenarios may use the given extensions.
func Main(extensions ...scenario.Extension) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C then ends the program at once
	t := &tool{loader: scenario.Loader{Extensions: extensions}}
	os.Exit(t.execute(ctx))
}

// A tool is one run of the command.
type tool struct {
	loader   scenario.Loader
	profiles profiles
	heard    []checkpoint.Flag // see overhear
	merging  checkpoint.Shards // those that merge is replaying a command against
	studies  map[*cobra.Command]*studyFlags
	started  bool // the command line has been understood
}

func (t *tool) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "fulmar",
		Short: "Simulate the maintenance of an offshore wind farm",
		Long: "Fulmar simulates a wind farm's life many times under each maintenance policy, and reports\n" +
			"cost, availability and energy with their uncertainty. Start with: fulmar run",
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			if err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
				return err
			}
			t.started = true
			if err := checkTargets(cmd, args); err != nil {
				return err
			}
			return t.profiles.start()
		},
	}
	t.profiles.register(root)
	t.studies = map[*cobra.Command]*studyFlags{}
	root.AddCommand(
		t.runCommand(), t.sweepCommand(), t.optimizeCommand(), t.sensitivityCommand(), t.serveCommand(), t.mergeCommand(), t.workerCommand(),
		t.checkCommand(), t.examplesCommand(), t.schemaCommand(), t.exactCommand(),
		validateCommand(), weatherCommand(), fitCommand(), importCommand(),
	)
	t.overhear(root)
	return root
}

func (t *tool) execute(ctx context.Context) (status int) {
	cmd, err := t.root().ExecuteContextC(ctx)
	err = errors.Join(err, t.profiles.stop())
	stderr := cmd.ErrOrStderr()
	_, blamesInput := errors.AsType[inputError](err)
	switch {
	case err == nil:
		return 0
	case !t.started:
		fmt.Fprintf(stderr, "fulmar: %v\nRun '%s --help' for usage.\n", err, cmd.CommandPath())
		return 2
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "fulmar: interrupted")
		return 1
	case scenario.IsFault(err): // each line names its file, for an editor to jump to
		fmt.Fprintln(stderr, err)
		return 2
	case blamesInput || errors.Is(err, experiments.ErrRequest):
		status = 2
	default:
		status = 1
	}
	fmt.Fprintln(stderr, "fulmar:", err)
	return status
}

// An inputError is the user's to mend, and makes the exit status 2.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

func badInput(format string, args ...any) error { return inputError{fmt.Errorf(format, args...)} }

// note tells the user something that is no part of the results.
func note(cmd *cobra.Command, format string, args ...any) {
	fmt.Fprintf(cmd.ErrOrStderr(), "note: "+format+"\n", args...)
}
