package models_test

import (
	"fmt"
	"testing"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestAnotherVesselsReleaseCallsNothingThatIsCovered(t *testing.T) {
	r := playText(t, `
horizon: 200d
farm: {turbines: 2}
vessels:
  summer: {hire: campaign, campaigns: [May to September], teams: 1}
  spot: {hire: on-request, lead_time: 30d, charter: 20d, dispatch_cost: 1000000, day_rate: 100000}
  survey: {hire: on-request, charter: 32d}
components:
  gearbox: {failures: {wear: {life: 130d, duration: 5d, vessel: [summer, spot]}}}
  foundation: {services: {scan: {every: 1y, from: 100d, vessel: survey}}}`)
	same(t, "calls", r.days("call"), "survey 100, summer 120")
	near(t, "cost", r.total("total_cost"), 0)
}

func TestWorkIsCoveredByWhateverWillBeginItInGoodTime(t *testing.T) {
	for name, c := range map[string]struct{ own, spot, due, calls, done string }{
		"a vessel that is laid up is no cover":           {"{hire: permanent, closed: November to March}", "lead_time: 2d", "10d", "spot 10", "T1 13"},
		"unless it reopens about as soon":                {"{hire: permanent, closed: November to March}", "lead_time: 2d", "87.5d", "", "T1 91"},
		"one that closes with the job half done":         {"{hire: permanent, closed: 12 Jan to 31 Mar}", "lead_time: 2d", "10.5d", "spot 11", "T1 13.5"},
		"a night is waited out":                          {"{hire: permanent, shift: 06:00-18:00}", "lead_time: 0d", "10.75d", "", "T1 12.75"},
		"so is a campaign that is about to begin":        {"{hire: campaign, campaigns: [February]}", "lead_time: 30d", "10d", "own 31", "T1 32"},
		"but not one that is far off":                    {"{hire: campaign, campaigns: [March]}", "lead_time: 30d", "10d", "spot 10, own 59", "T1 41"},
		"a campaign that ends finishes what it began":    {"{hire: campaign, campaigns: [January], shift: 06:00-18:00}", "lead_time: 5d", "30.5d", "own 0", "T1 32.5"},
		"the first on request is called":                 {"{hire: on-request, lead_time: 9d}", "lead_time: 2d", "10d", "own 10", "T1 20"},
		"unless its closed season would put it off":      {"{hire: on-request, closed: November to March}", "lead_time: 2d", "10d", "spot 10", "T1 13"},
		"for longer than the next one takes to get here": {"{hire: on-request, closed: November to January}", "lead_time: 50d", "10d", "own 10", "T1 32"},
	} {
		t.Run(name, func(t *testing.T) {
			r := playText(t, `
horizon: 99d
farm: {turbines: 1}
vessels: {own: %s, spot: {hire: on-request, %s}}
components: {part: {services: {job: {every: 1y, from: %s, duration: 1d, vessel: [own, spot]}}}}`, c.own, c.spot, c.due)
			same(t, "calls", r.days("call"), c.calls)
			same(t, "done", r.days("done"), c.done)
		})
	}
}

func TestAWeatherboundVesselIsNoCover(t *testing.T) {
	for storm, want := range map[int]string{20: "", 200: "helicopter 1"} {
		f := scripted(1, 10*day, models.Vessel{Name: "ctv", Limits: weather.Limits{Wave: 1.5}}, models.Task{Vessels: []string{"ctv", "helicopter"}}, at(1, "T1"))
		f.Vessels = append(f.Vessels, models.Vessel{Name: "helicopter", Hire: models.OnRequest, Terms: models.Terms{LeadTime: 6 * hour}})
		f.Weather = storms([2]int{0, storm})
		r := play(t, f, nil)
		same(t, fmt.Sprint("calls in a storm of ", storm), r.when("call"), want)
		same(t, "downtime", r.downtime(1), map[int]string{20: "weather 19", 200: "vessel 6"}[storm])
	}
}

func TestAPolicyCallsAsAnOrderWould(t *testing.T) {
	for policy, life := range map[string]string{
		"{kind: age-replacement, age: 320d}":                                                        "400d",
		"{kind: aged-count, replace_from: 0.8, dispatch_at: 1}":                                     "400d",
		"{kind: reliability, bands: {gearbox: [{below: 0.99, restores: 1}]}, dispatch_below: 0.99}": "{uniform: {min: 300d, max: 2300d}}",
	} {
		r := playText(t, `
horizon: 400d
farm: {turbines: 1}
prognosis: exact
vessels:
  summer: {hire: campaign, campaigns: [May to September]}
  spot: {hire: on-request, lead_time: 10d, dispatch_cost: 100000}
components:
  gearbox:
    failures: {wear: {life: %s, duration: 2d, vessel: [summer, spot], cost: 1000000}}
    preventive: {duration: 1d, vessel: [summer, spot], cost: 200000}
policies: {p: %s}`, life, policy)
		same(t, "calls", r.days("call"), "summer 120, spot 320")
		near(t, "cost", r.total("total_cost"), 300_000)
	}
}

// towed fails on day 200. A tow takes a day each way, and the repair two.
const towed = `
horizon: 365d
farm: {turbines: 1, port_distance: 24km}
port: {slots: 1}
spares: {gearbox: {stock: 0, lead_time: %s}}
vessels: {tug: {hire: on-request, lead_time: 30d, %s}}
components: {gearbox: {failures: {wear: {life: 200d, duration: 2d, tow: true, spare: gearbox}}}}`

func TestATugIsCalledToArriveWithItsSpare(t *testing.T) {
	r := playText(t, towed, "60d", "charter: 20d, towing: {speed: 1km/h}")
	same(t, "calls", r.days("call"), "tug 230")
	near(t, "days down", 365*(1-r.metric("availability_time")), 64)
}

func TestATugWithNoCharterWaitsForItsTurbineUnlessItIsToLeave(t *testing.T) {
	r := playText(t, towed, "0d", "towing: {speed: 1km/h}")
	same(t, "calls", r.days("call"), "tug 200")
	same(t, "releases", r.days("release"), "tug 234")
	r = playText(t, towed, "0d", "towing: {speed: 1km/h, leaves: true}")
	same(t, "releases if it leaves", r.days("release"), "tug 231, tug 264")
}

func TestASpareThatComesDuringACampaignCallsNothing(t *testing.T) {
	for lead, want := range map[string]string{"20d": "summer 31", "60d": "summer 31, spot 60"} {
		r := playText(t, `
horizon: 99d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: %s}}
vessels: {summer: {hire: campaign, campaigns: [February]}, spot: {hire: on-request, lead_time: 15d}}
components: {part: {services: {job: {every: 1y, from: 15d, spare: kit, vessel: [summer, spot]}}}}`, lead)
		same(t, "calls", r.days("call"), want)
	}
}

func TestASecondVesselIsNotCalledForWhatTheFirstWillHaveDone(t *testing.T) {
	for hours, want := range map[float64]string{50: "jack-up 0", 60: "jack-up 0, jack-up 51"} {
		ship := jackUp()
		ship.Count, ship.Charter = 2, 10*day
		same(t, "calls", play(t, scripted(2, 20*day, ship, models.Task{Duration: takes(hours)}, at(0, "T1"), at(51, "T2")), nil).when("call"), want)
	}
}

func TestLostOutputCallsAtItsThresholdWhateverTheRating(t *testing.T) {
	for tenths := 10; tenths <= 200; tenths++ {
		ship := jackUp()
		ship.CallAt.LostOutput = 0.3
		f := scripted(10, day, ship, models.Task{}, at(1, "T01"), at(2, "T02"), at(3, "T03"))
		f.Turbine = models.Rating{Power: float64(tenths) / 10, CapacityFactor: 0.5}
		same(t, fmt.Sprint("calls at ", f.Turbine.Power, " MW"), play(t, f, nil).when("call"), "jack-up 3")
	}
}

func TestLostOutputCallsWhateverLostIt(t *testing.T) {
	ship := jackUp()
	ship.CallAt.LostOutput = 0.75
	f := scripted(2, day, ship, models.Task{}, at(1, "T1"))
	f.Components[0].Services = []models.Service{{Name: "reboot", Every: year, First: new(5 * hour), Task: models.Task{Duration: takes(1), Remote: true}}}
	same(t, "calls", play(t, f, nil).when("call"), "jack-up 5")
}

func TestOnlyVesselsThatAreOfUseAreCalledAndKept(t *testing.T) {
	const (
		ship    = "hire: on-request, teams: 1, lead_time: 60d"
		tug     = "hire: on-request, count: 3, lead_time: 60d, towing: {speed: 1km/h}"
		awaited = "gearbox: {failures: {wear: {life: 100d, duration: 2d, spare: kit, vessel: %s}}}"
		survey  = "seabed: {services: {scan: {every: 5y, from: %s, stop: never, vessel: %s}}}"
	)
	for name, c := range map[string]struct {
		turbines                                   int
		more, vessels, components, calls, releases string
	}{
		"one that will have left is no cover for a spare": {
			1, "", "a: {" + ship + "}, b: {hire: on-request}", fmt.Sprintf(awaited+", "+survey, "[a, b]", "95d, duration: 55d", "b"), "b 95, a 100", "b 150, a 162",
		},
		"nor is one whose charter will have ended": {
			1, "", "a: {count: 2, charter: 50d, " + ship + "}", fmt.Sprintf(awaited+", "+survey, "a", "30d", "a"), "a 30, a 100", "a 140",
		},
		"a charter is too short for six jobs": {
			6, "", "a: {count: 2, charter: 20d, " + ship + "}", fmt.Sprintf("gearbox: {failures: {wear: {life: 91d, duration: 5d}}}, "+survey, "30d", "a"), "a 30, a 91", "a 111, a 171",
		},
		"an asset takes one team": {
			1, "", "a: {count: 3, " + ship + "}", "blade: {count: 3, services: {coat: {every: 5y, from: 100d, duration: 3d}}}", "a 100", "a 169",
		},
		"and one tow": {
			1, "port: {}", "a: {" + tug + "}", "blade: {count: 3, services: {coat: {every: 5y, from: 100d, duration: 3d, tow: true, spare: kit}}}", "a 100", "a 171",
		},
		"there are technicians for one team": {
			3, "technicians: {count: 4}", "a: {count: 3, " + ship + "}", "gearbox: {failures: {wear: {life: 100d, duration: 3d, technicians: 4}}}", "a 100", "a 169",
		},
		"but the next charter follows on": {
			8, "technicians: {count: 4}", "a: {count: 2, charter: 20d, hire: on-request, teams: 1, lead_time: 15d}", "gearbox: {failures: {wear: {life: 100d, duration: 5d, technicians: 4}}}", "a 100, a 120", "a 135, a 155",
		},
		"and an urgent call does not wait for an ordinary one": {
			1, "technicians: {count: 4}", "a: {count: 2, expedited: {lead_time: 5d}, " + ship + "}",
			"gearbox: {failures: {wear: {life: 100d, duration: 2d, technicians: 4}}}, " + fmt.Sprintf(survey, "99d, technicians: 4", "a"), "a 99, a 100", "a 107, a 159",
		},
		"the quay has one slot": {
			3, "port: {slots: 1}", "a: {" + tug + "}", "gearbox: {failures: {wear: {life: 100d, duration: 3d, tow: true}}}", "a 100", "a 175",
		},
		"one that has to come does both jobs": {
			1, "", "a: {" + ship + "}, b: {hire: on-request}", fmt.Sprintf("blade: {services: {coat: {every: 5y, from: 9d, vessel: [a, b]}}}, "+survey, "9d", "b"), "b 9", "b 9",
		},
		"it would come after its last shift of the season": {
			1, "", "a: {shift: 07:00-19:00, closed: April to June, " + ship + "}, b: {hire: on-request}", fmt.Sprintf(survey, "716h", "[a, b]"), "b 29.833333333333332", "b 29.833333333333332",
		},
		"a tug does not sit out its closed season": {
			1, "port: {}", "a: {closed: April to December, " + tug + "}", "hull: {services: {paint: {every: 5y, from: 1d, duration: 100d, tow: true}}}", "a 1, a 162", "a 90",
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := playText(t, `
horizon: 180d
farm: {turbines: %d, port_distance: 24km}
spares: {kit: {stock: 0, lead_time: 60d}}
%s
vessels: {%s}
components: {%s}`, c.turbines, c.more, c.vessels, c.components)
			same(t, "calls", r.days("call"), c.calls)
			same(t, "releases", r.days("release"), c.releases)
		})
	}
}

