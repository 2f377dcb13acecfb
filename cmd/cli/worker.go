package cli

import (
	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/batch/cluster"
)

func (t *tool) workerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "worker --cluster URL",
		Short: "Lend this machine's cores to studies elsewhere",
		Long: "Worker runs the batches of any study that is given --cluster or --listen with the same server.\n" +
			"It needs no files, may be started before or after the study, and may be stopped at any time.",
		Example: "  fulmar run farm.yaml --listen 4222 &\n  fulmar worker --cluster nats://127.0.0.1:4222",
		Args:    cobra.NoArgs,
	}
	var flags clusterFlags
	flags.register(cmd, "the `URL` of the NATS server, such as nats://head:4222")
	cobra.CheckErr(cmd.MarkFlagRequired("cluster"))
	worker := cluster.Worker{Loader: t.loader, Note: func(format string, args ...any) { note(cmd, format, args...) }}
	cmd.Flags().IntVar(&worker.Cores, "workers", 0, "how many cores to use (default all)")
	cmd.Flags().DurationVar(&worker.Idle, "idle", 0, "stop after this `time` with no study, such as 5m (default: never)")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := checkWorkers(cmd, worker.Cores); err != nil {
			return err
		}
		if worker.Idle < 0 {
			return badInput("--idle cannot be negative")
		}
		worker.URL, worker.Access = flags.url, flags.access()
		return worker.Run(cmd.Context())
	}
	return cmd
}
