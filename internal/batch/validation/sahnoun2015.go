package validation

import "github.com/fulmar-sim/fulmar/des"

func sahnoun2015(b *bench) Study {
	var (
		c        = b.run(b.example, 32)
		years    = b.example.Model.Farm().Horizon.In(des.Year)
		policies = [3]string{"condition", "periodic", "hybrid"}
		health   = Table{Title: "Mean health, from 10", Reference: published, Decimals: 2}
		totals   = Table{Title: "Over 25 years", Reference: published, Note: "Preventive tasks are the paper's condition-based and periodic ones together."}
	)
	for i, mean := range [3]float64{9.3, 9.25, 9.8} {
		health.add(c.metric(policies[i], "mean_health").beside(policies[i], mean).require(Calibrated, Tolerance{Absolute, 0.3}))
	}
	for _, line := range []struct {
		name, metric string
		unit         float64
		published    [3]float64
		hybridIsBest bool
	}{
		{"Production, GWh", "energy_mwh_per_year", thousands, [3]float64{52713, 50714, 53747}, true},
		{"Cost, units", totalCost, 1, [3]float64{11046, 18378, 8389}, true},
		{"Preventive tasks", "preventive_tasks_per_year", 1, [3]float64{1039, 4162, 986 + 3781}, false},
		{"Corrective tasks", "failures_per_year", 1, [3]float64{1020, 459, 312}, false},
	} {
		for i, policy := range policies {
			totals.add(c.metric(policy, line.metric).times(years*line.unit).beside(line.name+": "+policy, line.published[i]))
		}
		for i := 0; i < 2 && line.hybridIsBest; i++ {
			lead := c.less("hybrid", policies[i], line.metric).times(years * line.unit)
			totals.add(lead.beside(line.name+": hybrid less "+policies[i], line.published[2]-line.published[i]).require(Calibrated, Tolerance{Rule: SameSign}))
		}
	}
	return Study{
		Source: "Sahnoun et al., Journal of Intelligent Manufacturing, doi:10.1007/s10845-015-1171-0",
		Note:   "Calibrated, not reproduced: the paper omits several inputs, and its task counts conflict with its text.",
		Tables: []Table{health, totals},
	}
}
