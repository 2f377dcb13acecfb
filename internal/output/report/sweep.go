package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// A survey is a sweep, arranged for its report.
type survey struct {
	*experiments.SweepResult
	scenario *scenario.Scenario
	money    currency
	ranked   []entry // cheapest first
	best     entry
}

// An entry is one policy at one point.
type entry struct {
	point *experiments.Point
	*experiments.PolicyResult
}

// Sweep returns the report of a sweep.
func Sweep(s *scenario.Scenario, result *experiments.SweepResult, command Command) *Report {
	sv := newSurvey(s, result)
	r := begin("Sweep", s, result.Header, command, sv.replications())
	r.Facts, r.Warnings = sv.facts(), output.SweepWarnings(result)
	if r.Verdict = output.SweepVerdict(result); r.Verdict == (output.Verdict{}) {
		r.Verdict.Answer = output.About(sv.best.Name, "was run at one point only, with %s.", output.Assignments(result.Variables, sv.best.point.Values))
	}
	r.add(section{ID: "curves", Title: "One value at a time", Figures: sv.curves()})
	r.add(section{ID: "maps", Title: "Two values at a time", Figures: sv.heatMaps()})
	r.add(section{ID: "ranking", Title: "The cheapest first", Tables: []table{sv.ranking(), sv.skipped()}})
	return r
}

func newSurvey(s *scenario.Scenario, result *experiments.SweepResult) *survey {
	sv := &survey{SweepResult: result, scenario: s, money: currency(result.Currency)}
	for i := range result.Points {
		point := &result.Points[i]
		for j, p := range point.Policies {
			e := entry{point, &point.Policies[j]}
			if sv.ranked = append(sv.ranked, e); i == result.Cheapest.Point && p.Name == result.Cheapest.Policy {
				sv.best = e
			}
		}
	}
	slices.SortStableFunc(sv.ranked, func(a, b entry) int { return cmp.Compare(a.Metrics[totalCost].Mean, b.Metrics[totalCost].Mean) })
	return sv
}

func (sv *survey) replications() fact {
	fewest, most, imprecise := sv.best.point.Replications, 0, false
	for _, e := range sv.ranked {
		fewest, most, imprecise = min(fewest, e.point.Replications), max(most, e.point.Replications), imprecise || e.point.Imprecise
	}
	each := display.Count(most) + " at each point"
	if fewest < most {
		each = display.Count(fewest) + " to " + each
	}
	return replications(each, imprecise)
}

func (sv *survey) facts() []fact {
	cost, available := sv.money.metric(totalCost), sv.money.metric(availability)
	dearest := sv.ranked[len(sv.ranked)-1]
	return []fact{
		cost.fact("Total cost at the cheapest", sv.best.Metrics[totalCost]),
		available.fact("Time available there", sv.best.Metrics[availability]),
		cost.fact("The dearest costs more by", dearest.point.Excess[dearest.Name]),
		{"Points", display.Count(len(sv.Points)), "each with " + display.Plural(len(sv.best.point.Policies), "policy")},
	}
}

func (sv *survey) ranking() table {
	const most = 25
	money := output.ScaleFor(sv.best.Metrics[totalCost].Mean)
	t := table{
		Head: slices.Concat([]string{"Policy"}, output.ShortNames(sv.Variables), []string{"Total cost", "Above the cheapest", "Time available"}),
		Note: "Costs are " + sv.money.yearly() + ". " + marginNote,
	}
	if len(sv.ranked) > most {
		t.Note += fmt.Sprintf(" These are the %d cheapest of %s; points.csv has all.", most, display.Count(len(sv.ranked)))
	}
	for _, e := range sv.ranked[:min(len(sv.ranked), most)] {
		excess := money.Change(e.point.Excess[e.Name])
		if e == sv.best {
			excess = ""
		}
		t.Rows = append(t.Rows, row{
			Name: e.Name, Colour: chart.Hex(styleOf(sv.scenario, e.Name).Colour), Strong: e == sv.best,
			Cells: append(output.ValueCells(sv.Variables, e.point.Values), money.Mean(e.Metrics[totalCost]), excess, output.Percent().Mean(e.Metrics[availability])),
		})
	}
	return t
}

func (sv *survey) skipped() table {
	const most = 10
	t, all := table{Title: "Points that the scenario rejects", Head: []string{"Point"}, RemarkHead: "Reason"}, 0
	for _, p := range sv.Points {
		if p.Skipped == "" {
			continue
		}
		if all++; all <= most {
			t.Rows = append(t.Rows, row{Name: output.Assignments(sv.Variables, p.Values), Remark: p.Skipped})
		}
	}
	if all > most {
		t.Note = "There are " + display.Count(all-most) + " more in points.csv."
	}
	return t
}
