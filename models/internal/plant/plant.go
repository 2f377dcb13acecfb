// Package plant is the farm's machinery: assets and the grid between them, their parts, and how
// those age, fail and are monitored. It reports what broke, and is told what was mended. It knows
// nothing of orders or vessels.
package plant

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
)

// A Listener hears what happens to parts.
type Listener interface {
	// Failed is told of a failure, and calls [Mode.AwaitRepair] as it orders the repair.
	Failed(*Mode, Breakage)
	// Damaged is told of a minor damage.
	Damaged(*Part)
	// Alarmed is told of a monitor's alarm.
	Alarmed(*Part)
}

// Settings hold for every part.
type Settings struct {
	End        des.Time // of each replication
	Limits     int      // how many processes may limit an asset's output
	FailureAge FailureAge
	Prognosis  Prognosis
}

// Prognosis says whether policies see a part's failure age, and the sigma of their log-normal error.
type Prognosis struct {
	Known bool
	Error float64
}

// A Plant is all the assets of one simulation.
type Plant struct {
	// OutputFell, if it is not nil, is called whenever LostOutput rises.
	OutputFell func()

	engine   *des.Engine
	draws    *draw.Source
	books    *books.Books
	listener Listener
	settings Settings
	agenda   agenda

	types      []*Type
	assets     []*Asset
	withHealth []*Asset // those that have a part with a health index
	exposures  []*exposure
	parts      int
}

// New returns a plant with no assets.
func New(engine *des.Engine, draws *draw.Source, b *books.Books, listener Listener, s Settings) *Plant {
	p := &Plant{engine: engine, draws: draws, books: b, listener: listener, settings: s}
	p.agenda = agenda{engine: engine, wear: wakeup.New(engine, "wear", phase.Wearing, p.agenda.fire)}
	return p
}

// Reset makes every part new, for a replication in the given weather.
func (p *Plant) Reset(weather *draw.Weather) {
	p.agenda.reset()
	for _, t := range p.types {
		t.missing = 0
	}
	for _, e := range p.exposures {
		e.reset(weather)
	}
	for _, a := range p.assets {
		a.reset()
	}
}

// LostOutput returns the share of the farm's capacity that is out now.
func (p *Plant) LostOutput() float64 {
	lost, capacity := 0.0, 0.0
	for _, t := range p.types {
		if t.Turbine {
			lost += t.Capacity * float64(t.missing) / books.WholeOutput
			capacity += t.Capacity * float64(t.assets)
		}
	}
	return lost / capacity
}
