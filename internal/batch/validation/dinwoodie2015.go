package validation

import "fmt"

func dinwoodie2015(b *bench) Study {
	const (
		policy       = "corrective"
		replications = 32
		millions     = 1e-6
	)
	availability := func(sets ...string) measure {
		return b.run(b.variant(sets...), replications).metric(policy, "availability_time").times(percent)
	}

	free := Table{Title: "Time availability where crews are not the bottleneck, %", Reference: published, Decimals: 1}
	for _, c := range []struct {
		name      string
		sets      []string
		low, high float64
	}{
		{"Manual resets only", b.only("manual-reset"), 93.2, 96.1},
		{"Minor repairs only", b.only("minor-repair"), 96.8, 98.2},
		{"Medium repairs only", b.only("medium-repair"), 99.4, 99.9},
		{"Major repairs only", b.only("major-repair"), 99.5, 99.9},
		{"Major replacements only", b.only("major-replacement"), 96.9, 98.7},
		{"Annual service only", []string{"components.turbine.failures=null"}, 95.1, 99.4},
		{"No weather limits", []string{"vessels.ctv.limits=null", "vessels.field-support.limits=null", "vessels.heavy-lift.limits=null"}, 95.1, 95.9},
	} {
		free.add(availability(c.sets...).beside(c.name, c.low, c.high).require(Reproduced, Tolerance{Absolute, 1}))
	}

	base := b.run(b.example, replications)
	cost := Table{Title: "Direct cost, £M a year", Reference: published, Decimals: 1}
	cost.add(base.metric(policy, "direct_cost_per_year").times(millions).beside("Base", 14.5, 25.2).require(Reproduced, Tolerance{Rule: Absolute}))

	crowded := Table{
		Title: "Time availability where they are, %", Reference: published, Decimals: 1,
		Note: "These depend on the site's weather, and on rules for dispatching crews that were not published.",
	}
	crowded.add(
		base.metric(policy, "availability_time").times(percent).beside("Base", 80.8, 84.4),
		availability("vessels.ctv.count=1").beside("1 CTV", 58.2, 77.6),
		availability("technicians.count=10").beside("10 technicians", 34.8, 79.2),
		availability(b.ratesTimes(0.5)...).beside("Failure rates halved", 87.8, 94.2),
		availability(b.ratesTimes(2)...).beside("Failure rates doubled", 37.0, 69.6),
	)

	weather := "the synthetic north-sea climate"
	if b.options.Weather != "" {
		weather = b.options.Weather
	}
	return Study{
		Source: "Dinwoodie, Endrerud, Hofmann, Martin and Sperstad, Wind Engineering 39(1) (2015) 1-14",
		Note:   "Each range spans four simulators, on FINO 1 weather. Ours is " + weather + ".",
		Tables: []Table{free, cost, crowded},
	}
}

// only returns the settings that leave the reference turbine one failure and no service.
func (b *bench) only(failure string) []string {
	sets := []string{"components.turbine.services=null"}
	for _, f := range b.example.Model.Farm().Components[0].Failures {
		if f.Name != failure {
			sets = append(sets, "components.turbine.failures."+f.Name+"=null")
		}
	}
	return sets
}

func (b *bench) ratesTimes(factor float64) (sets []string) {
	for _, f := range b.example.Model.Farm().Components[0].Failures {
		sets = append(sets, fmt.Sprintf("components.turbine.failures.%s.rate=%g/y", f.Name, factor*float64(f.Rate)))
	}
	return sets
}
