package models_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// sov takes three hours each way, and is away for the last ten of every 48.
var sov = models.Vessel{Name: "sov", Speed: 30, PortDistance: 90, StaysOffshore: true, PortCall: &models.PortCall{Every: 2 * day, Stay: 4 * hour}}

func TestAPortCallStopsWorkAndBurnsFuel(t *testing.T) {
	f := scripted(1, 4*day, sov, pair(10), at(30, "T1"))
	f.Vessels[0].Fuel = models.Fuel{Sailing: 100, OnSite: 10, InPort: 1}
	r := play(t, f, nil)
	same(t, "calls", r.when("port call"), "sov 38, sov 86")
	same(t, "downtime", r.downtime(1), "vessel 10, work 10")
	near(t, "fuel", r.total("logistics_cost"), 2*(6*100+38*10+4*1))
}

func TestPortCallsCountFromACharteredVesselsArrival(t *testing.T) {
	// It is hired at 5 and on site at 8. From 49, after the call that began at 46, it lies in port until its charter ends.
	v := sov
	v.Hire, v.Charter, v.DayRate, v.Fuel = models.OnRequest, 2*day+3*hour, 24, models.Fuel{Sailing: 100, InPort: 1000}
	r := play(t, scripted(1, 9*day, v, pair(1), at(5, "T1")), nil)
	same(t, "calls", r.when("port call"), "sov 46")
	same(t, "release", r.when("release"), "sov 56")
	near(t, "hire and fuel", r.total("logistics_cost"), 51+6*100+7*1000)
}

func TestADayBoatsFuelIsByWhereItIs(t *testing.T) {
	f := scripted(1, day, shuttle, pair(3), at(0, "T1"))
	f.Vessels[0].Fuel, f.WarmUp = models.Fuel{Sailing: 100, OnSite: 10, InPort: 1}, 7*hour+30*des.Minute
	near(t, "fuel after the warm-up", play(t, f, nil).total("logistics_cost"), 1.5*100+3*10+19.5*1)
}

func withDaughter(mother models.Vessel, task models.Task, cues ...cue) models.Farm {
	task.Vessels = []string{"sov", "rib"}
	f := scripted(3, 9*day, mother, task, cues...)
	f.Vessels = append(f.Vessels, models.Vessel{Name: "rib", Mother: "sov", Speed: 1, DayRate: 24})
	f.PortDistance = 500
	return f
}

func TestADaughterTakesItsMothersPeopleAndMakesNoPassage(t *testing.T) {
	mother := sov
	mother.Teams, mother.Passengers = 1, 4
	r := play(t, withDaughter(mother, pair(5), at(0, "T1"), at(0, "T2"), at(0, "T3"), at(40, "T1"), at(40, "T2")), nil)
	same(t, "repairs", r.when("done"), "T1 5, T2 5, T3 10, T1 53, T2 53")
}

func TestADaughterComesAndGoesWithItsMother(t *testing.T) {
	// The mother is on site from 27. Its own job is done at 32, but it waits for its daughter's.
	mother := sov
	mother.Hire, mother.Terms.LeadTime, mother.Teams, mother.PortCall = models.OnRequest, day, 1, nil
	r := play(t, withDaughter(mother, pair(5), at(0, "T1"), at(30, "T2")), nil)
	same(t, "repairs", r.when("done"), "T1 32, T2 35")
	same(t, "hires", r.when("hire"), "sov 24, rib 27")
	same(t, "releases", r.when("release"), "rib 35, sov 38")
	near(t, "the daughter's hire", r.total("logistics_cost"), 8)
}

func TestAnAbsentClassCostsNothingAndLeavesItsWorkToTheOthers(t *testing.T) {
	task := pair(2)
	task.Vessels = []string{"sov", "rib", "ctv"}
	f := withDaughter(sov, task, at(0, "T1"))
	f.Components[0].Failures[0].Repair, f.Vessels[0].Absent, f.Vessels[0].DayRate = task, true, 1000
	f.Vessels = append(f.Vessels, shuttle)
	r := play(t, f, nil)
	same(t, "repair", r.when("done"), "T1 10")
	near(t, "logistics", r.total("logistics_cost"), 0)
}

var craneShip = models.Vessel{Name: "jack-up", Hire: models.OnRequest, Terms: models.Terms{LeadTime: 10 * day}, Charter: 3 * day, Teams: 1, DayRate: 1}

func TestACharterIsExtendedWhileWorkWouldCallTheVessel(t *testing.T) {
	var five []cue
	for _, name := range []string{"T1", "T2", "T3", "T4", "T5"} {
		five = append(five, at(0, name))
	}
	for extend, want := range map[des.Time]string{0: "jack-up 14, jack-up 28, jack-up 41", 3 * day: "jack-up 16, jack-up 30", 30 * day: "jack-up 20"} {
		f := scripted(5, 60*day, craneShip, pair(48), five...)
		f.Vessels[0].Extend = extend
		same(t, "releases", play(t, f, nil).days("release"), want)
	}
	f := scripted(5, 60*day, craneShip, pair(24), at(0, "T1"))
	f.Vessels[0].Extend = 30 * day
	same(t, "with no work left", play(t, f, nil).days("release"), "jack-up 13")
}

