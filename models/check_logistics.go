package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

var infinity = math.Inf(1)

func (c *checker) checkLogistics() {
	f := c.farm
	c.count("technicians.count", f.Technicians.Count, maxPeople)
	c.money("technicians.salary", f.Technicians.Salary)
	c.money("technicians.hourly_rate", f.Technicians.HourlyRate)
	c.need(f.Technicians.Salary == 0 || f.Technicians.Count != 0, "technicians.salary", "needs technicians.count, to say how many are paid it")
	c.count("vessels", len(f.Vessels), maxEntries)
	for _, name := range names(c, "vessels", f.Vessels, func(v Vessel) string { return v.Name }) {
		c.need(name != "remote" && name != "port", "vessels."+name, "that name stands for work with no vessel; choose another")
	}
	for i := range f.Vessels {
		path := "vessels." + f.Vessels[i].Name
		c.checkHire(path, &f.Vessels[i])
		c.checkVessel(path, &f.Vessels[i])
	}
	names(c, "spares", f.Spares, func(s Spare) string { return s.Name })
	for _, s := range f.Spares {
		c.checkSpare("spares."+s.Name, s)
	}
	if p := f.Port; p != nil {
		c.between("port.distance", p.Distance, 0, maxKm)
		c.count("port.slots", p.Slots, maxAssets)
		c.count("port.crews", p.Crews, maxPeople)
		c.shift("port.shift", p.Shift)
		c.money("port.annual_fee", p.AnnualFee)
		c.money("port.daily_fee", p.DailyFee)
		c.money("port.crew_hourly_rate", p.CrewHourlyRate)
	}
}

func (c *checker) checkHire(path string, v *Vessel) {
	c.need(v.Hire >= Permanent && v.Hire <= Campaign, path+".hire", "must be permanent, on-request or campaign")
	c.terms(path, v.Terms)
	if v.Expedited != nil {
		c.terms(path+".expedited", *v.Expedited)
	}
	c.span(path+".charter", v.Charter)
	c.count(path+".call_at.backlog", v.CallAt.Backlog, maxParts)
	c.share(path+".call_at.lost_output", v.CallAt.LostOutput)
	if v.Hire != OnRequest {
		const problem = "applies only to a vessel that is called; say hire: on-request, or take it out"
		c.need(v.Terms.LeadTime == 0, path+".lead_time", problem)
		c.need(v.Expedited == nil, path+".expedited", problem)
		c.need(v.Charter == 0, path+".charter", problem)
		c.need(v.CallAt == CallAt{}, path+".call_at", problem)
	}
	c.need((v.Hire == Campaign) == (len(v.Campaigns) > 0), path+".campaigns", "campaigns and hire: campaign go together; give both or neither")
	for i, season := range v.Campaigns {
		c.season(path+".campaigns", season)
		for _, other := range v.Campaigns[:i] {
			c.need(!season.has(other.From) && !other.has(season.From), path+".campaigns", "two campaigns overlap; join them")
		}
	}
	if v.Closed != nil {
		c.season(path+".closed", *v.Closed)
		open := des.Time(365-v.Closed.days().Days()) * des.Day
		c.need(max(v.Charter, 1) <= open, path+".closed", "leaves only %v of the year for a charter of %v", open, v.Charter)
	}
}

func (s Season) has(d Date) bool { return Season{s.From, d}.days().Days() <= s.days().Days() }

