package models

import (
	"github.com/fulmar-sim/fulmar/des"
)

// An Asset is one turbine, substation or cable in a running simulation.
type Asset struct {
	sim       *Simulation
	index     int
	place     Placement
	plant     *plant // its type
	parts     []*Part
	frail     []*Part  // those with a health index
	behind    []*Asset // those that feed it
	limits    []float64
	operating clock
	calendar  clock
	assetState
}

type assetState struct {
	orders  []*order // open, oldest first
	team    team     // an asset takes one team at a time
	supply  float64  // the share of its output that can reach the grid
	level   float64  // its output, as a share of what the wind allows
	blame   blame    // for its being stopped
	berth   berth
	haul    *order   // the tow that it is waiting for or under
	fetched fetch    // how it came to be away
	settled des.Time // the time up to which its loss of health is booked
}

// Name returns the asset's name in the layout.
func (a *Asset) Name() string { return a.place.Name }

// Index returns the asset's place in the layout, from 0.
func (a *Asset) Index() int { return a.index }

// Parts returns the asset's parts. The slice must not be changed.
func (a *Asset) Parts() []*Part { return a.parts }

// Output returns the share of its output that failures, work and the grid leave the asset.
func (a *Asset) Output() float64 { return a.level }

// Failed reports whether any of the asset's parts has [Part.Failed].
func (a *Asset) Failed() bool {
	for _, o := range a.orders {
		if o.mends() {
			return true
		}
	}
	return false
}

func (a *Asset) reset() {
	a.assetState = assetState{orders: a.orders[:0], supply: 1, level: 1}
	for i := range a.limits {
		a.limits[i] = 1
	}
	a.operating.reset()
	a.calendar.reset()
	for _, p := range a.parts {
		p.reset()
	}
	a.operating.resume()
	a.calendar.resume()
}

// refresh works out the asset's output anew, after any change in what limits it.
func (a *Asset) refresh() {
	own := 1.0
	var stopper *order
	for _, o := range a.orders {
		if o.output < 1 {
			own *= o.output
			if o.output == 0 && stopper == nil {
				stopper = o
			}
		}
	}
	for _, limit := range a.limits {
		own *= limit
	}
	if a.berth != onSite {
		own = 0
	}
	level, blame := own*a.supply, blame{}
	if level == 0 {
		blame = a.explainStop(own, stopper)
	}
	if level == a.level && blame == a.blame {
		return
	}
	if level != a.level {
		a.setLevel(level)
	}
	a.setBlame(blame)
	a.sim.noteOutput(a)
	if a.plant.Kind != Turbine {
		a.carry(level)
	}
}

func (a *Asset) setLevel(level float64) {
	if len(a.frail) > 0 {
		a.settleHealth()
	}
	a.plant.changeOutput(a.sim.now(), a.level, level)
	if level == 0 {
		a.operating.pause()
		a.plant.stopped.Add(a.sim.now(), +1)
	} else if a.level == 0 {
		a.operating.resume()
		a.plant.stopped.Add(a.sim.now(), -1)
	}
	a.level = level
}

// carry tells the assets behind this one how much of their output gets through. A turbine passes
// on what it is given, running or not.
func (a *Asset) carry(share float64) {
	for _, b := range a.behind {
		if b.supply == share {
			continue
		}
		b.supply = share
		b.refresh()
		if b.plant.Kind == Turbine {
			b.carry(share)
		}
	}
}