func TestOneVesselOfTwoStaysForOneSpare(t *testing.T) {
	ship := jackUp()
	ship.Count, ship.Charter = 2, 0
	f := scripted(3, 10*day, ship, models.Task{Duration: takes(10)}, at(0, "T1"), at(0, "T2"), cue{50, "T3", "awaited"})
	f.Spares = []models.Spare{{Name: "kit", LeadTime: 2 * day}}
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "awaited", Repair: models.Task{Spare: "kit"}})
	same(t, "releases", play(t, f, nil).when("release"), "jack-up 58, jack-up 98")
}

func TestAPolicyGetsItsWorkDoneWhateverKeepsTheFirstVesselFromIt(t *testing.T) {
	for name, c := range map[string]struct{ own, spare, calls string }{
		"it is laid up after two jobs": {"{hire: permanent, teams: 1, closed: November to March}", "", "spot 304"},
		"the spare takes 60 days":      {"{hire: campaign, campaigns: [June]}", ", spare: kit", "own 151, spot 355"},
	} {
		for _, policy := range []string{"{kind: age-replacement, age: 300d}", "{kind: aged-count, replace_from: 0.75, dispatch_at: 1}"} {
			r := playText(t, `
horizon: 440d
farm: {turbines: 6}
prognosis: exact
spares: {kit: {stock: 0, lead_time: 60d}}
vessels: {own: %s, spot: {hire: on-request, lead_time: 5d}}
components: {gearbox: {failures: {wear: {life: 400d, remote: true}}, preventive: {duration: 2d, vessel: [own, spot]%s}}}
policies: {p: %s}`, c.own, c.spare, policy)
			same(t, name+", under "+policy, r.days("call")+r.days("failure"), c.calls)
		}
	}
}

