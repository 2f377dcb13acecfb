package output

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
)

const totalCost = "total_cost_per_year"

// RunText returns the function that writes a comparison of policies for a terminal.
func RunText(r *experiments.Result) func(io.Writer) error {
	return func(w io.Writer) error {
		heading := fmt.Sprintf("%s\n%s, seed %d. Costs are %s.", r.Scenario, display.Plural(r.Replications, "replication"), r.Seed, Yearly(r.Currency))
		if r.Replications > 1 {
			heading += " ± is the 95% interval of the mean;\n10% of replications fall below q10, and 10% above q90."
		}
		return writeSections(w, heading+"\n", headline(r), breakdown(r), monitors(r), RunWarnings(r).String(), RunVerdict(r).String()+"\n")
	}
}

// CostScale returns the scale on which a result's yearly costs are written.
func CostScale(r *experiments.Result) Scale { return ScaleFor(largest(r, totalCost)) }

func largest(r *experiments.Result, metric string) (size float64) {
	for _, p := range r.Policies {
		size = max(size, p.Metrics[metric].Mean)
	}
	return size
}

func headline(r *experiments.Result) string {
	var g display.Grid
	money, compares := CostScale(r), len(r.Policies) > 1
	row := func(cells ...string) {
		if !compares {
			cells = slices.Delete(cells, 2, 3)
		}
		g.Row(cells...)
	}
	row("Policy", "Total cost", "Against "+r.Policies[0].Name, "q10", "q90", "Time available")
	for _, p := range r.Policies {
		cost, change := p.Metrics[totalCost], ""
		if d, ok := p.Difference[totalCost]; ok {
			change = money.Change(d)
		}
		row(p.Name, money.Mean(cost), change, money.Format(cost.Q10), money.Format(cost.Q90), Percent().Mean(p.Metrics["availability_time"]))
	}
	return g.String()
}

// breakdown gives the means of the other metrics, a few policies at a time so that it fits a terminal.
func breakdown(r *experiments.Result) string {
	const mostColumns = 6
	groups := (len(r.Policies) + mostColumns - 1) / mostColumns
	var tables []string
	for policies := range slices.Chunk(r.Policies, (len(r.Policies)+groups-1)/groups) {
		tables = append(tables, means(r, policies))
	}
	return strings.Join(tables, "\n")
}

// means leaves out the metrics that are zero under every policy.
func means(r *experiments.Result, policies []experiments.PolicyResult) string {
	var g display.Grid
	header := []string{"Means"}
	for _, p := range policies {
		header = append(header, p.Name)
	}
	g.Row(header...)
	for _, metric := range r.MetricNames {
		size := largest(r, metric)
		if size == 0 || metric == totalCost || metric == "availability_time" {
			continue
		}
		scale := MetricScale(metric, size)
		if strings.HasSuffix(metric, "_cost_per_year") || metric == "lost_revenue_per_year" {
			scale = CostScale(r)
		}
		row := []string{Label(metric)}
		for _, p := range policies {
			row = append(row, scale.Format(p.Metrics[metric].Mean))
		}
		g.Row(row...)
	}
	return g.String()
}

// Label returns a metric's name in words. A cost is taken to be yearly without saying so.
func Label(metric string) string {
	label, ok := map[string]string{
		"lost_revenue_per_year": "lost revenue", "life_cycle_cost": "life-cycle cost",
		"availability_time": "time available", "availability_energy": "energy available",
		"energy_mwh_per_year": "energy, MWh a year", "emissions_tonnes_per_year": "emissions, t a year",
	}[metric]
	if !ok {
		label = strings.NewReplacer("_cost_per_year", " cost", "_per_year", " a year", "_", " ").Replace(metric)
	}
	first := []rune(label + " ")[0]
	return strings.ToUpper(string(first)) + strings.TrimPrefix(label, string(first))
}

func monitors(r *experiments.Result) string {
	var g display.Grid
	for _, p := range r.Policies {
		for _, m := range p.Monitors {
			if g.Len() == 0 {
				g.Row("Monitor (discounted totals)", "Cost", "Saving", "ROI", "Pays back")
			}
			money, roi, payback := ScaleFor(max(m.Cost, m.Saving.Mean)), "", "never"
			if m.Cost > 0 {
				roi = Scale{Unit: 0.01, Suffix: "%"}.Mean(m.ROI)
			}
			if m.PaybackYear > 0 {
				payback = "year " + strconv.Itoa(m.PaybackYear)
			}
			g.Row(m.Component+" in "+p.Name, money.Format(m.Cost), money.Mean(m.Saving), roi, payback)
		}
	}
	return g.String()
}