func TestOpportuneWorkExtendsNoCharter(t *testing.T) {
	f := scripted(5, 60*day, craneShip, pair(48), at(0, "T1"))
	f.Vessels[0].Extend, f.Components[0].Preventive = 30*day, new(pair(48))
	r := play(t, f, decide(func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Incident {
			for _, part := range o.Part.Population().Parts()[1:] {
				plan.Replace(part, models.Opportune)
			}
		}
	}))
	same(t, "release", r.days("release"), "jack-up 14")
}

func TestEachDayOnHireCostsItsMonthsRate(t *testing.T) {
	// Hired from noon on 30 January to noon on 2 February, and for a whole leap cycle.
	f := scripted(1, 4*year, craneShip, pair(1), at(19*24+12, "T1"))
	f.Vessels[0].DayRate, f.Vessels[0].DayRates = 0, &[12]models.Money{10, 100, 11: 1000}
	near(t, "a charter", play(t, f, nil).total("logistics_cost"), 1.5*10+1.5*100)
	f.Vessels[0] = models.Vessel{Name: "ctv", DayRates: f.Vessels[0].DayRates}
	near(t, "four years", play(t, f, nil).total("logistics_cost"), 4*(31*10+28*100+31*1000)+1000)
}

func TestLeadTimesAreDrawnForEachCallAndAreTheSameUnderEveryPolicy(t *testing.T) {
	f := scripted(1, 400*year, models.Vessel{Name: "jack-up", Hire: models.OnRequest}, pair(1))
	f.Vessels[0].Terms.LeadTimes = life.Triangular{Min: 20 * day, Mode: 45 * day, Max: 120 * day}
	var leads [2][]float64
	for i, rate := range []life.Rate{2, 5} {
		f.Components[0].Failures[0].Rate = rate
		called := des.Time(0)
		for _, r := range play(t, f, nil).records {
			switch r.Event {
			case "call":
				called = r.Time
			case "hire":
				leads[i] = append(leads[i], (r.Time - called).In(day))
			}
		}
	}
	farmtest.Expect(t, "the lead time", leads[1], (20+45+120)/3.0)
	if !slices.Equal(leads[0], leads[1][:len(leads[0])]) || slices.Min(leads[0]) > 30 || slices.Max(leads[0]) < 100 {
		t.Errorf("the lead times begin %v and %v", leads[0][:5], leads[1][:5])
	}
}

// level returns a year of waves of one height, but for 1 m in the given spans of hours.
func level(height float32, calms ...[2]int) *weather.Record {
	y := weather.Year{Wave: slices.Repeat([]float32{height}, 8760)}
	for _, span := range calms {
		for h := span[0]; h < span[1]; h++ {
			y.Wave[h] = 1
		}
	}
	return must(weather.NewRecord(slices.Repeat([]weather.Year{y}, 8), 10))
}

// In a steady sea a standard deviation from the limit, the forecast for an hour is wrong with probability 0.1587.
func TestAForecastMissesGoodDaysAndSendsBoatsOutOnBadOnes(t *testing.T) {
	for height, wantShare := range map[float32]float64{1.3: 1 - 0.1587, 1.7: 0.1587} {
		f := scripted(1, 8*year, models.Vessel{Name: "ctv", Shift: models.Shift{Start: 7 * hour, End: 8 * hour}, Limits: weather.Limits{Wave: 1.5}}, pair(1e6), at(0, "T1"))
		f.Weather, f.WeatherOrder, f.Forecast.WaveError = level(height, [2]int{7, 8}), weather.AsRecorded, 0.2
		r := play(t, f, nil)
		sailings := r.total("dispatches")
		if share := sailings / (8 * 365.25); math.Abs(share-wantShare) > 0.03 {
			t.Errorf("in %g m it sailed on %.3f of days, want %.3f", height, share, wantShare)
		}
		aborted := r.total("aborted_trips")
		near(t, "hours of work", r.cell("downtime", "work", "hours_per_turbine_year")*8, sailings-aborted)
		if calm := sailings - aborted; height < 1.5 && aborted > 0 || height > 1.5 && calm > 8 {
			t.Errorf("in %g m, %g of %g trips were cut short", height, aborted, sailings)
		}
	}
}

