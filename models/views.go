package models

import (
	"errors"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// views are the running farm as policies and processes are shown it.
type views struct {
	assets      []*Asset
	populations []*Population
	parts       []*Part  // by their index in the plant
	fleets      []*Fleet // by the index of their backlogs
	counters    map[string]*Counter
}

func (v *views) turbines() []*Asset {
	return slices.DeleteFunc(slices.Clone(v.assets), func(a *Asset) bool { return !a.asset.IsTurbine() })
}

func (v *views) fleet(name string) *Fleet {
	return v.fleets[slices.IndexFunc(v.fleets, func(f *Fleet) bool { return f.Name() == name })]
}

func (v *views) population(name string) (*Population, error) {
	var known []string
	for _, p := range v.populations {
		if p.Name() == name {
			return p, nil
		}
		known = append(known, p.Name())
	}
	return nil, errors.New(spell.Unknown("component", name, known))
}

// An Asset is one turbine, substation or cable in a running simulation.
type Asset struct {
	asset *plant.Asset
	parts []*Part
}

// Name returns the asset's name in the layout.
func (a *Asset) Name() string { return a.asset.Name }

// Index returns the asset's place in the layout, from 0.
func (a *Asset) Index() int { return a.asset.Index }

// Parts returns the asset's parts. The slice must not be changed.
func (a *Asset) Parts() []*Part { return a.parts }

// Output returns the share of its output that failures, work and the grid leave the asset.
func (a *Asset) Output() float64 { return a.asset.Output() }

// Failed reports whether any of the asset's parts has [Part.Failed].
func (a *Asset) Failed() bool { return a.asset.Failed() }

// A Population is all the parts of one component, across the farm.
type Population struct {
	spec      *Component
	component *plant.Component
	parts     []*Part
	fleets    []*Fleet
	need      *charter.Need // of its preventive task
	incidents []float64     // for each of its failures, how often processes expect to cause it
}

// Name returns the component's name.
func (p *Population) Name() string { return p.spec.Name }

// Component returns the component's description. It must not be changed.
func (p *Population) Component() *Component { return p.spec }

// Parts returns every part, asset by asset. The slice must not be changed.
func (p *Population) Parts() []*Part { return p.parts }

// MeanLife returns the mean age at which a part first suffers a failure that has a Life, or
// [des.Never] if the component has no such failure.
func (p *Population) MeanLife() des.Time { return p.component.MeanLife() }

// Reliability returns the probability that a new part reaches an age without any of the failures
// that have a Life.
func (p *Population) Reliability(age des.Time) float64 { return p.component.Reliability(age) }

// Fleets returns the fleets that can do the component's preventive work, or nil if it has none.
// The slice must not be changed.
func (p *Population) Fleets() []*Fleet { return p.fleets }

// A Group is the parts of one component on one asset, such as a turbine's three blades.
type Group struct {
	parts      []*Part
	asset      *Asset
	population *Population
}

// Parts returns the group's parts. The slice must not be changed.
func (g *Group) Parts() []*Part { return g.parts }

// Damages returns the minor damages that the group's parts have taken since each was renewed.
func (g *Group) Damages() int { return g.parts[0].part.Group.Damages() }

// A Part is one component on one asset in a running simulation. Its methods give what an operator
// could know of it, and no more.
type Part struct {
	part  *plant.Part
	work  *work.Part
	group *Group
}

// Asset returns the asset that the part is on.
func (p *Part) Asset() *Asset { return p.group.asset }

// Group returns the part and the others of its component on the same asset.
func (p *Part) Group() *Group { return p.group }

// Population returns the part's component.
func (p *Part) Population() *Population { return p.group.population }

// Age returns the part's virtual age, which work lowers and shocks may raise.
func (p *Part) Age() des.Time { return p.part.Age() }

// Used returns the part's age as a share of its predicted failure age. See [Prognosis].
func (p *Part) Used() float64 { return p.part.Used() }

// Failed reports whether the part awaits a repair that will restore it. A fault whose repair
// restores nothing, such as a reset, does not count.
func (p *Part) Failed() bool { return p.part.Failed() }

// Ordered reports whether preventive work on the part is open.
func (p *Part) Ordered() bool { return p.work.Ordered() }

// Alarmed reports whether a monitor has raised an alarm since the part was renewed.
func (p *Part) Alarmed() bool { return p.part.Alarmed() }

// Health returns the part's health index, from 10 when new down to 0 when it has failed. A part
// whose component has no index is always at 10.
func (p *Part) Health() float64 { return p.part.Health() }

// Reliability returns the [Population.Reliability] at the age that the part will have after ageing
// for a further span.
func (p *Part) Reliability(further des.Time) float64 {
	return p.part.Component.Reliability(p.Age() + further)
}

// A Fleet is the vessels of one class in a running simulation, and the work that waits for them.
type Fleet struct {
	spec *Vessel
	hire *charter.Hire
}

// Name returns the name of the fleet's class of vessel.
func (f *Fleet) Name() string { return f.spec.Name }

// Vessel returns the description of the fleet's vessels. It must not be changed.
func (f *Fleet) Vessel() *Vessel { return f.spec }

// OnHire returns how many of the fleet's vessels are at the farm's disposal now.
func (f *Fleet) OnHire() int { return f.hire.OnHire() }

// Called returns how many of the fleet's vessels have been called and have yet to come.
func (f *Fleet) Called() int { return f.hire.Called() }

// Backlog returns how many orders are waiting for the fleet.
func (f *Fleet) Backlog() int { return f.hire.Fleet.Backlog.Len() }

// NextWindow returns the first time from now at which a vessel of the fleet could set out and give
// a team the given unbroken time at work, or [des.Never]. A tug also needs the time for a tow. It is
// by the farm's forecast, which is less sure the further ahead it looks.
func (f *Fleet) NextWindow(work des.Time) des.Time { return f.hire.Fleet.NextWindow(work) }
