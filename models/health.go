package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/health"
)

// healthState is a part's health on each day from its last renewal until it would fail. With the
// path known ahead, only the crossings that matter need events.
type healthState struct {
	firstDay int
	path     []float64
}

// A harshness is what each day's weather does to the health of one component on one type of turbine.
type harshness struct {
	population *Population
	plant      *plant
	days       []float64
}

func (s *Simulation) harshness(p *Population, t *plant) *harshness {
	for _, h := range s.harsh {
		if h.population == p && h.plant == t {
			return h
		}
	}
	h := &harshness{population: p, plant: t, days: make([]float64, s.model.end/des.Day+1)}
	s.harsh = append(s.harsh, h)
	return h
}

func (h *harshness) reset(s *Simulation) {
	index, toHub := h.population.spec.Health.Index, s.model.farm.windFactor(h.plant.Rating)
	for day := range h.days {
		year, hour := s.weatherAt(des.Time(day) * des.Day)
		h.days[day] = index.DayFactor(toHub*dayMean(year.Wind, hour), dayMean(year.Temperature, hour))
	}
}

func dayMean(series []float32, from int) float64 {
	if series == nil {
		return 0
	}
	sum := 0.0
	for _, x := range series[from : from+24] {
		sum += float64(x)
	}
	return sum / 24
}

// Health returns the part's health index, from 10 when new down to 0 when it has failed. A part
// whose component has no index is always at 10.
func (p *Part) Health() float64 {
	switch {
	case p.healthState == nil:
		return health.Full
	case p.doomed > 0 && p.asset.level == 0:
		return 0
	}
	return p.healthOn(int(p.sim.now() / des.Day))
}

func (h *healthState) healthOn(day int) float64 { return h.path[min(day-h.firstDay, len(h.path)-1)] }

// reaches returns when health first falls to the level, or [des.Never].
func (h *healthState) reaches(level float64) des.Time {
	for i, health := range h.path {
		if health <= level {
			return des.Time(h.firstDay+i) * des.Day
		}
	}
	return des.Never
}

func (p *Part) restoreHealth() {
	s := p.sim
	p.asset.settleHealth()
	m := &p.modes[len(p.modes)-1]
	p.firstDay = int(s.now() / des.Day)
	p.path = p.population.spec.Health.Index.Path(p.path[:0], p.group.harsh.days[p.firstDay:], s.draw(&m.lives))
	if !m.open {
		m.bell.set(p.reaches(health.Failed))
	}
}

// settleHealth books the output that poor health has cost since the asset last settled. It comes
// before any change to the asset's level or to its parts' health.
func (a *Asset) settleHealth() {
	now, t := a.sim.now(), a.plant
	if a.settled == now {
		return
	}
	made := t.potential(a.settled)
	for from := a.settled; from < now; {
		day := from / des.Day
		to := min((day+1)*des.Day, now)
		share := 1.0
		for _, p := range a.frail {
			index := p.healthOn(int(day))
			if p.doomed > 0 && a.level == 0 {
				index = 0
			}
			share *= index / health.Full
			a.sim.books.health += index * float64(to-from)
		}
		next := t.potential(to)
		t.lost = t.lost.Plus(next.Minus(made), a.level*(1-share))
		from, made = to, next
	}
	a.settled = now
}
