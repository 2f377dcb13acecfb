package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// checkWindows refuses a vessel, or an unbroken task, for which shift and weather never leave time.
func (c *checker) checkWindows() {
	f := c.farm
	usable := map[string]Vessel{}
	for _, v := range f.Vessels {
		path := "vessels." + v.Name
		if v = v.withDefaults(f); c.sound(path) && c.checkWindow(path, &v, 0) {
			usable[v.Name] = v
		}
	}
	for i := range f.Components {
		f.Components[i].tasks(func(key string, t *Task) {
			path := "components." + f.Components[i].Name + "." + key + ".duration"
			for _, name := range f.vesselsFor(t) {
				if v, ok := usable[name]; ok && t.Unbroken && !t.Tow && c.sound(path) {
					c.checkWindow(path, &v, longest(t.Duration))
				}
			}
		})
	}
}

func (c *checker) checkWindow(path string, v *Vessel, work des.Time) bool {
	const year = 365 * des.Day
	class := v.class(v.craft(), c.base, c.farm.Weather)
	work = max(work, class.LeastJob())
	t, extra := class.Timetable(year), work-v.MinWork
	need := class.Overhead(false) + max(work, v.MinWork)
	windows := t.Weather
	t.Weather = nil
	if t.Fitting(0, extra).Open == des.Never {
		c.Add(path, "%q needs %v for travel, transfers and work, which its shift and season never leave; lengthen the shift or shorten the trip", v.Name, need)
		return false
	}
	if passage := class.Sail(v.PortDistance, false); v.StaysOffshore && v.Charter > 0 && v.Charter < 2*passage+need {
		c.Add(path, "%q needs %v to sail out, work and sail back, more than its charter of %v", v.Name, 2*passage+need, v.Charter)
		return false
	}
	t.Weather = windows
	return c.need(windows == nil || everFits(&t, class.Access, extra), path,
		"the weather is never within the limits of %q for the %v that travel, transfers and work take; check the limits and their units", v.Name, need)
}

func everFits(t *timetable.Timetable, index *timetable.Index, extra des.Time) bool {
	for i := range index.Record.Len() {
		t.Weather.Play(index, []int{i})
		t.Reset()
		if t.Fitting(0, extra).Open < des.Never {
			return true
		}
	}
	return false
}
