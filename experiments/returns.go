package experiments

import "gonum.org/v1/gonum/floats"

// A MonitorReturn is what one condition monitor is worth, against the same policy without it.
// Amounts are discounted, over the whole horizon and farm.
type MonitorReturn struct {
	Component   string   `json:"component"`
	Cost        float64  `json:"cost"`
	Saving      Estimate `json:"saving"`                 // before its cost
	ROI         Estimate `json:"roi,omitzero"`           // (saving - cost) / cost; none for a free monitor
	PaybackYear int      `json:"payback_year,omitempty"` // 0 if it does not pay back
}

func (st *study) monitorReturn(with, without *arm) (MonitorReturn, error) {
	r, costs := MonitorReturn{Component: without.next.Without, PaybackYear: with.payback(without)}, make([]float64, with.n)
	for i := range costs {
		if i > 0 && len(st.scenario.Uncertain()) == 0 {
			costs[i] = costs[0]
			continue
		}
		drawn, err := st.scenario.Draw(st.Seed, st.First+i)
		if err != nil {
			return r, err
		}
		costs[i] = float64(drawn.Model.MonitorCost(r.Component))
	}
	gains := differences(without.values(lifeCycleCost), with.values(lifeCycleCost))
	if r.Cost, _ = meanInterval(costs); r.Cost > 0 {
		r.ROI = with.estimate(floats.ScaleTo(make([]float64, len(gains)), 1/r.Cost, gains), without)
	}
	floats.Add(gains, costs)
	r.Saving = with.estimate(gains, without)
	return r, nil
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
