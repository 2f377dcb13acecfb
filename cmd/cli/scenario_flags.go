package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// defaultExample shows Fulmar off, and is the template for a farm of one's own.
const defaultExample = "north-sea"

// scenarioFlags are the flags of every command that takes a scenario.
type scenarioFlags struct {
	loader   scenario.Loader
	profiles *profiles
	sets     []string
	weather  string
}

func (t *tool) scenarioFlags(cmd *cobra.Command) *scenarioFlags {
	f := &scenarioFlags{loader: t.loader, profiles: &t.profiles}
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "change one value, as `PATH=VALUE` (vessels.ctv.count=4); may be repeated")
	cmd.Flags().StringVar(&f.weather, "weather", "", "use the weather in this `file` instead of the scenario's")
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return withPrefix(scenario.Examples(), typed), cobra.ShellCompDirectiveDefault
	}
	f.complete(cmd, "set", paths)
	return f
}

// load reads the scenario that the arguments name, or the default example, and passes on its notes.
func (f *scenarioFlags) load(cmd *cobra.Command, args []string) (*scenario.Scenario, error) {
	s, err := f.read(args)
	if err == nil {
		err = checkDataFiles(cmd, s)
	}
	if err != nil {
		f.profiles.cancel() // with no sound scenario, there is no telling whose file a profile would replace
		return nil, err
	}
	for _, text := range s.Notes {
		note(cmd, "%s", text)
	}
	return s, nil
}

func (f *scenarioFlags) read(args []string) (*scenario.Scenario, error) {
	var settings []scenario.Setting
	if f.weather != "" {
		settings = append(settings, scenario.Setting{Path: "weather.file", Value: strconv.Quote(f.weather)})
	}
	for _, set := range f.sets {
		path, value, ok := strings.Cut(set, "=")
		if !ok {
			return nil, badInput("--set %s: write it as PATH=VALUE, such as vessels.ctv.count=4", set)
		}
		if f.weather != "" && slices.Contains([]string{"weather", "weather.file", "weather.climate"}, path) {
			return nil, badInput("--weather and --set %s both choose the weather; give one", path)
		}
		settings = append(settings, scenario.Setting{Path: path, Value: value})
	}
	name := defaultExample
	if len(args) > 0 {
		name = args[0]
	}
	return f.loader.Load(name, settings...)
}

// complete has the shell offer, for a flag, words that come from the scenario on the command line.
func (f *scenarioFlags) complete(cmd *cobra.Command, flag string, words func(*scenario.Scenario) []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		s, err := f.read(args)
		if err != nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		offered := withPrefix(words(s), typed)
		if len(offered) > 0 && strings.HasSuffix(offered[0], "=") {
			return offered, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
		}
		return offered, cobra.ShellCompDirectiveNoFileComp
	}))
}

func paths(s *scenario.Scenario) (words []string) {
	for _, n := range s.Numbers() {
		words = append(words, n.Path+"=")
	}
	return words
}

func policyNames(s *scenario.Scenario) (names []string) {
	for _, strategy := range s.Strategies {
		names = append(names, strategy.Name)
	}
	return names
}

func withPrefix(words []string, prefix string) (matching []string) {
	for _, word := range words {
		if strings.HasPrefix(word, prefix) {
			matching = append(matching, word)
		}
	}
	return matching
}