func TestAPolicysCallWaitsForItsSpareAndIsNeverLost(t *testing.T) {
	for name, c := range map[string]struct{ lead, policy, want string }{
		"whatever the vessel's threshold": {"20d", "{kind: aged-count, replace_from: 0.6, dispatch_at: 1}", "small 195, small 395"},
		// The first order is dropped on day 300. Its spare then serves the new part.
		"or if the part fails first": {"150d", "{kind: reliability, bands: {gearbox: [{below: 0.998, restores: 1}]}, dispatch_below: 0.998}", "small 500"},
	} {
		r := playText(t, `
horizon: 520d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: %s}}
vessels: {small: {hire: on-request, lead_time: 5d, call_at: {backlog: 2}}}
components:
  gearbox:
    failures: {wear: {life: 300d, remote: true}, crack: {life: {uniform: {min: 0d, max: 100000d}}, remote: true}}
    preventive: {spare: kit}
  deck: {services: {wash: {every: 5y}}}
prognosis: exact
policies: {p: %s}`, c.lead, c.policy)
		same(t, name, r.days("call"), c.want)
	}
}

func TestAPolicysCallComesWhenItsSpareIsNear(t *testing.T) {
	// The replacement is ordered on day 240, and its spare comes on day 390.
	for name, c := range map[string]struct{ life, replaceFrom, wash, calls string }{
		"it lapses if the part fails first":                       {"300d", "0.8", "5y", "other 390"},
		"it outlasts a visit for other work":                      {"480d", "0.5", "330d", "ship 330, ship 380"},
		"or is made again after one that ends as the spare nears": {"480d", "0.5", "372d", "ship 372, ship 390"},
	} {
		r := playText(t, `
horizon: 450d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: 150d}}
vessels: {ship: {hire: on-request, lead_time: 10d, charter: 3d, call_at: {backlog: 2}}, other: {hire: on-request}}
components:
  gearbox:
    failures: {wear: {life: %s, duration: 2d, spare: kit, vessel: other}}
    preventive: {duration: 2d, spare: kit, vessel: ship}
  deck: {count: 2, services: {wash: {every: 5y, from: %s, vessel: ship}}}
policies: {p: {kind: aged-count, replace_from: %s, dispatch_at: 1}}`, c.life, c.wash, c.replaceFrom)
		same(t, name, r.days("call"), c.calls)
	}
}

