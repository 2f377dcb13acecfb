package cli

import (
	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

func (t *tool) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run [SCENARIO]",
		Short: "Compare a scenario's policies",
		Long: "Run simulates the farm under each of its policies, on the same weather and the same failures.\n" +
			"SCENARIO is a file or the name of an example; with none, it is " + defaultExample + ".",
		Example: "  fulmar run\n  fulmar run farm.yaml --precision 1% --out results\n  fulmar run li2021 --policy mabo --set policies.mabo.dispatch_at=4",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := t.studyFlags(cmd)
	cmd.Flags().IntVar(&flags.options.First, "first-replication", 0, "the number of the first replication; with -n 1, reruns that one alone")
	trace := cmd.Flags().String("trace", "", "write the events of the first replication to this CSV `file`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var traced error
		err := flags.conduct(cmd, args, func(s *scenario.Scenario, options experiments.Options) (product, error) {
			result, err := experiments.Run(cmd.Context(), s, options)
			if err != nil {
				return product{}, err
			}
			p := runProduct(cmd, s, result)
			if *trace != "" { // its failure must not lose the result
				traced = disk.Write(*trace, output.Trace(cmd.Context(), s, result))
			}
			describe := func(c report.Command) *report.Report { return report.Run(cmd.Context(), s, result, c) }
			return flags.reported(cmd, s, p, describe), nil
		})
		if err != nil {
			return err
		}
		return traced
	}
	return cmd
}

// runProduct also gives the result's notes.
func runProduct(cmd *cobra.Command, s *scenario.Scenario, r *experiments.Result) product {
	if r.Imprecise && !output.RunWarnings(r).Has(experiments.SmallWeatherPool) {
		note(cmd, "%s were not enough for the precision asked for; raise --replications", display.Plural(r.Replications, "replication"))
	}
	noteBacklog(cmd, s, r)
	return product{text: output.RunText(r), json: display.JSON(r), files: output.RunFiles(r)}
}

// noteBacklog points out work that piles up, since its cost is then missing from the figures.
func noteBacklog(cmd *cobra.Command, s *scenario.Scenario, result *experiments.Result) {
	for _, p := range result.Policies {
		if open := p.Metrics["final_backlog"].Mean; open > max(float64(s.Farm().Turbines), 10) {
			note(cmd, "%s ends with %.0f orders open, whose cost is in no figure; if that is a surprise, check that each vessel is ever called", p.Name, open)
			return
		}
	}
}
