package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/display"
)

func (t *tool) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check SCENARIO",
		Short: "Check a scenario without running it",
		Long:  "Check reads a scenario and its data files, and reports everything that is wrong with them.",
		Args:  cobra.ExactArgs(1),
	}
	flags := t.scenarioFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.load(cmd, args)
		if err != nil {
			return err
		}
		farm := s.Model.Farm()
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s is sound: %s for %v, with %s and %s (%s).\n", args[0],
			display.Plural(farm.Turbines, "turbine"), farm.Horizon, display.Plural(len(farm.Components), "component"),
			display.Plural(len(s.Strategies), "policy"), strings.Join(policyNames(s), ", "))
		return err
	}
	return cmd
}
