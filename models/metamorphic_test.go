package models_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
	"github.com/fulmar-sim/fulmar/policies"
)

// These tests change a random farm in a way whose effect is known without working the farm out.

// plainFarm is a random farm with no process, which would pick its victims by their place in lists.
func (d dice) plainFarm() models.Farm {
	f := d.farm()
	f.Processes = nil
	return f
}

// strategy is one of the built-in policies, with every monitor.
func (d dice) strategy(f models.Farm) (s models.Strategy) {
	s.Policy = pick[models.Policy](d, nil, policies.Periodic{Every: 150 * day}, policies.AgeReplacement{Age: 120 * day})
	for _, c := range f.Components {
		if c.Monitoring != nil {
			s.Monitors = append(s.Monitors, c.Name)
		}
	}
	if len(s.Monitors) > 0 && d.maybe() {
		s.Policy = policies.AgedCount{RepairFrom: 0.4, ReplaceFrom: 0.8, Restores: []float64{0.5}, DispatchAt: d.upTo(1, 2)}
	}
	return s
}

// outcomes plays n replications.
func (d dice) outcomes(f models.Farm, s models.Strategy, n int) (all []result) {
	model, err := models.Compile(f)
	if err != nil {
		d.Skip(err)
	}
	sim := must(model.Simulate(s))
	for i := range n {
		all = append(all, result{Outcome: new(d.run(sim, i).copy())})
	}
	return all
}

// alter returns a copy of the farm whose vessels, components and tasks may be changed.
func alter(f models.Farm, each func(*models.Task)) models.Farm {
	f.Vessels, f.Components, f.Spares = slices.Clone(f.Vessels), slices.Clone(f.Components), slices.Clone(f.Spares)
	for i := range f.Components {
		c := &f.Components[i]
		c.Failures, c.Services, c.Preventive = slices.Clone(c.Failures), slices.Clone(c.Services), new(*c.Preventive)
		tasks := []*models.Task{c.Preventive}
		for j := range c.Failures {
			tasks = append(tasks, &c.Failures[j].Repair)
		}
		for j := range c.Services {
			tasks = append(tasks, &c.Services[j].Task)
		}
		if c.Damage != nil {
			c.Damage = new(*c.Damage)
			tasks = append(tasks, &c.Damage.Repair)
		}
		if c.Health != nil {
			c.Health = new(*c.Health)
			tasks = append(tasks, &c.Health.Repair)
		}
		for _, t := range tasks {
			if t.Vessels = slices.Clone(t.Vessels); each != nil {
				each(t)
			}
		}
	}
	return f
}

// sameCells requires b to have each of a's cells in some tables, with the same value.
func (d dice) sameCells(a, b result, tables ...string) {
	for _, t := range a.Tables {
		for i, want := range t.Values {
			if row, column := t.Rows[i/len(t.Columns)], t.Columns[i%len(t.Columns)]; slices.Contains(tables, t.Name) {
				d.equal(t.Name+" "+row+" "+column, b.cell(t.Name, row, column), want)
			}
		}
	}
}

// change returns the mean change in a metric from a to b, and a bound on what chance adds to that.
func change(a, b []result, metric string) (mean, chance float64) {
	changes := make([]float64, len(a))
	for i := range a {
		changes[i] = b[i].metric(metric) - a[i].metric(metric)
	}
	mean, sd := stat.MeanStdDev(changes, nil)
	return mean, 6*stat.StdErr(sd, float64(len(a))) + 1e-9*math.Abs(a[0].metric(metric))
}

func (d dice) sameMeans(a, b []result) {
	for _, metric := range []string{"availability_time", "availability_energy", "direct_cost_per_year", "dispatches_per_year", "failures_per_year"} {
		if mean, chance := change(a, b, metric); math.Abs(mean) > chance {
			d.Fatalf("%s moved by %v ± %v from about %v", metric, mean, chance, a[0].metric(metric))
		}
	}
}

