package books

import (
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Table breaks a statement down: by cause of downtime, component, vessel, other cost, year or month.
type Table struct {
	Name          string
	Rows, Columns []string
	Values        []float64 // row by row
}

// table starts the statement's next table, in the memory that it had in the last replication.
func (s *Statement) table(name string) *Table {
	s.Tables = slices.Grow(s.Tables, 1)[:len(s.Tables)+1]
	t := &s.Tables[len(s.Tables)-1]
	t.Name, t.Rows, t.Columns, t.Values = name, t.Rows[:0], t.Columns[:0], t.Values[:0]
	return t
}

func (t *Table) row(name string) { t.Rows = append(t.Rows, name) }

// cell adds a value to the last row. The first row names the columns.
func (t *Table) cell(column string, value float64) {
	if len(t.Rows) == 1 {
		t.Columns = append(t.Columns, column)
	}
	t.Values = append(t.Values, value)
}

func (b *Books) tabulate() {
	s := &b.statement
	s.Tables = s.Tables[:0]
	b.tabulateDowntime(s.table("downtime"))
	b.tabulateComponents(s.table("components"))
	b.tabulateVessels(s.table("vessels"))
	b.tabulateOtherCosts(s.table("other_costs"))
	b.tabulateYears(s.table("years"))
	b.tabulateMonths(s.table("months"))
}

func (b *Books) tabulateDowntime(t *Table) {
	times := b.takeDowntime()
	for c := NoCause + 1; c < causes; c++ {
		t.row(c.String())
		t.cell("hours_per_turbine_year", b.perYear(times[c]/float64(des.Hour))/float64(b.settings.Turbines))
	}
}

func (b *Books) tabulateComponents(t *Table) {
	for _, c := range b.components {
		a := &c.accounts
		t.row(c.name)
		t.cell("cost_per_year", b.yearly(a[ledger.Corrective], a[ledger.Replacement], a[ledger.PartialRepair], a[ledger.Service], a[ledger.Fixed]))
		t.cell("failures_per_year", b.perYear(float64(c.allFailures())))
		t.cell("replacements_per_year", b.perYear(float64(c.jobs[ledger.Replacement])))
		t.cell("partial_repairs_per_year", b.perYear(float64(c.jobs[ledger.PartialRepair])))
		t.cell("services_per_year", b.perYear(float64(c.jobs[ledger.Service])))
	}
}

func (b *Books) tabulateVessels(t *Table) {
	emits := b.emits()
	for _, v := range b.vessels {
		if v.rates.Ashore {
			continue
		}
		t.row(v.Delays.name)
		t.cell("cost_per_year", b.yearly(v.logistics, v.labour))
		t.cell("dispatches_per_year", b.perYear(float64(v.dispatches)))
		t.cell("days_on_hire_per_year", b.perYear(v.onHire.In(des.Day)))
		t.cell("utilisation", ratio(float64(v.atWork), float64(v.onShift)))
		days := 0.0
		if c := v.rates.Calendar; c != nil {
			days = c.DaysWithout(b.weatherYears, b.settings.Start, b.settings.End)
		}
		t.cell("days_without_access_per_year", b.perYear(days))
		if emits {
			t.cell("emissions_tonnes_per_year", b.perYear(v.emissions()))
		}
	}
}

// tabulateOtherCosts lists the direct costs that belong to no component and no vessel.
func (b *Books) tabulateOtherCosts(t *Table) {
	add := func(name string, cost float64) {
		t.row(name)
		t.cell("cost_per_year", cost)
	}
	add("technicians", b.yearly(b.technicians))
	if b.port != nil {
		add("port", b.yearly(b.port.crews.logistics, b.port.crews.labour))
	}
	if len(b.shelves) > 0 {
		holding := 0.0
		for _, s := range b.shelves {
			holding += b.yearly(s.account)
		}
		add("spares", holding)
	}
	for _, c := range b.costs {
		add(c.name, b.yearly(c.account))
	}
}

func (b *Books) tabulateYears(t *Table) {
	for i := range b.years {
		t.row(b.settings.years[i])
		b.tabulatePeriod(t, &b.years[i], 1)
		t.cell("cumulative_discounted_cost", b.years[i].discounted)
	}
}

// tabulateMonths gives each calendar month that the horizon has, as its mean over the years.
func (b *Books) tabulateMonths(t *Table) {
	for i := range b.months {
		if p := &b.months[i]; p.span > 0 {
			t.row(time.Month(i + 1).String())
			b.tabulatePeriod(t, p, float64(Month)/p.span)
		}
	}
}

func (b *Books) tabulatePeriod(t *Table, p *period, scale float64) {
	t.cell("direct_cost", p.direct*scale)
	t.cell("total_cost", (p.direct+p.lost)*scale)
	t.cell("availability_time", b.timeAvailability(p))
	if b.settings.Windy {
		t.cell("availability_energy", p.energyAvailability())
	}
	if len(b.generators) > 0 {
		t.cell("energy_mwh", (p.potential-p.wasted)*scale)
	}
	if b.healthParts > 0 {
		t.cell("mean_health", b.meanHealth(p))
	}
}
