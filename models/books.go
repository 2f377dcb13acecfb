package models

import (
	"cmp"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// month is the period for which the books are closed: a twelfth of a year.
const month = des.Year / 12

// books are everything that a replication measures: money, energy, downtime and orders.
type books struct {
	ledger.Ledger
	sim         *Simulation
	plants      []*plant // by type
	technicians ledger.Account
	lostRevenue ledger.Account
	others      []namedAccount
	counters    []*Counter
	frail       []*Asset // those that have a part with a health index
	frailParts  int

	// The open period.
	opened des.Time
	health float64 // integrated over parts and time

	// The horizon so far.
	whole      period
	years      []period
	months     [12]period
	stopped    [causes]ledger.Gauge // turbines whose stop has a cause of its own
	waited     [causes]des.Time     // by turbines that wait for a fleet
	worked     des.Time             // of the downtime that is attended
	discounted float64
	orders     orderTally
}

type namedAccount struct {
	name    string
	account ledger.Account
	metric  string // if it is reported as one
}

type orderTally struct{ open, done, dropped, missed int }

// A period is the totals of one month, or of several. Times are in ticks.
type period struct {
	span, down, health float64
	direct, lost       float64
	potential, wasted  float64 // MWh
	discounted         float64 // from the start of the horizon to the end of the period
}

func (p *period) add(q *period) {
	p.span += q.span
	p.down += q.down
	p.health += q.health
	p.direct += q.direct
	p.lost += q.lost
	p.potential += q.potential
	p.wasted += q.wasted
	p.discounted = q.discounted
}

func (b *books) open(s *Simulation) {
	f := &s.model.farm
	b.sim, b.years = s, make([]period, len(s.model.years))
	for i := range f.Types {
		b.plants = append(b.plants, newPlant(s.model, i))
	}
	b.technicians, b.lostRevenue = b.Open(ledger.Labour), b.Open(ledger.LostRevenue)
	b.Accrue(b.technicians, float64(f.Technicians.Salary)*float64(f.Technicians.Count), des.Year, nil)
	for _, cost := range f.FixedCosts {
		account := b.Open(ledger.Fixed)
		b.Accrue(account, float64(cost.PerYear), des.Year, nil)
		b.others = append(b.others, namedAccount{name: cost.Name, account: account})
	}
}

func (b *books) reset() {
	b.Clear()
	b.opened, b.stopped, b.waited, b.health = 0, [causes]ledger.Gauge{}, [causes]des.Time{}, 0
	b.whole, b.orders, b.worked = period{}, orderTally{}, 0
	for _, t := range b.plants {
		t.reset(b.sim.years)
	}
}

// beginMeasuring forgets the warm-up, and buys the monitors.
func (b *books) beginMeasuring() {
	s := b.sim
	b.closePeriod()
	b.Clear()
	clear(b.years)
	b.takeDowntime()
	b.whole, b.months, b.discounted = period{}, [12]period{}, 0
	b.orders = orderTally{open: b.orders.open}
	for _, f := range s.fleets {
		f.use.dispatches = 0
	}
	for _, c := range b.counters {
		c.total = 0
	}
	for _, p := range s.populations {
		p.tally = Population{}.tally
		if p.monitor != nil {
			b.Book(p.accounts[ledger.Fixed], float64(p.monitor.Investment)*float64(len(p.groups)))
		}
	}
	b.enter(b.closePeriod(), 0, 1)
}

// closeMonth closes the i-th month of the horizon, whose costs are discounted from its middle.
func (b *books) closeMonth(i int) {
	m := b.sim.model
	if b.sim.now() == m.end {
		for _, a := range b.sim.assets {
			if a.team.order != nil {
				a.team.pay()
			}
		}
	}
	b.enter(b.closePeriod(), i, m.discount[i])
	if i%12 == 11 && m.farm.Inflation != 0 {
		b.Inflate(m.inflation(i/12 + 1))
	}
}

func (b *books) enter(p period, i int, discount float64) {
	b.discounted += (p.direct + p.lost) * discount
	p.discounted = b.discounted
	b.whole.add(&p)
	b.years[i/12].add(&p)
	b.months[(i+int((b.sim.model.farm.WarmUp+month/2)/month))%12].add(&p)
}

// closePeriod brings everything that accrues up to now, and opens the next period.
func (b *books) closePeriod() period {
	s, now := b.sim, b.sim.now()
	for _, a := range b.frail {
		a.settleHealth()
	}
	p := period{span: float64(now - b.opened), health: b.health}
	made := b.production()
	for _, t := range b.plants {
		if down := t.stopped.Take(now); t.Kind == Turbine {
			p.down += float64(down)
		}
		if t.produces() {
			t.openPeriod(now)
		}
	}
	b.Lose(b.lostRevenue, float64(s.model.farm.DowntimePenalty)*p.down/float64(des.Hour), made.lostRevenue)
	p.potential, p.wasted = made.potential, made.lost
	p.direct, p.lost = b.Close(b.opened, now)
	b.opened, b.health = now, 0
	return p
}

// production returns the energy of the open period so far.
func (b *books) production() (p production) {
	for _, t := range b.plants {
		if t.produces() {
			t.addPeriod(&p, b.sim.now())
		}
	}
	return p
}

// lostOutput returns the share of the farm's capacity that is out now.
func (b *books) lostOutput() float64 {
	lost, capacity := 0.0, 0.0
	for _, t := range b.plants {
		if t.Kind == Turbine {
			each := cmp.Or(t.Rating.Power, 1)
			lost += each * float64(t.deficit) / wholeOutput
			capacity += each * float64(t.assets)
		}
	}
	return lost / capacity
}
