package models

import "github.com/fulmar-sim/fulmar/models/internal/ledger"

// awaitDamage draws the age at which the part is next damaged, and whether that will be major.
func (m *mode) awaitDamage() {
	p := m.part
	damage, stream := p.population.spec.Damage, p.sim.draw(&m.lives)
	m.major = stream.Float64() < damage.Major
	m.bell.set(p.birth + damage.Arrivals.Next(p.Age(), 1, stream))
}

func (m *mode) damage() {
	if m.major {
		m.fail(MajorDamage)
		return
	}
	p := m.part
	s := p.sim
	p.minors++
	p.group.minors++
	s.books.Lose(p.population.accounts[ledger.LostRevenue], float64(p.population.spec.Damage.MinorCost), 0)
	s.notePart("damage", p, "", float64(p.group.minors))
	m.awaitDamage()
	s.offer(Opportunity{Kind: MinorDamage, Part: p})
}
