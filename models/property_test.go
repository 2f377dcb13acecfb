package models_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models"
)

func (d dice) simulation(f models.Farm, policy models.Policy) (*models.Model, *models.Simulation) {
	model, err := models.Compile(f)
	if err != nil {
		d.Skip(err) // such as a tow that no shift is long enough for
	}
	strategy := models.Strategy{Policy: policy}
	for _, c := range f.Components {
		if c.Monitoring != nil && d.maybe() {
			strategy.Monitors = append(strategy.Monitors, c.Name)
		}
	}
	return model, must(model.Simulate(strategy))
}

func (d dice) run(sim *models.Simulation, replication int) result {
	outcome, err := sim.Run(context.Background(), 1, replication)
	if err != nil {
		d.Fatal(err)
	}
	return result{Outcome: outcome}
}

func (d dice) equal(what string, got, want float64) {
	if !(math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-6) {
		d.Fatalf("%s = %v, want %v", what, got, want)
	}
}

func TestEveryStepKeepsTheRulesAndTheBooksAgreeWithAnAudit(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.farm()
		for i := range f.Vessels { // the trace does not tell all sailing, so fuel is the same for every hour
			fuel := &f.Vessels[i].Fuel
			fuel.OnSite, fuel.InPort = fuel.Sailing, fuel.Sailing
		}
		model, sim := d.simulation(f, meddler{until: des.Never})
		a := newAudit(t, model, sim)
		sim.Trace(a.follow)
		r := d.run(sim, d.upTo(0, 99))
		a.finish(f.Horizon)

		years, open := f.Horizon.In(year), 0
		for _, o := range a.orders {
			if o.task != nil {
				open++
			}
		}
		d.equal("final backlog", r.metric("final_backlog"), float64(open))
		d.equal("transfers", years*r.metric("transfers_per_year"), float64(a.transfers))
		d.equal("aborted trips", years*r.metric("aborted_trips_per_year"), float64(a.aborted))
		d.equal("task costs", years*r.metric("corrective_cost_per_year", "replacement_cost_per_year", "partial_repair_cost_per_year", "service_cost_per_year"), a.taskCosts)
		d.equal("logistics", years*r.metric("logistics_cost_per_year"), a.logistics)
		d.equal("labour", years*r.metric("labour_cost_per_year"), a.labour)
		d.equal("the process's cost", years*r.metric("mischief_cost_per_year"), a.others)
		d.equal("downtime", (1-r.metric("availability_time"))*f.Horizon.In(hour)*float64(f.Turbines), a.downtime)
		for _, cause := range []string{"part", "travel", "work", "grid", "other"} {
			d.equal("downtime for "+cause, years*float64(f.Turbines)*r.cell("downtime", cause, "hours_per_turbine_year"), a.causes[cause])
		}
		if !slices.ContainsFunc(f.Components, func(c models.Component) bool { return c.Health != nil || c.Damage != nil }) {
			d.equal("energy", years*r.metric("energy_mwh_per_year"), a.potentialMWh-a.lostMWh)
			d.equal("lost revenue", years*r.metric("lost_revenue_per_year"), 50*a.lostMWh+float64(f.DowntimePenalty)*a.downtime)
		}
	})
}

func TestEveryBreakdownAddsUpToItsTotal(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.farm()
		f.WarmUp, f.Inflation = pick(d, 0, 100*day), pick(d, 0, 0.1)
		for i := range f.Vessels {
			f.Vessels[i].AccessCost = d.money()
		}
		_, sim := d.simulation(f, meddler{until: des.Never})
		r := d.run(sim, d.upTo(0, 99))

		direct, total, years := r.metric("direct_cost_per_year"), r.metric("total_cost_per_year"), f.Horizon.In(year)
		lines := r.metric("corrective_cost_per_year", "replacement_cost_per_year", "partial_repair_cost_per_year", "service_cost_per_year",
			"logistics_cost_per_year", "labour_cost_per_year", "fixed_cost_per_year")
		if lines != direct || direct+r.metric("lost_revenue_per_year") != total {
			t.Fatalf("the lines add up to %v, but direct cost is %v and total cost %v", lines, direct, total)
		}
		d.equal("cost by owner", r.sum("components", "cost_per_year")+r.sum("vessels", "cost_per_year")+r.sum("other_costs", "cost_per_year"), direct)
		d.equal("cost by year", r.sum("years", "total_cost"), years*total)
		d.equal("undiscounted life-cycle cost", r.metric("life_cycle_cost"), years*total)
		d.equal("energy by year", r.sum("years", "energy_mwh"), years*r.metric("energy_mwh_per_year"))
		d.equal("downtime by cause", r.sum("downtime", "hours_per_turbine_year"), 8766*(1-r.metric("availability_time")))
		d.equal("emissions at 1 t/h", r.metric("emissions_tonnes_per_year"), 24*r.sum("vessels", "days_on_hire_per_year"))
		for _, v := range f.Vessels {
			if use := r.cell("vessels", v.Name, "utilisation"); use < 0 || use > 1 {
				t.Fatalf("%s has utilisation %v", v.Name, use)
			}
		}
	})
}

func TestAllWorkIsDoneInTheEnd(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t, quiet: true}
		f := d.farm()
		f.Horizon = 12 * year
		_, sim := d.simulation(f, meddler{until: 200 * day, lowest: models.Ordinary})
		r := d.run(sim, d.upTo(0, 99))
		d.equal("final backlog", r.metric("final_backlog"), 0)
		d.equal("the last year's availability", r.cell("years", "12", "availability_time"), 1)
		d.equal("the last year's energy availability", r.cell("years", "12", "availability_energy"), 1)
		for _, v := range f.Vessels {
			if hired := r.cell("vessels", v.Name, "days_on_hire_per_year"); v.Hire == models.OnRequest && hired*12 > 4*365*float64(v.Count) {
				t.Fatalf("%s was kept on hire for %v days a year", v.Name, hired)
			}
		}
	})
}

func TestAReplicationDependsOnNeitherWhatRanBeforeNorTracing(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		_, sim := d.simulation(d.farm(), meddler{until: des.Never})
		first := d.run(sim, 3).copy()
		d.run(sim, 4)
		sim.Trace(func(models.Record) {})
		if again := d.run(sim, 3); !reflect.DeepEqual(first, again.copy()) {
			t.Fatalf("the replication gave\n%v\nand then\n%v", first.Metrics, again.Metrics)
		}
	})
}
