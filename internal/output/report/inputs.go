package report

import (
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
)

// inputs are what a reader needs in order to get the same result.
type inputs struct {
	experiments.Inputs
	Version string
	Facts   []fact
	Command Command
}

// ScenarioFile is the name under which a report offers its scenario.
const ScenarioFile = "scenario.yaml"

func (inputs) File() string { return ScenarioFile }

// NeedsFile reports whether the command reads the scenario that the report offers, and not an example.
func (in inputs) NeedsFile() bool { return slices.Contains(in.Command, ScenarioFile) }

// Download returns the scenario as a link that needs no server.
func (in inputs) Download() template.URL {
	return template.URL("data:application/yaml;base64," + base64.StdEncoding.EncodeToString([]byte(in.YAML)))
}

// A Command is the words of a command line, after the program's name.
type Command []string

// String writes the command for a POSIX shell.
func (c Command) String() string { return output.ShellWords(append([]string{"fulmar"}, c...)...) }

// begin starts the report of a study of one scenario. The facts say how the study was run.
func begin(kind string, s *scenario.Scenario, h experiments.Header, command Command, facts ...fact) *Report {
	farm := s.Farm()
	horizon := duration(farm.Horizon)
	if farm.WarmUp > 0 {
		horizon += ", after a warm-up of " + duration(farm.WarmUp)
	}
	facts = append([]fact{
		{Label: "Horizon", Value: horizon},
		{Label: "Discount rate", Value: fmt.Sprintf("%.4g%% a year", 100*farm.DiscountRate)},
		{Label: "Seed", Value: strconv.FormatUint(h.Seed, 10)},
	}, facts...)
	if farm.Turbines > 0 { // a skimmed scenario has not counted those of a layout
		facts = slices.Insert(facts, 0, fact{Label: "Farm", Value: display.Plural(farm.Turbines, "turbine")})
	}
	if uncertain := s.Uncertain(); len(uncertain) > 0 {
		facts = append(facts, fact{Label: "Drawn afresh in each replication", Value: strings.Join(uncertain, ", ")})
	}
	return &Report{Kind: kind, Subject: h.Scenario, Provenance: Provenance(h), Inputs: inputs{Inputs: h.Inputs, Version: h.Version, Facts: facts, Command: command}}
}

// Provenance says which version computed a stored study's figures, and what is left out, a sentence at a
// time. It says nothing of this version's own.
func Provenance(h experiments.Header) []string {
	if h.ReportedBy == "" {
		return nil
	}
	lines := []string{fmt.Sprintf("Computed by Fulmar %s. These are its stored figures, reported by %s, whose model may give others.", h.Version, h.ReportedBy)}
	for _, what := range h.LeftOut {
		lines = append(lines, "Left out: "+what+".")
	}
	return lines
}

func duration(t des.Time) string {
	n, unit := t.In(des.Year), "year"
	if t < des.Year {
		n, unit = t.In(des.Day), "day"
	}
	if n != 1 {
		unit += "s"
	}
	return fmt.Sprintf("%.5g %s", n, unit)
}

// replications is the fact of how many there were.
func replications(count string, imprecise bool) fact {
	if imprecise {
		count += ", without reaching the precision that was asked for"
	}
	return fact{Label: "Replications", Value: count}
}
