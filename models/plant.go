package models

import (
	"cmp"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
)

// A plant is all the assets of one type, seen as one producer. It integrates their lost output
// together, so that a change at one turbine costs a single reading of the meter.
type plant struct {
	AssetType
	assets int
	table  *yield.Table // nil if it makes no energy
	meter  yield.Meter
	mw     float64 // that one asset sends to the grid at full output
	price  float64 // by which a Sum's Value is multiplied
	plantState
}

type plantState struct {
	stopped ledger.Gauge
	deficit int64     // the assets' worth of output that is missing, in units of wholeOutput
	read    yield.Sum // the meter when deficit last changed
	opening yield.Sum // the meter when the period began
	lost    yield.Sum // in this period, up to read
}

// wholeOutput is one asset's output as an integer, so that stops and restarts cancel exactly.
const wholeOutput = 1 << 32

func newPlant(m *Model, index int) *plant {
	t := &plant{AssetType: m.farm.Types[index], table: m.yields[index], price: m.farm.EnergyPrice.Flat}
	t.mw = t.Rating.Power * cmp.Or(t.Rating.CapacityFactor, 1) * (1 - m.farm.Losses)
	if len(m.farm.EnergyPrice.Years) > 0 {
		t.price = 1
	}
	return t
}

func (t *plant) produces() bool { return t.table != nil && t.assets > 0 }

func (t *plant) reset(years []int) {
	t.plantState = plantState{}
	if t.produces() {
		t.meter.Play(t.table, years)
	}
}

// potential returns what one asset could have made from the start until now.
func (t *plant) potential(now des.Time) yield.Sum {
	if t.table == nil {
		return yield.Sum{}
	}
	return t.meter.At(now)
}

func (t *plant) changeOutput(now des.Time, from, to float64) {
	if t.table != nil {
		t.read, t.lost = t.lostBy(now)
	}
	t.deficit += int64(from*wholeOutput) - int64(to*wholeOutput)
}

func (t *plant) lostBy(now des.Time) (reading, lost yield.Sum) {
	reading = t.meter.At(now)
	return reading, t.lost.Plus(reading.Minus(t.read), float64(t.deficit)/wholeOutput)
}

// production is the energy of some span of time, in MWh, and the worth of what was lost.
type production struct{ potential, lost, lostRevenue float64 }

// addPeriod adds the open period so far to p.
func (t *plant) addPeriod(p *production, now des.Time) {
	reading, lost := t.lostBy(now)
	p.potential += reading.Minus(t.opening).Hours * t.mw * float64(t.assets)
	p.lost += lost.Hours * t.mw
	p.lostRevenue += lost.Value * t.mw * t.price
}

func (t *plant) openPeriod(now des.Time) {
	t.read, t.lost = t.meter.At(now), yield.Sum{}
	t.opening = t.read
}
