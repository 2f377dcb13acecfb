package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func (c *checker) checkPeople() {
	t := c.farm.Technicians
	c.need(t.Hours >= 0 && t.Hours < des.Day, "technicians.hours", "%v is out of range; a working day must leave some rest, as 12h does", t.Hours)
	if t.Rota == (Rota{}) {
		return
	}
	if c.need(t.Rota.Work > 0 && t.Rota.Leave >= 0 && max(t.Rota.Work, t.Rota.Leave) <= des.Year, "technicians.rota",
		"work must be above zero, and neither it nor leave over a year; write it as {work: 14d, leave: 14d}") &&
		c.need(t.Count > 0, "technicians.rota", "needs technicians.count, to say how many take turns") && c.sound("technicians") {
		c.need(t.onDuty() > 0, "technicians.rota", "leaves none of the %d technicians on duty; raise technicians.count, or shorten the leave", t.Count)
	}
}

func (c *checker) checkOutlook() {
	f := c.farm
	if f.Latitude != nil {
		c.between("farm.latitude", *f.Latitude, -90, 90)
	}
	c.between("weather.forecast.wave_error", f.Forecast.WaveError, 0, 5)
	c.between("weather.forecast.wind_error", f.Forecast.WindError, 0, 20)
}

func (c *checker) limits(path string, l weather.Limits) {
	c.amount(path+".wind", l.Wind)
	c.amount(path+".wave", l.Wave)
	c.amount(path+".visibility", l.Visibility)
	for _, variable := range (weather.Limits{Wind: l.Wind, Wave: l.Wave, Visibility: l.Visibility}).Needs() {
		c.hasWeather(path+"."+variable.String(), variable)
	}
	for i, points := range []*weather.WaveLimits{l.WaveByPeriod, l.WaveByDirection} {
		by := weather.Period + weather.Variable(i)
		if key := path + ".wave_by_" + by.String(); points != nil && c.valid(key, points.Check(by)) && c.sound("weather") {
			c.need(c.farm.Weather.Has(by) && c.farm.Weather.Has(weather.Wave), key,
				"needs the waves' height and %v, which the weather does not have; give a weather file that has both, or a plain wave limit", by)
		}
	}
	c.need(!l.Daylight || c.farm.Latitude != nil, path+".daylight", "needs the site's latitude, to know when the sun is up; add farm.latitude, such as 55")
}

func (c *checker) checkMarket(path string, v *Vessel) {
	c.span(path+".extend", v.Extend)
	c.need(v.Extend == 0 || v.Charter > 0, path+".extend", "applies only to a vessel with a charter, as one with none stays until its work is done; give a charter, or take it out")
	if v.DayRates != nil {
		for i := 0; i < len(v.DayRates) && c.sound(path+".day_rate"); i++ {
			c.money(path+".day_rate", v.DayRates[i])
		}
		c.need(v.DayRate == 0, path+".day_rate", "give one rate or twelve, not both")
	}
	c.money(path+".fuel.sailing", v.Fuel.Sailing)
	c.money(path+".fuel.on_site", v.Fuel.OnSite)
	c.money(path+".fuel.in_port", v.Fuel.InPort)
}

func (c *checker) checkOffshore(path string, v *Vessel) {
	if call := v.PortCall; call != nil {
		c.span(path+".port_call.every", call.Every)
		c.span(path+".port_call.stay", call.Stay)
		c.need(call.Every == 0 || call.Every >= des.Day, path+".port_call.every", "%v is less than a day; a vessel that is in port so often commutes, so take out stays_offshore and port_call", call.Every)
		c.need(call.Every != 0, path+".port_call.every", "must be a time above zero, such as 14d")
		c.need(v.StaysOffshore, path+".port_call", "applies only to a vessel that stays offshore; say stays_offshore: true, or take it out")
	}
	if v.Mother == "" {
		return
	}
	switch mother := c.vessel(path+".mother", v.Mother); {
	case mother == nil:
	case mother == v:
		c.Add(path+".mother", "a vessel cannot be its own daughter; name the offshore vessel that carries it")
	case mother.Mother != "":
		c.Add(path+".mother", "%q is a daughter craft itself; name the offshore vessel that carries it", v.Mother)
	case !mother.StaysOffshore:
		c.Add(path+".mother", "%q does not stay offshore, so it can launch no daughter craft; give it stays_offshore: true, or name another vessel", v.Mother)
	case v.Hire != Permanent:
		c.Add(path+".hire", "a daughter craft comes and goes with its mother; say hire: permanent")
	default:
		c.need(!v.StaysOffshore && v.Towing == nil && v.PortDistance == 0 && v.Terms.DispatchCost == 0, path+".mother",
			"a daughter craft sails from its mother, and never from port; take out stays_offshore, towing, port_distance and dispatch_cost")
	}
}

// checkPresence refuses a task that none of its vessels would ever come for.
func (c *checker) checkPresence(path string, present []string) {
	f := c.farm
	comes := func(name string) bool {
		v := f.vessel(name)
		return v == nil || f.vessel(v.Mother) == nil || f.vessel(v.Mother).Hire != OnRequest
	}
	if c.need(len(present) > 0, path, "the farm has none of the task's vessels, as their count or their mother's is 0; raise one, or list another vessel") {
		c.need(slices.ContainsFunc(present, comes), path, "a daughter craft is never called, so this task would bring no vessel; list its mother too")
	}
}
