package cli

import (
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/internal/batch/cluster"
)

const tokenVariable = "FULMAR_TOKEN"

// clusterFlags say which NATS server to use, and how.
type clusterFlags struct {
	url, listen string
	given       cluster.Access
}

func (f *clusterFlags) register(cmd *cobra.Command, usage string) {
	flags := cmd.Flags()
	flags.StringVar(&f.url, "cluster", "", usage)
	flags.StringVar(&f.given.Token, "token", "", "the cluster's `secret`; "+tokenVariable+" keeps it out of the list of processes")
	flags.StringVar(&f.given.Credentials, "credentials", "", "a NATS credentials `file`, instead of a token")
	flags.StringVar(&f.given.CA, "tls-ca", "", "trust only certificates from the authority in this PEM `file`")
	flags.StringVar(&f.given.Cert, "tls-cert", "", "this machine's certificate, as a PEM `file`")
	flags.StringVar(&f.given.Key, "tls-key", "", "the key of --tls-cert, as a PEM `file`")
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
}

func (f *clusterFlags) registerStudy(cmd *cobra.Command) {
	f.register(cmd, "have the workers of the NATS server at this `URL` do the work")
	cmd.Flags().StringVar(&f.listen, "listen", "", "instead, be that server, at this `[HOST:]PORT` (default host: loopback)")
	cmd.MarkFlagsMutuallyExclusive("cluster", "listen")
}

// access adds the environment's token, unless the command line has another way in.
func (f *clusterFlags) access() cluster.Access {
	a := f.given
	if a.Token == "" && a.Credentials == "" && !strings.Contains(f.url, "@") {
		a.Token = os.Getenv(tokenVariable)
	}
	return a
}

// join makes the work's executor a coordinator, if the flags ask for one.
func (f *clusterFlags) join(w *work) (err error) {
	var coordinator *cluster.Coordinator
	switch flags := w.cmd.Flags(); {
	case flags.Changed("listen"):
		coordinator, err = f.embed(w)
	case flags.Changed("cluster"):
		coordinator, err = cluster.Connect(f.url, f.access(), w.note)
	case f.given != cluster.Access{}:
		return badInput("a token, credentials and certificates are for --cluster or --listen")
	default:
		return nil
	}
	if err == nil {
		w.executor, w.closers = coordinator, append(w.closers, coordinator.Close)
	}
	return err
}

func (f *clusterFlags) embed(w *work) (*cluster.Coordinator, error) {
	server, err := cluster.Listen(f.listen, f.access())
	if err != nil {
		return nil, err
	}
	w.closers = append(w.closers, server.Close)
	w.note("listening for workers at %s", server.URL)
	return server.Connect(w.note)
}
