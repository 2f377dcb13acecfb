package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
)

// WholeOutput is one turbine's output as an integer, so that stops and restarts cancel exactly.
const WholeOutput = 1 << 32

// Generators are the account of all the turbines of one type. Their lost output is integrated
// together, so that a change at one turbine costs at most one reading of the meter.
type Generators struct {
	table    *yield.Table
	meter    yield.Meter
	turbines int
	mw       float64
	price    float64

	missing int64     // in units of WholeOutput,
	read    yield.Sum // since the meter read this
	changes []change  // since then
	opening yield.Sum // the meter when the period began,
	latest  yield.Sum // and when its production was last asked for
	lost    yield.Sum // in this period, up to read
	other   yield.Sum // lost in this period, beyond what is missing
}

// A change is how much output is missing from some time on. The meter is read for many at once,
// since its tables are too large for the processor's cache and it can then wait for them together.
type change struct {
	at      des.Time
	missing int64
}

// OpenGenerators opens the account of so many turbines, each of which sends mw to the grid at full
// output. The table's values are multiplied by price.
func (b *Books) OpenGenerators(table *yield.Table, turbines int, mw, price float64) *Generators {
	g := &Generators{table: table, turbines: turbines, mw: mw, price: price, changes: make([]change, 0, 256)}
	b.generators = append(b.generators, g)
	return g
}

func (g *Generators) reset(years []int) {
	g.missing, g.changes, g.read, g.opening, g.lost, g.other = 0, g.changes[:0], yield.Sum{}, yield.Sum{}, yield.Sum{}, yield.Sum{}
	g.meter.Play(g.table, years)
}

// Potential returns what one turbine could have made from the start until t.
func (g *Generators) Potential(t des.Time) yield.Sum { return g.meter.At(t) }

// Miss sets how much output is missing from now on, in units of [WholeOutput].
func (g *Generators) Miss(now des.Time, missing int64) {
	switch n := len(g.changes); {
	case n > 0 && g.changes[n-1].at == now:
		g.changes = g.changes[:n-1]
	case n == cap(g.changes):
		g.readMeter()
	}
	g.changes = append(g.changes, change{now, missing})
}

func (g *Generators) readMeter() {
	for _, c := range g.changes {
		g.read, g.lost = g.lostBy(c.at)
		g.missing = c.missing
	}
	g.changes = g.changes[:0]
}

// Lose books a share of some production as lost, beyond what is missing.
func (g *Generators) Lose(production yield.Sum, share float64) {
	g.other = g.other.Plus(production, share)
}

func (g *Generators) lostBy(now des.Time) (reading, lost yield.Sum) {
	reading = g.meter.At(now)
	return reading, g.lost.Plus(reading.Minus(g.read), float64(g.missing)/WholeOutput)
}

// openPeriod follows [Books.production].
func (g *Generators) openPeriod() {
	g.read, g.opening, g.lost, g.other = g.latest, g.latest, yield.Sum{}, yield.Sum{}
}

// production is the energy of some span of time, in MWh, and the worth of what was lost.
type production struct{ potential, lost, lostRevenue float64 }

// production returns the energy of the open period so far.
func (b *Books) production() (p production) {
	for _, g := range b.generators {
		g.readMeter()
		reading, lost := g.lostBy(b.engine.Now())
		g.latest, lost = reading, lost.Plus(g.other, 1)
		p.potential += reading.Minus(g.opening).Hours * g.mw * float64(g.turbines)
		p.lost += lost.Hours * g.mw
		p.lostRevenue += lost.Value * g.mw * g.price
	}
	return p
}

// OpenHealth counts one more part towards the mean health.
func (b *Books) OpenHealth() { b.healthParts++ }

// AddHealth adds to the integral of health over parts and time.
func (b *Books) AddHealth(integral float64) { b.health += integral }