func TestEachJobIsWeighedWithItsOwnTeam(t *testing.T) {
	for name, c := range map[string]struct {
		seats, small int
		calls        string
	}{
		"a small team leaves no room for a second large one": {12, 1, "boat 100, boat 100"},
		"nor does one that only just fits":                   {13, 5, "boat 100, boat 100"},
		"one that fits beside neither needs its own boat":    {12, 5, "boat 100, boat 100, boat 100"},
		"all three fit in one":                               {21, 5, "boat 100"},
	} {
		r := playText(t, `
horizon: 150d
types: {a: {kind: turbine}, b: {kind: turbine}}
farm: {layout: [{id: A1, type: a}, {id: A2, type: a}, {id: B, type: b}]}
vessels: {boat: {hire: on-request, count: 4, passengers: %d, lead_time: 1d}}
components:
  large: {on: a, failures: {wear: {life: 100d, duration: 10d, technicians: 8}}}
  small: {on: b, failures: {wear: {life: 100d, duration: 10d, technicians: %d}}}`, c.seats, c.small)
		same(t, name, r.days("call"), c.calls)
		near(t, name, r.metric("availability_time"), 1-11.0/150)
	}
}

func TestTugsFollowOnAsTheQuayHasRoom(t *testing.T) {
	// A tow takes a day each way. The one slot is taken for that and the repair, and a charter is for four days.
	for repair, want := range map[string]string{"2d": "tug 100, tug 104, tug 108", "30d": "tug 100, tug 131"} {
		r := playText(t, `
horizon: 140d
farm: {turbines: 3, port_distance: 24km}
port: {slots: 1}
vessels: {tug: {hire: on-request, count: 3, lead_time: 20d, charter: 4d, towing: {speed: 1km/h}}}
components: {gearbox: {failures: {wear: {life: 100d, duration: %s, tow: true}}}}`, repair)
		same(t, "calls for repairs of "+repair, r.days("call"), want)
	}
}

