package models_test

import (
	"math"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// grid is a substation with a string of a 2 MW and a 6 MW turbine, and a third turbine on its own.
func grid(cues ...cue) models.Farm {
	f := scripted(0, 100*hour, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(10)}, cues...)
	f.Turbine, f.EnergyPrice = models.Rating{Power: 2, CapacityFactor: 1}, power.Price{Flat: 10}
	f.Types = []models.AssetType{
		{Name: "large", Rating: models.Rating{Power: 6, CapacityFactor: 1}},
		{Name: "station", Kind: models.Substation}, {Name: "cable", Kind: models.Cable},
	}
	f.Layout = []models.Placement{
		{Name: "S", Type: "station"}, {Name: "C1", Type: "cable", Feeds: "S"}, {Name: "near", Feeds: "C1"},
		{Name: "C2", Type: "cable", Feeds: "near"}, {Name: "far", Type: "large", Feeds: "C2"}, {Name: "alone", Feeds: "S"},
	}
	c := &f.Components[0]
	c.On = []string{"turbine", "large", "station", "cable"}
	c.Failures = append(c.Failures, models.FailureMode{Name: "half", Output: 0.5, Repair: models.Task{Duration: takes(10), Stop: models.NoStop}})
	return f
}

func TestAnOutageCutsOffEverythingBehindIt(t *testing.T) {
	for name, test := range map[string]struct {
		cues     []cue
		lostMWh  float64
		downtime string
	}{
		"a turbine passes power on":     {[]cue{at(0, "near")}, 20, "work 10"},
		"the last cable":                {[]cue{at(0, "C2")}, 60, "grid 10"},
		"the first cable":               {[]cue{at(0, "C1")}, 80, "grid 20"},
		"the substation":                {[]cue{at(0, "S")}, 100, "grid 30"},
		"outages that overlap":          {[]cue{at(0, "C1"), at(5, "C2")}, 80 + 30, "grid 25"},
		"a failure while cut off":       {[]cue{at(0, "S"), at(5, "far")}, 100 + 30, "work 10, grid 25"},
		"a derated substation":          {[]cue{{0, "S", "half"}}, 50, ""},
		"deratings along a way compose": {[]cue{{0, "S", "half"}, {0, "far", "half"}}, 50 + 15, ""},
	} {
		t.Run(name, func(t *testing.T) {
			r := play(t, grid(test.cues...), nil)
			near(t, "energy", r.total("energy_mwh"), 1000-test.lostMWh)
			near(t, "energy availability", r.metric("availability_energy"), 1-test.lostMWh/1000)
			near(t, "lost revenue", r.total("lost_revenue"), 10*test.lostMWh)
			same(t, "downtime", r.downtime(3), test.downtime)
		})
	}
}

func TestATurbineThatIsCutOffDoesNotAge(t *testing.T) {
	f := grid(at(0, "C2"))
	f.Components = append(f.Components, models.Component{Name: "gearbox", On: []string{"large"}, Failures: []models.FailureMode{{Name: "wear", Life: takes(60)}}})
	same(t, "failures", play(t, f, nil).when("failure"), "far 70")
}

func TestEnergyFollowsTheCurveAtHubHeightLessLosses(t *testing.T) {
	f := scripted(1, 10*hour, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(2.5)}, at(0.25, "T1"))
	f.Weather, f.WindShear, f.Losses = storms(), 0.5, 0.1 // 10 m/s at 10 m is 20 m/s at 40 m
	f.Turbine = models.Rating{Power: 4, HubHeight: 40, Curve: power.Table{Wind: []float64{0, 25}, Shares: []float64{0, 1}}}
	r := play(t, f, nil)
	near(t, "energy", r.total("energy_mwh"), 4*0.8*0.9*7.5)
	if !math.IsNaN(r.metric("lost_revenue_per_year")) {
		t.Error("lost revenue is reported with no price")
	}
}

func TestLostEnergyIsPricedWhenItIsLost(t *testing.T) {
	lost := func(price power.Price, order weather.Order, cues ...cue) float64 {
		f := scripted(1, 3*year, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(10)}, cues...)
		f.Turbine, f.EnergyPrice, f.WeatherOrder = models.Rating{Power: 1, CapacityFactor: 1}, price, order
		calm := make([]float32, 8760)
		f.Weather = must(weather.NewRecord([]weather.Year{{Number: 2021, Wind: calm}, {Number: 2020, Wind: calm}}, 0))
		return play(t, f, nil).total("lost_revenue")
	}
	near(t, "across the end of January", lost(power.Monthly([12]float64{10, -3}), weather.Random, at(31*24-4, "T1")), 4*10-6*3)

	years := func(first int) power.Price {
		cheap, dear := power.Monthly([12]float64{1}).Years[0], power.Monthly([12]float64{100}).Years[0]
		cheap.Number, dear.Number = first, first+1
		return power.Price{Years: []power.PriceYear{cheap, dear}}
	}
	near(t, "each weather year keeps its own prices", lost(years(2020), weather.AsRecorded, at(0, "T1")), 1000)
	near(t, "other years are played in turn", lost(years(2030), weather.AsRecorded, at(0, "T1"), at(8760, "T1"), at(2*8760, "T1")), 10+1000+10)
}

