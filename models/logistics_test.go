package models_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// dayBoat is an hour from the site, and takes half an hour over a transfer.
func dayBoat() models.Vessel {
	return models.Vessel{Name: "ctv", Speed: 30, PortDistance: 30, TransferTime: hour / 2, Shift: dayShift}
}

func TestADayBoatWaitsForItsShiftAndCarriesWorkOver(t *testing.T) {
	// Out at 07:00, on the turbine at 08:30, off at 17:30 to be home by 19:00: 9 h. The last 3 h next day.
	r := play(t, scripted(1, 3*day, dayBoat(), models.Task{Duration: takes(12)}, at(2, "T1")), nil)
	same(t, "starts", r.when("start"), "T1 8.5, T1 32.5")
	same(t, "returns", r.when("back"), "ctv 19, ctv 37")
	same(t, "done", r.when("done"), "T1 35.5")
	same(t, "downtime", r.downtime(1), "shift 18.5, travel 3, work 12")
	near(t, "sailings", r.total("dispatches"), 2)
	near(t, "utilisation", r.cell("vessels", "ctv", "utilisation"), (12.0+6)/36)
}

func TestABoatSailsOnlyForUsefulTime(t *testing.T) {
	// It needs 3 h for travel and transfers and 1 h of work, so 15:00 is the last time to leave.
	task := models.Task{Duration: takes(1)}
	same(t, "in time", play(t, scripted(1, 3*day, dayBoat(), task, at(15, "T1")), nil).when("done"), "T1 17.5")
	same(t, "too late", play(t, scripted(1, 3*day, dayBoat(), task, at(15.25, "T1")), nil).when("done"), "T1 33.5")
}

func TestWeatherCutsADayShortAndIsBlamedForNightsLostToIt(t *testing.T) {
	boat := dayBoat()
	boat.Limits.Wave = 1.5
	f := scripted(1, 4*day, boat, models.Task{Duration: takes(5)}, at(0, "T1"))
	f.Weather = storms([2]int{13, 58}) // 3 h of work before the storm; out again at 10:00 on the third day
	r := play(t, f, nil)
	same(t, "done", r.when("done"), "T1 61.5")
	same(t, "downtime", r.downtime(1), "weather 46.5, shift 7, travel 3, work 5")
}

func TestAHelicopterFliesInWavesButNotInFog(t *testing.T) {
	f := scripted(1, day, models.Vessel{Name: "helicopter", Limits: weather.Limits{Visibility: 1000}}, models.Task{Duration: takes(1)}, at(1, "T1"))
	f.Weather = storms([2]int{0, 6})
	same(t, "done", play(t, f, nil).when("done"), "T1 7")
}

func TestUnbrokenWorkWaitsForALongWindowAndShorterWorkGoesInstead(t *testing.T) {
	f := scripted(2, 3*day, models.Vessel{Name: "ship", Teams: 1, Limits: weather.Limits{Wave: 2}},
		models.Task{Duration: takes(10), Unbroken: true}, at(0, "T1"), cue{1, "T2", "small"})
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "small", Repair: models.Task{Duration: takes(2), Unbroken: true}})
	f.Weather = storms([2]int{9, 12})
	same(t, "done", play(t, f, nil).when("done"), "T2 3, T1 22")
}

func TestABoatDropsTeamsInTurnAndMovesThemOn(t *testing.T) {
	// Two teams are dropped at 08:30 and 09:00. The first is done at 11:30, aboard at 12:00 and on T3 at 12:30.
	boat := dayBoat()
	boat.Passengers = 5
	r := play(t, scripted(3, day, boat, models.Task{Duration: takes(3), Technicians: 2}, at(0, "T1"), at(1, "T2"), at(2, "T3")), nil)
	same(t, "starts", r.when("start"), "T1 8.5, T2 9, T3 12.5")
	same(t, "returns", r.when("back"), "ctv 17")
}

