package models_test

import (
	"fmt"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestBoatsShareTheWorkHoweverManySeatsEachHas(t *testing.T) {
	for _, seats := range []int{4, 6, 24} {
		// Each of four boats drops a team at 07:30 and another at 08:00, for seven hours.
		r := playText(t, `
horizon: 47h
farm: {turbines: 8}
vessels: {ctv: {hire: permanent, count: 4, passengers: %d, transfer_time: 30min, shift: 07:00-19:00}}
components: {part: {failures: {wear: {life: 24h, duration: 7h, technicians: 2}}}}`, seats)
		near(t, fmt.Sprint("availability with ", seats), r.metric("availability_time"), 1-14.75/47)
	}
}

func TestASecondBoatSailsOnlyIfThatIsSoonerAndNoDearer(t *testing.T) {
	for name, c := range map[string]struct {
		transfer des.Time
		fare     models.Money
		want     string
	}{
		"sooner":    {hour / 2, 0, "ctv 7, other 7"},
		"no sooner": {0, 0, "ctv 7"},
		"dearer":    {hour / 2, 5000, "ctv 7"},
	} {
		first := dayBoat()
		first.TransferTime = c.transfer
		other := first
		other.Name, other.Terms.DispatchCost = "other", c.fare
		f := scripted(2, day, first, models.Task{Duration: takes(2), Vessels: []string{"ctv", "other"}}, at(0, "T1"), at(0, "T2"))
		f.Vessels = append(f.Vessels, other)
		same(t, name, play(t, f, nil).when("set out"), c.want)
	}
}

// mixed has four technicians, a fault that takes two of them for six hours, and two other failures.
func mixed(vessel models.Vessel, large models.Task, cues ...cue) models.Farm {
	f := scripted(4, 5*day, vessel, models.Task{Duration: takes(6), Technicians: 2}, cues...)
	f.Technicians.Count = 4
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "large", Repair: large}, models.FailureMode{Name: "quick", Repair: models.Task{Duration: takes(1), Technicians: 2}})
	return f
}

func TestALargeJobIsPassedOnlyByWhatCannotDelayIt(t *testing.T) {
	for _, shift := range []models.Shift{{}, dayShift} {
		for _, seats := range []bool{false, true} {
			// T1 holds two until 13:00. T4's hour fits before that, and T3's six do not.
			f := mixed(models.Vessel{Name: "ctv", Shift: shift}, models.Task{Duration: takes(2), Technicians: 4},
				at(7, "T1"), cue{8, "T2", "large"}, at(9, "T3"), cue{10, "T4", "quick"})
			if seats {
				f.Technicians.Count, f.Vessels[0].Passengers = 0, 4
			}
			same(t, "starts", play(t, f, nil).when("start")[:25], "T1 7, T4 10, T2 13, T3 15")
		}
	}
}

func TestAJobThatIsPassedStaysAheadOfWhatPassedIt(t *testing.T) {
	for _, stop := range []models.Stop{models.WhileWorking, models.UntilDone} {
		// Ten hours do not fit after 14:00. T2 has that afternoon, and its last hour when T1 is done.
		f := mixed(models.Vessel{Name: "ctv", Shift: dayShift, Teams: 1}, models.Task{Duration: takes(10), Unbroken: true}, cue{13, "T1", "large"}, at(14, "T2"))
		f.Components[0].Failures[0].Repair.Stop = stop
		same(t, "starts", play(t, f, nil).when("start"), "T2 14, T1 31, T2 41")
	}
}