// misled returns a farm whose wind of 5 m/s rises, from hour 11 to 12, to the least that is beyond a limit of 10.
// The forecast's error, which is a small one, happens to be downwards in that hour.
func misled(v models.Vessel, task models.Task) models.Farm {
	f := scripted(1, 4*day, v, task, at(0, "T1"))
	wind := slices.Repeat([]float32{5}, 8760)
	wind[11] = math.Nextafter32(10, 11)
	f.Weather, f.Forecast.WindError = must(weather.NewRecord([]weather.Year{{Wind: wind}}, 10)), 0.01
	return f
}

func TestWeatherThatWasNotForecastCutsATripShort(t *testing.T) {
	// Work from 8 is broken off at 11. The boat is home at 12, and does not believe the forecast again until 17,
	// which is too late for today.
	v := shuttle
	v.Limits.Wind = 10
	f := misled(v, pair(5))
	r := play(t, f, nil)
	same(t, "abort", r.when("abort")+"; "+r.when("back")+"; "+r.when("done"), "ctv 11; ctv 12, ctv 35; T1 34")
	near(t, "aborted trips", r.total("aborted_trips"), 1)
	f.Components[0].Failures[0].Repair.Unbroken = true
	same(t, "unbroken work begins again", play(t, f, nil).when("done"), "T1 37")
	f.Forecast = weather.Forecast{}
	same(t, "with a perfect forecast it waits", play(t, f, nil).when("done"), "T1 18")
}

func TestATasksOwnLimitsAreForecastToo(t *testing.T) {
	task := pair(12)
	task.Limits.Wind = 10
	r := play(t, misled(models.Vessel{Name: "sov", StaysOffshore: true}, task), nil)
	same(t, "work", r.when("start")+"; "+r.when("abort")+"; "+r.when("done"), "T1 0, T1 17; sov 11; T1 18")
}

func TestATowThatHasStartedRidesTheWeatherOut(t *testing.T) {
	tug := models.Vessel{Name: "tug", PortDistance: 20, Towing: &models.Towing{Speed: 1}, Limits: weather.Limits{Wind: 10}}
	f := misled(tug, models.Task{Tow: true})
	f.Port = new(models.Port)
	r := play(t, f, nil)
	same(t, "tows", r.when("hold")+"; "+r.when("done"), "T1 20; T1 21, T1 21, T1 41")
}

func TestALateDrawCallsNoSecondVessel(t *testing.T) {
	f := scripted(1, 20*year, craneShip, pair(5))
	f.Components[0].Failures[0].Rate, f.Vessels[0].Count, f.Vessels[0].Terms = 1, 3, models.Terms{LeadTimes: life.Uniform{Min: day, Max: 60 * day}}
	if r := play(t, f, nil); r.total("dispatches") > r.total("failures")+1e-9 || r.total("failures") < 9 {
		t.Errorf("%g failures brought %g vessels", r.total("failures"), r.total("dispatches"))
	}
}

func TestAnExtensionEndsWhenWhatIsLeftWouldNotCall(t *testing.T) {
	f := scripted(4, 60*day, craneShip, pair(96), at(0, "T1"), at(0, "T2"), at(0, "T3"), at(0, "T4"))
	f.Vessels[0].Extend, f.Vessels[0].CallAt.Backlog = 30*day, 3
	same(t, "release", play(t, f, nil).days("release"), "jack-up 18")
}

func TestAMotherStaysForItsDaughtersJobAndItsCampaignIsCover(t *testing.T) {
	// The campaign is days 2 to 4, less the passages. The job takes the daughter four shifts.
	mother := sov
	mother.Hire, mother.Campaigns, mother.PortCall = models.Campaign, []models.Season{{From: 2, To: 3}}, nil
	f := withDaughter(mother, pair(40), at(0, "T1"))
	f.Vessels[1].Shift = dayShift
	f.Vessels = append(f.Vessels, craneShip)
	f.Components[0].Failures[0].Repair.Vessels = []string{"rib", "jack-up"}
	r := play(t, f, nil)
	same(t, "the job", r.when("call")+"; "+r.when("done")+"; "+r.when("release"), "sov 48; T1 131; rib 131, sov 134")
}

func TestFuelIsBookedInTheYearInWhichItIsBurnt(t *testing.T) {
	v := models.Vessel{Name: "sov", StaysOffshore: true, PortCall: &models.PortCall{Every: 400 * day, Stay: 50 * day}, Fuel: models.Fuel{OnSite: 1}}
	near(t, "the first year", play(t, scripted(1, 2*year, v, pair(1)), nil).cell("years", "1", "direct_cost"), 350*24)
}

func TestWhatNoForecastReachesHoldsNothingBack(t *testing.T) {
	lift := pair(8 * 24)
	lift.Unbroken = true
	f := scripted(1, year, models.Vessel{Name: "jack-up", Limits: weather.Limits{Wave: 2}}, lift, at(0, "T1"))
	f.Weather, f.Forecast.WaveError = level(3, [2]int{1000, 1300}), 1e-4
	same(t, "the lift", play(t, f, nil).when("done"), "T1 1192")
}
