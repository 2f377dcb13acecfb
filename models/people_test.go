package models_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// shuttle takes an hour each way, and no time over a transfer.
var shuttle = models.Vessel{Name: "ctv", Speed: 30, PortDistance: 30, Shift: dayShift}

func pair(hours float64) models.Task { return models.Task{Duration: takes(hours), Technicians: 2} }

func TestADailyPlanTakesOnlyWhatWasRaisedBeforeTheShiftAndEachTeamDoesOneJob(t *testing.T) {
	f := scripted(3, 4*day, shuttle, pair(2), at(1, "T1"), at(2, "T2"), at(8, "T3"))
	f.Technicians.Count = 2
	same(t, "rolling", play(t, f, nil).when("done"), "T1 10, T2 12, T3 14")
	f.Dispatch.Daily = true
	same(t, "daily", play(t, f, nil).when("done"), "T1 10, T2 34, T3 58")

	// With people to spare and a storm until 10:00, the plan is made then, and still without T3.
	f.Technicians.Count, f.Weather, f.Vessels[0].Limits.Wave = 6, storms([2]int{0, 10}), 2
	r := play(t, f, nil)
	same(t, "after a storm", r.when("done"), "T1 13, T2 13, T3 34")
	same(t, "sailings", r.when("set out"), "ctv 10, ctv 31")
}

func TestAFailureAfterTheDailyPlanWaitsForTheShift(t *testing.T) {
	f := scripted(1, 3*day, shuttle, pair(2), at(9, "T1"))
	f.Dispatch.Daily = true
	same(t, "downtime", play(t, f, nil).downtime(1), "shift 22, travel 1, work 2")
}

func TestABegunServiceYieldsToRepairsOrGoesFirst(t *testing.T) {
	f := scripted(1, 4*day, shuttle, pair(10), at(20, "T2"))
	f.Layout, f.Turbines = []models.Placement{{Name: "T1", Type: "old"}, {Name: "T2"}}, 0
	f.Types, f.Technicians.Count = []models.AssetType{{Name: "old"}}, 2
	f.Components = append(f.Components, models.Component{
		Name: "tower", On: []string{"old"}, Services: []models.Service{{Name: "paint", Every: year, First: new(des.Time(0)), Task: pair(20)}},
	})
	same(t, "yields", play(t, f, nil).when("done"), "T2 42, T1 66")
	f.Dispatch.BegunFirst = true
	same(t, "first", play(t, f, nil).when("done"), "T1 42, T2 66")
	f.Dispatch.ByValue = true
	same(t, "first, among repairs by value", play(t, f, nil).when("done"), "T1 42, T2 66")
}

// ranked is a policy that only ranks.
type ranked func(models.Job) float64

func (worth ranked) Prepare(s *models.Setup) (models.Decider, error) {
	s.Rank(worth)
	return nil, nil
}

func TestOrdersGoByAgeByValueOrAsAPolicyRanksThem(t *testing.T) {
	// An hour's work brings back 1/4 of a turbine on T1, 1/2 on T2, 1/5 on T3, and 3/5 at the hub.
	f := scripted(0, 9*day, models.Vessel{Name: "ctv", Teams: 1, Shift: models.Shift{Start: 7 * hour, End: 23 * hour}}, pair(4),
		at(1, "T1"), cue{2, "T2", "quick"}, cue{3, "T3", "slight"}, cue{4, "hub", "trip"})
	f.Types = []models.AssetType{{Name: "hub", Kind: models.Substation}}
	f.Layout = []models.Placement{{Name: "hub", Type: "hub"}, {Name: "T1", Feeds: "hub"}, {Name: "T2", Feeds: "T1"}, {Name: "T3", Feeds: "hub"}}
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "quick", Repair: pair(2)}, models.FailureMode{Name: "slight", Output: 0.8, Repair: pair(1)})
	f.Components = append(f.Components, models.Component{Name: "switch", On: []string{"hub"}, Failures: []models.FailureMode{{Name: "trip", Repair: pair(5)}}})
	same(t, "oldest", play(t, f, nil).when("done"), "T1 11, T2 13, T3 14, hub 19")
	f.Dispatch.ByValue = true
	same(t, "value", play(t, f, nil).when("done"), "hub 12, T2 14, T1 18, T3 19")
	shortestFirst := ranked(func(j models.Job) float64 { return -j.Work.In(hour) })
	same(t, "the policy's", play(t, f, shortestFirst).when("done"), "T3 8, T2 10, T1 14, hub 19")
}

