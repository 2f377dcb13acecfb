package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// A search is an optimisation, arranged for its report.
type search struct {
	*experiments.Optimum
	money currency
	aim   metric // the first objective
	style chart.Style
}

// A contender is a candidate, and the name of its place.
type contender struct {
	name string
	*experiments.Candidate
}

// Optimum returns the report of a search.
func Optimum(s *scenario.Scenario, result *experiments.Optimum, command Command) *Report {
	money := currency(result.Currency)
	se := &search{result, money, money.metric(result.Objectives[0].Metric), styleOf(s, result.Policy)}
	r := begin("Optimisation", s, result.Header, command,
		replications(display.Count(result.Replications)+" for each finalist", result.Imprecise), fact{Label: "Method", Value: string(result.Method)})
	r.Verdict, r.Facts, r.Warnings = se.verdict(), se.facts(), output.OptimumWarnings(result)
	r.add(section{ID: "front", Title: "The trade-off", Figures: []figure{se.front()}})
	r.add(section{ID: "values", Title: "The best values", Tables: []table{se.values()}})
	r.add(section{
		ID: "finalists", Title: "The finalists", Lead: "They were measured afresh, on replications that took no part in choosing them.",
		Figures: []figure{se.behind()}, Tables: []table{se.candidates()}, ChartsFirst: true,
	})
	r.add(section{ID: "search", Title: "How the search went", Figures: append([]figure{se.progress()}, se.paths()...)})
	r.add(section{ID: "metrics", Title: "All metrics", Tables: []table{se.metrics()}})
	return r
}

func (se *search) verdict() output.Verdict {
	values := output.Assignments(se.Variables, se.Best.Values)
	if !se.Best.Feasible {
		return output.Verdict{Answer: output.Sentence{After: "No candidate meets the constraints."}, Caveat: "The nearest has " + values + "."}
	}
	end, within := "lowest", ""
	if se.Objectives[0].Maximize {
		end = "highest"
	}
	if len(se.Constraints) > 0 {
		within = " within the constraints"
	}
	return output.Verdict{
		Answer: under(se.Policy, "the %s %s found%s is with %s.", end, se.aim.lower(), within, values),
		Caveat: strings.Join(output.OptimumVerdict(se.Optimum), " "),
	}
}

func (se *search) facts() []fact {
	return []fact{
		se.aim.fact(se.aim.name+" at the best", se.Best.Metrics[se.aim.key]),
		se.aim.fact("At the starting values", se.Start.Metrics[se.aim.key]),
		se.aim.fact("Gain", se.Saving),
		{"Candidates tried", display.Count(se.Tried), "on " + display.Plural(se.ReplicationsUsed, "replication")},
	}
}

func (se *search) values() table {
	t := table{Head: []string{"Path", "Best", "Start", "Searched"}}
	best, start := output.ValueCells(se.Variables, se.Best.Values), output.ValueCells(se.Variables, se.Start.Values)
	for i, v := range se.Variables {
		t.Rows = append(t.Rows, row{Name: v.Path, Cells: []string{best[i], start[i], rangeOf(v)}})
	}
	for _, c := range se.Constraints {
		t.Note += "Constraint: " + c.String() + ". "
	}
	return t
}

func rangeOf(v experiments.Variable) string {
	return v.Format(experiments.Value{Number: v.Range.Low}) + " to " + v.Format(experiments.Value{Number: v.Range.High})
}

func (se *search) contenders() []contender {
	all := []contender{{"best", &se.Best}}
	others := slices.Concat(se.Finalists, se.Front[min(len(se.Front), 1):]) // a front starts with the best
	for i := range others {
		all = append(all, contender{"no. " + strconv.Itoa(i+2), &others[i]})
	}
	return append(all, contender{"start", &se.Start})
}

func (se *search) scale(m metric) output.Scale {
	return m.scale(se.Best.Metrics[m.key], se.Start.Metrics[m.key])
}

func (se *search) gapScale() output.Scale {
	var gaps []experiments.Estimate
	for _, c := range se.contenders() {
		gaps = append(gaps, c.Behind)
	}
	return se.aim.scale(gaps...)
}

// judged returns the metrics that the search had regard to.
func (se *search) judged() (metrics []metric) {
	for _, o := range se.Objectives {
		metrics = append(metrics, se.money.metric(o.Metric))
	}
	for _, c := range se.Constraints {
		if m := se.money.metric(c.Metric); !slices.Contains(metrics, m) {
			metrics = append(metrics, m)
		}
	}
	return metrics
}

func (se *search) candidates() table {
	t, gaps := table{Head: append([]string{"Candidate"}, output.ShortNames(se.Variables)...), Note: marginNote}, se.gapScale()
	for _, m := range se.judged() {
		t.Head = append(t.Head, m.label())
	}
	t.Head = append(t.Head, "Behind the best")
	for i, c := range se.contenders() {
		r := row{Name: c.name, Strong: i == 0, Cells: output.ValueCells(se.Variables, c.Values)}
		for _, m := range se.judged() {
			r.Cells = append(r.Cells, se.scale(m).Mean(c.Metrics[m.key]))
		}
		if r.Cells = append(r.Cells, ""); i > 0 {
			r.Cells[len(r.Cells)-1] = gaps.Change(c.Behind)
		}
		switch {
		case !c.Feasible:
			r.Tag = "breaks a constraint"
		case c.Tied && i > 0 && len(se.Front) == 0:
			r.Tag = "tied"
		}
		t.Rows = append(t.Rows, r)
	}
	return t
}

func (se *search) metrics() table {
	t := table{Head: []string{"Mean", "Best", "Start"}, Note: "Metrics that are zero for both are left out."}
	for _, key := range se.MetricNames {
		m, best, start := se.money.metric(key), se.Best.Metrics[key], se.Start.Metrics[key]
		if best.Mean != 0 || start.Mean != 0 {
			t.Rows = append(t.Rows, row{Name: m.label(), Strong: m == se.aim, Cells: []string{se.scale(m).Mean(best), se.scale(m).Mean(start)}})
		}
	}
	return t
}
