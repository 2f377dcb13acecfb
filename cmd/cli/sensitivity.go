package cli

import (
	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

func (t *tool) sensitivityCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sensitivity SCENARIO --vary PATH=LOW..HIGH",
		Short: "Find which inputs matter",
		Long: "Sensitivity swings each input alone from end to end of its range. It then varies them all at once,\n" +
			"and gives each one's share of the variance (Sobol's indices).",
		Example: "  fulmar sensitivity li2021 --policy mabo --vary vessels.crew.dispatch_cost=25000..100000 \\\n" +
			"    --vary components.gearbox.failures.wear.life.weibull.scale=1200d..1800d",
		Args: cobra.ExactArgs(1),
	}
	flags := t.studyFlags(cmd)
	cmd.Flag("policy").Usage = "the `name` of the policy to examine (default: the one in the paths, or the first)"
	vary := flags.varyFlags(cmd, "an input and its range, as `PATH=LOW..HIGH`; may be repeated")
	var analysis experiments.Analysis
	cmd.Flags().StringVar(&analysis.Metric, "metric", "total_cost_per_year", "the `name` of the metric to examine")
	cmd.Flags().IntVar(&analysis.Samples, "samples", 512, "the size of the sample for Sobol's indices; 0 gives the swings alone")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if analysis.Vary, err = vary.ranges(); err != nil {
			return err
		}
		analysis.SwingsOnly = analysis.Samples == 0
		return flags.conduct(cmd, args, func(s *scenario.Scenario, options experiments.Options) (product, error) {
			result, err := experiments.Sensitivity(cmd.Context(), s, analysis, options)
			if err != nil {
				return product{}, err
			}
			noteImprecise(cmd, result.Imprecise, output.SensitivityWarnings(result))
			describe := func(c report.Command) *report.Report { return report.Sensitivity(s, result, c) }
			return flags.reported(cmd, s, sensitivityProduct(result), describe), nil
		})
	}
	return cmd
}

func sensitivityProduct(r *experiments.SensitivityResult) product {
	return product{text: output.SensitivityText(r), json: display.JSON(r), files: output.SensitivityFiles(r)}
}