func TestAJobForAllTheTechniciansGoesInItsTurn(t *testing.T) {
	r := playText(t, `
horizon: 2y
farm: {turbines: 80, port_distance: 30km}
weather: {climate: north-sea}
technicians: {count: 6}
vessels: {ctv: {hire: permanent, count: 2, passengers: 12, shift: 07:00-19:00, speed: 20kn, transfer_time: 15min, limits: {wave: 1.5m}}}
components:
  small: {failures: {fault: {rate: 10/y, duration: {exponential: 6h}, technicians: 2}}}
  big: {failures: {fault: {rate: 0.2/y, duration: 5h, technicians: 6}}}`)
	// With every technician at hand at dawn, a later job may sail first only while an older one is open.
	open, checked := map[int]models.Record{}, 0
	for _, record := range r.records {
		switch record.Event {
		case "order":
			open[record.Order] = record
		case "done":
			delete(open, record.Order)
		case "send":
			oldest := record.Order
			for order := range open {
				oldest = min(oldest, order)
			}
			if open[oldest].Component == "big" && record.Time%day == 7*hour {
				if checked++; record.Order != oldest {
					t.Errorf("order %d went ahead of %+v", record.Order, open[oldest])
				}
			}
		}
	}
	if checked < 10 {
		t.Errorf("only %d large jobs were first in line at dawn", checked)
	}
}

func TestASecondBoatDoesNotSplitTheCrewThatALargeJobNeeds(t *testing.T) {
	for boats := 1; boats <= 2; boats++ {
		// Both small jobs are done by 15:00, and their teams make up the large one at sea.
		boat := dayBoat()
		boat.Count = boats
		f := mixed(boat, models.Task{Duration: takes(1), Technicians: 4}, at(0, "T1"), at(0, "T2"), cue{1, "T3", "large"})
		same(t, "done", play(t, f, nil).when("done"), "T1 14.5, T2 15, T3 17")
	}
}

func TestABoatTakesAlongThoseWhomAWaitingJobWillNeed(t *testing.T) {
	for _, seats := range []bool{false, true} {
		// T3 is held back for T2, which needs all four when T1's two are back, and no second trip.
		f := mixed(dayBoat(), models.Task{Duration: takes(1), Technicians: 4}, cue{0, "T1", "quick"}, cue{1, "T2", "large"}, at(2, "T3"))
		if seats {
			f.Technicians.Count, f.Vessels[0].Passengers = 0, 4
		}
		same(t, "starts", play(t, f, nil).when("start")[:24], "T1 8.5, T2 10.5, T3 12.5")
	}
}

func TestABoatTakesAlongNoneWhomAnotherClassHasWorkFor(t *testing.T) {
	for _, hours := range []float64{5, 100} {
		// Four of ten are left when T1 has its six. T2 waits for six, and the later boat needs two at 08:00.
		f := scripted(3, day, dayBoat(), models.Task{Duration: takes(hours), Technicians: 6, Vessels: []string{"ctv"}}, at(0, "T1"), at(1, "T2"), cue{2, "T3", "quick"})
		f.Technicians.Count, f.Vessels = 10, append(f.Vessels, models.Vessel{Name: "rib", Shift: models.Shift{Start: 8 * hour, End: 18 * hour}})
		f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "quick", Repair: models.Task{Duration: takes(2), Technicians: 2, Vessels: []string{"rib"}}})
		same(t, "the first to be done", play(t, f, nil).when("done")[:5], "T3 10")
	}
}

func TestPeopleAtSeaDoNotIdleForAJobThatTheyCannotMakeUp(t *testing.T) {
	// From 09:30 two are free, but the large job needs the other two as well, who are busy until 15:00.
	f := mixed(dayBoat(), models.Task{Duration: takes(1), Technicians: 4}, cue{0, "T1", "quick"}, at(1, "T2"), cue{8, "T3", "large"}, cue{9, "T4", "quick"})
	f.Technicians.Count = 6
	same(t, "starts", play(t, f, nil).when("start"), "T1 8.5, T2 9, T4 10.5, T3 16")
}

