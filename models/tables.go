package models

import (
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Table breaks an outcome down: by cause of downtime, component, vessel, other cost, year or month.
type Table struct {
	Name    string
	Rows    []string
	Columns []string
	Values  []float64 // row by row
}

// Cell returns the value in a row and column of the named table, and whether the outcome has it.
func (o *Outcome) Cell(table, row, column string) (float64, bool) {
	for _, t := range o.Tables {
		if r, c := slices.Index(t.Rows, row), slices.Index(t.Columns, column); t.Name == table && r >= 0 && c >= 0 {
			return t.Values[r*len(t.Columns)+c], true
		}
	}
	return 0, false
}

// table starts the outcome's next table, in the memory that it had in the last replication.
func (o *Outcome) table(name string) *Table {
	o.Tables = slices.Grow(o.Tables, 1)[:len(o.Tables)+1]
	t := &o.Tables[len(o.Tables)-1]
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

func (s *Simulation) tabulate() {
	o := &s.outcome
	o.Tables = o.Tables[:0]
	s.tabulateDowntime(o.table("downtime"))
	s.tabulateComponents(o.table("components"))
	s.tabulateVessels(o.table("vessels"))
	s.tabulateOtherCosts(o.table("other_costs"))
	s.tabulateYears(o.table("years"))
	s.tabulateMonths(o.table("months"))
}

func (s *Simulation) tabulateDowntime(t *Table) {
	downtime := s.books.takeDowntime()
	for c := running + 1; c < causes; c++ {
		t.row(causeNames[c])
		t.cell("hours_per_turbine_year", s.perYear(downtime[c]/float64(des.Hour))/float64(s.model.farm.Turbines))
	}
}

func (s *Simulation) tabulateComponents(t *Table) {
	for _, p := range s.populations {
		a := &p.accounts
		t.row(p.Name())
		t.cell("cost_per_year", s.yearly(a[ledger.Corrective], a[ledger.Replacement], a[ledger.PartialRepair], a[ledger.Service], a[ledger.Fixed]))
		t.cell("failures_per_year", s.perYear(float64(p.tally.failures)))
		t.cell("replacements_per_year", s.perYear(float64(p.tally.replacements)))
		t.cell("partial_repairs_per_year", s.perYear(float64(p.tally.repairs)))
		t.cell("services_per_year", s.perYear(float64(p.tally.services)))
	}
}

func (s *Simulation) yearly(accounts ...ledger.Account) float64 {
	return s.perYear(s.books.Balance(accounts...))
}

func (s *Simulation) tabulateVessels(t *Table) {
	_, emits := s.outcome.Metric("emissions_tonnes_per_year")
	for _, f := range s.fleets[:len(s.model.farm.Vessels)] {
		t.row(f.Name())
		t.cell("cost_per_year", s.yearly(f.logistics, f.labour))
		t.cell("dispatches_per_year", s.perYear(float64(f.use.dispatches)))
		t.cell("days_on_hire_per_year", s.perYear(f.use.onHire.In(des.Day)))
		t.cell("utilisation", ratio(float64(f.use.atWork), float64(f.use.onShift)))
		if emits {
			t.cell("emissions_tonnes_per_year", s.perYear(f.emissions()))
		}
	}
}

// tabulateOtherCosts lists the direct costs that belong to no component and no vessel.
func (s *Simulation) tabulateOtherCosts(t *Table) {
	add := func(name string, cost float64) {
		t.row(name)
		t.cell("cost_per_year", cost)
	}
	add("technicians", s.yearly(s.books.technicians))
	if s.port != nil {
		add("port", s.yearly(s.port.crews.logistics, s.port.crews.labour))
	}
	if len(s.stores) > 0 {
		holding := 0.0
		for _, st := range s.stores {
			holding += s.yearly(st.account)
		}
		add("spares", holding)
	}
	for _, other := range s.books.others {
		add(other.name, s.yearly(other.account))
	}
}

func (s *Simulation) tabulateYears(t *Table) {
	energy := s.makesEnergy()
	for i := range s.books.years {
		year := &s.books.years[i]
		t.row(s.model.years[i])
		s.tabulatePeriod(t, year, 1, energy)
		t.cell("cumulative_discounted_cost", year.discounted)
	}
}

// tabulateMonths gives each calendar month that the horizon has, as its mean over the years.
func (s *Simulation) tabulateMonths(t *Table) {
	energy := s.makesEnergy()
	for i := range s.books.months {
		if p := &s.books.months[i]; p.span > 0 {
			t.row(time.Month(i + 1).String())
			s.tabulatePeriod(t, p, float64(month)/p.span, energy)
		}
	}
}

func (s *Simulation) tabulatePeriod(t *Table, p *period, scale float64, energy bool) {
	t.cell("direct_cost", p.direct*scale)
	t.cell("total_cost", (p.direct+p.lost)*scale)
	t.cell("availability_time", s.timeAvailability(p))
	if s.model.windy {
		t.cell("availability_energy", p.energyAvailability())
	}
	if energy {
		t.cell("energy_mwh", (p.potential-p.wasted)*scale)
	}
	if s.books.frailParts > 0 {
		t.cell("mean_health", s.meanHealth(p))
	}
}
