package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

func (c *comparison) differences() figure {
	if c.alone() {
		return figure{}
	}
	cost, scale := c.money.metric(totalCost), c.scale(totalCost)
	rows := chart.Rows{X: cost.changeAxis("Total cost less that of " + c.baseline.Name), Columns: []string{"Mean"}, Rules: []float64{0}}
	for _, p := range c.ranked {
		d := p.Difference[totalCost]
		r := chart.Row{Name: p.Name, Figures: []string{"baseline"}}
		if p != c.baseline {
			r.Marks, r.Figures[0] = []chart.Mark{chart.Bar{To: d.Mean, Colour: p.style.Colour}, whisker(d.CI95)}, signed(scale, d.Mean)
		}
		rows.Rows = append(rows.Rows, r)
	}
	caption := "Every policy meets the same weather and failures, so the differences are paired."
	if c.Replications > 1 {
		caption += " A 95% interval that is clear of zero is beyond doubt, unless a warning says otherwise."
	}
	return figure{Name: "differences", Title: "Cost against " + c.baseline.Name, Caption: caption, chart: rows}
}

func signed(scale output.Scale, x float64) string {
	if x > 0 {
		return "+" + scale.Format(x)
	}
	return typeset(scale.Format(x))
}

// A layer is one part of each policy's stacked bar.
type layer struct {
	name   string
	colour chart.Colour
	value  func(*policy) float64
}

// stacked returns a bar for each policy, without the layers that none of them has. It is nil if that is all of them.
func (c *comparison) stacked(label string, layers []layer) chart.Chart {
	rows := chart.Rows{X: chart.Axis{Label: label, Zero: true}, Columns: []string{"Total"}, Rows: make([]chart.Row, len(c.ranked))}
	gains, losses := make([]float64, len(c.ranked)), make([]float64, len(c.ranked))
	for _, l := range layers {
		if !slices.ContainsFunc(c.ranked, func(p *policy) bool { return l.value(p) != 0 }) {
			continue
		}
		rows.Keys = append(rows.Keys, chart.Swatch(l.name, l.colour))
		for i, p := range c.ranked {
			end := &gains[i]
			if l.value(p) < 0 { // as lost revenue is, when prices are
				end = &losses[i]
			}
			rows.Rows[i].Marks = append(rows.Rows[i].Marks, chart.Bar{From: *end, To: *end + l.value(p), Colour: l.colour})
			*end += l.value(p)
		}
	}
	if rows.Keys == nil {
		return nil
	}
	scale := output.ScaleFor(slices.Max(gains))
	for i, p := range c.ranked {
		rows.Rows[i].Name, rows.Rows[i].Figures = p.Name, []string{scale.Format(gains[i] + losses[i])}
	}
	return rows
}

func (c *comparison) costBreakdown() figure {
	line := func(name, key string, colour chart.Colour) layer {
		return layer{name, colour, func(p *policy) float64 { return p.Metrics[key].Mean }}
	}
	return figure{
		Name: "cost-breakdown", Title: "What the cost is made of",
		Caption: "Tasks are in blue. Logistics is vessels, dispatch and access; lost revenue is what stops and derating forgo.",
		chart: c.stacked("Mean cost ("+c.money.yearly()+")", []layer{
			line("Fixed", "fixed_cost_per_year", 0xc9cfd6), line("Labour", "labour_cost_per_year", 0x87929e),
			line("Services", "service_cost_per_year", 0xc2e0f2), line("Repairs of failures", "corrective_cost_per_year", 0x17456b),
			line("Replacements", "replacement_cost_per_year", 0x6fb0dc), line("Partial repairs", "partial_repair_cost_per_year", 0x2f78b0),
			line("Logistics", "logistics_cost_per_year", 0xeecc66), line("Lost revenue", "lost_revenue_per_year", 0xb5566b),
		}),
	}
}

// directCosts ranks the things on which the cheapest policy spends.
func (c *comparison) directCosts() figure {
	const most = 12
	type item struct {
		name   string
		cost   float64
		colour chart.Colour
	}
	var items []item
	rows := chart.Rows{X: chart.Axis{Label: "Mean direct cost (" + c.money.yearly() + ")", Zero: true}, Columns: []string{"Cost"}}
	for _, kind := range []struct {
		table, name string
		colour      chart.Colour
	}{{"components", "Work on a component", 0x2f78b0}, {"vessels", "Vessel", 0xeecc66}, {"other_costs", "Other", 0x87929e}} {
		before := len(items)
		names, costs := c.best.means(kind.table, "cost_per_year")
		for i, cost := range costs {
			if cost > 0 {
				items = append(items, item{names[i], cost, kind.colour})
			}
		}
		if len(items) > before {
			rows.Keys = append(rows.Keys, chart.Swatch(kind.name, kind.colour))
		}
	}
	if len(items) < 2 {
		return figure{}
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(b.cost, a.cost) })
	scale := output.ScaleFor(items[0].cost)
	if len(items) > most {
		rest := item{name: display.Plural(len(items)-most+1, "other"), colour: chart.Faint}
		for _, it := range items[most-1:] {
			rest.cost += it.cost
		}
		items = append(items[:most-1], rest)
	}
	for _, it := range items {
		rows.Rows = append(rows.Rows, chart.Row{Name: it.name, Marks: []chart.Mark{chart.Bar{To: it.cost, Colour: it.colour}}, Figures: []string{scale.Format(it.cost)}})
	}
	return figure{Name: "direct-costs", Title: "Where the money goes under " + c.best.Name, Caption: "Direct cost is what is paid out: all but lost revenue.", chart: rows}
}

