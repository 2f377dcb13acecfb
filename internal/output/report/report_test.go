package report

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

func TestEachReportHasTheChartsThatItsStudyCanGive(t *testing.T) {
	notANumber := regexp.MustCompile(`\bNaN\b|\bInf\b|%!|ZgotmplZ`)
	for _, s := range specimens() {
		t.Run(s.name, func(t *testing.T) {
			files := render(t, s.make(t))
			want := []string{"report.html"}
			for name := range strings.FieldsSeq(s.charts) {
				want = append(want, "charts/"+name+".svg")
			}
			if got := slices.Sorted(maps.Keys(files)); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
				t.Errorf("got the files %v, want %v", got, want)
			}
			if size := len(files["report.html"]); size > 3e6 {
				t.Errorf("the page has %d bytes", size)
			}
			for name, text := range files {
				if strings.Contains(text, "<script>alert") || strings.Contains(text, "<b> a year") {
					t.Errorf("%s has a name as markup", name)
				}
				if name == "report.html" {
					text = regexp.MustCompile(`(?s)<section id="replay">.*?</section>\s*<section`).ReplaceAllString(text, "")
				} else if err := xml.Unmarshal([]byte(text), new(struct{})); err != nil {
					t.Errorf("%s: %v", name, err)
				}
				if bad := notANumber.FindString(text); bad != "" {
					t.Errorf("%s has %s", name, bad)
				}
			}
		})
	}
}

func TestTheFilesDoNotDependOnTheWorkers(t *testing.T) {
	with := func(workers int) map[string]string {
		options := replicate(200)
		options.Executor = experiments.Local{Workers: workers}
		return render(t, runReport(t, farm(t, 3), options))
	}
	if !maps.Equal(with(1), with(3)) {
		t.Error("they differ")
	}
}

func chartNamed[C chart.Chart](t *testing.T, r *Report, name string) C {
	t.Helper()
	var figures []figure
	for _, s := range r.Sections {
		figures = append(figures, s.Figures...)
	}
	i := slices.IndexFunc(figures, func(f figure) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no chart %s", name)
	}
	return figures[i].chart.(C)
}

func TestP90IsTheFigureThatNineInTenBeat(t *testing.T) {
	s := farm(t, 1)
	result := must(experiments.Run(t.Context(), s, replicate(1000)))(t)
	r := Run(t.Context(), s, result, nil)
	for _, c := range []struct {
		chart, metric, heading string
		above                  int
	}{{"cost-distribution", totalCost, "P90 high", 100}, {"output-distribution", energy, "P90 low", 900}} {
		rows := chartNamed[chart.Rows](t, r, c.chart)
		p90, sorted := rows.Rows[0].Marks[2].(chart.Dot).X, slices.Sorted(slices.Values(result.Policies[0].Values(c.metric)))
		if low, high := sorted[999-c.above], sorted[1000-c.above]; p90 < low || p90 > high || rows.Columns[1] != c.heading {
			t.Errorf("%s has %q at %v, want %q from %v to %v", c.chart, rows.Columns[1], p90, c.heading, low, high)
		}
	}
}

func TestChartsEndAtTheResultsFigures(t *testing.T) {
	s := farm(t, 3)
	result := must(experiments.Run(t.Context(), s, replicate(77)))(t)
	r, best := Run(t.Context(), s, result, nil), compare(s, result).best
	endOfBar := func(name string) float64 {
		marks := chartNamed[chart.Rows](t, r, name).Rows[0].Marks
		return marks[len(marks)-1].(chart.Bar).To
	}
	endOfLine := func(name string) chart.Point {
		series := chartNamed[chart.Plot](t, r, name).Series
		points := series[len(series)-1].Points
		return points[len(points)-1]
	}
	for what, pair := range map[string][2]float64{
		"the breakdown":       {endOfBar("cost-breakdown"), best.Metrics[totalCost].Mean},
		"downtime":            {endOfBar("downtime"), 8766 * (1 - best.Metrics[availability].Mean)},
		"cumulative cost":     {endOfLine("cumulative-cost").Y, best.Metrics[lifeCycleCost].Mean},
		"payback":             {endOfLine("payback").Y, -best.Difference[lifeCycleCost].Mean},
		"the running mean":    {endOfLine("convergence").Y, best.Metrics[totalCost].Mean},
		"its interval":        {endOfLine("convergence").High, best.Metrics[totalCost].CI95.High},
		"the count behind it": {endOfLine("convergence").X, 77},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-9 {
			t.Errorf("%s ends at %v, want %v", what, pair[0], pair[1])
		}
	}
}

