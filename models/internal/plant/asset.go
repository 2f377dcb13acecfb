package plant

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// A Type is a make of turbine, substation or cable.
type Type struct {
	Turbine    bool              // it produces; the others carry the output of everything behind them
	Capacity   float64           // of one turbine, in any unit that all types share
	WindFactor float64           // from the weather record's height to the hub's
	Account    *books.Generators // nil if it makes no energy

	assets  int
	missing int64 // output, in units of books.WholeOutput
}

// AddType adds a type, for assets to use.
func (p *Plant) AddType(t Type) *Type {
	p.types = append(p.types, &t)
	return &t
}

// Upkeep is the maintenance of one asset, as far as it bears on the asset's output.
type Upkeep interface {
	// OutputLeft returns the share of output that open failures and work leave the asset, and the reason
	// to give if the asset is stopped.
	OutputLeft() (share float64, why books.Reason)
	// AtWork reports whether the team that attends the asset has arrived, and is no tug's.
	AtWork() bool
}

// An Asset is one turbine, substation or cable.
type Asset struct {
	Name      string
	Index     int     // in the layout
	X, Y      float64 // km
	Upkeep    Upkeep
	Operating Clock

	plant      *Plant
	kind       *Type
	calendar   Clock
	parts      []*Part
	withHealth []*Part
	behind     []*Asset  // those that feed it
	limits     []float64 // by process
	assetState
}

type assetState struct {
	supply  float64      // the share of its output that can reach the grid
	level   float64      // its output, as a share of what the wind allows
	reason  books.Reason // for its being stopped
	failed  int          // the sum of its parts'
	settled des.Time     // the time up to which its loss of health is booked
}

// AddAsset adds an asset at a place. It needs an Upkeep before the first replication.
func (p *Plant) AddAsset(name string, t *Type, x, y float64) *Asset {
	clock := Clock{engine: p.engine, agenda: &p.agenda}
	a := &Asset{
		Name: name, Index: len(p.assets), X: x, Y: y, Operating: clock,
		plant: p, kind: t, calendar: clock, limits: make([]float64, p.settings.Limits),
	}
	t.assets++
	p.assets = append(p.assets, a)
	return a
}

// Feed makes the asset's output pass through the next, on its way to the grid.
func (a *Asset) Feed(next *Asset) { next.behind = append(next.behind, a) }

// IsTurbine reports whether the asset produces.
func (a *Asset) IsTurbine() bool { return a.kind.Turbine }

// Carries returns the capacity that depends on the asset: a turbine's own, or that of all the turbines
// behind a cable or substation.
func (a *Asset) Carries() float64 {
	if a.IsTurbine() {
		return a.kind.Capacity
	}
	return a.capacityBehind()
}

func (a *Asset) capacityBehind() (capacity float64) {
	for _, next := range a.behind {
		if capacity += next.capacityBehind(); next.IsTurbine() {
			capacity += next.kind.Capacity
		}
	}
	return capacity
}

// Carried returns the share of the asset's output that can reach the grid.
func (a *Asset) Carried() float64 { return a.supply }

// Output returns the share of its output that failures, work and the grid leave the asset.
func (a *Asset) Output() float64 { return a.level }

// Attended reports whether the asset is stopped for a team that is on it, or on its way.
func (a *Asset) Attended() bool { return a.reason.Cause == books.Attended }

// Failed reports whether any of the asset's parts has [Part.Failed].
func (a *Asset) Failed() bool { return a.failed > 0 }

// Limit sets the share of output that a process leaves the asset.
func (a *Asset) Limit(process int, share float64) {
	a.limits[process] = share
	a.Refresh()
}

func (a *Asset) reset() {
	a.assetState = assetState{supply: 1, level: 1}
	for i := range a.limits {
		a.limits[i] = 1
	}
	a.Operating.reset()
	a.calendar.reset()
	for _, p := range a.parts {
		p.reset()
	}
	a.Operating.resume()
	a.calendar.resume()
}

// Refresh works out the asset's output anew, after any change in what limits it.
func (a *Asset) Refresh() {
	own, reason := a.Upkeep.OutputLeft()
	for _, limit := range a.limits {
		own *= limit
	}
	level := own * a.supply
	switch {
	case level > 0:
		reason = books.Reason{}
	case own > 0:
		reason = books.Reason{Cause: books.CutOff}
	}
	if level == a.level && reason == a.reason {
		return
	}
	if level != a.level {
		a.setLevel(level)
	}
	if a.kind.Turbine {
		a.plant.books.CountReason(a.reason, -1)
		a.plant.books.CountReason(reason, +1)
	}
	a.reason = reason
	a.NoteOutput()
	if !a.kind.Turbine {
		a.carry(level)
	}
}

func (a *Asset) setLevel(level float64) {
	if len(a.withHealth) > 0 {
		a.settleHealth()
	}
	t, stopped := a.kind, 0
	t.missing += int64(a.level*books.WholeOutput) - int64(level*books.WholeOutput)
	if t.Account != nil {
		t.Account.Miss(a.plant.engine.Now(), t.missing)
	}
	if level == 0 {
		a.Operating.pause()
		stopped = +1
	} else if a.level == 0 {
		a.Operating.resume()
		stopped = -1
	}
	if t.Turbine {
		a.plant.books.CountStopped(stopped)
		if level < a.level && a.plant.OutputFell != nil {
			a.plant.OutputFell()
		}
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
		b.Refresh()
		if b.kind.Turbine {
			b.carry(share)
		}
	}
}

// NoteOutput gives the trace the asset's output, and why it is stopped.
func (a *Asset) NoteOutput() {
	if a.plant.books.Trace != nil {
		a.record()
	}
}

func (a *Asset) record() {
	r := books.Record{Event: "output", Asset: a.Name, Detail: a.reason.Cause.String(), Value: a.level}
	if f := a.reason.Fleet; f != nil {
		r.Vessel, r.Detail = f.Name(), "waiting"
	} else if a.Attended() && a.Upkeep.AtWork() {
		r.Detail = books.Working.String()
	}
	a.plant.books.Record(r)
}
