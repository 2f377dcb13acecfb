package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/output/serve"
)

func (t *tool) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [SCENARIO]",
		Short: "Try changes to a scenario on a live page",
		Long: "Serve prints the address of a page with sliders for the scenario's numbers. Each change reruns the study.\n" +
			"Only this machine can reach the page, and the scenario's file is left as it is. Ctrl-C stops it.\n" +
			"SCENARIO is a file or the name of an example; with none, it is " + defaultExample + ".",
		Example: "  fulmar serve\n  fulmar serve farm.yaml --weather site.csv --port 8080",
		Args:    cobra.MaximumNArgs(1),
	}
	var options experiments.Options
	source, flags := t.scenarioFlags(cmd), cmd.Flags()
	port := flags.Uint16("port", 0, "the `number` of the port on 127.0.0.1 (default: any that is free)")
	flags.StringArrayVar(&options.Policies, "policy", nil, "show only the policy with this `name`; may be repeated, and fewer redraw sooner")
	flags.IntVarP(&options.Replications, "replications", "n", 0, "how many an estimate is refined to (default: the scenario's number, or 500)")
	flags.Uint64Var(&options.Seed, "seed", 1, "the seed of all random numbers")
	workers := flags.Int("workers", 0, "how many cores to use (default all); it changes no result")
	source.complete(cmd, "policy", policyNames)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("replications") && options.Replications < 1 {
			return badInput("--replications must be at least 1")
		}
		if err := checkWorkers(cmd, *workers); err != nil {
			return err
		}
		options.Executor = experiments.Local{Workers: *workers}
		s, err := source.load(cmd, args)
		if err != nil {
			return err
		}
		server, err := serve.New(s, options)
		if err != nil {
			return err
		}
		listener, err := serve.Listen(*port)
		if err != nil {
			return fmt.Errorf("%w; choose another --port, or leave it out to get a free one", err)
		}
		fmt.Fprintf(cmd.OutOrStdout(), "http://%s/\n", listener.Addr())
		note(cmd, "open that address in a browser; Ctrl-C stops the server")
		return server.Serve(cmd.Context(), listener)
	}
	return cmd
}