func TestTechniciansRestUntilADayAfterTheyStarted(t *testing.T) {
	// Twelve hours less two of travel leave ten for the job.
	always := models.Vessel{Name: "ctv", Speed: 30, PortDistance: 30}
	f := scripted(1, 5*day, always, pair(25), at(3, "T1"))
	same(t, "with no hours", play(t, f, nil).when("done"), "T1 29")
	for count, want := range map[int]string{2: "ctv 3, ctv 27, ctv 51", 4: "ctv 3, ctv 15, ctv 27", 0: "ctv 3, ctv 15, ctv 27"} {
		f.Technicians = models.Technicians{Count: count, Hours: 12 * hour}
		same(t, "sailings", play(t, f, nil).when("set out"), want)
	}
	f.Technicians.Count = 2
	// While the boat sails home, it is the vessel that the turbine waits for.
	same(t, "downtime", play(t, f, nil).downtime(1), "vessel 2, crew 24, travel 3, work 25")
}

func TestThoseWhoHaveBegunTheirDayAreUsedWhileItLasts(t *testing.T) {
	// The first pair does T1 and T2 within its ten hours. It could not finish T3, so the second goes, and is
	// still on duty for T4. Only the first is rested for T5, and the second for T6.
	f := scripted(6, 3*day, models.Vessel{Name: "sov", StaysOffshore: true}, pair(3), at(0, "T1"), at(5, "T2"), at(9, "T3"), at(15, "T4"), at(20, "T5"), at(21, "T6"))
	f.Technicians = models.Technicians{Count: 4, Hours: 10 * hour}
	same(t, "starts", play(t, f, nil).when("start"), "T1 0, T2 5, T3 9, T4 15, T5 24, T6 27")
}

func TestARotaPaysAllAndPutsSomeOnDuty(t *testing.T) {
	f := scripted(3, year, models.Vessel{Name: "ctv"}, pair(5), at(0, "T1"), at(0, "T2"), at(0, "T3"))
	f.Technicians = models.Technicians{Count: 8, Salary: 100, Rota: models.Rota{Work: 14 * day, Leave: 7 * day}} // 5.3 on duty
	r := play(t, f, nil)
	same(t, "repairs", r.when("done"), "T1 5, T2 5, T3 10")
	near(t, "labour", r.total("labour_cost"), 800)
	near(t, "transfers", r.total("transfers"), 6)
}

func TestATasksOwnLimitsHoldOnlyForItsWork(t *testing.T) {
	// Fog from 7 to 11 and from 14 to 16 stops the work, but not the boat, which leaves an hour before it lifts.
	lift := pair(4)
	lift.Limits.Visibility = 1000
	f := scripted(1, 3*day, shuttle, lift, at(0, "T1"))
	f.Weather = storms([2]int{7, 11}, [2]int{14, 16})
	r := play(t, f, nil)
	same(t, "starts", r.when("start"), "T1 11, T1 16")
	same(t, "downtime", r.downtime(1), "weather 4, shift 7, travel 2, work 4")
	f.Components[0].Failures[0].Repair.Unbroken = true
	same(t, "unbroken", play(t, f, nil).when("done"), "T1 36")
}

func TestDaylightBoundsAWindow(t *testing.T) {
	// On the equator the sun is up from 05:56 to 18:04. At 80° north it is first seen on 22 February.
	f := scripted(1, year, models.Vessel{Name: "rib", Limits: weather.Limits{Daylight: true}}, pair(13), at(0, "T1"))
	f.Latitude = new(0.0)
	r := play(t, f, nil)
	same(t, "starts", r.whenIn(des.Minute, "start"), "T1 356, T1 1796")
	same(t, "pauses", r.whenIn(des.Minute, "pause"), "T1 1084")
	near(t, "days without access", r.cell("vessels", "rib", "days_without_access_per_year"), 0)
	f.Latitude = new(80.0)
	if days := play(t, f, nil).cell("vessels", "rib", "days_without_access_per_year"); days < 120 || days > 130 {
		t.Errorf("the polar night, of about 125 days, lasts %g", days)
	}
}

func TestAWaveLimitFollowsThePeriodOrTheDirection(t *testing.T) {
	// Waves of 1.5 m lengthen by a second an hour from 4 s, and veer by 10° an hour from 300°.
	y := weather.Year{}
	for h := range 8760 {
		y.Wave, y.Period, y.Direction = append(y.Wave, 1.5), append(y.Period, float32(4+h%12)), append(y.Direction, float32((300+10*h)%360))
	}
	for want, limits := range map[string]weather.Limits{
		"T1 4": {WaveByPeriod: &weather.WaveLimits{{At: 6, Wave: 1}, {At: 10, Wave: 2}}},
		"T1 7": {WaveByDirection: &weather.WaveLimits{{At: 50, Wave: 2}, {At: 330, Wave: 1}}},
	} {
		f := scripted(1, day, models.Vessel{Name: "ctv", Limits: limits}, pair(1), at(0, "T1"))
		f.Weather = must(weather.NewRecord([]weather.Year{y}, 10))
		same(t, "start", play(t, f, nil).when("start"), want)
	}
}

