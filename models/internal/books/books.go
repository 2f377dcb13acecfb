// Package books measures a replication: money, energy, downtime by cause, the use of vessels, and
// the trace. The other rooms open accounts here and say what has happened. The books decide nothing.
package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// Settings are what the books know of the farm as a whole.
type Settings struct {
	Horizon
	Turbines        int
	Salaries        float64 // of all the farm's technicians, a year
	HourlyRate      float64 // of each, at work on an asset
	DowntimePenalty float64 // for each hour that a turbine is stopped
	LosesRevenue    bool    // lost revenue is worth reporting
	Services        bool    // some component has any
	Windy           bool    // some turbine could make some energy
}

// Books are the accounts of one simulation.
type Books struct {
	// Trace is given each record, if it is not nil.
	Trace func(Record)

	engine   *des.Engine
	settings Settings
	ledger   ledger.Ledger

	technicians, lostRevenue ledger.Account

	generators   []*Generators
	components   []*Component
	vessels      []*Vessel
	metered      []*Vessel // that have fuel or monthly rates
	weatherYears []int
	port         *Port
	shelves      []*Shelf
	costs        []*Cost
	counters     []counter
	healthParts  int

	// The open period.
	opened des.Time
	health float64 // integrated over parts and time

	// The horizon so far.
	whole        period
	years        []period
	months       [12]period
	discounted   float64
	open, missed int // orders
	backlog      backlog
	downtime     downtime

	statement Statement
}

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

// New returns books that have only the farm's own accounts.
func New(engine *des.Engine, s Settings) *Books {
	b := &Books{engine: engine, settings: s, years: make([]period, len(s.years))}
	b.technicians, b.lostRevenue = b.ledger.Open(ledger.Labour), b.ledger.Open(ledger.LostRevenue)
	b.ledger.Accrue(b.technicians, s.Salaries, des.Year, nil)
	return b
}

// Reset empties the books for a replication that has the given years of the weather record.
func (b *Books) Reset(weatherYears []int) {
	b.ledger.Clear()
	b.weatherYears, b.backlog = weatherYears, backlog{}
	b.opened, b.health, b.whole, b.open, b.downtime = 0, 0, period{}, 0, downtime{}
	for _, g := range b.generators {
		g.reset(weatherYears)
	}
	for _, v := range b.vessels {
		v.reset()
	}
	for _, s := range b.shelves {
		s.units = ledger.Gauge{}
	}
	if b.port != nil {
		b.port.moored = ledger.Gauge{}
	}
}

// BeginMeasuring forgets the warm-up, and buys the monitors.
func (b *Books) BeginMeasuring() {
	b.closePeriod()
	b.ledger.Clear()
	clear(b.years)
	b.takeDowntime()
	b.whole, b.months, b.discounted, b.missed = period{}, [12]period{}, 0, 0
	for _, v := range b.vessels {
		v.counts, v.billed = counts{}, 0
	}
	for _, c := range b.counters {
		*c.total = 0
	}
	for _, c := range b.components {
		clear(c.failures)
		clear(c.jobs[:])
		b.ledger.Book(c.accounts[ledger.Fixed], c.investment)
	}
	b.enter(b.closePeriod(), 0, 1)
}

// CloseMonth closes the i-th month of the horizon, which ends now.
func (b *Books) CloseMonth(i int) {
	h := &b.settings.Horizon
	b.enter(b.closePeriod(), i, h.discount[i])
	b.backlog.sample(i, len(h.discount))
	if i%12 == 11 && h.inflation != 0 {
		b.ledger.Inflate(h.prices(i/12 + 1))
	}
}

func (b *Books) enter(p period, i int, discount float64) {
	b.discounted += (p.direct + p.lost) * discount
	p.discounted = b.discounted
	b.whole.add(&p)
	b.years[i/12].add(&p)
	b.months[(i+int((b.settings.Start+Month/2)/Month))%12].add(&p)
}

// closePeriod brings everything that accrues up to now, and opens the next period.
func (b *Books) closePeriod() period {
	now, made := b.engine.Now(), b.production()
	p := period{
		span: float64(now - b.opened), down: float64(b.downtime.all.Take(now)), health: b.health,
		potential: made.potential, wasted: made.lost,
	}
	for _, g := range b.generators {
		g.openPeriod()
	}
	for _, v := range b.metered {
		v.bill()
	}
	b.ledger.Lose(b.lostRevenue, b.settings.DowntimePenalty*p.down/float64(des.Hour), made.lostRevenue)
	p.direct, p.lost = b.ledger.Close(b.opened, now)
	b.opened, b.health = now, 0
	return p
}
