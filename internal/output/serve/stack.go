package serve

import (
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/output"
)

// A stack is a chart with a bar for each policy, split into the same kinds.
type stack struct {
	Title, Unit string
	Legend      []kind
	Bars        []bar
}

type kind struct{ key, Label, Colour string }

type bar struct {
	Name, Total string
	Pieces      []piece
}

type piece struct {
	kind
	Figure    string
	At, Width float64
}

func costStack(r *experiments.Result, unit string) stack {
	s := stack{Title: "Where the money goes", Unit: unit, Legend: []kind{
		{"fixed_cost_per_year", "Fixed costs", "#b9c7d3"},
		{"labour_cost_per_year", "Labour", "#cc79a7"},
		{"service_cost_per_year", "Services", "#56b4e9"},
		{"logistics_cost_per_year", "Logistics", "#0072b2"},
		{"replacement_cost_per_year", "Replacements", "#009e73"},
		{"partial_repair_cost_per_year", "Partial repairs", "#332288"},
		{"corrective_cost_per_year", "Repairs of failures", "#d55e00"},
		{"lost_revenue_per_year", "Lost revenue", "#e69f00"},
	}}
	s.fill(r, func(p *experiments.PolicyResult, metric string) float64 { return p.Metrics[metric].Mean })
	return s
}

// downtimeStack has the colours of the replay.
func downtimeStack(r *experiments.Result) stack {
	s := stack{Title: "Why turbines stand still", Unit: "hours a year for each turbine", Legend: []kind{
		{"work", "Work", "#009e73"}, {"travel", "Travel", "#56b4e9"}, {"shift", "Shift", "#332288"},
		{"crew", "Crew", "#cc79a7"}, {"weather", "Weather", "#0072b2"}, {"vessel", "Vessel", "#d55e00"},
		{"part", "Part", "#e69f00"}, {"quay", "Quay", "#882255"}, {"grid", "Grid", "#000000"}, {"other", "Other", "#6b6b6b"},
	}}
	s.fill(r, func(p *experiments.PolicyResult, cause string) float64 {
		causes, hours := p.Column("downtime", "hours_per_turbine_year")
		if i := slices.Index(causes, cause); i >= 0 {
			return hours.Mean[i]
		}
		return 0
	})
	return s
}

// fill makes the bars, and drops the kinds that none of them has.
func (s *stack) fill(r *experiments.Result, amount func(p *experiments.PolicyResult, key string) float64) {
	s.Legend = slices.DeleteFunc(s.Legend, func(k kind) bool {
		return !slices.ContainsFunc(r.Policies, func(p experiments.PolicyResult) bool { return amount(&p, k.key) != 0 })
	})
	totals := make([]float64, len(r.Policies))
	for i := range r.Policies {
		for _, k := range s.Legend {
			totals[i] += amount(&r.Policies[i], k.key)
		}
	}
	longest := slices.Max(totals)
	scale := output.ScaleFor(longest)
	for i := range r.Policies {
		b, sum := bar{Name: r.Policies[i].Name, Total: scale.Format(totals[i])}, 0.0
		for _, k := range s.Legend {
			if x := amount(&r.Policies[i], k.key); x > 0 {
				b.Pieces = append(b.Pieces, piece{k, scale.Format(x), percent(sum, longest), percent(x, longest)})
				sum += x
			}
		}
		s.Bars = append(s.Bars, b)
	}
}
