package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// incidental reports whether a flag is no part of what a study is. Any other is taken to change the
// result, which is the safe mistake to make about a new one.
func incidental(flag string) bool {
	return slices.Contains([]string{
		"set", "weather", // the scenario's text shows what these did
		"workers", "json", "out", "trace", "shard", "cpuprofile", "memprofile", "help",
		"cluster", "listen", "token", "credentials", "tls-ca", "tls-cert", "tls-key",
	}, flag)
}

// identify returns the study that a command line asks for, but for its scenario.
func (t *tool) identify(cmd *cobra.Command, shard checkpoint.Shard) checkpoint.Study {
	var flags []checkpoint.Flag
	cmd.Flags().Visit(func(flag *pflag.Flag) { // in order of name
		if incidental(flag.Name) || flag.Value.String() == flag.DefValue {
			return
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			flags = append(flags, checkpoint.Flag{Name: flag.Name, Value: value})
		}
	})
	return checkpoint.Study{Version: version.Program(), Command: cmd.Name(), Flags: append(flags, t.heard...), Shard: shard}
}

// overhear keeps the uses of the flags that are functions, such as --minimize. They have no value to
// ask for afterwards, and their order may matter.
func (t *tool) overhear(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if kind := flag.Value.Type(); kind == "func" || kind == "boolfunc" {
				flag.Value = overheard{flag.Value, flag.Name, t}
			}
		})
	}
}

type overheard struct {
	pflag.Value
	name string
	tool *tool
}

func (o overheard) Set(value string) error {
	o.tool.heard = append(o.tool.heard, checkpoint.Flag{Name: o.name, Value: value})
	return o.Value.Set(value)
}

// recall undoes [tool.identify]: it returns the study's command, with its flags set.
func (t *tool) recall(study checkpoint.Study) (*cobra.Command, error) {
	cmd, _, err := t.root().Find([]string{study.Command})
	if err != nil || cmd.Flags().Lookup("replications") == nil || cmd.Flags().Lookup("out") == nil {
		return nil, badInput("the saved command, %q, is not a study", study.Command)
	}
	for _, flag := range study.Flags {
		if incidental(flag.Name) { // a folder from elsewhere must not choose where files are written
			return nil, badInput("the saved command has --%s, which no study records", flag.Name)
		}
		if err := cmd.Flags().Set(flag.Name, flag.Value); err != nil {
			return nil, badInput("the saved command: %w", err)
		}
	}
	return cmd, nil
}
