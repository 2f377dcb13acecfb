package cli

import (
	"bytes"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/batch/validation"
	"github.com/fulmar-sim/fulmar/internal/output/report"
)

// reported returns the product with a report among its files, if they are to be saved.
func (f *studyFlags) reported(cmd *cobra.Command, s *scenario.Scenario, p product, describe func(report.Command) *report.Report) product {
	if f.out == "" {
		return p
	}
	return p.with(describe(reportCommand(f.tool.identify(cmd, checkpoint.Shard{}), s)))
}

// reportCommand is made of what identifies the study, and not of what was typed, so that it is the
// same however and wherever the work was done.
func reportCommand(study checkpoint.Study, s *scenario.Scenario) report.Command {
	command := report.Command{study.Command, scenarioWord(s)}
	for _, flag := range study.Flags {
		command = append(command, "--"+flag.Name, flag.Value)
	}
	return append(command, "--out", "results")
}

func (p product) with(r *report.Report) product {
	p.files = append(p.files, r.Files()...)
	return p
}

// scenarioWord returns the name of the example that s is, or else of the file that its report offers.
func scenarioWord(s *scenario.Scenario) string {
	for _, name := range scenario.Examples() {
		text, _ := scenario.Example(name)
		if !bytes.Contains(text, []byte(s.Name)) { // which spares reading the others
			continue
		}
		if example, err := (scenario.Loader{}).Parse(name, text); err == nil && bytes.Equal(example.YAML(), s.YAML()) {
			return name
		}
	}
	return report.ScenarioFile
}

func validationReport(r *validation.Result, options validation.Options) *report.Report {
	command := report.Command{"validate"}
	if options.Study != "" {
		command = append(command, options.Study)
	}
	if options.Weather != "" {
		command = append(command, "--weather", options.Weather)
	}
	return report.Validation(r, append(command, "--seed", strconv.FormatUint(r.Seed, 10), "--out", "results"))
}