func TestCostsAreInflatedAndDiscounted(t *testing.T) {
	f := scripted(1, 2*year, models.Vessel{Name: "ctv"}, models.Task{Cost: 1000}, at(8766+100, "T1"))
	f.FixedCosts, f.Inflation = []models.FixedCost{{Name: "rent", PerYear: 1200}}, 0.1
	f.DiscountRate = 0.08
	r := play(t, f, nil)
	near(t, "first year", r.cell("years", "1", "direct_cost"), 1200)
	near(t, "second year", r.cell("years", "2", "direct_cost"), 1.1*2200)
	near(t, "January", r.cell("months", "January", "direct_cost"), (100+110+1100)/2.0)

	// Twelve payments of 100 in mid-month are a geometric series.
	v := math.Pow(1.08, -1.0/12)
	rent := 100 * math.Sqrt(v) * (1 - 1/1.08) / (1 - v)
	near(t, "life-cycle cost", r.metric("life_cycle_cost"), rent+(1.1*rent+1100*math.Sqrt(v))/1.08)
}

func TestTheWarmUpIsNotMeasured(t *testing.T) {
	f := scripted(1, 10*hour, models.Vessel{Name: "ctv", DayRate: 24}, models.Task{Duration: takes(4), Cost: 100}, at(0, "T1"), at(7, "T1"))
	f.WarmUp = 10 * hour
	r := play(t, f, nil)
	near(t, "availability", r.metric("availability_time"), 0.9)
	near(t, "failures", r.total("failures"), 0)
	near(t, "direct cost", r.total("direct_cost"), 100+10)
}

func TestServicesFallDue(t *testing.T) {
	for want, service := range map[string]models.Service{
		"T1 100, T1 200, T1 300": {Every: 100 * hour},
		"T1 0, T1 150, T1 300":   {Every: 150 * hour, First: new(des.Time(0))},
		"T1 100, T1 210, T1 320": {Every: 100 * hour, Pauses: true},
		"T1 0, T1 48, T1 240":    {On: []models.Date{10, 0, 2}},
		"T1 320, T1 332, T1 344": {Every: 6 * hour, First: new(320 * hour)}, // every other one is missed
	} {
		service.Name, service.Task = "service", models.Task{Duration: takes(10)}
		f := models.Farm{Horizon: 350 * hour, Turbines: 1, Components: []models.Component{{Name: "part", Services: []models.Service{service}}}}
		same(t, "starts", play(t, f, nil).when("start"), want)
	}
}

func TestWorkWaitsForItsSpare(t *testing.T) {
	f := scripted(3, 20*day, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(2), Spare: "kit"}, at(10, "T1"), at(20, "T2"), at(30, "T3"))
	f.Spares = []models.Spare{{Name: "kit", Stock: 1, LeadTime: 100 * hour, HoldingCost: 8766}}
	r := play(t, f, nil)
	same(t, "starts", r.when("start"), "T1 10, T2 110, T3 120")
	same(t, "downtime", r.downtime(3), "part 180, work 6")
	near(t, "holding", r.total("fixed_cost"), 12+2+2+350) // each unit is held until it has been fitted

	f.Spares[0] = models.Spare{Name: "kit", Stock: 2, ReorderAt: new(0), Batch: 3, LeadTime: 100 * hour}
	r = play(t, f, nil)
	same(t, "reorders", r.when("reorder"), "20")
	same(t, "starts", r.when("start"), "T1 10, T2 20, T3 120")
}

func TestAVesselIsCalledToArriveWithTheSpare(t *testing.T) {
	f := scripted(1, 20*day, jackUp(), models.Task{Duration: takes(2), Spare: "kit"}, at(0, "T1"))
	f.Spares = []models.Spare{{Name: "kit", LeadTime: 100 * hour}}
	r := play(t, f, nil)
	same(t, "calls", r.when("call"), "jack-up 52")
	same(t, "downtime", r.downtime(1), "part 100, work 2")

	f.Spares[0].LeadTime = 30 * hour
	same(t, "downtime", play(t, f, nil).downtime(1), "vessel 18, part 30, work 2")
}
