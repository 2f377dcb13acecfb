package models

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// checkWindows refuses a vessel, or a task, for which shift, hours and weather never leave time.
func (c *checker) checkWindows() {
	f := c.farm
	usable := map[string]*Vessel{remoteCrew: remoteVessel()}
	for _, v := range f.Vessels {
		path := "vessels." + v.Name
		if v = v.withDefaults(f); !v.Absent && c.sound(path, "vessels."+cmp.Or(v.Mother, v.Name)) && c.checkWindow(path, &v, 0, weather.Limits{}) {
			usable[v.Name] = &v
		}
	}
	for i := range f.Components {
		f.Components[i].tasks(func(key string, t *Task) {
			path, names := "components."+f.Components[i].Name+"."+key, f.vesselsFor(t)
			if len(f.listedFor(t)) == 0 {
				names = []string{remoteCrew}
			}
			for _, name := range names {
				if v := usable[name]; v != nil && c.sound(path+".duration", path+".limits") {
					c.checkWork(path, v, t)
				}
			}
		})
	}
}

func (c *checker) checkWork(path string, v *Vessel, t *Task) {
	work := des.Time(0)
	if t.Unbroken && !t.Tow && v.Name != remoteCrew {
		work = longest(t.Duration)
	}
	if work > 0 && !c.checkWindow(path+".duration", v, work, weather.Limits{}) || t.Limits != (weather.Limits{}) && !c.checkWindow(path+".limits", v, work, t.Limits) {
		return
	}
	class, hours := v.class(c.base, c.farm), c.farm.Technicians.Hours
	// Everyone aboard a boat that commutes keeps the hours, whatever the job.
	if hours == 0 || v.OwnCrew || t.Tow || t.Technicians == 0 && (!class.Commutes() || !c.farm.carriesTechnicians(v.Name)) || !c.sound("technicians.hours") {
		return
	}
	if t.Unbroken {
		work = longest(t.Duration)
	}
	if need := class.Overhead(class.Slow != nil) + max(work, v.MinWork); work > v.MinWork {
		c.need(need <= hours, path+".duration", "%q needs %v for travel, transfers and this unbroken work, more than technicians.hours of %v; lengthen those, or let the work be broken off", v.Name, need, hours)
	} else {
		c.need(need <= hours, "technicians.hours", "%v is too short for any trip of %q, which needs %v for travel, transfers and work; lengthen the hours or shorten the trip", hours, v.Name, need)
	}
}

func (f *Farm) carriesTechnicians(vessel string) (carries bool) {
	for i := range f.Components {
		f.Components[i].tasks(func(_ string, t *Task) {
			carries = carries || t.Technicians > 0 && slices.Contains(f.vesselsFor(t), vessel)
		})
	}
	return carries
}

const checkedSpan = 365 * des.Day

func (c *checker) checkWindow(path string, v *Vessel, work des.Time, limits weather.Limits) bool {
	f, class := c.farm, v.class(c.base, c.farm)
	work = max(work, class.LeastJob(), v.MinWork)
	need, own := class.Overhead(false)+work, c.base.limits(f, limits)
	fits := func(vessel, task marine.Limits, year int, breaks ...timetable.Break) bool {
		class.Limits = vessel
		hours, calm := class.Diary(checkedSpan), task.Diary(checkedSpan)
		for _, b := range breaks {
			hours.AddBreak(b)
		}
		return hours.Truly(year).Within(calm.Truly(year), 0, work-v.MinWork, class.Overhead(false)/2, work).Open < des.Never
	}
	all, calls := class.Limits, f.portCalls(v)
	light, ownLight := marine.Limits{Nights: all.Nights}, marine.Limits{Nights: own.Nights}
	switch passage := class.Sail(v.PortDistance, false); {
	case !fits(marine.Limits{}, marine.Limits{}, 0):
		c.Add(path, "%q needs %v for travel, transfers and work, which its shift and season never leave; lengthen the shift or shorten the trip", v.Name, need)
	case !fits(light, ownLight, 0):
		c.Add(path, "%q needs %v for travel, transfers and work, which daylight never leaves in its shift and season; move the shift, or take out daylight", v.Name, need)
	case !fits(light, ownLight, 0, calls...):
		c.Add(path, "%q needs %v for transfers and work, which port calls never leave; raise port_call.every or shorten the stay", v.Name, need)
	case class.Daily && v.Charter > 0 && v.Charter < des.Day:
		c.Add(path, "a charter of %v may pass between two daily plans, so that %q never sails; make it a day or more, or set dispatch.plan to rolling", v.Charter, v.Name)
	case v.StaysOffshore && v.Charter > 0 && v.Charter < 2*passage+need:
		c.Add(path, "%q needs %v to sail out, work and sail back, more than its charter of %v", v.Name, 2*passage+need, v.Charter)
	default:
		for year := 0; year == 0 || f.Weather != nil && year < f.Weather.Len(); year++ {
			if fits(all, own, year, calls...) {
				return true
			}
		}
		whose := ""
		if own.Access != nil {
			whose = "the task and "
		}
		c.Add(path, "the weather is never within the limits of %s%q for the %v that travel, transfers and work take; check the limits and their units", whose, v.Name, need)
	}
	return false
}

// portCalls returns those of a vessel, or of its mother, as they are for one that is there from the start.
func (f *Farm) portCalls(v *Vessel) []timetable.Break {
	if mother := f.vessel(v.Mother); mother != nil {
		v = new(mother.withDefaults(f))
	}
	if v.PortCall == nil {
		return nil
	}
	class := marine.Class{Speed: v.Speed, Distance: v.PortDistance, PortCall: marine.PortCall(*v.PortCall)}
	return []timetable.Break{new(class.PortCalls())}
}
