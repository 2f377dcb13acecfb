package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// An Outcome is what one replication measured. Every outcome of a model has the same metrics and
// tables in the same order; what the farm cannot give is left out.
type Outcome struct {
	Metrics []Metric
	Tables  []Table
}

// A Metric is one figure for the whole farm.
type Metric struct {
	Name  string
	Value float64
}

// Metric returns the value of the named metric, and whether the outcome has it.
func (o *Outcome) Metric(name string) (float64, bool) {
	if i := slices.IndexFunc(o.Metrics, func(m Metric) bool { return m.Name == name }); i >= 0 {
		return o.Metrics[i].Value, true
	}
	return 0, false
}

var lineMetrics = [ledger.LostRevenue]string{
	"corrective_cost_per_year", "replacement_cost_per_year", "partial_repair_cost_per_year", "service_cost_per_year",
	"logistics_cost_per_year", "labour_cost_per_year", "fixed_cost_per_year",
}

// otherMetrics are the yearly ones that the name of a process's metric could clash with.
var otherMetrics = [...]string{
	"direct_cost_per_year", "total_cost_per_year", "lost_revenue_per_year", "energy_mwh_per_year", "failures_per_year",
	"preventive_tasks_per_year", "dispatches_per_year", "emissions_tonnes_per_year",
}

func (s *Simulation) summarise() {
	for _, f := range s.fleets {
		f.closeUse()
	}
	s.outcome.Metrics = s.outcome.Metrics[:0]
	s.summariseCosts()
	s.summariseOutput()
	s.summariseWork()
	s.tabulate()
}

func (s *Simulation) report(name string, value float64) {
	s.outcome.Metrics = append(s.outcome.Metrics, Metric{name, value})
}

func (s *Simulation) perYear(total float64) float64 { return total / s.model.farm.Horizon.In(des.Year) }

func (s *Simulation) summariseCosts() {
	b := &s.books
	lines := b.Totals()
	for line := range lines {
		lines[line] = s.perYear(lines[line])
	}
	for line, name := range lineMetrics {
		s.report(name, lines[line])
	}
	direct := ledger.Direct(lines)
	s.report("direct_cost_per_year", direct)
	if s.losesRevenue() {
		s.report("lost_revenue_per_year", lines[ledger.LostRevenue])
	}
	s.report("total_cost_per_year", direct+lines[ledger.LostRevenue])
	s.report("life_cycle_cost", b.discounted)
	for _, other := range b.others {
		if other.metric != "" {
			s.report(other.metric, s.perYear(b.Balance(other.account)))
		}
	}
}

func (s *Simulation) losesRevenue() bool {
	f := &s.model.farm
	return s.makesEnergy() && f.EnergyPrice.Given() || f.DowntimePenalty > 0 ||
		slices.ContainsFunc(f.Components, func(c Component) bool { return c.Damage != nil && c.Damage.MinorCost > 0 })
}

func (s *Simulation) makesEnergy() bool {
	return slices.ContainsFunc(s.books.plants, (*plant).produces)
}

func (s *Simulation) summariseOutput() {
	whole := &s.books.whole
	s.report("availability_time", s.timeAvailability(whole))
	if s.model.windy {
		s.report("availability_energy", whole.energyAvailability())
	}
	if s.makesEnergy() {
		s.report("energy_mwh_per_year", s.perYear(whole.potential-whole.wasted))
	}
	if s.books.frailParts > 0 {
		s.report("mean_health", s.meanHealth(whole))
	}
}

func (s *Simulation) timeAvailability(p *period) float64 {
	return 1 - ratio(p.down, p.span*float64(s.model.farm.Turbines))
}

func (p *period) energyAvailability() float64 { return max(1-ratio(p.wasted, p.potential), 0) }

func (s *Simulation) meanHealth(p *period) float64 {
	return ratio(p.health, p.span*float64(s.books.frailParts))
}

// ratio returns part / whole, or 0 where there is no whole.
func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

func (s *Simulation) summariseWork() {
	failures, preventive, dispatches, emissions, emits := 0, 0, 0, 0.0, false
	for _, p := range s.populations {
		failures += p.tally.failures
		preventive += p.tally.replacements + p.tally.repairs
	}
	for _, f := range s.fleets {
		dispatches += f.use.dispatches
		emissions += f.emissions()
		emits = emits || f.spec.Emissions != Emissions{}
	}
	s.report("failures_per_year", s.perYear(float64(failures)))
	s.report("preventive_tasks_per_year", s.perYear(float64(preventive)))
	s.report("dispatches_per_year", s.perYear(float64(dispatches)))
	orders := s.books.orders
	undone := float64(orders.open + orders.missed)
	s.report("completion_rate", 1-ratio(undone, undone+float64(orders.done)))
	s.report("final_backlog", float64(orders.open))
	if emits {
		s.report("emissions_tonnes_per_year", s.perYear(emissions))
	}
	for _, c := range s.books.counters {
		s.report(c.metric, s.perYear(c.total))
	}
}
