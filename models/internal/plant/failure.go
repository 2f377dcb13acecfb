package plant

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/health"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Failure is one way in which a component's parts fail: by wear, by major damage, by loss of
// health, or else by chance.
type Failure struct {
	Name   string
	Life   life.Distribution
	Damage *Damage
	Health *health.Index
	Rate   life.Rate

	Output   float64     // the share of the asset's that it leaves
	Restores Restoration // by its repair
}

// Damage strikes a part as a Poisson process in its age, and is major with some probability.
type Damage struct {
	Arrivals  life.Arrivals
	Major     float64
	MinorCost float64
}

// A Breakage is how a failure came about.
type Breakage int

// The ways of breaking.
const (
	ByItself Breakage = iota
	ByIncident
	ByDamage
)

var breakageEvents = [...]string{ByItself: "failure", ByIncident: "incident", ByDamage: "major damage"}

// A Mode is the state of one failure on one part.
type Mode struct {
	life       life.Distribution // the failure's, kept close for the inner loops
	failureAge des.Time
	timer      Timer
	open       bool // it has struck, and cannot again until it is repaired
	detectable bool
	detected   bool
	major      bool // the coming damage is

	Failure *Failure
	Part    *Part
	Index   int // among the part's

	// Lives are kept apart from revisions, so that the n-th life is the same under every policy.
	lives, revisions, detections, errors draw.Series

	hazard    float64 // the cumulative hazard at which it strikes
	misjudged float64 // the factor by which prognosis of its failure age is out
	alarm     Timer
}

func (m *Mode) fit(p *Part, index int) {
	f := &p.Component.Failures[index]
	key := p.Key.Named(f.Name)
	*m = Mode{
		life: f.Life, Failure: f, Part: p, Index: index, misjudged: 1,
		lives: draw.Series{Key: key}, revisions: draw.Series{Key: key.Named("revision")},
		detections: draw.Series{Key: key.Named("detection")}, errors: draw.Series{Key: key.Named("prognosis")},
	}
	switch {
	case f.Damage != nil:
		m.timer = p.clock.NewTimer(m.damage)
	case f.Health != nil:
		m.timer = p.Asset.calendar.NewTimer(m.wearOut)
	case f.Life != nil:
		m.timer = p.clock.NewTimer(m.wearOut)
	default:
		m.timer = p.clock.NewTimer(m.strikeByChance)
	}
}

func (m *Mode) reset() {
	m.open, m.detected = false, false
	m.lives.Rewind()
	m.revisions.Rewind()
	m.detections.Rewind()
	m.errors.Rewind()
	if m.Failure.Rate > 0 {
		m.awaitChance()
	}
}

func (m *Mode) wearOut() { m.Fail(ByItself) }

func (m *Mode) strikeByChance() {
	m.awaitChance()
	m.Fail(ByItself)
}

func (m *Mode) awaitChance() {
	m.timer.Set(m.Failure.Rate.Next(m.Part.clock.Read(), 1, m.Part.plant.draws.Next(&m.lives)))
}

// awaitDamage draws the age at which the part is next damaged, and whether that will be major.
func (m *Mode) awaitDamage() {
	p := m.Part
	damage, stream := m.Failure.Damage, p.plant.draws.Next(&m.lives)
	m.major = stream.Float64() < damage.Major
	m.timer.Set(p.birth + damage.Arrivals.Next(p.Age(), 1, stream))
}

func (m *Mode) damage() {
	if m.major {
		m.Fail(ByDamage)
		return
	}
	p := m.Part
	p.minors++
	p.Group.minors++
	p.Component.Account.Damaged(m.Failure.Damage.MinorCost)
	p.Note("damage", "", float64(p.Group.minors))
	m.awaitDamage()
	p.plant.listener.Damaged(p)
}

// Fail breaks the part, and reports it.
func (m *Mode) Fail(by Breakage) {
	p, f := m.Part, m.Failure
	if m.open || p.stopping > 0 {
		return // a part that has stopped its asset, and is to be replaced, has no more to lose
	}
	if f.Life != nil || f.Damage != nil || f.Health != nil {
		m.open, m.detected = true, false
		m.timer.clear()
	}
	p.Component.Account.Failed(m.Index)
	p.Note(breakageEvents[by], f.Name, f.Output)
	p.plant.listener.Failed(m, by)
}

// AwaitRepair counts the failure against its part, until it is Cleared.
func (m *Mode) AwaitRepair() { m.count(+1) }

// Clear ends the failure, which has been repaired or has gone with its part.
func (m *Mode) Clear() {
	m.open = false
	m.count(-1)
}

func (m *Mode) count(delta int) {
	p, f := m.Part, m.Failure
	p.SettleHealth()
	if f.Restores.Age > 0 {
		p.failed += delta
		p.Asset.failed += delta
	}
	if f.Restores.Age == 1 {
		p.replacing += delta
	}
	if f.Restores.Age == 1 && f.Output == 0 {
		p.stopping += delta
	}
}