func TestAPolicyKeepsItsColourWhicheverOthersAreRun(t *testing.T) {
	colour := func(policies ...string) chart.Colour {
		options := replicate(2)
		options.Policies = policies
		rows := chartNamed[chart.Rows](t, runReport(t, farm(t, 4), options), "differences").Rows
		return rows[slices.IndexFunc(rows, func(r chart.Row) bool { return r.Name == markup })].Marks[0].(chart.Bar).Colour
	}
	if all, two := colour(), colour("age-2", markup); all != two {
		t.Errorf("it is %06x among all, and %06x in a pair", all, two)
	}
}

func TestAHeatMapHasEachPointInItsCell(t *testing.T) {
	r := sweepReport(t, 5,
		experiments.Axis{Path: "farm.turbines", Values: []string{"40", "1", "10"}},
		experiments.Axis{Path: "fixed_costs.rent", Values: []string{"2e9", "0"}})
	heat := chartNamed[chart.HeatMap](t, r, "heat-map-cost-1-2")
	if !slices.Equal(heat.X.Names, []string{"1", "10", "40"}) || len(heat.Cells) != 6 {
		t.Fatalf("got %d cells in the columns %v", len(heat.Cells), heat.X.Names)
	}
	slices.SortFunc(heat.Cells, func(a, b chart.Cell) int { return int(a.Value - b.Value) })
	for i, cell := range heat.Cells {
		if cell.Column != i%3 || cell.Row != i/3 || cell.Ringed != (i == 0) {
			t.Errorf("the cell that is number %d by cost is %+v", i, cell)
		}
	}
}

func TestAMillionReplicationsMakeAShortLine(t *testing.T) {
	values := make([]float64, 1e6)
	for i := range values {
		values[i] = float64(i % 2)
	}
	points := runningMean(values)
	if last := points[len(points)-1]; len(points) > 70 || last.X != 1e6 || math.Abs(last.High-0.5-1.96*0.5/1000) > 1e-7 {
		t.Errorf("got %d points, ending with %+v", len(points), last)
	}
}

func TestMetricsHaveUnits(t *testing.T) {
	for key, want := range map[string]string{
		totalCost: "Total cost (EUR a year)", availability: "Time available (%)", energy: "Energy (MWh a year)",
		"icing_cost_per_year": "Icing cost (EUR a year)", "bird_stops_per_year": "Bird stops (a year)",
	} {
		if got := currency("EUR").metric(key).label(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAShellReadsTheCommandAsItWasGiven(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("this test needs a POSIX shell")
	}
	words := Command{"", "a b", "it's", `"$HOME"`, "x>=0.9", "*", "~", "{a,b}", "a\nb", formula, `\`, "#"}
	words = append(words, rapid.SliceOfN(rapid.StringMatching(`[ -~]{0,6}`), 200, 200).Example(1)...)
	out := must(exec.Command("sh", "-c", `fulmar() { printf '%s\0' "$@"; }; `+words.String()).Output())(t)
	if want := strings.Join(words, "\x00") + "\x00"; string(out) != want {
		t.Errorf("got %q, want %q", out, want)
	}
}

func TestWritingStopsWithItsContext(t *testing.T) {
	s := farm(t, 1)
	result := must(experiments.Run(t.Context(), s, replicate(1)))(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Run(ctx, s, result, nil).WriteHTML(io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
