package cli

import "github.com/spf13/cobra"

func (t *tool) schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of scenario files, for an editor",
		Long: "Schema prints a JSON Schema with which an editor can complete and check a scenario's keys.\n" +
			"Save it, and start the scenario with:  # yaml-language-server: $schema=scenario.schema.json",
		Example: "  fulmar schema > scenario.schema.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := cmd.OutOrStdout().Write(t.loader.Schema())
			return err
		},
	}
}
