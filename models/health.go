package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/health"
	"github.com/fulmar-sim/fulmar/models/internal/decline"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
)

// healthState is what a part has if its component has a health index. The index's path is worked
// out some months ahead, so that only the crossings that matter need events.
type healthState struct {
	path      decline.Path
	giveOut   *mode // the failure that loss of health is
	lookAhead bell  // rings where the known path ends
}

const lookAheadDays = 200

// An exposure is what each day brings one component on one type of turbine: wear, and the chance to produce.
type exposure struct {
	decline.Law
	population *Population
	plant      *plant
	potential  []yield.Sum // of each day
}

func (s *Simulation) exposure(p *Population, t *plant) *exposure {
	for _, e := range s.exposures {
		if e.population == p && e.plant == t {
			return e
		}
	}
	days := int(s.model.end/des.Day) + 1
	e := &exposure{decline.NewLaw(&p.spec.Health.Index, days), p, t, make([]yield.Sum, days)}
	s.exposures = append(s.exposures, e)
	return e
}

func (e *exposure) reset(s *Simulation) {
	toHub, before := s.model.farm.windFactor(e.plant.Rating), yield.Sum{}
	for day := range e.Days {
		year, hour := s.weatherAt(des.Time(day) * des.Day)
		e.SetDay(day, toHub*dayMean(year.Wind, hour, e.Index.WindFactor), dayMean(year.Temperature, hour, e.Index.TemperatureFactor))
		after := e.plant.potential(des.Time(day+1) * des.Day)
		e.potential[day], before = after.Minus(before), after
	}
}

// dayMean returns the mean of the day that starts at an hour, if there is a factor that depends on it.
func dayMean(series []float32, from int, factor float64) (mean float64) {
	if factor > 0 {
		for _, x := range series[from : from+24] {
			mean += float64(x)
		}
	}
	return mean / 24
}

// Health returns the part's health index, from 10 when new down to 0 when it has failed. A part
// whose component has no index is always at 10.
func (p *Part) Health() float64 {
	if p.healthState == nil {
		return health.Full
	}
	return p.healthOn(int(p.sim.now() / des.Day))
}

func (p *Part) healthOn(day int) float64 {
	if p.wrecked > 0 {
		return 0
	}
	return p.path.On(day)
}

func (p *Part) addHealth() {
	i := slices.IndexFunc(p.modes, func(m mode) bool { return m.failure == p.population.health })
	p.healthState = &healthState{giveOut: &p.modes[i], lookAhead: p.asset.calendar.add(p.extendHealth)}
	b := &p.sim.books
	if b.frailParts++; len(p.asset.frail) == 0 {
		b.frail = append(b.frail, p.asset)
	}
	p.asset.frail = append(p.asset.frail, p)
}

func (p *Part) restoreHealth() {
	s := p.sim
	p.asset.settleHealth()
	p.path.Start(&p.group.exposure.Law, int(s.now()/des.Day), *s.draw(&p.giveOut.lives))
	p.extendHealth()
}

// extendHealth looks further along the path, and sets the bells of the crossings that lie ahead.
func (p *Part) extendHealth() {
	p.lookAhead.set(p.path.Extend(lookAheadDays))
	if m := p.giveOut; !m.open {
		m.bell.set(p.path.Reaches(health.Failed))
	}
	for i := range p.watches {
		if w := &p.watches[i]; w.measure == healthIndex && w.dueByCalendar(p) > p.sim.now() {
			w.arm(p)
		}
	}
}

// settleHealth books the output that poor health has cost since the asset last settled. It comes
// before any change to the asset's level or to its parts' health.
func (a *Asset) settleHealth() {
	now, t, wholeDays := a.sim.now(), a.plant, a.frail[0].group.exposure.potential
	var (
		lost     yield.Sum
		integral float64
	)
	for day, from := int(a.settled/des.Day), a.settled; from < now; day++ {
		to, potential := min(des.Time(day+1)*des.Day, now), wholeDays[day]
		if to-from < des.Day {
			potential = t.potential(to).Minus(t.potential(from))
		}
		share := 1.0
		for _, p := range a.frail {
			index := p.healthOn(day)
			share *= index * (1 / health.Full)
			integral += index * float64(to-from)
		}
		lost, from = lost.Plus(potential, 1-share), to
	}
	t.lost, a.settled = t.lost.Plus(lost, a.level), now
	a.sim.books.health += integral
}