func TestAnotherBoatIsCalledIfTheTeamsDoNotFitAsForeseen(t *testing.T) {
	// Two boats of twelve could take 5 + 7 each, but in their turn the two fives go together.
	ship := models.Vessel{Name: "boat", Hire: models.OnRequest, Count: 4, Passengers: 12, Terms: models.Terms{LeadTime: hour}}
	f := scripted(4, 5*day, ship, models.Task{Duration: takes(50), Technicians: 5}, at(0, "T1"), cue{0, "T2", "long"}, cue{0, "T3", "large"}, cue{0, "T4", "large"})
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "long", Repair: models.Task{Duration: takes(70), Technicians: 5}},
		models.FailureMode{Name: "large", Repair: models.Task{Duration: takes(60), Technicians: 7}})
	same(t, "starts", play(t, f, nil).when("start"), "T1 1, T2 1, T3 1, T4 2")
}

func TestASpareChangesNeitherHowOftenAPolicyCallsNorItsOtherWork(t *testing.T) {
	// Each gearbox is due after 7,218.1 hours and the pump after 8,178.9. A charter has time for one gearbox.
	const capped, pump = "bands: {gearbox: [{below: 0.99, restores: 1}]}, max_dispatches: 1, period: 2y", "bands: {gearbox: [{below: 0.99, restores: 1}], pump: [{below: 0.99, restores: 1}]}"
	for name, c := range map[string]struct{ spares, policy, calls string }{
		"in stock, the cap holds": {"stock: 6, lead_time: 100d", capped, "ship 7219"},
		"and on order":            {"stock: 0, lead_time: 100d", capped, "ship 9499"},
		"the pump does not wait":  {"stock: 0, lead_time: 500d", pump, "boat 8179"},
	} {
		r := playText(t, `
horizon: 420d
farm: {turbines: 6}
spares: {kit: {%s}}
vessels: {ship: {hire: on-request, lead_time: 5d, charter: 3d, teams: 1}, boat: {hire: on-request}}
components:
  gearbox: {failures: {wear: {life: {weibull: {scale: 3000d, shape: 2}}, remote: true}}, preventive: {duration: 4d, spare: kit, vessel: ship}}
  pump: {failures: {wear: {life: {weibull: {scale: 500d, shape: 12}}, remote: true}}, preventive: {vessel: boat}}
policies: {p: {kind: reliability, dispatch_below: 0.99, %s}}`, c.spares, c.policy)
		same(t, name, r.when("call"), c.calls)
	}
}

func TestNoTugIsCalledWhileTheQuayMustBeFull(t *testing.T) {
	// A is at the quay from day 103, for 30 whole days or 30 shifts. B is due on day 110.
	for _, port := range [][2]string{{"", "30d"}, {", shift: 16:00-24:00", "240h"}} {
		for _, policy := range []string{"{kind: age-replacement, age: 110d, components: b}", "{kind: aged-count, replace_from: 0.5, dispatch_at: 1}"} {
			r := playText(t, `
horizon: 134d
types: {a: {kind: turbine}, b: {kind: turbine}}
farm: {port_distance: 24km, layout: [{id: A, type: a}, {id: B, type: b}]}
port: {slots: 1%s}
vessels: {tug: {hire: on-request, lead_time: 2d, charter: 2d, towing: {speed: 1km/h}}}
components:
  a: {on: a, failures: {wear: {life: 100d, duration: %s, tow: true}}}
  b: {on: b, failures: {wear: {life: 220d, tow: true}}, preventive: {duration: 5d, tow: true}}
policies: {p: %s}`, port[0], port[1], policy)
			same(t, policy+port[0], r.days("call"), "tug 100, tug 131")
		}
	}
}