func TestSomethingUnrelatedChangesNothingElse(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.plainFarm()
		s, g := d.strategy(f), alter(f, nil)
		stranger := d.vessel(pick(d, "a stranger", "wanderer"))
		stranger.OwnCrew, stranger.CallAt = true, models.CallAt{}
		g.Vessels = slices.Insert(g.Vessels, d.upTo(0, len(g.Vessels)), stranger)
		if f.Layout != nil && d.maybe() { // a mast that nothing feeds, with work of its own
			job := models.Task{Duration: life.Constant(5 * hour), Vessels: []string{stranger.Name}, Priority: d.upTo(-1, 2)}
			g.Types, g.Layout = append(slices.Clone(g.Types), models.AssetType{Name: "mast", Kind: models.Substation}), append(slices.Clone(g.Layout), models.Placement{Name: "mast", Type: "mast"})
			g.Components = slices.Insert(g.Components, d.upTo(0, len(g.Components)), models.Component{
				Name: pick(d, "anemometer", "vane"), On: []string{"mast"},
				Failures: []models.FailureMode{{Name: "fault", Rate: 20, Repair: job}, {Name: "wear", Life: life.Constant(50 * day), Repair: job}},
				Services: []models.Service{{Name: "service", Every: 50 * day, Task: job}},
			})
		}
		d.sameCells(d.outcomes(f, s, 1)[0], d.outcomes(g, s, 1)[0], "downtime", "components", "vessels", "other_costs")
	})
}

func TestAnAbsentVesselOrALimitThatNeverBindsChangesNothing(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.plainFarm()
		s, ghost := d.strategy(f), d.vessel("a ghost")
		g := alter(f, func(t *models.Task) {
			if !t.Remote {
				t.Vessels = slices.Insert(t.Vessels, 0, ghost.Name)
			}
			if t.Limits == (weather.Limits{}) && !t.Tow && t.Duration != nil { // jobs of no time might change places within their instant
				t.Limits.Visibility = 1e-3
			}
		})
		ghost.Absent, ghost.CallAt = true, models.CallAt{}
		g.Vessels = append(g.Vessels, ghost)
		d.sameCells(d.outcomes(f, s, 1)[0], d.outcomes(g, s, 1)[0], "downtime", "components", "vessels", "other_costs")
	})
}

// Two seas differ in their last bit, so they are forecast alike, but one is just within the usual limit and
// the other just beyond. Until a boat meets the difference, nobody may act on it.
func TestNoDecisionSeesTheTrueWeather(t *testing.T) {
	sea := func(level float32) *weather.Record {
		years := []weather.Year{*northSea().Year(0), *northSea().Year(1), *northSea().Year(2)}
		years[0].Wave = slices.Clone(years[0].Wave)
		for hour, wave := range years[0].Wave {
			if hour > 20*24 && wave > 1 && wave < 2 {
				years[0].Wave[hour] = level
			}
		}
		return must(weather.NewRecord(years, 100))
	}
	within, beyond, met := sea(1.5), sea(math.Nextafter32(1.5, 2)), 0
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.farm()
		f.Horizon, f.WeatherOrder, f.Forecast = 300*day, weather.AsRecorded, weather.Forecast{WaveError: 0.3}
		var stories [2][]models.Record
		for i, record := range []*weather.Record{within, beyond} {
			f.Weather = record
			model, err := models.Compile(f)
			if err != nil {
				d.Skip(err)
			}
			sim := must(model.Simulate(models.Strategy{Policy: meddler{until: des.Never}}))
			sim.Trace(func(r models.Record) {
				if r.Cost = 0; r.Event != "delay" { // fuel is counted ahead
					stories[i] = append(stories[i], r)
				}
			})
			d.run(sim, 0)
		}
		a, b := stories[0], stories[1]
		for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
			a, b = a[1:], b[1:]
		}
		if len(a)+len(b) > 0 {
			parting := slices.MinFunc(slices.Concat(a[:min(len(a), 1)], b[:min(len(b), 1)]), func(x, y models.Record) int { return cmp.Compare(x.Time, y.Time) })
			if met++; !slices.ContainsFunc(b, func(r models.Record) bool {
				return r.Time == parting.Time && (r.Event == "abort" || r.Event == "hold" || r.Event == "pause" && r.Vessel == "remote")
			}) {
				t.Fatalf("the two parted before the weather was met, at %+v", parting)
			}
		}
	})
	if met == 0 {
		t.Error("no boat met the difference")
	}
}

