package models_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/models"
)

// jackUp comes in 2 days for a charter of 3, and costs 1,000 and then 10 an hour.
func jackUp() models.Vessel {
	return models.Vessel{
		Name: "jack-up", Hire: models.OnRequest, Terms: models.Terms{LeadTime: 2 * day, DispatchCost: 1000}, Charter: 3 * day,
		DayRate: 240, Teams: 1, StaysOffshore: true,
	}
}

func TestACharterServesLaterFailuresAndIsPaidToItsEnd(t *testing.T) {
	ship := jackUp()
	ship.Speed, ship.PortDistance, ship.AccessCost, ship.CrewDayRate, ship.CrewHourlyRate = 10, 20, 5, 24, 3
	r := play(t, scripted(2, 10*day, ship, models.Task{Duration: takes(10)}, at(2, "T1"), at(70, "T2"), at(90, "T1")), nil)
	same(t, "hires", r.when("hire"), "jack-up 50")
	same(t, "starts", r.when("start"), "T1 52, T2 70, T1 90")
	same(t, "releases", r.when("release"), "jack-up 122")
	same(t, "downtime", r.downtime(2), "vessel 50, work 30")
	near(t, "logistics", r.total("logistics_cost"), 1000+720+2*5) // access once for each turbine
	near(t, "labour", r.total("labour_cost"), 72+3*30)
}

func TestACharterOverrunsForAJobBegunAndIsCalledAgainForTheRest(t *testing.T) {
	r := play(t, scripted(3, 20*day, jackUp(), models.Task{Duration: takes(50)}, at(0, "T1"), at(1, "T2"), at(2, "T3")), nil)
	same(t, "done", r.when("done"), "T1 98, T2 148, T3 246")
	same(t, "releases", r.when("release"), "jack-up 148, jack-up 268")
	near(t, "logistics", r.total("logistics_cost"), 2*1000+10*(100+72))
}

func TestWithNoCharterAVesselStaysUntilItsWorkIsDone(t *testing.T) {
	ship := jackUp()
	ship.Charter = 0
	r := play(t, scripted(2, 20*day, ship, models.Task{Duration: takes(5)}, at(0, "T1"), at(50, "T2")), nil)
	same(t, "releases", r.when("release"), "jack-up 58")
}

func TestAnUrgentCallIsExpeditedUnlessTheVesselIsOnItsWay(t *testing.T) {
	ship := jackUp()
	ship.Expedited = &models.Terms{LeadTime: 5 * hour, DispatchCost: 3000}
	hired := func(cues ...cue) string {
		f := scripted(2, 4*day, ship, models.Task{}, cues...)
		f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "derate", Output: 0.5})
		return play(t, f, nil).when("hire")
	}
	same(t, "a stop", hired(at(1, "T1")), "jack-up 6")
	same(t, "a stop after a derating", hired(cue{1, "T2", "derate"}, at(2, "T1")), "jack-up 49")
}

func TestACallWaitsForItsThreshold(t *testing.T) {
	for want, callAt := range map[string]models.CallAt{"jack-up 30": {Backlog: 3}, "jack-up 20": {LostOutput: 0.5}, "": {Backlog: 4}} {
		ship := jackUp()
		ship.CallAt = callAt
		r := play(t, scripted(4, 20*day, ship, models.Task{}, at(10, "T1"), at(20, "T2"), at(30, "T3")), nil)
		same(t, "calls", r.when("call"), want)
		if want == "" {
			near(t, "backlog", r.metric("final_backlog"), 3)
			near(t, "completion", r.metric("completion_rate"), 0)
		}
	}
}

func TestASecondVesselIsCalledForASecondJob(t *testing.T) {
	ship := jackUp()
	ship.Count = 2
	r := play(t, scripted(3, 20*day, ship, models.Task{Duration: takes(10)}, at(0, "T1"), at(1, "T2"), at(2, "T3")), nil)
	same(t, "starts", r.when("start"), "T1 48, T2 49, T3 58")
	near(t, "dispatches", r.total("dispatches"), 2)
}

func TestACharterThatWouldTouchTheClosedSeasonIsPutOff(t *testing.T) {
	ship := jackUp()
	ship.Closed = &models.Season{From: 4, To: 9}
	same(t, "hires", play(t, scripted(1, 20*day, ship, models.Task{}, at(1, "T1")), nil).when("hire"), "jack-up 240")
}

