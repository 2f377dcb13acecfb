package plant

import (
	"strconv"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// A Part is one component on one asset.
type Part struct {
	clock *Clock // by which it ages
	partState
	*healthState
	plant   *Plant
	Modes   []Mode // one for each of its component's failures
	watches []watch

	Component *Component
	Asset     *Asset
	Group     *Group
	Index     int     // among all the farm's parts
	Key       des.Key // of its random streams

	number int // within the group
	*monitorState
}

type partState struct {
	birth     des.Time // the clock's reading at which its age was zero
	predicted des.Time // the failure age that policies are told
	worked    des.Time // from which the time since work runs
	failed    int      // open failures whose repair restores it
	replacing int      // those of them whose repair replaces it
	stopping  int      // those again that have stopped its asset
	minors    int
	alarmed   bool
}

// Age returns the part's virtual age, which work lowers and shocks may raise.
func (p *Part) Age() des.Time { return p.clock.Read() - p.birth }

// Used returns the part's age as a share of its predicted failure age.
func (p *Part) Used() float64 { return p.Age().In(p.predicted) }

// Failed reports whether the part awaits a repair that will restore it.
func (p *Part) Failed() bool { return p.failed > 0 }

// AwaitsReplacement reports whether the part awaits a repair that will replace it.
func (p *Part) AwaitsReplacement() bool { return p.replacing > 0 }

// Alarmed reports whether a monitor has raised an alarm since the part was renewed.
func (p *Part) Alarmed() bool { return p.alarmed }

// Label returns the part's name in the trace.
func (p *Part) Label() string {
	if p.Component.Count == 1 {
		return p.Component.Name
	}
	return p.Component.Name + " " + strconv.Itoa(p.number+1)
}

// Note gives the trace an event of the part.
func (p *Part) Note(event, detail string, value float64) {
	if p.plant.books.Trace != nil {
		p.record(event, detail, value)
	}
}

func (p *Part) record(event, detail string, value float64) {
	p.plant.books.Record(books.Record{Event: event, Asset: p.Asset.Name, Component: p.Label(), Detail: detail, Value: value})
}

// fit makes p one part of a group on an asset.
func (p *Part) fit(c *Component, g *Group, a *Asset, number int, modes []Mode) {
	key := des.Named(c.Name).Index(a.Index).Index(number)
	*p = Part{
		clock: &a.Operating, Modes: modes, plant: a.plant, Component: c, Asset: a, Group: g, Index: a.plant.parts, Key: key,
		number: number,
	}
	if c.Calendar {
		p.clock = &a.calendar
	}
	a.plant.parts++
	a.parts = append(a.parts, p)
	for _, i := range c.byName {
		modes[i].fit(p, i)
	}
	if c.Monitor != nil {
		p.addMonitor()
	}
	for i := range modes {
		if modes[i].Failure.Health != nil {
			p.addHealth(&modes[i])
		}
	}
}

func (p *Part) reset() {
	p.partState, p.Group.minors = partState{}, 0
	for i := range p.Modes {
		p.Modes[i].reset()
	}
	if p.monitorState != nil {
		p.resetMonitor()
	}
	p.Overhaul(1)
}