func shuffled[T any](d dice, list []T) []T { return rapid.Permutation(list).Draw(d.T, "order") }

func TestTheOrderOfAListChangesNothing(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.plainFarm()
		s, g := d.strategy(f), alter(f, nil)
		g.Vessels, g.Components, g.Types = shuffled(d, g.Vessels), shuffled(d, g.Components), shuffled(d, g.Types)
		for i := range g.Vessels {
			g.Vessels[i].Campaigns = shuffled(d, g.Vessels[i].Campaigns)
		}
		for i := range g.Components {
			c := &g.Components[i]
			c.Failures, c.On = shuffled(d, c.Failures), shuffled(d, c.On)
		}
		d.sameCells(d.outcomes(f, s, 1)[0], d.outcomes(g, s, 1)[0], "downtime", "components", "vessels", "other_costs", "years")
	})
}

func TestSplittingAClassOfVesselChangesNoMean(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.plainFarm()
		i := d.upTo(0, len(f.Vessels)-1)
		// A class makes its port calls, stands down after a wrong forecast and carries its daughters as one.
		// And a team whose hours are up is relieved by its own boat, but another class sails out to be sooner.
		f.Vessels[i].PortCall, f.Forecast, f.Technicians.Hours = nil, weather.Forecast{}, 0
		if slices.ContainsFunc(f.Vessels, func(v models.Vessel) bool { return v.Mother == f.Vessels[i].Name }) {
			f.Vessels[i].Hire, f.Vessels[i].Passengers = models.Permanent, 0
			f.Vessels[i].Terms, f.Vessels[i].Expedited, f.Vessels[i].Campaigns = models.Terms{}, nil, nil
			f.Vessels[i].Charter, f.Vessels[i].Extend, f.Vessels[i].CallAt = 0, 0, models.CallAt{}
		}
		half := f.Vessels[i]
		f.Vessels[i].Count *= 2
		g := alter(f, func(t *models.Task) {
			if at := slices.Index(t.Vessels, half.Name); at >= 0 {
				t.Vessels = slices.Insert(t.Vessels, at+1, half.Name+"b")
			}
		})
		g.Vessels[i] = half
		half.Name += "b"
		g.Vessels = append(g.Vessels, half)
		s := d.strategy(f)
		d.sameMeans(d.outcomes(f, s, 24), d.outcomes(g, s, 24))
	})
}

func TestSplittingAComponentChangesNoMean(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.plainFarm()
		f.Components[0].Count = 2
		g := alter(f, nil)
		half := &g.Components[0]
		if half.Count = 1; half.Monitoring != nil { // monitors are bought for each asset
			half.Monitoring = new(*half.Monitoring)
			half.Monitoring.Investment /= 2
			half.Monitoring.RunningCost /= 2
		}
		g.Components = append(g.Components, *half)
		g.Components[len(g.Components)-1].Name += "b"
		s := d.strategy(f)
		both := s
		if slices.Contains(s.Monitors, half.Name) {
			both.Monitors = append(slices.Clone(s.Monitors), half.Name+"b")
		}
		d.sameMeans(d.outcomes(f, s, 24), d.outcomes(g, both, 24))
	})
}

