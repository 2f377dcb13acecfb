package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

func (t *tool) sweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO --vary PATH=VALUES",
		Short: "Run a grid of values",
		Long: "Sweep runs the policies at every combination of the values given, on the same weather and the\n" +
			"same failures. A combination that the scenario rejects is skipped, with its reason.",
		Example: "  fulmar sweep north-sea --policy combined --vary vessels.ctv.count=1..4 --vary technicians.count=12..28:4\n" +
			"  fulmar sweep li2021 --vary partial_repair.failure_age=keep,blend --out results",
		Args: cobra.ExactArgs(1),
	}
	flags := t.studyFlags(cmd)
	vary := flags.varyFlags(cmd, "the values to try, as `PATH=a,b,c` or PATH=LOW..HIGH:STEP; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return flags.conduct(cmd, args, func(s *scenario.Scenario, options experiments.Options) (product, error) {
			axes, err := vary.axes(s)
			if err != nil {
				return product{}, err
			}
			result, err := experiments.Sweep(cmd.Context(), s, axes, options)
			if err != nil {
				return product{}, err
			}
			noteImpreciseSweep(cmd, result)
			if flags.out != "" && !output.HasReplications(result) {
				note(cmd, "the sweep is too large for replications.csv; run a point alone to get its replications")
			}
			describe := func(c report.Command) *report.Report { return report.Sweep(s, result, c) }
			return flags.reported(cmd, s, sweepProduct(result), describe), nil
		})
	}
	return cmd
}

func sweepProduct(r *experiments.SweepResult) product {
	return product{text: output.SweepText(r), json: display.JSON(r), files: output.SweepFiles(r)}
}

func noteImpreciseSweep(cmd *cobra.Command, r *experiments.SweepResult) {
	noteImprecise(cmd, slices.ContainsFunc(r.Points, func(p experiments.Point) bool { return p.Imprecise }), output.SweepWarnings(r))
}

func noteImprecise(cmd *cobra.Command, imprecise bool, warnings output.Warnings) {
	if imprecise && !warnings.Has(experiments.SmallWeatherPool) { // which has other advice
		note(cmd, "the limit on replications came before the precision asked for; raise --replications")
	}
}