// means returns the row names of one of the policy's tables, and a column's means. They are nil if it has none.
func (p *policy) means(table, column string) ([]string, []float64) {
	rows, col := p.Column(table, column)
	if col == nil {
		return nil, nil
	}
	return rows, col.Mean
}

func (p *policy) cell(table, row, column string) float64 {
	rows, means := p.means(table, column)
	if i := slices.Index(rows, row); i >= 0 {
		return means[i]
	}
	return 0
}

func (c *comparison) distribution(key string) figure {
	m, scale := c.money.metric(key), c.scale(key)
	if !slices.ContainsFunc(c.ranked, func(p *policy) bool { return p.Metrics[key].Q10 != p.Metrics[key].Q90 }) {
		return figure{}
	}
	f := figure{Name: "cost-distribution", Title: m.name, Caption: "P90 is the high figure (q90): nine replications in ten cost less."}
	heading, meaning := "P90 high", "P90, high (q90)"
	if key != totalCost {
		f.Name, f.Caption = "output-distribution", "P90 is the low figure (q10), as in the wind trade: nine replications in ten give more."
		heading, meaning = "P90 low", "P90, low (q10): exceeded 9 times in 10"
	}
	median, cautious := chart.Style{Colour: chart.Ink}, chart.Style{Colour: chart.Ink, Shape: chart.Triangle}
	rows := chart.Rows{X: m.axis(), Columns: []string{"P50", heading}, Keys: []chart.Key{{Label: "P50, the median", Style: median}, {Label: meaning, Style: cautious}}}
	for _, p := range c.ranked {
		e := p.Metrics[key]
		p90 := e.Q10
		if key == totalCost {
			p90 = e.Q90
		}
		rows.Rows = append(rows.Rows, chart.Row{
			Name: p.Name, Figures: []string{scale.Format(e.Q50), scale.Format(p90)},
			Marks: []chart.Mark{chart.NewViolin(p.Values(key), p.style.Colour), chart.Dot{X: e.Q50, Style: median}, chart.Dot{X: p90, Style: cautious}},
		})
	}
	f.chart = rows
	return f
}

// downtime uses the colours that the replay gives to the causes.
func (c *comparison) downtime() figure {
	cause := func(name, row string, colour chart.Colour) layer {
		return layer{name, colour, func(p *policy) float64 { return p.cell("downtime", row, "hours_per_turbine_year") }}
	}
	return figure{
		Name: "downtime", Title: "Downtime by cause", Caption: "Each hour for which a turbine is stopped has one cause.",
		chart: c.stacked("Downtime (hours for each turbine, a year)", []layer{
			cause("No vessel", "vessel", 0xd55e00), cause("Weather", "weather", 0x0072b2), cause("No crew", "crew", 0xcc79a7),
			cause("No part", "part", 0xe69f00), cause("Out of shift", "shift", 0x332288), cause("No quay", "quay", 0x882255),
			cause("Travel", "travel", 0x56b4e9), cause("Work", "work", 0x009e73), cause("Grid", "grid", 0x000000), cause("Other", "other", 0x6b6b6b),
		}),
	}
}

// A use is one vessel under one policy, with the name of its row.
type use struct {
	name, vessel string
	*policy
}

// vessels compares the vessels of a lone policy, or else the policies for each vessel that is used.
func (c *comparison) vessels() (figures []figure) {
	names, _ := c.best.means("vessels", "cost_per_year")
	var all []use
	for i, vessel := range names {
		var uses []use
		for _, p := range c.ranked {
			uses = append(uses, use{p.Name, vessel, p})
		}
		all = append(all, use{vessel, vessel, c.best})
		figures = append(figures, c.vesselUse("vessel-"+strconv.Itoa(i+1), "Use of "+vessel, uses))
	}
	if c.alone() {
		return []figure{c.vesselUse("vessels", "Use of the vessels", all)}
	}
	return figures
}

func (c *comparison) vesselUse(name, title string, uses []use) figure {
	const hire, calls = "days_on_hire_per_year", "dispatches_per_year"
	most := func(column string) (size float64) {
		for _, u := range uses {
			size = max(size, u.cell("vessels", u.vessel, column))
		}
		return size
	}
	if most(hire) == 0 && most(calls) == 0 {
		return figure{}
	}
	f := figure{Name: name, Title: title, Caption: "The solid part is the share of shift time that is spent on trips. Cost is " + c.money.yearly() + "."}
	rows := chart.Rows{X: chart.Axis{Label: "On hire (vessel-days a year)", Zero: true}, Columns: []string{"In use", "Cost"}}
	if most(hire) == 0 { // work takes no time
		f.Caption, rows.X.Label, rows.Columns[0] = "Cost is "+c.money.yearly()+".", "Dispatches (a year)", "Calls"
	}
	money := output.ScaleFor(most("cost_per_year"))
	for _, u := range uses {
		of := func(column string) float64 { return u.cell("vessels", u.vessel, column) }
		whole, used, figure := of(hire), of("utilisation"), fmt.Sprintf("%.0f%%", 100*of("utilisation"))
		if most(hire) == 0 {
			whole, used, figure = of(calls), 1, output.ScaleFor(most(calls)).Format(of(calls))
		}
		rows.Rows = append(rows.Rows, chart.Row{
			Name: u.name, Figures: []string{figure, money.Format(of("cost_per_year"))},
			Marks: []chart.Mark{chart.Bar{To: whole, Colour: u.style.Colour.Pale()}, chart.Bar{To: whole * used, Colour: u.style.Colour}},
		})
	}
	f.chart = rows
	return f
}