// repairsOnly leaves a farm only failures that stop their asset. Other work stops a turbine only
// if there are the means to do it, so there more means may rightly cost availability.
func (d dice) repairsOnly() models.Farm {
	if d.rarely() {
		f := d.busyFarm()
		f.Horizon, f.Spares, f.Components[0].Preventive = 30*day, []models.Spare{{Name: "kit"}}, &models.Task{Remote: true}
		if d.maybe() { // every turbine fails at once, so that transfers are what takes time
			small := &f.Components[0].Failures[0]
			small.Rate, small.Life, f.Turbines, f.Vessels[0].Count = 0, life.Constant(20*day), 12, 4
		}
		return f
	}
	f := d.plainFarm()
	for i := range f.Vessels {
		f.Vessels[i].Terms.DispatchCost = 0 // or a slower boat might be sent to save the price of a sailing
	}
	for i := range f.Components {
		c := &f.Components[i]
		c.Services = nil
		for j := range c.Failures {
			c.Failures[j].Output = 0
		}
	}
	return f
}

func TestMoreMeansDoNotClearlyLowerAvailability(t *testing.T) {
	more := func(n *int, by int) {
		if *n > 0 { // 0 is any number
			*n += by
		}
	}
	for name, improve := range map[string]func(*models.Farm, *models.Vessel){
		"seats":       func(_ *models.Farm, v *models.Vessel) { more(&v.Passengers, 8) },
		"boats":       func(_ *models.Farm, v *models.Vessel) { v.Count++ },
		"technicians": func(f *models.Farm, _ *models.Vessel) { more(&f.Technicians.Count, 3) },
		"spares":      func(f *models.Farm, _ *models.Vessel) { f.Spares[0].Stock += 2 },
		"limits":      func(_ *models.Farm, v *models.Vessel) { v.Limits = weather.Limits{Wave: 1.5 * v.Limits.Wave} },
		"extension":   func(_ *models.Farm, v *models.Vessel) { v.Extend += v.Charter },
		"port calls":  func(_ *models.Farm, v *models.Vessel) { v.PortCall = nil },
		"lead time": func(f *models.Farm, v *models.Vessel) {
			if v.Terms.LeadTime /= 2; v.Terms.LeadTimes != nil {
				v.Terms.LeadTimes = life.Uniform{Max: v.Terms.LeadTimes.Mean()}
			}
			f.Spares[0].LeadTime /= 2
		},
	} {
		t.Run(name, func(t *testing.T) {
			property.Check(t, func(t *rapid.T) {
				d := dice{T: t}
				f := d.repairsOnly()
				g := alter(f, nil)
				improve(&g, &g.Vessels[d.upTo(0, len(g.Vessels)-1)])
				if mean, chance := change(d.outcomes(f, models.Strategy{}, 16), d.outcomes(g, models.Strategy{}, 16), "availability_time"); mean < -chance {
					t.Fatalf("availability fell by %v ± %v", -mean, chance)
				}
			})
		})
	}
}

// A job is what the trace tells of one order.
type job struct {
	models.Record
	sent, closed des.Time // des.Never if it was not
	dropped      bool
	hire         int // the place among the boats' records, from 1, of the hire in which it was done
}

// story returns what a replication's boats did, and its orders.
func (d dice) story(f models.Farm) (a *audit, records []models.Record, jobs []*job) {
	model, sim := d.simulation(f, nil)
	byOrder, hires := map[int]*job{}, map[boatID]int{}
	sim.Trace(func(r models.Record) {
		if r.Order == 0 && r.Boat > 0 {
			records = append(records, r)
		}
		switch j := byOrder[r.Order]; r.Event {
		case "order":
			byOrder[r.Order] = &job{Record: r, sent: des.Never, closed: des.Never}
			jobs = append(jobs, byOrder[r.Order])
		case "hire":
			hires[boatID{r.Vessel, r.Boat}] = len(records)
		case "send":
			j.sent = min(j.sent, r.Time)
		case "done", "drop":
			j.closed, j.dropped, j.hire = r.Time, r.Event == "drop", hires[boatID{r.Vessel, r.Boat}]
		}
	})
	d.run(sim, d.upTo(0, 99))
	return newAudit(d.T, model, sim), records, jobs
}

