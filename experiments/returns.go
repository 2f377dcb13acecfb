package experiments

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A MonitorReturn is what one condition monitor is worth, against the same policy without it.
// Amounts are discounted, over the whole horizon and farm.
type MonitorReturn struct {
	Component   string   `json:"component"`
	Cost        float64  `json:"cost"`
	Saving      Estimate `json:"saving"`                 // before its cost
	ROI         Estimate `json:"roi,omitzero"`           // (saving - cost) / cost; none for a free monitor
	PaybackYear int      `json:"payback_year,omitempty"` // 0 if it does not pay back
}

// priceMonitors adds the costs, in n replications, of the monitors that an outline has none for.
func (st *study) priceMonitors(ctx context.Context, o *Outline, n int) error {
	if st.scenario.Uncertain() == nil {
		n = 1
	}
	for _, a := range o.Arms {
		if a.Without == "" || o.MonitorCosts[a.Without] != nil {
			continue
		}
		costs := make([]float64, n)
		for i := range costs {
			drawn, err := st.scenario.Draw(st.Seed, st.First+i)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			costs[i] = float64(drawn.Model.MonitorCost(a.Without))
		}
		if slices.Min(costs) == slices.Max(costs) {
			costs = []float64{costs[0]}
		}
		o.MonitorCosts[a.Without] = costs
	}
	return nil
}

func monitorReturn(with, without *arm, costs []float64) MonitorReturn {
	r := MonitorReturn{Component: without.next.Without, PaybackYear: with.payback(without)}
	if len(costs) == 1 {
		costs = slices.Repeat(costs, with.n)
	}
	gains := differences(without.values(lifeCycleCost), with.values(lifeCycleCost))
	if r.Cost, _ = meanInterval(costs); r.Cost > 0 {
		r.ROI = with.estimate(floats.ScaleTo(make([]float64, len(gains)), 1/r.Cost, gains), without)
	}
	floats.Add(gains, costs)
	r.Saving = with.estimate(gains, without)
	return r
}

// payback returns the year, from 1, at whose end and ever after the arm's mean cumulative
// discounted cost is below the other's. It is 0 if there is none.
func (a *arm) payback(other *arm) int {
	own, others := a.cumulativeCost(), other.cumulativeCost()
	if len(own) != len(others) {
		return 0
	}
	year := 0
	for i := len(own) - 1; i >= 0 && own[i] < others[i]; i-- {
		year = i + 1
	}
	return year
}

func (a *arm) cumulativeCost() []float64 {
	if _, column := (&PolicyResult{Tables: a.tables()}).Column("years", "cumulative_discounted_cost"); column != nil {
		return column.Mean
	}
	return nil
}
