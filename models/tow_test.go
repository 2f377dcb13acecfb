package models_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// floating has a tug that sails out in 2 h, unmoors in 1 h, tows in 10 h and reconnects in 3 h.
func floating(cues ...cue) models.Farm {
	tug := models.Vessel{Name: "tug", Speed: 25, Towing: &models.Towing{Speed: 5, Unmoor: hour, Reconnect: 3 * hour}}
	f := scripted(2, 10*day, tug, models.Task{Duration: takes(20), Tow: true, Cost: 500}, cues...)
	f.Port = &models.Port{Distance: 50, DailyFee: 24, AnnualFee: 365.25, CrewHourlyRate: 2}
	return f
}

func TestATurbineIsTowedInRepairedAndTowedBack(t *testing.T) {
	r := play(t, floating(at(0, "T1")), nil)
	same(t, "starts", r.when("start"), "T1 2, T1 13, T1 33")
	same(t, "downtime", r.downtime(2), "travel 26, work 20")
	same(t, "the tug's returns", r.when("back"), "tug 13, tug 48")
	near(t, "port", r.cell("other_costs", "port", "cost_per_year")*10/365.25, 20+10+40)
	near(t, "repair", r.total("corrective_cost"), 500)
}

func TestATowNeedsOneUnbrokenWindow(t *testing.T) {
	f := floating(at(0, "T1"))
	f.Vessels[0].Limits, f.Weather = weather.Limits{Wave: 2}, storms([2]int{12, 15}, [2]int{60, 70})
	r := play(t, f, nil)
	same(t, "starts", r.when("start"), "T1 17, T1 28, T1 70")
	same(t, "downtime", r.downtime(2), "weather 37, travel 26, work 20")
}

func TestAPolicyIsToldOfNoWindowTooShortForATow(t *testing.T) {
	f := floating()
	f.Components[0].Preventive = &models.Task{Duration: takes(20), Tow: true}
	f.Vessels[0].Limits, f.Weather = weather.Limits{Wave: 2}, storms([2]int{12, 15})
	same(t, "the work, the tow in and the tow out", play(t, f, awaitWindow(0)).when("order"), "T1 15, T1 15, T1 48")
}

func TestASecondTurbineWaitsForASlotOrForACrew(t *testing.T) {
	f := floating(at(0, "T1"), at(0, "T2"))
	f.Vessels[0].Count, f.Port.Slots = 2, 1
	same(t, "with one slot", play(t, f, nil).downtime(2), "quay 33, travel 52, work 40")
	f.Port.Slots, f.Port.Crews = 2, 1
	same(t, "with one crew", play(t, f, nil).downtime(2), "crew 20, travel 52, work 40")
}

func TestThePortDoesAllOfATurbinesWorkInItsOwnShift(t *testing.T) {
	f := floating(cue{0, "T1", "small"}, at(1, "T1"))
	f.Port.Shift = dayShift
	f.Vessels = append(f.Vessels, models.Vessel{Name: "ctv", Closed: &models.Season{From: 0, To: 100}})
	c := &f.Components[0]
	c.Failures[0].Repair.Vessels = []string{"tug"}
	c.Failures = append(c.Failures, models.FailureMode{Name: "small", Output: 1, Repair: models.Task{Duration: takes(4), Vessels: []string{"ctv"}}})
	r := play(t, f, nil)
	// In at 14:00; 5 h, 12 h and 3 h of the repair; then the small job; then out.
	same(t, "done", r.when("done"), "T1 14, T1 58, T1 62, T1 75")
	near(t, "backlog", r.metric("final_backlog"), 0)
}

func TestWorkThatNeedsThePortIsDoneBeforeAWaitingTurbineGoesBack(t *testing.T) {
	f := floating(at(0, "T1"), cue{100, "T1", "second"})
	f.Vessels[0].Hire, f.Vessels[0].Terms.LeadTime = models.OnRequest, 2*day
	f.Vessels[0].Towing.Leaves = true
	f.Components = append(f.Components, models.Component{Name: "other", Failures: []models.FailureMode{{Name: "second", Repair: models.Task{Duration: takes(5), Tow: true}}}})
	same(t, "done", play(t, f, nil).when("done"), "T1 61, T1 81, T1 105, T1 142")
}

func TestACampaignTugTakesBackWhatItBroughtIn(t *testing.T) {
	f := floating(at(0, "T1"))
	f.Vessels[0].Hire, f.Vessels[0].Campaigns = models.Campaign, []models.Season{{From: 0, To: 0}}
	f.Vessels[0].Emissions = models.Emissions{Sailing: 100, OnSite: 1}
	r := play(t, f, nil)
	same(t, "releases", r.when("release"), "tug 48")
	near(t, "emissions", r.total("emissions_tonnes"), 4*100+24)
}
