package plant

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/health"
	"github.com/fulmar-sim/fulmar/models/internal/decline"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
)

// healthState is what a part has if its component has a health index. The index's path is worked
// out some months ahead, so that only the crossings that matter need events.
type healthState struct {
	path      decline.Path
	failure   *Mode // the failure that loss of health is
	lookAhead Timer // fires where the known path ends
}

const lookAheadDays = 200

// An exposure is what each day brings one component on one type of turbine: wear, and the chance to produce.
type exposure struct {
	decline.Law
	kind      *Type
	potential []yield.Sum // of each day
}

func (p *Plant) exposure(index *health.Index, t *Type) *exposure {
	for _, e := range p.exposures {
		if e.Index == index && e.kind == t {
			return e
		}
	}
	days := int(p.settings.End/des.Day) + 1
	e := &exposure{decline.NewLaw(index, days), t, make([]yield.Sum, days)}
	p.exposures = append(p.exposures, e)
	return e
}

func (e *exposure) reset(weather *draw.Weather) {
	before := yield.Sum{}
	for day := range e.Days {
		year, hour := weather.At(des.Time(day) * des.Day)
		e.SetDay(day, e.kind.WindFactor*dayMean(year.Wind, hour, e.Index.WindFactor), dayMean(year.Temperature, hour, e.Index.TemperatureFactor))
		after := e.kind.potential(des.Time(day+1) * des.Day)
		e.potential[day], before = after.Minus(before), after
	}
}

// potential returns what one asset of the type could have made from the start until then.
func (t *Type) potential(until des.Time) yield.Sum {
	if t.Account == nil {
		return yield.Sum{}
	}
	return t.Account.Potential(until)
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

// Health returns the part's health index. A part whose component has none is always at full health.
func (p *Part) Health() float64 {
	if p.healthState == nil {
		return health.Full
	}
	return p.healthOn(int(p.plant.engine.Now() / des.Day))
}

func (p *Part) healthOn(day int) float64 {
	if p.stopping > 0 {
		return 0
	}
	return p.path.On(day)
}

func (p *Part) addHealth(failure *Mode) {
	a := p.Asset
	p.healthState = &healthState{failure: failure, lookAhead: a.calendar.NewTimer(p.extendHealth)}
	p.Group.exposure = p.plant.exposure(failure.Failure.Health, a.kind)
	if p.plant.books.OpenHealth(); len(a.withHealth) == 0 {
		p.plant.withHealth = append(p.plant.withHealth, a)
	}
	a.withHealth = append(a.withHealth, p)
}

// restoreHealth gives the part back a share of the health that it has lost.
func (p *Part) restoreHealth(share float64) {
	p.Asset.settleHealth()
	if today := int(p.plant.engine.Now() / des.Day); share == 1 {
		p.path.Start(&p.Group.exposure.Law, today, *p.plant.draws.Next(&p.failure.lives))
	} else {
		p.path.Recover(today, share)
	}
	p.extendHealth()
}

// extendHealth looks further along the path, and sets the timers of the crossings that lie ahead.
func (p *Part) extendHealth() {
	p.lookAhead.Set(p.path.Extend(lookAheadDays))
	if m := p.failure; !m.open {
		m.timer.Set(p.path.Reaches(health.Failed))
	}
	for i := range p.watches {
		if w := &p.watches[i]; w.Measure == HealthIndex && w.due(p) > p.plant.engine.Now() {
			w.timer.Set(w.due(p))
		}
	}
}

// SettleHealth brings the books up to date with every asset's health, as they need before closing a period.
func (p *Plant) SettleHealth() {
	for _, a := range p.withHealth {
		a.settleHealth()
	}
}

// SettleHealth does so for the part's asset, if the part has a health index.
func (p *Part) SettleHealth() {
	if p.healthState != nil {
		p.Asset.settleHealth()
	}
}

// settleHealth books the output that poor health has cost since the asset last settled. It comes
// before any change to the asset's level or to its parts' health.
func (a *Asset) settleHealth() {
	now, t, wholeDays := a.plant.engine.Now(), a.kind, a.withHealth[0].Group.exposure.potential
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
		for _, p := range a.withHealth {
			index := p.healthOn(day)
			share *= index * (1 / health.Full)
			integral += index * float64(to-from)
		}
		lost, from = lost.Plus(potential, 1-share), to
	}
	if a.settled = now; t.Account != nil {
		t.Account.Lose(lost, a.level)
	}
	a.plant.books.AddHealth(integral)
}
