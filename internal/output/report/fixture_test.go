package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/validation"
)

const (
	markup  = "<script>alert(1)</script>"
	formula = "=SUM(A1)"
	long    = "replace the gearbox and the generator together whenever the jack-up happens to be passing"
)

// farm has names that would do harm as markup, and policies that differ by the age at which they renew.
func farm(t testing.TB, policies int, settings ...scenario.Setting) *scenario.Scenario {
	t.Helper()
	text := fmt.Sprintf(`format: 1
name: %[1]q
currency: "<b>"
horizon: 8y
discount_rate: 5%%
farm: {turbines: 4, rated_power: 5MW, capacity_factor: 0.4, energy_price: 60}
vessels:
  %[1]q: {hire: on-request, lead_time: 10d, dispatch_cost: 40000, day_rate: 9000}
components:
  gear:
    failures:
      wear: {life: {weibull: {scale: 3y, shape: 3}}, duration: 40h, cost: 300000}
    preventive: {duration: 10h, cost: 60000}
policies:
  %[2]q: {kind: corrective}
`, markup, formula)
	for i := 1; i < policies; i++ {
		name := fmt.Sprintf("age-%d", i)
		if special := []string{3: markup, 4: long, 5: strings.Repeat("W", 60), 6: "予防保全"}; i < len(special) && special[i] != "" {
			name = special[i]
		}
		text += fmt.Sprintf("  %q: {kind: age-replacement, ages: {gear: %dd}}\n", name, 300+90*i)
	}
	return must(scenario.Loader{}.Parse("farm.yaml", []byte(text), settings...))(t)
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func replicate(n int) experiments.Options { return experiments.Options{Seed: 1, Replications: n} }

func runReport(t testing.TB, s *scenario.Scenario, options experiments.Options) *Report {
	t.Helper()
	return Run(t.Context(), s, must(experiments.Run(t.Context(), s, options))(t), Command{"run", "farm.yaml", "--policy", markup})
}

const (
	agePath  = "policies.age-1.ages.gear"
	costPath = "components.gear.preventive.cost"
)

func ranges() []experiments.Range {
	return []experiments.Range{{Path: agePath, Low: "200d", High: "1200d"}, {Path: costPath, Low: "40000", High: "90000"}}
}

func sweepReport(t testing.TB, n int, axes ...experiments.Axis) *Report {
	t.Helper()
	s := farm(t, 4)
	return Sweep(s, must(experiments.Sweep(t.Context(), s, axes, replicate(n)))(t), Command{"sweep"})
}

func optimumReport(t testing.TB, n int, search experiments.Search) *Report {
	t.Helper()
	s := farm(t, 2)
	search.Vary = ranges()
	return Optimum(s, must(experiments.Optimize(t.Context(), s, search, replicate(n)))(t), Command{"optimize"})
}

func sensitivityReport(t testing.TB, n int, analysis experiments.Analysis) *Report {
	t.Helper()
	s := farm(t, 2)
	return Sensitivity(s, must(experiments.Sensitivity(t.Context(), s, analysis, replicate(n)))(t), Command{"sensitivity"})
}

func validationReport(testing.TB) *Report {
	figure := func(name string, status validation.Status, ours float64, published ...float64) validation.Figure {
		return validation.Figure{
			Name: name, Status: status, Ours: ours, Published: published, CI95: experiments.Interval{Low: ours - 1, High: ours + 1},
			Replications: 100, Tolerance: validation.Tolerance{Rule: validation.Relative, Size: 0.05},
		}
	}
	var many []validation.Figure
	for i := range 30 {
		many = append(many, figure(fmt.Sprint("case ", i), validation.Reproduced, float64(100+10*i+i%3), float64(100+10*i)))
	}
	return Validation(&validation.Result{Seed: 1, Required: 33, Missed: 1, Studies: []validation.Study{{Name: "paper", Source: markup, Tables: []validation.Table{
		{Title: "Cost, k€", Reference: "Published", Figures: []validation.Figure{figure(markup, validation.Calibrated, 102, 100), figure(long, validation.Missed, 120, 100)}},
		{Title: "Availability, %", Reference: "Published", Figures: []validation.Figure{figure(formula, validation.Reproduced, 95, 93, 96)}},
		{Title: "Cost, € a day", Reference: "Exact", Figures: many},
		{Title: "Unpublished, k€", Reference: "Published", Figures: []validation.Figure{figure("alone", validation.ContextOnly, 5)}},
	}}}}, Command{"validate"})
}

// A specimen is a report, and the names of the charts that it must have and no others.
type specimen struct {
	name      string
	inBrowser bool // as well, which is slow
	make      func(testing.TB) *Report
	charts    string
}

func specimens() []specimen {
	run := func(policies, n int, settings ...scenario.Setting) func(testing.TB) *Report {
		return func(t testing.TB) *Report { return runReport(t, farm(t, policies, settings...), replicate(n)) }
	}
	ages := experiments.Axis{Path: agePath, Values: []string{"900d", "300d", "600d"}}
	const everyRun = "differences cost-breakdown direct-costs cost-distribution output-distribution cumulative-cost payback availability-by-year "
	return []specimen{
		{"example", true, func(t testing.TB) *Report {
			return runReport(t, must(scenario.Load("north-sea"))(t), replicate(3))
		},
			everyRun + "health availability-by-month downtime vessel-1 vessel-2"},
		{"twenty policies", true, run(20, 30), everyRun + "availability-by-month downtime vessel-1 convergence lead"},
		{"five centuries", false, run(2, 10, scenario.Setting{Path: "horizon", Value: "500y"}), everyRun + "availability-by-month downtime vessel-1 convergence lead"},
		{"one policy", false, run(1, 2000),
			"cost-breakdown direct-costs cost-distribution output-distribution cumulative-cost availability-by-year availability-by-month downtime vessels convergence"},
		{"one replication", false, run(3, 1), "differences cost-breakdown direct-costs cumulative-cost payback availability-by-year availability-by-month downtime vessel-1"},
		{"nothing happens", false, run(2, 10, scenario.Setting{Path: "horizon", Value: "1d"}), "differences"},
		{"sweep", true, func(t testing.TB) *Report {
			return sweepReport(t, 20, ages, experiments.Axis{Path: "farm.turbines", Values: []string{"0", "2", "3"}})
		}, "sweep-cost-1 sweep-availability-1 sweep-cost-2 sweep-availability-2 heat-map-cost-1-2 heat-map-availability-1-2"},
		{"sweep of words", false, func(t testing.TB) *Report {
			return sweepReport(t, 1, experiments.Axis{Path: "prognosis", Values: []string{"none", "exact"}})
		}, "sweep-cost-1 sweep-availability-1"},
		{"sweep of one point", false, func(t testing.TB) *Report {
			return sweepReport(t, 3, experiments.Axis{Path: agePath, Values: []string{"1y"}})
		}, ""},
		{"optimum", false, func(t testing.TB) *Report { return optimumReport(t, 20, experiments.Search{}) }, "finalists search-progress search-path-1 search-path-2"},
		{"front", true, func(t testing.TB) *Report {
			return optimumReport(t, 20, experiments.Search{Objectives: []experiments.Objective{{Metric: totalCost}, {Metric: availability, Maximize: true}}})
		}, "pareto-front search-progress search-path-1 search-path-2"},
		{"infeasible", false, func(t testing.TB) *Report {
			return optimumReport(t, 20, experiments.Search{Constraints: []experiments.Constraint{{Metric: availability, Bound: 1}}})
		}, "finalists search-progress search-path-1 search-path-2"},
		{"sensitivity", true, func(t testing.TB) *Report {
			return sensitivityReport(t, 20, experiments.Analysis{Vary: ranges(), Samples: 64})
		}, "tornado sobol-indices"},
		{"one swing", false, func(t testing.TB) *Report {
			return sensitivityReport(t, 1, experiments.Analysis{Vary: ranges()[:1], Metric: availability, SwingsOnly: true})
		}, "tornado"},
		{"validation", true, validationReport, "paper-1 paper-2 paper-3"},
	}
}

// render returns a report's files by name.
func render(t testing.TB, r *Report) map[string]string {
	t.Helper()
	files := map[string]string{}
	for _, file := range r.Files() {
		var text strings.Builder
		if err := file.Write(&text); err != nil {
			t.Fatal(err)
		}
		files[file.Name] = text.String()
	}
	return files
}
