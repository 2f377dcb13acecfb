package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A failure is one way in which a component's parts fail, be it by wear, by chance, by major
// damage or by loss of health.
type failure struct {
	life     life.Distribution
	rate     life.Rate
	output   float64
	restores float64
	task     *task
}

// A mode is the state of one failure on one part.
type mode struct {
	life       life.Distribution // the failure's, kept close for the inner loops
	failureAge des.Time
	bell       bell
	open       bool // it has struck, and cannot again until it is repaired
	detectable bool
	detected   bool
	major      bool // the coming damage is
	failure    *failure
	part       *Part
	alarm      bell
	lives      draws // kept apart from revisions, so that the n-th life is the same under every policy
	revisions  draws
	durations  draws
}

func (s *Simulation) addFailures(p *Population) {
	c := p.spec
	p.failures = make([]failure, 0, len(c.Failures)+2)
	add := func(f failure) *failure {
		p.failures = append(p.failures, f)
		return &p.failures[len(p.failures)-1]
	}
	for i := range c.Failures {
		spec := &c.Failures[i]
		f := add(failure{life: spec.Life, rate: spec.Rate, output: spec.Output, task: s.newTask(spec.Name, &spec.Repair)})
		if spec.Restores != nil {
			f.restores = *spec.Restores
		} else if spec.Life != nil {
			f.restores = 1
		}
	}
	if c.Damage != nil {
		p.damage = add(failure{restores: 1, task: s.newTask("damage", &c.Damage.Repair)})
	}
	if c.Health != nil {
		p.health = add(failure{restores: 1, task: s.newTask("health", &c.Health.Repair)})
	}
}

func (p *Part) addModes() {
	for i := range p.modes {
		m, f := &p.modes[i], &p.population.failures[i]
		key := p.key.Named(f.task.name)
		*m = mode{
			life: f.life, failure: f, part: p,
			lives: draws{key: key}, revisions: draws{key: key.Named("revision")}, durations: draws{key: key.Named("duration")},
		}
		switch {
		case f == p.population.damage:
			m.bell = p.clock.add(m.damage)
		case f == p.population.health:
			m.bell = p.asset.calendar.add(m.wearOut)
		case f.life != nil:
			m.bell = p.clock.add(m.wearOut)
		default:
			m.bell = p.clock.add(m.strikeByChance)
		}
	}
}

func (m *mode) reset() {
	m.open, m.detected = false, false
	m.lives.n, m.revisions.n, m.durations.n = 0, 0, 0
	if m.failure.rate > 0 {
		m.awaitChance()
	}
}

func (m *mode) wearOut() { m.fail(Failure) }

func (m *mode) strikeByChance() {
	m.awaitChance()
	m.fail(Failure)
}

func (m *mode) awaitChance() {
	m.bell.set(m.failure.rate.Next(m.part.clock.read(), 1, m.part.sim.draw(&m.lives)))
}

// fail breaks the part and orders its repair. The policy hears of it before the order goes out,
// so that it may put the repair off or call the vessel on terms of its own.
func (m *mode) fail(kind OpportunityKind) {
	p, f := m.part, m.failure
	a, s := p.asset, p.sim
	if m.open || p.wrecked > 0 {
		return // a part that has stopped its asset, and is to be replaced, has no more to lose
	}
	if f.life != nil || f == p.population.damage || f == p.population.health {
		m.open, m.detected = true, false
		m.bell.silence()
	}
	p.population.tally.failures++
	s.notePart(kind.String(), p, f.task.name, f.output)
	spare := unclaimed
	if stale := p.preventive; stale != nil && f.restores == 1 {
		if stale.task.store == f.task.store { // the repair inherits the spare that was meant for this part
			spare, stale.spare = stale.spare, unclaimed
		}
		stale.drop()
	}
	if p.healthState != nil {
		a.settleHealth()
	}

	o := s.newOrder(ledger.Corrective, p, f.task, &m.durations)
	o.mode, o.restores, o.output, o.urgency = m, f.restores, f.output, Ordinary
	if o.spare = spare; f.output == 0 {
		o.urgency = Urgent
	}
	o.countFailure(+1)
	a.refresh()

	s.planner.repair = o
	s.offer(Opportunity{Kind: kind, Part: p})
	s.planner.repair = nil
	o.place()
	for _, fleet := range s.outputWatchers {
		fleet.considerCall(Ordinary)
	}
}

// mends reports whether the order is the repair of a failure that restores its part.
func (o *order) mends() bool { return o.mode != nil && o.restores > 0 }

func (o *order) countFailure(delta int) {
	if o.mends() {
		o.part.failed += delta
		if o.restores == 1 {
			o.part.doomed += delta
		}
		if o.restores == 1 && o.mode.failure.output == 0 {
			o.part.wrecked += delta
		}
	}
}
