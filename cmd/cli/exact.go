package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/policies/exact"
)

func (t *tool) exactCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "exact SCENARIO",
		Short: "Solve the damage-count model without simulation",
		Long: "Exact gives the long-run cost of calling the vessel at each count N of minor damages, and the best\n" +
			"count, N*. The scenario must be like the example shafiee2013: one turbine, whose one component takes\n" +
			"damage, a vessel on request, and work that takes no time.",
		Example: "  fulmar exact shafiee2013\n  fulmar exact shafiee2013 --set components.blade.damage.major=0.1 --json",
		Args:    cobra.ExactArgs(1),
	}
	flags := t.scenarioFlags(cmd)
	cmd.Flag("weather").Hidden = true // the model has none
	asJSON := cmd.Flags().Bool("json", false, "print the result as JSON")
	upTo := cmd.Flags().Int("up-to", 0, "list the counts up to this `N` (default: ten past the best); it does not limit the search")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("up-to") && (*upTo < 1 || *upTo > exact.MaxCount) {
			return badInput("--up-to must be from 1 to %d", exact.MaxCount)
		}
		s, err := flags.load(cmd, args)
		if err != nil {
			return err
		}
		blades, err := solve(s, args[0])
		if err != nil {
			return err
		}
		best := blades.Optimum()
		result := output.NewExact(s, blades, best, cmp.Or(*upTo, min(best.Count+10, exact.MaxCount)))
		return product{text: result.Text, json: display.JSON(result)}.deliver(cmd, *asJSON, "")
	}
	return cmd
}

// solve names the file in each fault that keeps a scenario from being solved.
func solve(s *scenario.Scenario, file string) (*exact.DamageCount, error) {
	blades, err := exact.DamageCountOf(s.Model)
	faults, _ := errors.AsType[models.Faults](err)
	for _, path := range s.Uncertain() {
		faults.Add(path, "the exact solution needs one value, not a distribution")
	}
	if len(faults) == 0 {
		return blades, err
	}
	refusal := new(scenario.Error)
	for _, f := range faults {
		refusal.Problems = append(refusal.Problems, scenario.Problem{File: file, Path: f.Path, Message: f.Problem})
	}
	return nil, refusal
}