func TestNoVesselIsCalledForWorkThatOneOnSiteDoesInGoodTime(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		f := dice{T: t}.plainFarm()
		f.Forecast = weather.Forecast{} // a call may be made needless by luck: with the weather, or with its lead time
		for i := range f.Vessels {
			f.Vessels[i].Terms.LeadTimes = nil
			if slices.ContainsFunc(f.Vessels, func(v models.Vessel) bool { return v.Mother == f.Vessels[i].Name }) {
				f.Vessels[i].Count = 1 // a second is called with no regard to the daughters
			}
		}
		a, records, jobs := dice{T: t}.story(f)
		for i, r := range records {
			if r.Event != "call" || r.Detail == "campaign" || a.vessel(r.Vessel).Towing != nil {
				continue
			}
			arrival, waiting, doneMeanwhile := a.farm.Horizon, 0, 0
			if at := slices.IndexFunc(records[i:], func(s models.Record) bool { return s.Event == "hire" && s.Vessel == r.Vessel && s.Boat == r.Boat }); at >= 0 {
				arrival = records[i+at].Time
			}
			for _, j := range jobs {
				if task := a.task(j.Record); task != nil && j.Time <= r.Time && j.closed >= r.Time && slices.Contains(task.Vessels, r.Vessel) {
					if waiting++; j.closed < arrival && j.hire > 0 && j.hire <= i {
						doneMeanwhile++
					}
				}
			}
			a.require(waiting > 0, r, "a vessel was called for no work")
			// A dropped order hands its spare on, sooner than could be known at the call.
			luck := slices.ContainsFunc(jobs, func(j *job) bool { return j.dropped && j.closed >= r.Time && j.closed < arrival })
			a.require(doneMeanwhile < waiting || luck, r, "vessels that were there did all the work before the called one came")
		}
	})
}

func TestAPolicyCallsNoMoreOftenThanItMay(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t, quiet: true}
		f := d.plainFarm()
		policy := policies.Reliability{Bands: map[string][]policies.ReliabilityBand{}, DispatchBelow: 0.9, MaxDispatches: 1, Period: f.Horizon}
		for i := range f.Vessels { // a charter that passes with no window has made no visit, and is followed by another
			f.Vessels[i].Limits = weather.Limits{}
		}
		f.Vessels[0].Hire, f.Vessels[0].Campaigns, f.Vessels[0].Charter, f.Vessels[0].Teams = models.OnRequest, nil, 2*day, 1
		f.Components[0].Preventive = &models.Task{Duration: life.Constant(3 * day), Vessels: []string{f.Vessels[0].Name}} // too much for one charter

		for i := range f.Components { // so that all calls are the policy's
			c := &f.Components[i]
			c.Failures = []models.FailureMode{{Name: "wear", Life: life.Weibull{Scale: 400 * day, Shape: 2}, Repair: models.Task{Remote: true}}}
			c.Preventive.Spare, policy.Bands[c.Name] = pick(d, "kit", ""), []policies.ReliabilityBand{{Below: 0.9, Restores: pick(d, 1, 0.5)}}
		}
		model, sim := d.simulation(f, policy)
		a, calls := newAudit(t, model, sim), 0
		sim.Trace(func(r models.Record) {
			if r.Event == "call" && r.Detail != "campaign" && a.vessel(r.Vessel).Towing == nil { // a tow back calls for itself
				calls++
			}
		})
		if d.run(sim, d.upTo(0, 99)); calls > len(f.Components) {
			t.Fatalf("one call for the work on %d components brought %d vessels", len(f.Components), calls)
		}
	})
}