func TestACampaignComesEachYearWhetherOrNotThereIsWork(t *testing.T) {
	ship := models.Vessel{Name: "ship", Hire: models.Campaign, Campaigns: []models.Season{{From: 10, To: 19}}, Terms: models.Terms{DispatchCost: 1000}, DayRate: 7}
	r := play(t, scripted(1, 3*year, ship, models.Task{Duration: takes(1)}, at(24*20, "T1")), nil)
	same(t, "done", r.when("done"), "T1 9001") // it just missed the first: day 365 + 10
	near(t, "logistics", r.total("logistics_cost"), 3*(1000+70))
}

func TestAPolicyCanPutARepairOffSoThatTwoShareAVisit(t *testing.T) {
	ship := models.Vessel{Name: "crew", Hire: models.OnRequest}
	r := play(t, scripted(2, 2*day, ship, models.Task{}, at(3, "T1"), at(9, "T2")), decide(func(_ models.Opportunity, plan *models.Planner) { plan.Defer(day) }))
	same(t, "done", r.when("done"), "T1 24, T2 24")
	near(t, "dispatches", r.total("dispatches"), 1)
}

func TestAVesselIsNotCalledForWorkThatOneOnHireCanDo(t *testing.T) {
	f := scripted(3, 20*day, jackUp(), models.Task{Duration: takes(30), Vessels: []string{"jack-up", "summer"}}, at(1, "T1"), at(2, "T2"), at(3, "T3"))
	f.Vessels = append(f.Vessels, models.Vessel{Name: "summer", Hire: models.Campaign, Campaigns: []models.Season{{From: 0, To: 1}}, Teams: 1})
	r := play(t, f, nil)
	same(t, "calls", r.when("call"), "summer 0, jack-up 48") // when the campaign stops taking jobs
	same(t, "done", r.when("done"), "T1 31, T2 61, T3 126")
}

func TestACallIsUrgentIfAnythingThatWaitsForItIs(t *testing.T) {
	ship := jackUp()
	ship.Expedited, ship.CallAt.Backlog = &models.Terms{LeadTime: 5 * hour}, 2
	f := scripted(2, 4*day, ship, models.Task{}, at(1, "T1"), cue{2, "T2", "derate"})
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "derate", Output: 0.5})
	same(t, "a stop, and then a derating", play(t, f, nil).when("hire"), "jack-up 7")

	// The first charter ends at 77, three hours before the spare comes.
	ship.CallAt.Backlog = 0
	f = scripted(2, 10*day, ship, models.Task{Spare: "kit"}, at(0, "T1"), at(1, "T2"))
	f.Spares = []models.Spare{{Name: "kit", Stock: 1, LeadTime: 80 * hour}}
	same(t, "a stop that awaits its spare", play(t, f, nil).when("done"), "T1 5, T2 82")
}

func TestAVesselThatIsOnlyCalledDoesNotStandInForAnother(t *testing.T) {
	f := scripted(2, 10*day, jackUp(), models.Task{Vessels: []string{"jack-up", "slow"}}, cue{0, "T1", "large"}, at(1, "T2"))
	f.Vessels = append(f.Vessels, models.Vessel{Name: "slow", Hire: models.OnRequest, Terms: models.Terms{LeadTime: 200 * day}})
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "large", Repair: models.Task{Vessels: []string{"slow"}}})
	same(t, "done", play(t, f, nil).when("done"), "T2 49")
}

func TestACampaignFinishesItsJobWhateverSeasonItWasClosedBefore(t *testing.T) {
	ship := models.Vessel{Name: "ship", Hire: models.Campaign, Campaigns: []models.Season{{From: 0, To: 9}}, Closed: &models.Season{From: 2, To: 3}, Shift: dayShift}
	same(t, "done", play(t, scripted(1, 20*day, ship, models.Task{Duration: takes(20)}, at(9*24, "T1")), nil).when("done"), "T1 255")
}

func TestAccessIsPaidOnceInAHireWhoeverElseComes(t *testing.T) {
	ship := jackUp()
	ship.AccessCost, ship.DayRate = 5, 0
	f := scripted(1, 10*day, ship, models.Task{}, at(0, "T1"), cue{60, "T1", "trip"}, at(70, "T1"))
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "trip", Repair: models.Task{Remote: true}})
	near(t, "logistics", play(t, f, nil).total("logistics_cost"), 1000+5)
}