func (c *checker) checkVessel(path string, v *Vessel) {
	c.count(path+".count", v.Count, maxEntries)
	c.money(path+".day_rate", v.DayRate)
	c.money(path+".access_cost", v.AccessCost)
	c.money(path+".crew_day_rate", v.CrewDayRate)
	c.money(path+".crew_hourly_rate", v.CrewHourlyRate)
	if v.Speed != 0 {
		c.speed(path+".speed", v.Speed)
	}
	c.between(path+".port_distance", v.PortDistance, 0, maxKm)
	c.count(path+".passengers", v.Passengers, maxPeople)
	c.count(path+".teams", v.Teams, maxPeople)
	c.span(path+".transfer_time", v.TransferTime)
	c.span(path+".min_work", v.MinWork)
	c.shift(path+".shift", v.Shift)
	c.amount(path+".limits.wind", v.Limits.Wind)
	c.amount(path+".limits.wave", v.Limits.Wave)
	c.amount(path+".limits.visibility", v.Limits.Visibility)
	for _, variable := range v.Limits.Needs() {
		c.hasWeather(path+".limits."+variable.String(), variable)
	}
	c.amount(path+".emissions.sailing", v.Emissions.Sailing)
	c.amount(path+".emissions.on_site", v.Emissions.OnSite)
	c.amount(path+".emissions.in_port", v.Emissions.InPort)
	if slow := v.SlowSpeed; slow != nil {
		c.season(path+".slow.season", slow.Season)
		c.speed(path+".slow.speed", slow.Speed)
		c.need(v.Speed > 0, path+".slow", "needs the vessel's usual speed too")
	}
	if tow := v.Towing; tow != nil {
		c.speed(path+".towing.speed", tow.Speed)
		c.span(path+".towing.unmoor", tow.Unmoor)
		c.span(path+".towing.reconnect", tow.Reconnect)
		c.need(c.farm.Port != nil, path+".towing", "there is no port to tow to; add a port block")
		c.need(!v.StaysOffshore && v.CallAt == CallAt{} && v.Teams <= 1 && v.TransferTime == 0, path+".towing",
			"a tug works from port, on one turbine, as soon as it is needed; take out stays_offshore, call_at, teams and transfer_time")
	}
}

func (c *checker) checkSpare(path string, s Spare) {
	const most = 100_000
	c.count(path+".stock", s.Stock, most)
	c.count(path+".batch", s.Batch, most)
	if s.ReorderAt != nil {
		c.count(path+".reorder_at", *s.ReorderAt, most)
	}
	c.span(path+".lead_time", s.LeadTime)
	c.money(path+".holding_cost", s.HoldingCost)
}

func (c *checker) terms(path string, t Terms) {
	c.span(path+".lead_time", t.LeadTime)
	c.money(path+".dispatch_cost", t.DispatchCost)
}

func (c *checker) speed(path string, kmh float64) {
	c.need(kmh >= 0.01 && kmh <= 2000, path, "%g km/h is out of range; it must be from 0.01 to 2000 km/h", kmh)
}

func (c *checker) shift(path string, s Shift) {
	c.need(min(s.Start, s.End) >= 0 && max(s.Start, s.End) <= des.Day, path, "must lie between 00:00 and 24:00")
}

func (c *checker) date(path string, d Date) {
	c.need(d >= 0 && d < 365, path, "day %d is not a day of the year; count from 0 to 364", d)
}

func (c *checker) season(path string, s Season) {
	c.date(path, s.From)
	c.date(path, s.To)
}

// checkWindows refuses a vessel, or an unbroken task, for which shift and weather never leave time.
func (c *checker) checkWindows() {
	f := c.farm
	usable := map[string]Vessel{}
	for _, v := range f.Vessels {
		path := "vessels." + v.Name
		if v = v.withDefaults(f); c.sound(path) && c.checkWindow(path, &v, v.leastJob()) {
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

// leastJob returns the unbroken time at work without which the vessel is of no use.
func (v *Vessel) leastJob() des.Time {
	if v.Towing == nil {
		return v.MinWork
	}
	return v.passage(v.PortDistance, false) + v.towTime() + max(v.Towing.Unmoor, v.Towing.Reconnect, v.MinWork)
}

func (c *checker) checkWindow(path string, v *Vessel, work des.Time) bool {
	const year = 365 * des.Day
	t, extra := v.timetable(year), work-v.MinWork
	need := v.overhead(false) + max(work, v.MinWork)
	windows := t.Weather
	t.Weather = nil
	if t.Fitting(0, extra).Open == des.Never {
		c.Add(path, "%q needs %v for travel, transfers and work, which its shift and season never leave; lengthen the shift or shorten the trip", v.Name, need)
		return false
	}
	if passage := v.passage(v.PortDistance, false); v.StaysOffshore && v.Charter > 0 && v.Charter < 2*passage+need {
		c.Add(path, "%q needs %v to sail out, work and sail back, more than its charter of %v", v.Name, 2*passage+need, v.Charter)
		return false
	}
	t.Weather = windows
	return c.need(windows == nil || everFits(&t, c.base.index(c.farm.Weather, v.Limits), extra), path,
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