func TestDaysWithoutAccessAreThoseWithNoWholeWindow(t *testing.T) {
	// Day 1 is lost, day 3 has only two calm hours, which is too few, and day 5 has three.
	f := scripted(1, 10*day, shuttle, pair(1))
	f.Weather, f.Vessels[0].Limits.Wave = storms([2]int{24, 48}, [2]int{72, 72 + 17}, [2]int{120, 120 + 16}), 2
	near(t, "days", play(t, f, nil).cell("vessels", "ctv", "days_without_access_per_year")*f.Horizon.In(year), 2)
}

func TestALateStartIsNotRepeatedForAsLongAsThereIsWork(t *testing.T) {
	// A storm until 15:00 leaves two hours of work. Rather than have as few every day, they sit the next one out.
	f := scripted(1, 30*day, shuttle, pair(32), at(0, "T1"))
	f.Technicians, f.Weather, f.Vessels[0].Limits.Wave = models.Technicians{Count: 2, Hours: 12 * hour}, storms([2]int{0, 15}), 2
	same(t, "a long job", play(t, f, nil).when("set out"), "ctv 15, ctv 55, ctv 79, ctv 103")
	f.Components[0].Failures[0].Repair = pair(4)
	same(t, "a short one", play(t, f, nil).when("set out"), "ctv 15, ctv 39")
}

func TestOnlyThoseWhoseRestEndedLateSitOut(t *testing.T) {
	// One of many began yesterday at 10:00. The job has six hours today, and ten on each of the next five.
	f := scripted(2, 9*day, shuttle, pair(56), cue{10, "T2", "reset"}, at(35, "T1"))
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "reset", Repair: models.Task{Remote: true, Duration: takes(1), Technicians: 1}})
	f.Technicians = models.Technicians{Count: 100, Hours: 12 * hour}
	same(t, "repairs", play(t, f, nil).when("done"), "T2 11, T1 162")
}

func TestHoursLongerThanTheDaylightCostAtMostItsChange(t *testing.T) {
	// In autumn the sun rises later each day, so the rest is always over. In spring the boat keeps its first
	// day's time, and so loses two minutes more each day: some three hours in all, which are part of the last day.
	for start, loss := range map[float64]des.Time{304 * 24: 0, 36 * 24: 4 * hour} {
		for _, daily := range []bool{false, true} {
			f := scripted(1, year, shuttle, pair(100), at(start, "T1"))
			f.Latitude, f.Vessels[0].Limits.Daylight, f.Dispatch.Daily = new(55.0), true, daily
			down := func() float64 { return (1 - play(t, f, nil).metric("availability_time")) * year.In(hour) }
			free := down()
			f.Technicians = models.Technicians{Count: 2, Hours: 12 * hour}
			if lost := down() - free; lost < 0 || lost > loss.In(hour) {
				t.Errorf("from hour %g, daily %v: working hours cost %g h", start, daily, lost)
			}
		}
	}
}

func TestADailyPlanWaitsForThoseWhoAreAboutToBeRested(t *testing.T) {
	f := scripted(2, 9*day, shuttle, pair(25), at(0, "T1"))
	f.Technicians, f.Dispatch.Daily = models.Technicians{Count: 2, Hours: 12 * hour}, true
	f.Weather, f.Vessels[0].Limits.Wave = storms([2]int{0, 8}), 2
	r := play(t, f, nil)
	same(t, "sailings", r.when("set out")+"; "+r.when("done"), "ctv 8, ctv 32, ctv 56; T1 64")

	// With a second pair and a second job, four people for nine hours do more than two for ten.
	f = scripted(2, 9*day, shuttle, pair(18), at(0, "T1"), at(20, "T2"))
	f.Technicians, f.Dispatch.Daily = models.Technicians{Count: 4, Hours: 12 * hour}, true
	f.Weather, f.Vessels[0].Limits.Wave = storms([2]int{0, 8}), 2
	same(t, "repairs", play(t, f, nil).when("done"), "T1 42, T2 66")
}

