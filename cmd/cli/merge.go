package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/version"
)

func (t *tool) mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FOLDER...",
		Short: "Join the shards of a study",
		Long: "Merge joins the folders that run or sweep wrote with --shard, in any order, and gives the result\n" +
			"that one machine would have. It needs nothing but the folders.\n\n" +
			"Given the shards or the finished folder of a study that another version ran, it gives the figures\n" +
			"that are stored there, and says which version computed them.",
		Example: "  fulmar run farm.yaml --shard 1/2 --out shards/1\n  fulmar run farm.yaml --shard 2/2 --out shards/2\n  fulmar merge shards/* --out results",
		Args:    cobra.MinimumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return nil, cobra.ShellCompDirectiveFilterDirs
		},
	}
	asJSON := cmd.Flags().Bool("json", false, "print the result as JSON")
	out := cmd.Flags().String("out", "", "save the result in this `folder`")
	cmd.RunE = func(cmd *cobra.Command, folders []string) (err error) {
		shards, err := checkpoint.Gather(folders)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, shards.Close()) }()
		if shards[0].Version != version.Program() {
			return t.mergeStored(cmd, shards, *asJSON, *out)
		}
		// The shards' own command makes the result, so that there is no second way of making it to keep in step.
		study, err := (&tool{loader: t.loader, merging: shards}).recall(shards[0].Study)
		if err != nil {
			return err
		}
		if err := errors.Join(study.Flags().Set("json", strconv.FormatBool(*asJSON)), study.Flags().Set("out", *out)); err != nil {
			return err
		}
		study.SetContext(cmd.Context())
		return study.RunE(study, nil)
	}
	return cmd
}
