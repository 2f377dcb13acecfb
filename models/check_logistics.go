package models

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

func (c *checker) checkLogistics() {
	f := c.farm
	c.count("technicians.count", f.Technicians.Count, maxPeople)
	c.money("technicians.salary", f.Technicians.Salary)
	c.money("technicians.hourly_rate", f.Technicians.HourlyRate)
	c.need(f.Technicians.Salary == 0 || f.Technicians.Count != 0, "technicians.salary", "needs technicians.count, to say how many are paid it")
	c.checkPeople()
	c.checkOutlook()
	c.count("vessels", len(f.Vessels), maxEntries)
	for _, name := range names(c, "vessels", f.Vessels, func(v Vessel) string { return v.Name }) {
		c.need(name != remoteCrew && name != portCrews, "vessels."+name, "that name stands for work with no vessel; choose another")
	}
	for i := range f.Vessels {
		path := "vessels." + f.Vessels[i].Name
		c.checkHire(path, &f.Vessels[i])
		c.checkVessel(path, &f.Vessels[i])
		c.checkMarket(path, &f.Vessels[i])
		c.checkOffshore(path, &f.Vessels[i])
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
		c.need(v.Terms.LeadTime == 0 && v.Terms.LeadTimes == nil, path+".lead_time", problem)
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
		if c.need(open > 0, path+".closed", "is the whole year, so the vessel could never work") {
			c.need(v.Charter <= open, path+".closed", "leaves only %v of the year for a charter of %v", open, v.Charter)
		}
		for _, season := range v.Campaigns {
			from := Season{v.Closed.From, season.From}.days().Days()
			c.need(from+season.days().Days()-1 > v.Closed.days().Days(), path+".campaigns", "a campaign lies wholly in the closed season, so it could do nothing")
		}
	}
}

// checkThresholds refuses a call_at.backlog that the farm could never reach.
func (c *checker) checkThresholds() {
	for _, v := range c.farm.Vessels {
		if at := v.CallAt; at.Backlog > 1 && at.LostOutput == 0 {
			most := c.mostOrders(v.Name)
			c.need(most == 0 || at.Backlog <= most, "vessels."+v.Name+".call_at.backlog", "the farm can never have more than %d orders for this vessel, so it would never be called; lower the number", most)
		}
	}
}

// mostOrders returns a bound on the orders that can wait for a vessel at once.
func (c *checker) mostOrders(vessel string) (most int) {
	for i := range c.farm.Components {
		x := &c.farm.Components[i]
		parts := c.assetsWith(x) * max(x.Count, 1)
		x.tasks(func(_ string, t *Task) {
			if slices.Contains(c.farm.vesselsFor(t), vessel) {
				most += parts
			}
		})
		for _, m := range x.Failures { // a failure by chance can strike again for as long as its part ages
			if m.Life == nil && (m.Output > 0 || x.Ageing == Calendar) && slices.Contains(c.farm.vesselsFor(&m.Repair), vessel) {
				return math.MaxInt
			}
		}
	}
	return most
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
	c.limits(path+".limits", v.Limits)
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
		c.need(!tow.Leaves || v.Hire == OnRequest && v.Charter == 0, path+".towing.leaves", "applies only to a tug that is on request and has no charter; take it out")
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
	if t.LeadTimes != nil && c.valid(path+".lead_time", t.LeadTimes.Check()) {
		c.span(path+".lead_time", t.expected())
	}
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
