package report

import (
	"slices"
	"strconv"

	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// A column is one figure for each policy, if the study can give it.
type column struct {
	heading string
	shown   bool
	cell    func(*policy) string
}

func (c *comparison) keyColumns() []column {
	money, spread := c.scale(totalCost), c.Replications > 1
	made := c.money.metric(c.outputMetric())
	return slices.DeleteFunc([]column{
		{"Total cost", true, func(p *policy) string { return money.Mean(p.Metrics[totalCost]) }},
		{"Against " + c.baseline.Name, !c.alone(), func(p *policy) string {
			if p == c.baseline {
				return ""
			}
			return money.Change(p.Difference[totalCost])
		}},
		{"Cost, P90 (high, q90)", spread, func(p *policy) string { return money.Format(p.Metrics[totalCost].Q90) }},
		{"Time available", true, func(p *policy) string { return output.Percent().Mean(p.Metrics[availability]) }},
		{made.name + ", P90 (low, q10)", spread, func(p *policy) string { return c.scale(made.key).Format(p.Metrics[made.key].Q10) }},
		{"Pays back", !c.alone(), func(p *policy) string {
			if p == c.baseline {
				return ""
			}
			return paysBack(p.PaybackYear)
		}},
	}, func(col column) bool { return !col.shown })
}

func (c *comparison) keyTable() table {
	t := table{Head: []string{"Policy"}, Note: "Costs are " + c.money.yearly() + ", and include any lost revenue."}
	if c.Replications > 1 && c.hasEnergy() {
		t.Note += " Energy is MWh a year."
	}
	if c.Replications > 1 {
		t.Note += " " + marginNote + " P90 is the cautious figure: nine replications in ten do better, so it is high for a cost and low for energy or availability."
	}
	columns := c.keyColumns()
	for _, col := range columns {
		t.Head = append(t.Head, col.heading)
	}
	for _, p := range c.ranked {
		r := row{Name: p.Name, Colour: chart.Hex(p.style.Colour), Strong: p == c.best && !c.alone()}
		if p == c.baseline && !c.alone() {
			r.Tag = "baseline"
		}
		for _, col := range columns {
			r.Cells = append(r.Cells, col.cell(p))
		}
		t.Rows = append(t.Rows, r)
	}
	return t
}

func paysBack(year int) string {
	if year == 0 {
		return "never"
	}
	return "year " + strconv.Itoa(year)
}

func (c *comparison) monitorTable() table {
	t := table{
		Head: []string{"Monitor", "Cost", "Saving", "Return on investment", "Pays back"},
		Note: "Each is measured against the same policy without it. Amounts are " + c.money.String() + ", discounted over the horizon; the saving is before the monitor's cost.",
	}
	for _, p := range c.ranked {
		for _, m := range p.Monitors {
			money, roi := output.ScaleFor(max(m.Cost, m.Saving.Mean)), ""
			if m.Cost > 0 {
				roi = output.Scale{Unit: 0.01, Suffix: "%"}.Mean(m.ROI)
			}
			t.Rows = append(t.Rows, row{
				Name: m.Component + " in " + p.Name, Colour: chart.Hex(p.style.Colour),
				Cells: []string{money.Format(m.Cost), money.Mean(m.Saving), roi, paysBack(m.PaybackYear)},
			})
		}
	}
	return t
}

// accessTable leaves out the vessels that the cheapest policy never hires, such as a class with a count of 0.
func (c *comparison) accessTable() table {
	t := table{
		Title: "Access under " + c.best.Name, Head: []string{"Vessel", "Days without access (a year)"},
		Note: "These are the days on which the weather or the dark leaves a vessel no window, whether or not it is on hire or has work.",
	}
	vessels, days := c.best.means("vessels", "days_without_access_per_year")
	for i, vessel := range vessels {
		if slices.Max(days) > 0 && c.best.cell("vessels", vessel, "days_on_hire_per_year") > 0 {
			t.Rows = append(t.Rows, row{Name: vessel, Cells: []string{output.Scale{Unit: 1, Decimals: 1}.Format(days[i])}})
		}
	}
	return t
}

// metricTables give every metric, a few policies at a time so that a table fits on paper.
func (c *comparison) metricTables() (tables []table) {
	const mostColumns = 5
	groups := (len(c.ranked) + mostColumns - 1) / mostColumns
	for policies := range slices.Chunk(c.ranked, (len(c.ranked)+groups-1)/groups) {
		t := table{Head: []string{"Mean"}}
		for _, p := range policies {
			t.Head = append(t.Head, p.Name)
		}
		for _, key := range c.MetricNames {
			r, scale := row{Name: c.money.metric(key).label(), Strong: key == totalCost}, c.scale(key)
			for _, p := range policies {
				r.Cells = append(r.Cells, scale.Mean(p.Metrics[key]))
			}
			if slices.ContainsFunc(c.ranked, func(p *policy) bool { return p.Metrics[key].Mean != 0 }) {
				t.Rows = append(t.Rows, r)
			}
		}
		tables = append(tables, t)
	}
	tables[len(tables)-1].Note = "Metrics that are zero under every policy are left out."
	return tables
}
