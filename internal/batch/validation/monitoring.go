package validation

const percent = 100

func monitoring(b *bench) Study {
	c := b.run(b.example, 64)
	returns := Table{Title: "Return on each monitor, %", Reference: published}
	for _, monitor := range c.policies["monitored"].Monitors {
		roi := map[string]float64{"gearbox": 161, "blades": 111}[monitor.Component]
		returns.add(c.measure(monitor.ROI).times(percent).beside(monitor.Component, roi))
	}
	costs := Table{Title: "Discounted life-cycle cost, k€", Reference: published}
	for _, strategy := range b.example.Strategies {
		costs.add(c.metric(strategy.Name, "life_cycle_cost").times(thousands).beside(strategy.Name))
	}
	return Study{
		Source: "A published life-cycle cost study of condition monitoring on 30 turbines",
		Note:   "Its failure data are confidential, so the example's are illustrative and these figures prove nothing.",
		Tables: []Table{returns, costs},
	}
}