func TestTravelBetweenTurbinesTakesTime(t *testing.T) {
	f := scripted(0, day, models.Vessel{Name: "ctv", Speed: 10, Teams: 1}, models.Task{Duration: takes(1)}, at(0, "A"), at(0, "B"))
	f.Layout = []models.Placement{{Name: "A"}, {Name: "B", X: 3, Y: 4}}
	same(t, "starts", play(t, f, nil).when("start"), "A 0, B 1.5")
}

func TestWaitingForTechniciansIsBlamedOnTheCrew(t *testing.T) {
	f := scripted(2, day, models.Vessel{Name: "ctv", Count: 2}, models.Task{Duration: takes(4), Technicians: 2}, at(0, "T1"), at(1, "T2"))
	f.Technicians = models.Technicians{Count: 3, HourlyRate: 50, Salary: 36525}
	r := play(t, f, nil)
	same(t, "downtime", r.downtime(2), "crew 3, work 8")
	near(t, "labour", r.total("labour_cost"), 2*2*4*50+3*100)
}

func TestALargeTeamIsNotStarvedBySmallOnes(t *testing.T) {
	small := []cue{at(0, "T1"), at(2, "T2"), {3, "T3", "large"}, at(4, "T1"), at(6, "T2"), at(8, "T1"), at(10, "T2")}
	for name, vessel := range map[string]string{"on one vessel": "ctv", "across vessels": "barge"} {
		t.Run(name, func(t *testing.T) {
			f := scripted(3, day, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(3.5), Technicians: 2, Vessels: []string{"ctv"}}, small...)
			f.Vessels, f.Technicians.Count = append(f.Vessels, models.Vessel{Name: "barge"}), 4
			f.Components[0].Failures = append(f.Components[0].Failures,
				models.FailureMode{Name: "large", Repair: models.Task{Duration: takes(1), Technicians: 4, Vessels: []string{vessel}}})
			same(t, "starts", play(t, f, nil).when("start")[:30], "T1 0, T2 2, T3 5.5, T1 6.5, T2")
		})
	}
}

func TestWorkGoesByPriorityThenByOutputThenByAge(t *testing.T) {
	job := models.Task{Duration: takes(1)}
	f := scripted(4, day, models.Vessel{Name: "ctv", Teams: 1, Shift: dayShift}, job, cue{1, "T1", "harmless"}, at(2, "T2"), at(3, "T3"), cue{4, "T4", "first"})
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "harmless", Output: 1, Repair: job},
		models.FailureMode{Name: "first", Output: 1, Repair: models.Task{Duration: takes(1), Priority: 1}})
	same(t, "starts", play(t, f, nil).when("start"), "T4 7, T2 8, T3 9, T1 10")
}

func TestWorkStopsASoundTurbineAsItsTaskSays(t *testing.T) {
	for stop, want := range map[models.Stop]string{models.WhileWorking: "work 14", models.UntilDone: "shift 12, work 14", models.NoStop: ""} {
		f := scripted(1, 2*day, models.Vessel{Name: "ctv", Shift: dayShift}, models.Task{Duration: takes(14), Stop: stop}, at(0, "T1"))
		f.Components[0].Failures[0].Output = 1
		same(t, "downtime", play(t, f, nil).downtime(1), want)
	}
}

func TestATaskGoesToWhicheverOfItsVesselsIsFirst(t *testing.T) {
	f := scripted(2, 2*day, models.Vessel{Name: "day", Shift: dayShift}, models.Task{Duration: takes(14), Vessels: []string{"day", "night"}}, at(8, "T1"))
	f.Vessels = append(f.Vessels, models.Vessel{Name: "night", Shift: models.Shift{Start: 20 * hour, End: 4 * hour}})
	r := play(t, f, nil)
	same(t, "sailings", r.when("set out"), "day 8, night 20")
	same(t, "done", r.when("done"), "T1 23")
}