func TestAPolicysVesselDoesNotComeBeforeItsSpare(t *testing.T) {
	// The spare comes on day 100. The slow vessel can be there for it, though it is closed when it is called.
	r := playText(t, `
horizon: 120d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: 90d}}
vessels: {slow: {hire: on-request, lead_time: 30d, closed: January to March}, quick: {hire: on-request}}
components:
  gearbox: {failures: {wear: {life: 200d, remote: true}}, preventive: {spare: kit, vessel: [slow, quick]}}
  deck: {services: {wash: {every: 5y, from: 80d, vessel: quick}}}
policies: {p: {kind: aged-count, replace_from: 0.05, dispatch_at: 1}}`)
	same(t, "calls", r.days("call"), "slow 70, quick 80")
}

func TestOneComponentsCallDoesNotSilenceAPolicyOnAnother(t *testing.T) {
	// Both are due after 7,218.1 hours. The boat takes 90 days, and the gearbox's spare 60.
	r := playText(t, `
horizon: 400d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: 60d}}
vessels: {ship: {hire: on-request, lead_time: 5d}, boat: {hire: on-request, lead_time: 90d}}
components:
  gearbox: {failures: {wear: {life: {weibull: {scale: 3000d, shape: 2}}, remote: true}}, preventive: {spare: kit, vessel: ship}}
  pump: {failures: {wear: {life: {weibull: {scale: 3000d, shape: 2}}, remote: true}}, preventive: {vessel: boat}}
policies: {p: {kind: reliability, dispatch_below: 0.99, bands: {gearbox: [{below: 0.99, restores: 1}], pump: [{below: 0.99, restores: 1}]}}}`)
	same(t, "calls", r.when("call"), "boat 7219, ship 8539")
}

func TestAPolicyOrdersItsSpareForAVesselThatIsComingAnyway(t *testing.T) {
	r := playText(t, `
horizon: 400d
farm: {turbines: 1}
spares: {kit: {stock: 0, lead_time: 20d}}
vessels: {ship: {hire: on-request, lead_time: 30d}}
components:
  gearbox: {failures: {wear: {life: {weibull: {scale: 3000d, shape: 2}}, remote: true}}, preventive: {spare: kit}}
  deck: {services: {wash: {every: 5y, from: 300d}}}
policies: {p: {kind: reliability, dispatch_below: 0.99, bands: {gearbox: [{below: 0.99, restores: 1}]}}}`)
	same(t, "done", r.days("done"), "T1 330, T1 330")
}

func TestAPolicyHearsOfASpareThatCameWhileItsTurbineWasAway(t *testing.T) {
	// The turbine is repaired in port by day 81, and back on day 112. The spare came on day 100.
	r := playText(t, `
horizon: 130d
farm: {turbines: 1, port_distance: 24km}
port: {}
spares: {kit: {stock: 0, lead_time: 90d}}
vessels: {ship: {hire: on-request, lead_time: 5d}, tug: {hire: on-request, lead_time: 30d, charter: 1d, towing: {speed: 1km/h}}}
components:
  gearbox: {failures: {wear: {life: 200d, remote: true}}, preventive: {spare: kit, vessel: ship}}
  hull: {services: {paint: {every: 5y, from: 40d, duration: 10d, tow: true, vessel: tug}}}
policies: {p: {kind: aged-count, replace_from: 0.05, dispatch_at: 1}}`)
	same(t, "calls", r.days("call"), "tug 40, tug 81, ship 112")
}

func TestAFailureDoesNotWaitForTheTugOfLessUrgentWork(t *testing.T) {
	r := playText(t, `
horizon: 40d
farm: {turbines: 1, port_distance: 24km}
port: {}
vessels:
  winter: {hire: on-request, lead_time: 5d, towing: {speed: 1km/h}}
  summer: {hire: campaign, campaigns: [June], towing: {speed: 1km/h}}
components:
  hull: {services: {paint: {every: 5y, from: 10d, tow: true, vessel: summer}}}
  gearbox: {failures: {wear: {life: 20d, duration: 3d, tow: true, vessel: winter}}}`)
	near(t, "days down", 40*(1-r.metric("availability_time")), 5+1+3+1)
}
