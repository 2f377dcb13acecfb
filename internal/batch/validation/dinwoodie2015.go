package validation

import (
	"fmt"
	"slices"
)

const (
	referencePolicy       = "corrective"
	referenceReplications = 32
)

func dinwoodie2015(b *bench) Study {
	const millions = 1e-6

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
		free.add(availability(b.run(b.variant(c.sets...), referenceReplications)).beside(c.name, c.low, c.high).require(Reproduced, Tolerance{Absolute, 1}))
	}

	base := b.run(b.example, referenceReplications)
	cost := Table{Title: "Direct cost, £M a year", Reference: published, Decimals: 1}
	cost.add(base.metric(referencePolicy, "direct_cost_per_year").times(millions).beside("Base", 14.5, 25.2).require(Reproduced, Tolerance{Rule: Absolute}))

	weather := "the synthetic north-sea climate"
	if b.options.Weather != "" {
		weather = b.options.Weather
	}
	return Study{
		Source: "Dinwoodie, Endrerud, Hofmann, Martin and Sperstad, Wind Engineering 39(1) (2015) 1-14",
		Note:   "Each range spans four simulators, on FINO 1 weather. Ours is " + weather + ".",
		Tables: append([]Table{free, cost}, b.crewBound(base)...),
	}
}

func availability(c comparison) measure {
	return c.metric(referencePolicy, "availability_time").times(percent)
}

// crewBound runs the cases in which crews are the bottleneck, under the example's rules and under stricter ones.
// Three of the stricter four were chosen with the published figures in view, so no row has a tolerance to pass.
func (b *bench) crewBound(base comparison) []Table {
	const strictReplications = 16 // these cases are the slowest, and the gap is many times their margin
	stricter := []string{
		"dispatch.plan=daily",
		"dispatch.begun=first",
		"vessels.field-support.teams=1", "vessels.heavy-lift.teams=1",
		"components.turbine.failures.major-replacement.unbroken=true",
	}
	usual := Table{
		Title: "Time availability where they are, %", Reference: published, Decimals: 1,
		Note: "These depend on the site's weather, and on rules for dispatching crews that were not published.",
	}
	strict := Table{
		Title: "Time availability under stricter rules, %", Reference: published, Decimals: 1,
		Note: "The day is planned at dawn with one job a team, a begun service ranks with repairs, a chartered vessel does one\n" +
			"job at a time, and a major replacement needs an unbroken window. Only the third rule has a source. The others\n" +
			"were chosen with the results in view, so they explain the gap and do not reproduce the figures.",
	}
	services := Table{
		Title: "Services done a year in those cases", Reference: published, Decimals: 1,
		Note: fmt.Sprintf("%d fall due each year. One that is missed costs nothing and stops no turbine.", b.example.Model.Farm().Turbines),
	}
	done := func(c comparison) measure {
		return c.cell(referencePolicy, "components", "turbine", "services_per_year")
	}
	for _, c := range []struct {
		name      string
		sets      []string
		low, high float64
	}{
		{"Base", nil, 80.8, 84.4},
		{"1 CTV", []string{"vessels.ctv.count=1"}, 58.2, 77.6},
		{"10 technicians", []string{"technicians.count=10"}, 34.8, 79.2},
		{"30 technicians", []string{"technicians.count=30"}, 84.1, 88.6},
		{"Failure rates halved", b.ratesTimes(0.5), 87.8, 94.2},
		{"Failure rates doubled", b.ratesTimes(2), 37.0, 69.6},
	} {
		asGiven := base
		if c.sets != nil {
			asGiven = b.run(b.variant(c.sets...), referenceReplications)
		}
		tightened := b.run(b.variant(slices.Concat(c.sets, stricter)...), strictReplications)
		usual.add(availability(asGiven).beside(c.name, c.low, c.high))
		strict.add(availability(tightened).beside(c.name, c.low, c.high).noting("explains the gap, not reproduced"))
		services.add(done(asGiven).beside(c.name), done(tightened).beside(c.name+", stricter rules"))
	}
	return []Table{usual, strict, services}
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
