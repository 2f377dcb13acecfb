package books

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Statement is what a replication measured. What the farm cannot give is left out.
type Statement struct {
	Metrics  []Metric
	Tables   []Table
	Failures []int    // of each kind, component by component
	Signs    []Metric // that warnings are drawn from; see package sign
}

// A Metric is one figure for the whole farm.
type Metric struct {
	Name  string
	Value float64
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

// Clash returns the name of a metric that a process's cost or counter would hide, if there is one.
func (b *Books) Clash() (metric string, found bool) {
	names := slices.Concat(lineMetrics[:], otherMetrics[:])
	for _, c := range b.costs {
		if c.metric != "" {
			names = append(names, c.metric)
		}
	}
	for _, c := range b.counters {
		names = append(names, c.metric)
	}
	for i, name := range names {
		if slices.Index(names, name) < i {
			return name, true
		}
	}
	return "", false
}

// Close ends the replication, at the end of its horizon. The statement is good until the next Close.
func (b *Books) Close() *Statement {
	for _, v := range b.vessels {
		for _, l := range v.logs {
			l.close()
		}
	}
	b.statement.Metrics, b.statement.Failures = b.statement.Metrics[:0], b.statement.Failures[:0]
	b.reportCosts()
	b.reportOutput()
	b.reportWork()
	b.reportOperations()
	b.reportSigns()
	b.tabulate()
	return &b.statement
}

func (b *Books) report(name string, value float64) {
	b.statement.Metrics = append(b.statement.Metrics, Metric{name, value})
}

func (b *Books) perYear(total float64) float64 { return b.settings.perYear(total) }

func (b *Books) yearly(accounts ...ledger.Account) float64 {
	return b.perYear(b.ledger.Balance(accounts...))
}

func (b *Books) reportCosts() {
	lines := b.ledger.Totals()
	for line := range lines {
		lines[line] = b.perYear(lines[line])
	}
	for line, name := range lineMetrics {
		b.report(name, lines[line])
	}
	direct := ledger.Direct(lines)
	b.report("direct_cost_per_year", direct)
	if b.settings.LosesRevenue {
		b.report("lost_revenue_per_year", lines[ledger.LostRevenue])
	}
	b.report("total_cost_per_year", direct+lines[ledger.LostRevenue])
	b.report("life_cycle_cost", b.discounted)
	for _, c := range b.costs {
		if c.metric != "" {
			b.report(c.metric, b.yearly(c.account))
		}
	}
}

func (b *Books) reportOutput() {
	whole := &b.whole
	b.report("availability_time", b.timeAvailability(whole))
	if b.settings.Windy {
		b.report("availability_energy", whole.energyAvailability())
	}
	if len(b.generators) > 0 {
		b.report("energy_mwh_per_year", b.perYear(whole.potential-whole.wasted))
	}
	if b.healthParts > 0 {
		b.report("mean_health", b.meanHealth(whole))
	}
}

func (b *Books) timeAvailability(p *period) float64 {
	return 1 - ratio(p.down, p.span*float64(b.settings.Turbines))
}

func (p *period) energyAvailability() float64 { return max(1-ratio(p.wasted, p.potential), 0) }

func (b *Books) meanHealth(p *period) float64 { return ratio(p.health, p.span*float64(b.healthParts)) }

// ratio returns part / whole, or 0 where there is no whole.
func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

func (b *Books) emits() bool {
	return slices.ContainsFunc(b.vessels, func(v *Vessel) bool { return v.rates.Emissions != Hourly{} })
}

func (b *Books) reportWork() {
	failures, preventive, done, dispatches, emissions := 0, 0, 0, 0, 0.0
	for _, c := range b.components {
		b.statement.Failures = append(b.statement.Failures, c.failures...)
		failures += c.allFailures()
		preventive += c.jobs[ledger.Replacement] + c.jobs[ledger.PartialRepair]
		done += c.jobs[ledger.Corrective] + c.jobs[ledger.Service]
	}
	for _, v := range b.vessels {
		dispatches += v.dispatches
		emissions += v.emissions()
	}
	b.report("failures_per_year", b.perYear(float64(failures)))
	b.report("preventive_tasks_per_year", b.perYear(float64(preventive)))
	b.report("dispatches_per_year", b.perYear(float64(dispatches)))
	undone := float64(b.open + b.missed)
	b.report("completion_rate", 1-ratio(undone, undone+float64(done+preventive)))
	b.report("final_backlog", float64(b.open))
	if b.emits() {
		b.report("emissions_tonnes_per_year", b.perYear(emissions))
	}
	for _, c := range b.counters {
		b.report(c.metric, b.perYear(*c.total))
	}
}

func (b *Books) reportOperations() {
	transfers, aborted, afloat := 0, 0, false
	for _, v := range b.vessels {
		if !v.rates.Ashore {
			transfers, aborted, afloat = transfers+v.transfers, aborted+v.aborted, true
		}
	}
	report := func(name string, count int) {
		// A process's own metric keeps its name.
		if !slices.ContainsFunc(b.statement.Metrics, func(m Metric) bool { return m.Name == name }) {
			b.report(name, b.perYear(float64(count)))
		}
	}
	if afloat {
		report("transfers_per_year", transfers)
		report("aborted_trips_per_year", aborted)
	}
	if b.settings.Services {
		report("missed_services_per_year", b.missed)
	}
}
