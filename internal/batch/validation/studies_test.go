package validation_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/batch/validation"
	"github.com/fulmar-sim/fulmar/internal/output"
)

var update = flag.Bool("update", false, "rewrite the tables in docs/validation.md")

func rerun(t *testing.T, options validation.Options, required int) *validation.Result {
	t.Helper()
	result, err := validation.Run(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	for study, f := range result.Figures() {
		if f.Status == validation.Missed {
			t.Errorf("%s: %+v", study.Name, *f)
		}
	}
	if result.Required != required {
		t.Errorf("%d figures were required, want %d", result.Required, required)
	}
	return result
}

func TestEveryRequiredFigureIsWithinItsTolerance(t *testing.T) {
	if testing.Short() {
		t.Skip("it reruns every study")
	}
	result := rerun(t, validation.Options{Seed: 1}, 190)
	checkStricterRules(t, result.Studies[len(result.Studies)-1])
	if *update {
		rewritePage(t, result)
	}
}

func checkStricterRules(t *testing.T, referenceFarm validation.Study) {
	usual, strict, services := referenceFarm.Tables[2].Figures, referenceFarm.Tables[3].Figures, referenceFarm.Tables[4].Figures
	if len(usual) == 0 || len(strict) != len(usual) || len(services) != 2*len(usual) {
		t.Fatalf("%d crew-bound cases have %d stricter rows, and %d of services", len(usual), len(strict), len(services))
	}
	for i, f := range strict {
		if f.Status != validation.ContextOnly || !strings.Contains(f.Note, "not reproduced") || f.CI95.High >= usual[i].CI95.Low {
			t.Errorf("%+v should be no check, say so, and lie below %+v", f, usual[i])
		}
	}
	for _, f := range services {
		if f.Ours <= 0 || f.Ours > 80.001 {
			t.Errorf("%s: %g of 80 services are done a year", f.Name, f.Ours)
		}
	}
}

func TestTheReferenceFarmIsWithinItsRangesOnRecordedWeather(t *testing.T) {
	const file = "../../../../shared/data/weather/north-sea-2014.csv"
	if _, err := os.Stat(file); err != nil {
		t.Skip("the weather record is third-party data, and is not here:", err)
	}
	rerun(t, validation.Options{Study: "dinwoodie2015", Seed: 1, Weather: file}, 8)
}

// rewritePage puts each study's tables between its pair of marks.
func rewritePage(t *testing.T, result *validation.Result) {
	const file = "../../../docs/validation.md"
	page, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, study := range result.Studies {
		mark := fmt.Sprintf("<!-- tables of %s -->", study.Name)
		old := regexp.MustCompile("(?s)" + mark + ".*?<!-- end -->")
		if !old.Match(page) {
			t.Errorf("%s has no %s", file, mark)
		}
		for _, table := range study.Tables {
			mark += "\n\n" + markdown(table)
		}
		page = old.ReplaceAllLiteral(page, []byte(mark+"\n\n<!-- end -->"))
	}
	if err := os.WriteFile(file, page, 0o666); err != nil {
		t.Fatal(err)
	}
}

// markdown folds a long table away.
func markdown(table validation.Table) string {
	var lines []string
	for _, row := range output.ValidationRows(table) {
		lines = append(lines, "| "+strings.Join(row, " | ")+" |")
	}
	lines[0] += "\n|---|--:|--:|--:|--:|---|"
	body := strings.TrimSpace(strings.Join(lines, "\n") + "\n\n" + table.Note)
	if len(table.Figures) > 30 {
		return fmt.Sprintf("<details><summary>%s (%d rows)</summary>\n\n%s\n\n</details>", table.Title, len(table.Figures), body)
	}
	return "**" + table.Title + "**\n\n" + body
}