func TestThoseWhoSitOutATasksDaylightGoTheNextMorning(t *testing.T) {
	// The boat's own window never closes. From 14:00 they do three hours, sit a day out, and then do ten a day.
	rope := pair(33)
	rope.Limits.Daylight = true
	f := scripted(1, 9*day, models.Vessel{Name: "ctv", Speed: 30, PortDistance: 30}, rope, at(14, "T1"))
	f.Latitude, f.Technicians = new(0.0), models.Technicians{Count: 2, Hours: 12 * hour}
	same(t, "sailings", play(t, f, nil).whenIn(des.Minute, "set out"), "ctv 840, ctv 3176, ctv 4616, ctv 6056")
}

// painted gives a farm a long service that stops nothing, on an asset of its own.
func painted(f models.Farm, from des.Time, vessel string) models.Farm {
	paint := pair(150)
	paint.Stop, paint.Vessels = models.NoStop, []string{vessel}
	f.Layout, f.Turbines = []models.Placement{{Name: "T1"}, {Name: "T2", Type: "old"}}, 0
	f.Types, f.Technicians = []models.AssetType{{Name: "old"}}, models.Technicians{Count: 2, Hours: 12 * hour}
	f.Components = append(f.Components, models.Component{
		Name: "tower", On: []string{"old"}, Services: []models.Service{{Name: "paint", Every: year, First: &from, Task: paint}},
	})
	return f
}

func TestALaterOrderDoesNotLeaveTheTeamRestingThroughAnEarlierOnesWindow(t *testing.T) {
	// The only pair paints by night until a repair is raised. They then rest through a night, and go by day.
	repair := pair(30)
	repair.Vessels = []string{"ctv"}
	night := shuttle
	night.Name, night.Shift = "night", models.Shift{Start: 19 * hour, End: 7 * hour}
	f := painted(scripted(1, 6*day, shuttle, repair, at(32, "T1")), 19*hour, "night")
	f.Vessels = append(f.Vessels, night)
	same(t, "by night", play(t, f, nil).when("done"), "T1 114")

	// They paint from 08:00 each day, which is too late for a lift that must leave by 07:30.
	lift := pair(9.5)
	lift.Unbroken = true
	same(t, "late", play(t, painted(scripted(1, 6*day, shuttle, lift, at(25, "T1")), 8*hour, "ctv"), nil).when("done"), "T1 65.5")
}

func TestALargeTeamIsMadeUpFromPairsWhoWorkInTurns(t *testing.T) {
	// One pair paints from 06:00 and the other from 14:00. At 54 the first waits for the second, which is rested at 62.
	repair := pair(2)
	repair.Technicians = 4
	f := painted(scripted(1, 6*day, models.Vessel{Name: "sov", Shift: models.Shift{Start: 6 * hour, End: 22 * hour}}, repair, at(50, "T1")), day, "sov")
	f.Technicians = models.Technicians{Count: 4, Hours: 8 * hour}
	same(t, "done", play(t, f, nil).when("done"), "T1 64")

	// Round the clock they paint from 00:00 and 08:00. The first is at work when it fails, and the second waits for it.
	f.Vessels[0].Shift = models.Shift{}
	same(t, "with no shift", play(t, f, nil).when("done"), "T1 74")
}

func TestLaterWorkLeavesARepairWhatItNeedsAtSunrise(t *testing.T) {
	// The boat can sail at 03:00, and the repair begin at 05:56 on the next day, which is minute 1796.
	rope, early := pair(2), shuttle
	rope.Limits.Daylight, early.Shift = true, models.Shift{Start: 3 * hour, End: 15 * hour}
	for name, c := range map[string]struct {
		technicians, teams int
		sails              string
	}{
		"the only pair waits in port":    {2, 0, "ctv 180, ctv 1736"},
		"the boat has room for one":      {0, 1, "ctv 180, ctv 1736"},
		"a second pair is taken along":   {4, 0, "ctv 180, ctv 1620"},
		"so is one of as many as needed": {0, 0, "ctv 180, ctv 1620"},
	} {
		f := painted(scripted(1, 2*day, early, rope, at(20, "T1")), 0, "ctv")
		f.Latitude, f.Technicians.Count, f.Vessels[0].Teams = new(0.0), c.technicians, c.teams
		r := play(t, f, nil)
		same(t, name, r.whenIn(des.Minute, "set out")+"; "+r.whenIn(des.Minute, "done"), c.sails+"; T1 1916")
	}
}

