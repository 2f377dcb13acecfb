package cli

import (
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/report"
)

// with returns the product with a report among its files. They are drawn only if they are saved.
func (p product) with(r *report.Report) product {
	p.files = append(p.files, r.Files()...)
	return p
}

// reproduction returns the command that gives a study's result again. It has only the flags that change
// a result, in one order, and the scenario without its folder, so that a report is the same however and
// wherever the work was done.
func reproduction(cmd *cobra.Command, args []string, more ...string) report.Command {
	words := report.Command{cmd.Name()}
	for _, name := range args {
		words = append(words, filepath.Base(name))
	}
	for _, name := range []string{
		"weather", "set", "policy", "vary", "metric", "samples", "method", "budget", "population", "generations",
		"replications", "precision", "first-replication", "seed",
	} {
		flag := cmd.Flags().Lookup(name)
		if flag == nil || !flag.Changed && name != "seed" {
			continue
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			words = append(words, "--"+name, value)
		}
	}
	return append(append(words, more...), "--out", "results")
}

// goalFlags returns the flags that give a search its objectives and constraints.
func goalFlags(r *experiments.Optimum) (words []string) {
	for _, o := range r.Objectives {
		flag := "--minimize"
		if o.Maximize {
			flag = "--maximize"
		}
		words = append(words, flag, o.Metric)
	}
	for _, c := range r.Constraints {
		words = append(words, "--constraint", c.String())
	}
	return words
}
