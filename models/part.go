package models

import "github.com/fulmar-sim/fulmar/des"

// A Part is one component on one asset in a running simulation. Its methods give what an operator
// could know of it, and no more.
type Part struct {
	clock *clock // by which it ages
	partState
	modes      []mode // one for each of its population's failures
	watches    []watch
	sim        *Simulation
	population *Population
	asset      *Asset
	group      *Group
	number     int // within the group
	key        des.Key
	durations  draws // of preventive work
	errors     draws // of prognosis
	*monitorState
	*healthState
}

type partState struct {
	birth      des.Time // the clock's reading at which its age was zero
	predicted  des.Time // the failure age that policies are told
	preventive *order
	spotJob    float64  // what the job that is noted for it on the spot restores
	worked     des.Time // when it was last restored
	misjudged  float64  // the factor by which prognosis is out
	failed     int      // open failures whose repair restores it
	doomed     int      // those of them whose repair replaces it
	wrecked    int      // those again that have stopped its asset
	minors     int
	alarmed    bool
}

// Asset returns the asset that the part is on.
func (p *Part) Asset() *Asset { return p.asset }

// Group returns the part and the others of its component on the same asset.
func (p *Part) Group() *Group { return p.group }

// Population returns the part's component.
func (p *Part) Population() *Population { return p.population }

// Age returns the part's virtual age, which work lowers and shocks may raise.
func (p *Part) Age() des.Time { return p.clock.read() - p.birth }

// Used returns the part's age as a share of its predicted failure age. See [Prognosis].
func (p *Part) Used() float64 { return p.Age().In(p.predicted) }

// Failed reports whether the part awaits a repair that will restore it. A fault whose repair
// restores nothing, such as a reset, does not count.
func (p *Part) Failed() bool { return p.failed > 0 }

// Ordered reports whether preventive work on the part is open.
func (p *Part) Ordered() bool { return p.preventive != nil || p.spotJob > 0 }

// Alarmed reports whether a monitor has raised an alarm since the part was renewed.
func (p *Part) Alarmed() bool { return p.alarmed }

// Reliability returns the [Population.Reliability] at the age that the part will have after ageing
// for a further span.
func (p *Part) Reliability(further des.Time) float64 {
	return p.population.Reliability(p.Age() + further)
}

// fit makes p one part of a group on an asset.
func (p *Part) fit(population *Population, g *Group, a *Asset, number int, modes []mode) {
	key := des.Named(population.Name()).Index(a.index).Index(number)
	*p = Part{
		sim: a.sim, modes: modes, clock: &a.operating, population: population, asset: a, group: g, number: number, key: key,
		durations: draws{key: key.Named("preventive")}, errors: draws{key: key.Named("prognosis")},
	}
	if population.spec.Ageing == Calendar {
		p.clock = &a.calendar
	}
	p.addModes()
	if population.monitor != nil {
		p.addMonitor()
	}
	if population.health != nil {
		p.addHealth()
	}
}

func (p *Part) reset() {
	p.partState, p.group.minors = partState{misjudged: 1}, 0
	p.durations.n, p.errors.n = 0, 0
	for i := range p.modes {
		p.modes[i].reset()
	}
	if p.monitorState != nil {
		p.resetMonitor()
	}
	p.restore(1, nil)
}