func TestAnEarlierShiftDoesNotKeepAnAssetFromMoreUrgentWork(t *testing.T) {
	r := playText(t, `
horizon: 19d
farm: {turbines: 1}
vessels: {ctv: {hire: permanent, shift: 06:00-18:00}, jack-up: {hire: permanent, shift: 09:00-18:00}}
components:
  gearbox: {failures: {wear: {life: 10d, duration: 6h, priority: 9, vessel: jack-up}}}
  tower: {services: {paint: {every: 1y, from: 10d, duration: 60h, vessel: ctv}}}`)
	same(t, "the first two spells", r.days("start")[:19], "T1 10.25, T1 11.375")
}

// twoShifts has boats from 07:00 and 08:00, which share the technicians among three kinds of repair.
func twoShifts(technicians int, first, second, third models.Task, cues ...cue) models.Farm {
	late := shuttle
	late.Name, late.Shift.Start = "late", 8*hour
	first.Vessels, second.Vessels, third.Vessels = []string{"ctv"}, []string{"late"}, []string{"ctv"}
	first.Priority, second.Priority = 2, 1
	f := scripted(3, 20*day, shuttle, third, cues...)
	f.Vessels, f.Technicians.Count = append(f.Vessels, late), technicians
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "first", Repair: first}, models.FailureMode{Name: "second", Repair: second})
	return f
}

func trio(hours float64) models.Task { return models.Task{Duration: takes(hours), Technicians: 3} }

func TestNobodyIsKeptForAnOrderWhoseOwnTeamWillBeRestedInTime(t *testing.T) {
	// Each pair is rested as its own shift starts, and does ten hours a day or nine.
	f := twoShifts(4, pair(1), pair(45), pair(50), cue{0, "T1", "second"}, at(0, "T2"))
	f.Technicians.Hours = 12 * hour
	same(t, "done", play(t, f, nil).when("done"), "T2 114, T1 114")
}

func TestNobodyIsKeptForAnOrderThatCouldNotHaveItsTeamAnyway(t *testing.T) {
	// While T1 has three of five, the other two are of no use to T2.
	f := twoShifts(5, trio(50), trio(4), pair(20), cue{0, "T1", "first"}, cue{0, "T2", "second"}, at(0, "T3"))
	same(t, "done", play(t, f, nil).when("done"), "T3 42, T1 114, T2 133")
}

func TestNobodyIsKeptForAVesselThatOnlyStaysToFinishAJob(t *testing.T) {
	r := playText(t, `
horizon: 12d
types: {a: {kind: turbine}, b: {kind: turbine}}
farm: {port_distance: 20km, layout: [{id: A, type: a}, {id: B, type: b}, {id: C}]}
technicians: {count: 5}
dispatch: {plan: daily}
vessels:
  early: {hire: permanent, speed: 20km/h, shift: 07:00-19:00}
  late: {hire: on-request, lead_time: 1d, charter: 3d, speed: 20km/h, shift: 08:00-18:00}
components:
  long: {on: a, services: {s: {every: 1y, from: 1d, duration: 100h, technicians: 2, priority: 5, vessel: late}}}
  urgent: {on: b, services: {s: {every: 1y, from: 6d, duration: 4h, technicians: 3, priority: 9, vessel: late}}}
  other: {on: turbine, services: {s: {every: 1y, from: 1d, duration: 100h, technicians: 3, vessel: early}}}`)
	same(t, "ten days of ten hours", r.when("done"), "C 258")
}

func TestALongSpellIsCutShortForAnOrderThatWaitsForItsWeather(t *testing.T) {
	lift := models.Task{Duration: takes(10), Limits: weather.Limits{Visibility: 1000}}
	f := scripted(2, 9*day, models.Vessel{Name: "sov", Teams: 1}, lift, at(0, "T1"), cue{1, "T2", "long"})
	f.Weather = storms([2]int{0, 90})
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "long", Repair: models.Task{Duration: takes(100)}})
	r := play(t, f, nil)
	same(t, "spells", r.when("start")+"; "+r.when("done"), "T2 1, T1 90, T2 100; T1 100, T2 111")
}