func TestAnEarlierShiftLeavesThePeopleForARepairOnALaterOne(t *testing.T) {
	repair, late := pair(2), shuttle
	repair.Vessels, late.Name, late.Shift.Start = []string{"late"}, "late", 9*hour
	for _, hours := range []des.Time{0, 12 * hour} {
		for _, daily := range []bool{false, true} {
			f := painted(scripted(1, 3*day, shuttle, repair, at(20, "T1")), 0, "ctv")
			f.Vessels, f.Technicians.Hours, f.Dispatch.Daily = append(f.Vessels, late), hours, daily
			same(t, "done", play(t, f, nil).when("done"), "T1 36")
		}
	}
}

func TestNobodySitsOutADayForAnHourHoweverMuchWorkWaits(t *testing.T) {
	f := scripted(1, 3*day, shuttle, pair(2000), at(0, "T1"))
	f.Technicians, f.Weather, f.Vessels[0].Limits.Wave = models.Technicians{Count: 2, Hours: 12 * hour}, storms([2]int{0, 8}), 2
	same(t, "sailings", play(t, f, nil).when("set out"), "ctv 8, ctv 32, ctv 56")
}

func TestADailyPlanIsNotPutOffForThoseWhomTheBoatCannotUse(t *testing.T) {
	f := scripted(3, 9*day, shuttle, pair(20), cue{9, "T3", "reset"}, at(25, "T1"), at(25, "T2"))
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "reset", Repair: models.Task{Remote: true, Duration: takes(1), Technicians: 2}})
	f.Technicians, f.Dispatch.Daily, f.Vessels[0].Teams = models.Technicians{Count: 4, Hours: 12 * hour}, true, 1
	same(t, "repairs", play(t, f, nil).when("done"), "T3 10, T1 66, T2 114")
}

func TestAJobThatTheShiftIsTooShortForWaitsForTheShift(t *testing.T) {
	lift := pair(6)
	lift.Unbroken = true
	f := scripted(1, 2*day, models.Vessel{Name: "sov", Shift: dayShift}, lift, at(15, "T1"))
	same(t, "downtime", play(t, f, nil).downtime(1), "shift 16, work 6")

	// A storm on the day before, while nothing waited, has no part in it.
	f = scripted(2, 4*day, models.Vessel{Name: "sov", Shift: dayShift, Limits: weather.Limits{Wave: 2}}, lift, at(8, "T2"), at(63, "T1"))
	f.Weather = storms([2]int{24, 46})
	same(t, "after a storm", play(t, f, nil).downtime(2), "shift 16, work 12")
}

func TestThoseWhoBeganEarlierSailIfTheyCanSeeTheTripOut(t *testing.T) {
	f := scripted(3, 3*day, shuttle, pair(7), cue{6.5, "T3", "reset"}, at(7, "T1"), at(7, "T2"))
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "reset", Repair: models.Task{Remote: true, Duration: takes(0.25), Technicians: 2}})
	f.Technicians = models.Technicians{Count: 4, Hours: 12 * hour}
	same(t, "repairs", play(t, f, nil).when("done"), "T3 6.75, T1 15, T2 15")
}

func TestUnderADailyPlanATeamWaitsAtSeaForItsTasksLimits(t *testing.T) {
	lift := pair(3)
	lift.Limits.Visibility = 1000
	f := scripted(1, 3*day, shuttle, lift, at(0, "T1"))
	f.Weather, f.Dispatch.Daily = storms([2]int{0, 11}), true
	r := play(t, f, nil)
	same(t, "the trip", r.when("set out")+"; "+r.when("start")+"; "+r.when("done"), "ctv 7; T1 11; T1 14")
}

func TestWaitingForATasksDaylightIsWaitingForTheShift(t *testing.T) {
	rope := pair(2)
	rope.Limits.Daylight = true
	f := scripted(1, day, models.Vessel{Name: "sov"}, rope, at(0, "T1"))
	f.Latitude = new(0.0)
	same(t, "downtime", play(t, f, nil).downtime(1), "shift 5.93333, work 2")
}

func TestARepairThatBringsNothingBackHasNoValue(t *testing.T) {
	task := pair(6)
	task.Vessels = []string{"ctv"}
	quick := task
	quick.Duration = takes(1)
	f := scripted(2, 3*day, models.Vessel{Name: "ctv", Teams: 1, Shift: dayShift}, task, cue{1, "T1", "quick"}, at(2, "T2"), cue{3, "T1", "gearbox"})
	f.Vessels, f.Dispatch.ByValue = append(f.Vessels, craneShip), true
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "quick", Repair: quick}, models.FailureMode{Name: "gearbox", Repair: models.Task{Vessels: []string{"jack-up"}}})
	same(t, "repairs", play(t, f, nil).when("done"), "T2 13, T1 14")
}
