package serve

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
)

const totalCost = "total_cost_per_year"

// A view is a result as the page shows it. Positions and widths are percentages of a chart's width.
type view struct {
	Verdict  string
	Warnings []string
	Money    string // the unit of yearly costs
	Policies []policyView
	Ticks    []tick
	Paired   string // the replications on which a change is judged; "" if nothing has changed
	Stacks   []stack
	Figures  [][]string
}

type policyView struct {
	Name, Cost, Available, Change string
	Cheapest                      bool
	Trend                         string // of the change: up, down, or unsure

	Q10, Low, Mean, High, Q90, Original float64
}

type tick struct {
	At    float64
	Label string
}

func newView(r, original *experiments.Result) view {
	money := output.CostScale(r)
	v := view{Verdict: output.RunVerdict(r).String(), Warnings: output.RunWarnings(r).Lines(), Money: strings.TrimSpace(r.Currency + " a year"), Figures: figures(r)}
	if only := r.Policies[0]; len(r.Policies) == 1 {
		v.Verdict = fmt.Sprintf("%s costs %s %s.", only.Name, money.Mean(only.Metrics[totalCost]), v.Money)
	}
	a := costAxis(r, original)
	v.Ticks = a.ticks(money)
	least := math.Inf(1)
	for _, p := range r.Policies {
		least = min(least, p.Metrics[totalCost].Mean)
	}
	for i, p := range r.Policies {
		cost := p.Metrics[totalCost]
		row := policyView{
			Name: p.Name, Cost: money.Mean(cost), Available: output.Percent().Mean(p.Metrics["availability_time"]),
			Cheapest: cost.Mean == least && len(r.Policies) > 1,
			Q10:      a.at(cost.Q10), Low: a.at(cost.CI95.Low), Mean: a.at(cost.Mean), High: a.at(cost.CI95.High), Q90: a.at(cost.Q90),
		}
		if original != nil {
			before := &original.Policies[i]
			change := p.Less(before, totalCost)
			row.Change, row.Trend, row.Original = money.Change(change), trend(change), a.at(before.Metrics[totalCost].Mean)
			v.Paired = display.Plural(min(r.Replications, original.Replications), "replication")
		}
		v.Policies = append(v.Policies, row)
	}
	v.Stacks = slices.DeleteFunc([]stack{costStack(r, v.Money), downtimeStack(r)}, func(s stack) bool { return len(s.Legend) == 0 })
	return v
}

func trend(change experiments.Estimate) string {
	switch {
	case change.CI95.Contains(0):
		return "unsure"
	case change.Mean > 0:
		return "up"
	}
	return "down"
}

func figures(r *experiments.Result) (rows [][]string) {
	for _, metric := range r.MetricNames {
		size := 0.0
		for _, p := range r.Policies {
			size = max(size, math.Abs(p.Metrics[metric].Mean))
		}
		if size == 0 {
			continue
		}
		row := []string{output.Label(metric)}
		for _, p := range r.Policies {
			row = append(row, output.MetricScale(metric, size).Format(p.Metrics[metric].Mean))
		}
		rows = append(rows, row)
	}
	return rows
}

// An axis runs between round figures.
type axis struct{ low, high, step float64 }

func costAxis(r, original *experiments.Result) axis {
	var values []float64
	for i, p := range r.Policies {
		cost := p.Metrics[totalCost]
		values = append(values, cost.Q10, cost.Mean, cost.Q90)
		if r.Replications > 1 {
			values = append(values, cost.CI95.Low, cost.CI95.High)
		}
		if original != nil {
			values = append(values, original.Policies[i].Metrics[totalCost].Mean)
		}
	}
	low, high := slices.Min(values), slices.Max(values)
	step := roundStep(max((high-low)/4, math.Abs(high)/1000, 1e-6))
	return axis{math.Floor(low/step) * step, (math.Floor(high/step) + 1) * step, step}
}

func (a axis) at(x float64) float64 { return percent(x-a.low, a.high-a.low) }

func (a axis) ticks(scale output.Scale) (ticks []tick) {
	scale.Decimals = max(-int(math.Floor(math.Log10(a.step/scale.Unit)+1e-9)), 0)
	for x := a.low; x < a.high+a.step/2; x += a.step {
		ticks = append(ticks, tick{a.at(x), scale.Format(x)})
	}
	return ticks
}

func percent(part, whole float64) float64 { return math.Round(1e4*min(max(part/whole, 0), 1)) / 100 }