func TestRemoteWorkNeedsNoVessel(t *testing.T) {
	r := play(t, scripted(1, day, dayBoat(), models.Task{Duration: takes(2), Remote: true}, at(1, "T1")), nil)
	same(t, "done", r.when("done"), "T1 3")
	near(t, "sailings", r.total("dispatches"), 0)
}

func TestAVesselBasedOffshoreHasNoPassageEachDay(t *testing.T) {
	sov := dayBoat()
	sov.StaysOffshore, sov.Emissions = true, models.Emissions{Sailing: 100, OnSite: 2, InPort: 100}
	r := play(t, scripted(1, 2*day, sov, models.Task{Duration: takes(12)}, at(2, "T1")), nil)
	same(t, "starts", r.when("start"), "T1 7.5, T1 31.5")
	near(t, "emissions", r.total("emissions_tonnes"), 96)
}

func TestEmissionsFollowWhereTheBoatIs(t *testing.T) {
	boat := dayBoat()
	boat.Emissions = models.Emissions{Sailing: 100, OnSite: 10, InPort: 1}
	r := play(t, scripted(1, day, boat, models.Task{Duration: takes(3)}, at(2, "T1")), nil)
	near(t, "emissions", r.total("emissions_tonnes"), 2*100+4*10+18)
}

func TestSeasonsCloseTheSiteAndSlowTheBoat(t *testing.T) {
	boat := dayBoat()
	boat.Closed = &models.Season{From: 360, To: 1}
	boat.SlowSpeed = &models.SlowSpeed{Season: models.Season{From: 2, To: 2}, Speed: 10}
	r := play(t, scripted(1, 5*day, boat, models.Task{Duration: takes(6)}, at(0, "T1")), nil)
	same(t, "starts", r.when("start"), "T1 58.5, T1 80.5") // 5 h of work on the slow day
}

func TestAPolicyCanAwaitAWindow(t *testing.T) {
	f := scripted(1, 3*day, models.Vessel{Name: "ship", Limits: weather.Limits{Wave: 2}}, models.Task{})
	f.Components[0].Preventive, f.Weather = &models.Task{Duration: takes(1)}, storms([2]int{5, 9}, [2]int{15, 20})
	same(t, "starts", play(t, f, awaitWindow(7*hour)).when("start"), "T1 20")
}

type awaitWindow des.Time

func (w awaitWindow) Prepare(setup *models.Setup) (models.Decider, error) {
	signal, component := setup.NewSignal(), setup.Populations()[0]
	return func(o models.Opportunity, plan *models.Planner) {
		switch o.Kind {
		case models.Start:
			plan.AwaitWindow(signal, component.Fleets()[0], des.Time(w))
		case models.Window:
			plan.Replace(component.Parts()[0], models.Ordinary)
		}
	}, nil
}

func TestAClaimOnTechniciansLapsesWhileItsVesselCannotWork(t *testing.T) {
	f := scripted(3, 10*day, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(10), Technicians: 2, Vessels: []string{"ctv"}}, at(18, "T1"), cue{19, "T2", "large"}, at(40, "T3"))
	f.Vessels, f.Technicians.Count = append(f.Vessels, models.Vessel{Name: "sov", Closed: &models.Season{From: 1, To: 300}}), 4
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "large", Repair: models.Task{Technicians: 4, Vessels: []string{"sov"}}})
	same(t, "done", play(t, f, nil).when("done"), "T1 28, T3 50")
}

func TestABoatHasOnlyThoseItSailedWithUnlessItHasNoShiftAndGoesBack(t *testing.T) {
	for _, technicians := range []int{0, 100} {
		f := scripted(2, 3*day, dayBoat(), models.Task{Duration: takes(4), Technicians: 2}, at(7, "T1"), at(9, "T2"))
		f.Technicians.Count = technicians
		same(t, "with a shift", play(t, f, nil).when("start"), "T1 8.5, T2 13.5")
		f.Vessels[0].Shift = models.Shift{}
		same(t, "with none", play(t, f, nil).when("start"), "T1 8.5, T2 11.5")
	}
}
