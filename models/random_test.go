package models_test

import (
	"fmt"
	"slices"
	"sync"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/health"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// northSea has, besides the climate's, periods that follow the waves and directions that go round.
var northSea = sync.OnceValue(func() *weather.Record {
	climate, years := must(weather.NorthSea().Record(4)), make([]weather.Year, 4)
	for i := range years {
		y := &years[i]
		*y = *climate.Year(i)
		for hour, wave := range y.Wave {
			y.Period, y.Direction = append(y.Period, 4+wave+float32(hour/30%4)), append(y.Direction, float32(hour*3%360))
		}
	}
	return must(weather.NewRecord(years, climate.WindHeight()))
})

// A dice draws random farms that use every feature, in any mixture.
type dice struct {
	*rapid.T
	// quiet farms have no hazards of their own, so that all work can end once the gremlin stops.
	quiet bool
}

func (d dice) upTo(lo, hi int) int { return rapid.IntRange(lo, hi).Draw(d.T, "n") }

func (d dice) maybe() bool { return rapid.Bool().Draw(d.T, "maybe") }

func (d dice) rarely() bool { return pick(d, false, false, false, true) }

func pick[T any](d dice, options ...T) T { return options[d.upTo(0, len(options)-1)] }

func (d dice) money() models.Money { return models.Money(100 * d.upTo(0, 9)) }

func (d dice) farm() models.Farm {
	f := models.Farm{
		Horizon: pick(d, year, 2*year, 500*day), Weather: northSea(), PortDistance: pick(d, 0.0, 30),
		Turbine:     models.Rating{Power: 5, Curve: power.Quadratic{CutIn: 3, Rated: 12, CutOut: 25}},
		EnergyPrice: power.Price{Flat: 50}, DowntimePenalty: d.money(),
		Technicians:   models.Technicians{Count: pick(d, 0, 4, 5, 9), HourlyRate: d.money()},
		FixedCosts:    []models.FixedCost{{Name: "rent", PerYear: d.money()}},
		PartialRepair: models.PartialRepair{CostExponent: 2, FailureAge: pick(d, models.Redraw, models.Keep, models.Blend)},
		Prognosis:     pick(d, models.Prognosis{}, models.Prognosis{Known: true, Error: 0.3}),
		Spares:        []models.Spare{{Name: "kit", Stock: d.upTo(0, 2), Batch: d.upTo(1, 3), LeadTime: pick(d, 0, 3*day, 40*day), HoldingCost: d.money()}},
		Processes:     []models.Process{gremlin{until: 200 * day}},
	}
	d.layout(&f)
	for i := range d.upTo(1, 3) {
		f.Vessels = append(f.Vessels, d.vessel(fmt.Sprint("vessel", i)))
	}
	if d.maybe() {
		f.Port = &models.Port{Distance: 20, Slots: d.upTo(0, 2), Crews: d.upTo(0, 2), Shift: d.shift(), AnnualFee: d.money(), DailyFee: d.money(), CrewHourlyRate: d.money()}
		tug := d.vessel("tug")
		tug.Towing = &models.Towing{Speed: 10, Unmoor: pick(d, 0, 2*hour), Reconnect: pick(d, 0, 3*hour)}
		tug.StaysOffshore, tug.CallAt, tug.Teams, tug.TransferTime = false, models.CallAt{}, 0, 0
		f.Vessels = append(f.Vessels, tug)
	}
	for i := range d.upTo(1, 3) {
		f.Components = append(f.Components, d.component(&f, fmt.Sprint("component", i)))
	}
	if d.maybe() {
		f = d.operations(f)
	}
	return f
}

// operations gives a farm some of the rules of real crews, vessels, charters and forecasts.
func (d dice) operations(f models.Farm) models.Farm {
	f.Latitude, f.Dispatch = new(pick(d, 55.0, 70)), models.Dispatch{Daily: d.rarely(), BegunFirst: d.rarely(), ByValue: d.rarely()}
	f.Forecast = pick(d, weather.Forecast{}, weather.Forecast{WaveError: 0.2, WindError: 1})
	if f.Technicians.Hours = pick(d, 0, 9*hour, 12*hour, 23*hour); f.Technicians.Count > 0 && d.rarely() {
		f.Technicians.Count, f.Technicians.Rota = 2*f.Technicians.Count+1, models.Rota{Work: 14 * day, Leave: 14 * day}
	}
	var daughter *models.Vessel
	for i := range f.Vessels {
		v := &f.Vessels[i]
		if d.market(v); d.rarely() {
			v.Limits = d.limits()
		}
		if d.quiet && v.Shift.Start > v.Shift.End { // a night shift's daylight may never fall in a campaign
			v.Shift = dayShift
		}
		if v.StaysOffshore && d.maybe() {
			v.PortCall = &models.PortCall{Every: pick(d, 3*day, 14*day), Stay: pick(d, 0, 12*hour)}
		}
		if v.StaysOffshore && daughter == nil && d.maybe() {
			daughter = new(d.vessel("daughter"))
			daughter.Mother, daughter.Hire, daughter.StaysOffshore = v.Name, models.Permanent, false
			daughter.Terms, daughter.Expedited, daughter.Charter, daughter.CallAt, daughter.Campaigns = models.Terms{}, nil, 0, models.CallAt{}, nil
		}
	}
	absent := d.vessel("absent")
	absent.Absent, absent.CallAt = true, models.CallAt{}
	if f.Vessels = append(f.Vessels, absent); daughter != nil {
		f.Vessels = append(f.Vessels, *daughter)
	}
	return alter(f, func(t *models.Task) {
		if d.rarely() {
			t.Limits = d.limits()
		}
		if daughter != nil && slices.Contains(t.Vessels, daughter.Mother) {
			t.Vessels = slices.Insert(t.Vessels, d.upTo(0, len(t.Vessels)), daughter.Name)
		}
		if !t.Remote && d.rarely() {
			t.Vessels = slices.Insert(t.Vessels, 0, absent.Name)
		}
	})
}

func (d dice) market(v *models.Vessel) {
	v.Fuel = models.Fuel{Sailing: d.money(), OnSite: d.money(), InPort: d.money()}
	if d.rarely() {
		v.DayRate, v.DayRates = 0, &[12]models.Money{100, 200, 300, 400, 500, 600, 700, 800, 900, 0, 50, 70}
	}
	if v.Charter > 0 {
		v.Extend = pick(d, 0, day, 30*day)
	}
	if lead := v.Terms.LeadTime; lead > 0 && d.rarely() {
		v.Terms.LeadTime, v.Terms.LeadTimes = 0, life.Uniform{Max: 2 * lead}
	}
}

func (d dice) limits() weather.Limits {
	return pick(d, weather.Limits{Wind: 10}, weather.Limits{Wave: 2, Daylight: true}, weather.Limits{Daylight: true},
		weather.Limits{WaveByPeriod: &weather.WaveLimits{{At: 5, Wave: 1.2}, {At: 9, Wave: 2.5}}},
		weather.Limits{WaveByDirection: &weather.WaveLimits{{At: 45, Wave: 1.5}, {At: 225, Wave: 3}}})
}

func (d dice) layout(f *models.Farm) {
	if f.Turbines = d.upTo(1, 6); d.maybe() {
		return
	}
	f.Types = []models.AssetType{{Name: "hub", Kind: models.Substation}, {Name: "wire", Kind: models.Cable}}
	f.Layout = []models.Placement{{Name: "hub", Type: "hub"}}
	for i := range f.Turbines {
		turbine, wire, x := fmt.Sprint("T", i), fmt.Sprint("W", i), float64(d.upTo(0, 5))
		f.Layout = append(f.Layout,
			models.Placement{Name: wire, Type: "wire", X: x, Feeds: pick(d, f.Layout...).Name},
			models.Placement{Name: turbine, X: x, Y: 1, Feeds: wire})
	}
}

func (d dice) shift() models.Shift {
	return pick(d, models.Shift{}, models.Shift{Start: 7 * hour, End: 19 * hour}, models.Shift{Start: 20 * hour, End: 9 * hour})
}

func (d dice) vessel(name string) models.Vessel {
	v := models.Vessel{
		Name: name, Count: d.upTo(1, 3), Hire: pick(d, models.Permanent, models.OnRequest, models.OnRequest, models.Campaign),
		Terms: models.Terms{DispatchCost: d.money()}, DayRate: d.money(), CrewDayRate: d.money(), CrewHourlyRate: d.money(),
		Speed: pick(d, 0.0, 30), StaysOffshore: d.maybe(), Passengers: pick(d, 0, 4, 7), Teams: d.upTo(0, 2), OwnCrew: d.rarely(),
		TransferTime: pick(d, 0, 15*des.Minute), Shift: d.shift(), Emissions: models.Emissions{Sailing: 1, OnSite: 1, InPort: 1},
		Limits: pick(d, weather.Limits{}, weather.Limits{Wave: 1.5}, weather.Limits{Wave: 2, Wind: 12, Visibility: 1000}),
	}
	switch v.Hire {
	case models.OnRequest:
		v.Terms.LeadTime, v.Charter = pick(d, 0, 2*day, 20*day), pick(d, 0, 2*day, 15*day)
		if d.rarely() {
			v.Expedited = &models.Terms{LeadTime: v.Terms.LeadTime / 2, DispatchCost: d.money()}
		}
		if !d.quiet && d.rarely() {
			v.CallAt = pick(d, models.CallAt{Backlog: 3}, models.CallAt{LostOutput: 0.4})
		}
	case models.Campaign:
		v.Campaigns = pick(d, []models.Season{{From: 120, To: 240}}, []models.Season{{From: 330, To: 149}, {From: 150, To: 200}})
	}
	if d.rarely() {
		v.Closed = &models.Season{From: pick[models.Date](d, 20, 300), To: 60}
	}
	if v.Speed > 0 && d.rarely() {
		v.SlowSpeed = &models.SlowSpeed{Season: models.Season{From: 100, To: 200}, Speed: 20}
	}
	return v
}

func (d dice) component(f *models.Farm, name string) models.Component {
	c := models.Component{Name: name, Count: d.upTo(1, 2), Ageing: pick(d, models.Operating, models.Calendar)}
	turbines := f.Layout == nil || d.maybe()
	if !turbines {
		c.On = []string{"hub", "wire"}
	}
	task := func() models.Task { return d.task(f, turbines) }
	c.Preventive = new(task())
	for i := range d.upTo(1, 2) {
		m := models.FailureMode{Name: fmt.Sprint("mode", i), Output: pick(d, 0, 0, 0.5, 1), Restores: pick(d, nil, new(0.0), new(0.4), new(1.0)), Repair: task()}
		if !d.quiet && d.maybe() {
			m.Life = life.Weibull{Scale: 200 * day, Shape: 1.5}
			c.Monitoring = &models.Monitoring{Investment: d.money(), RunningCost: d.money(), Detectability: 0.7, Efficiency: 1, Interval: 10 * day, FalseAlarms: 1}
		} else if !d.quiet {
			m.Rate = 3
		}
		c.Failures = append(c.Failures, m)
	}
	if d.quiet {
		return c
	}
	if d.maybe() {
		c.Services = []models.Service{{Name: "service", Every: 100 * day, Pauses: d.maybe(), Restores: pick(d, 0, 0.2, 1), Task: task()}}
	}
	if d.rarely() {
		c.Damage = &models.Damage{Arrivals: life.PowerLaw{Scale: 90 * day, Shape: 1.5}, Major: 0.3, MinorCost: d.money(), Repair: task()}
	}
	if turbines && d.rarely() {
		c.Health = &models.Health{Index: health.Index{FirstDeficit: 0.1, Life: 3 * year, Spread: 10, Lightning: 2, LightningFactor: 0.6}, Repair: task()}
	}
	return c
}

func (d dice) task(f *models.Farm, towable bool) models.Task {
	t := models.Task{
		Duration:    pick[life.Distribution](d, nil, life.Constant(3*hour), life.Constant(30*hour), life.Uniform{Min: hour, Max: 20 * hour}),
		Technicians: d.upTo(0, 4), Stop: pick(d, models.WhileWorking, models.UntilDone, models.NoStop),
		Priority: d.upTo(0, 1), Spare: pick(d, "", "", "kit"), Cost: d.money(), FixedCost: d.money(),
	}
	boats := f.Vessels
	if f.Port != nil {
		boats = boats[:len(boats)-1]
	}
	switch {
	case f.Port != nil && towable && d.maybe():
		t.Tow, t.Vessels = true, []string{"tug"}
	case d.rarely():
		t.Remote = true
	default:
		first := d.upTo(0, len(boats)-1)
		t.Vessels = []string{boats[first].Name}
		if len(boats) > 1 && d.maybe() {
			t.Vessels = append(t.Vessels, boats[(first+1)%len(boats)].Name)
		}
		if d.rarely() {
			t.Unbroken, t.Duration = true, life.Uniform{Min: hour, Max: 5 * hour}
		}
	}
	return t
}

// A gremlin is a process that breaks, ages and stops things at random, until a given time.
type gremlin struct{ until des.Time }

func (g gremlin) Attach(w *models.World) (func(), error) {
	var (
		stream   des.Stream
		mischief *des.Kind[struct{}]
	)
	cost, engine := w.Cost("mischief"), w.Engine()
	free := des.Register(engine, "free", 0, func(a *models.Asset) { w.Limit(a, 1) })
	mischief = des.Register(engine, "mischief", 0, func(struct{}) {
		population := w.Populations()[stream.IntN(len(w.Populations()))]
		part, failures := population.Parts()[stream.IntN(len(population.Parts()))], population.Component().Failures
		switch stream.IntN(6) {
		case 0:
			w.SetAge(part, part.Age()*2)
		case 1:
			w.Limit(part.Asset(), 0.5*float64(stream.IntN(2)))
			free.After(day, part.Asset())
		default:
			w.Fail(part, failures[stream.IntN(len(failures))].Name)
		}
		cost.Add(7)
		w.Note("mischief", nil, "", 7)
		if engine.Now() < g.until { // whole hours, so that events often coincide
			mischief.After(hour*des.Time(stream.IntN(3)*stream.IntN(400)), struct{}{})
		}
	})
	return func() {
		stream = w.Stream(des.Named("gremlin"))
		mischief.At(0, struct{}{})
	}, nil
}

// A meddler is a policy that uses every means of acting, at random.
type meddler struct {
	until  des.Time
	lowest models.Urgency
}

func (m meddler) Prepare(setup *models.Setup) (models.Decider, error) {
	var stream des.Stream
	populations, timer := setup.Populations(), setup.NewSignal()
	if setup.Prioritise(populations[0], (*models.Part).Used); len(setup.Turbines()) == 5 {
		setup.Rank(func(j models.Job) float64 { return float64(j.Asset.Index()%3) - j.Work.In(day) })
	}
	for i, level := range []models.Level{models.AgeReaches(90 * day), models.UsedReaches(0.7), models.SinceWork(120 * day), models.HealthFallsTo(7)} {
		setup.Watch(populations[i%len(populations)], level)
	}
	return func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Start {
			stream = des.Seed(1, 0).Stream(des.Named("meddler"))
		}
		if plan.Now() > m.until {
			return
		}
		population := populations[stream.IntN(len(populations))]
		part := population.Parts()[stream.IntN(len(population.Parts()))]
		urgency := max(models.Urgency(stream.IntN(3)), m.lowest)
		switch stream.IntN(12) {
		case 0:
			plan.Renew(part.Group(), urgency)
		case 1, 2:
			plan.Repair(part, 0.5, urgency)
		case 3:
			plan.Call(population.Fleets()[0], urgency)
		case 4:
			plan.Defer(plan.Now() + 3*day)
		case 5:
			plan.SetTimer(timer, plan.Now()+10*day)
		case 6:
			plan.AwaitWindow(timer, population.Fleets()[0], 2*hour)
		}
	}, nil
}