// busyFarm has boats on different shifts, which share few technicians among small jobs and large.
// The small ones keep them nearly busy.
func (d dice) busyFarm() models.Farm {
	f := models.Farm{Horizon: 150 * day, Turbines: 40, PortDistance: 30, Technicians: models.Technicians{Count: pick(d, 0, 6, 6)}}
	for i := range d.upTo(1, 2) {
		f.Vessels = append(f.Vessels, models.Vessel{
			Name: fmt.Sprint("boat", i), Count: d.upTo(1, 2), Speed: pick(d, 0.0, 30), StaysOffshore: d.rarely(), Passengers: pick(d, 6, 12),
			TransferTime: pick(d, 0, 15*des.Minute), Shift: pick(d, d.shift(), models.Shift{Start: 8 * hour, End: 20 * hour}),
		})
	}
	repair := func(technicians int, duration life.Distribution) models.Task {
		return models.Task{
			Duration: duration, Technicians: technicians, Stop: pick(d, models.WhileWorking, models.UntilDone),
			Vessels: pick(d, []string{f.Vessels[0].Name}, []string{f.Vessels[len(f.Vessels)-1].Name}),
		}
	}
	large := repair(pick(d, 5, 6), life.Constant(8*hour))
	large.Unbroken = d.maybe()
	f.Components = []models.Component{{Name: "part", Failures: []models.FailureMode{
		{Name: "small", Rate: pick[life.Rate](d, 25, 60), Repair: repair(2, life.Uniform{Min: hour, Max: 14 * hour})},
		{Name: "large", Rate: 0.7, Repair: large},
	}}}
	return f
}

func TestNoOrderIsOvertakenWithoutBound(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.busyFarm()
		a, _, jobs := d.story(f)
		// Once all older orders are done, only the later jobs that were begun meanwhile may hold one up.
		// None takes more than two shifts, and then it needs the next.
		const patience = 4 * day
		olderDone := des.Time(0)
		for _, j := range jobs {
			a.require(min(j.sent, f.Horizon) <= max(olderDone, j.Time)+patience, j.Record, "an order was not begun in its turn")
			olderDone = max(olderDone, j.closed)
		}
	})
}

// Services that never run out are always there to take the boats and the technicians first.
func TestNoRepairStarvesBehindServices(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := dice{T: t}
		f := d.busyFarm()
		f.Horizon, f.Turbines, f.Latitude, f.Dispatch.Daily = 60*day, 6, new(50.0), d.rarely()
		f.Technicians.Hours = pick(d, 0, 8*hour, 12*hour, 16*hour)
		for i := range f.Vessels {
			v := &f.Vessels[i]
			if v.Teams = pick(d, 0, 0, 1, 2); f.Technicians.Hours == 0 || f.Dispatch.Daily || v.Shift.End < v.Shift.Start { // spells end, and have some light
				v.Shift = pick(d, dayShift, models.Shift{Start: 5 * hour, End: 17 * hour})
			}
		}
		c := &f.Components[0]
		service, repair := c.Failures[0].Repair, c.Failures[1].Repair
		service.Duration, service.Stop, service.Technicians = life.Constant(2000*hour), models.NoStop, d.upTo(2, 3)
		repair.Duration, repair.Technicians, repair.Limits.Daylight = life.Constant(2*hour), d.upTo(2, 6), d.maybe()
		c.Failures = []models.FailureMode{{Name: "fault", Rate: 6, Repair: repair}}
		c.Services = []models.Service{{Name: "service", Every: year, First: new(des.Time(d.upTo(0, 24)) * hour), Task: service}}
		a, _, jobs := d.story(f)
		// A day for the spells that have begun, one for rest, one for the asset's own team, and then the next window.
		const patience = 4 * day
		olderDone := des.Time(0)
		for _, j := range jobs {
			if j.Detail == "fault" {
				a.require(min(j.closed, f.Horizon) <= max(olderDone, j.Time)+patience, j.Record, "a repair was not done in its turn")
				olderDone = max(olderDone, j.closed)
			}
		}
	})
}
