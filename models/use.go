package models

import "github.com/fulmar-sim/fulmar/des"

// closeUse counts the hires and trips that the horizon has cut short.
func (f *Fleet) closeUse() {
	for _, b := range f.boats {
		if b.phase > called {
			b.countHire(f.sim.now())
		}
		if b.phase == out || b.phase == homeward {
			b.countTrip(f.sim.now())
		}
	}
}

// emissions returns the fleet's tonnes over the horizon.
func (f *Fleet) emissions() float64 {
	rates, use := f.spec.Emissions, &f.use
	atSea := use.atWork
	if f.spec.StaysOffshore {
		atSea = use.onHire
	}
	return rates.Sailing*use.sailing.In(des.Hour) + rates.OnSite*(atSea-use.sailing).In(des.Hour) +
		rates.InPort*(use.onHire-atSea).In(des.Hour)
}

// fleetUse sums, over the fleet's boats, the time that falls within the horizon.
type fleetUse struct {
	onHire, onShift, atWork, sailing des.Time
	dispatches                       int
}

// countHire adds the boat's hire, up to end, to the fleet's use.
func (b *boat) countHire(end des.Time) {
	f := b.fleet
	from, to := f.sim.measured(b.hiredAt, end)
	f.use.onHire += to - from
	f.use.onShift += f.timetable.Shift.Between(from, to)
}

func (b *boat) countTrip(end des.Time) {
	from, to := b.fleet.sim.measured(b.setOut, end)
	b.fleet.use.atWork += to - from
}

// sail counts a passage towards the fleet's emissions.
func (b *boat) sail(start, passage des.Time) {
	from, to := b.fleet.sim.measured(start, start+passage)
	b.fleet.use.sailing += to - from
}
