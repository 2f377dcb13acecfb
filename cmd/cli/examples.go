package cli

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

func (t *tool) examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "examples [NAME]",
		Short:     "List the built-in examples, or print one",
		Example:   "  fulmar examples north-sea > farm.yaml",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: scenario.Examples(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return t.listExamples(cmd)
			}
			text, ok := scenario.Example(args[0])
			if !ok {
				return badInput("%s", spell.Unknown("example", args[0], scenario.Examples()))
			}
			_, err := cmd.OutOrStdout().Write(text)
			return err
		},
	}
}

func (t *tool) listExamples(cmd *cobra.Command) error {
	w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, name := range scenario.Examples() {
		text, _ := scenario.Example(name)
		s, err := t.loader.Parse(name, text)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\t%s\n", name, s.Name)
	}
	return w.Flush()
}
