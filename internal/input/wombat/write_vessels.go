package wombat

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// noLimit is the limit on wind or waves, in m/s or m, by which WOMBAT's libraries mean none.
const noLimit = 99

func (w *writer) writeVessels() {
	if len(w.classes) == 0 {
		return
	}
	w.page.block("vessels", "", func() {
		for _, c := range w.classes {
			w.origins["vessels."+c.name] = c.place
			w.page.block(c.name, c.title+" ("+strings.Join(c.codes, ", ")+")", func() {
				w.page.set("count", when(c.count > 1, strconv.Itoa(c.count)), "")
				w.writeHire(c)
				w.writeRates(c)
				w.writeWorking(c)
			})
		}
	})
}

func (w *writer) writeHire(c *class) {
	p := &w.page
	switch {
	case c.isPermanent():
		p.set("hire", "permanent", "")
		return
	case c.strategy == scheduled:
		var campaigns []string
		for _, s := range c.campaigns {
			campaigns = append(campaigns, s.String())
		}
		p.set("hire", "campaign", "")
		p.set("campaigns", "["+strings.Join(campaigns, ", ")+"]", "")
	default:
		p.set("hire", "on-request", "")
		w.writeCall(c)
		p.set("lead_time", measure(float64(c.mobilisationDays), "d"), "")
		p.set("charter", measure(float64(c.charterDays), "d"), "")
	}
	if c.closed != nil {
		p.set("closed", c.closed.String(), "")
	}
	p.set("dispatch_cost", measure(c.mobilisationCost, ""), "")
}

func (w *writer) writeCall(c *class) {
	switch {
	case c.tows:
	case c.strategy == downtime:
		w.page.set("call_at", flow("lost_output", measure(100*(1-c.threshold), "%")), "")
		if !slices.ContainsFunc(w.tasks(), func(t task) bool { return t.reduction > 0 }) {
			w.lib.note(c.name, "lost output calls it, but no failure costs any, so WOMBAT never calls it and its work is never done")
		}
		if c.count > 1 {
			w.lib.note(c.name, "lost output calls one of these vessels, where WOMBAT calls them all")
		}
	case c.threshold > 1:
		w.page.set("call_at", flow("backlog", number(math.Ceil(c.threshold))), "")
		if len(c.codes) > 1 {
			w.lib.note(c.name, "the backlog that calls it counts all of its work together, where WOMBAT counts each capability apart")
		}
	}
}

func (w *writer) writeRates(c *class) {
	w.page.set("day_rate", measure(c.dayRate, ""), "")
	w.page.set("crew_day_rate", measure(c.crew.dayRate, ""), "")
	w.page.set("crew_hourly_rate", measure(c.crew.hourlyRate, ""), "")
	if c.crew.hourlyRate > 0 && c.transferTime > 0 && !c.tows {
		w.lib.note(c.name, "hourly crew are paid for work, but not for transfers")
	}
}

func (w *writer) writeWorking(c *class) {
	p := &w.page
	p.set("speed", measure(c.speed, "km/h"), "")
	if c.slow != nil && c.slowSpeed > 0 {
		p.set("slow", flow("season", c.slow.String(), "speed", measure(c.slowSpeed, "km/h")), "")
	}
	p.set("limits", flow("wave", when(c.wave < noLimit, measure(c.wave, "m")), "wind", when(c.wind < noLimit, measure(c.wind, "m/s"))), "")
	p.set("own_crew", "true", "")
	if c.tows {
		p.set("port_distance", when(c.distance != w.port.distance, measure(c.distance, "km")), "")
		p.set("towing", flow("speed", measure(c.towSpeed, "km/h"), "unmoor", measure(c.unmoor, "h"), "reconnect", measure(c.reconnect, "h")), "")
		w.lib.note(c.name, "a tug works round the clock, and waits for one window that holds its passage, the mooring work and the tow")
		return
	}
	p.set("port_distance", when(c.distance != w.site.distance, measure(c.distance, "km")), "")
	p.set("teams", "1", "")
	passage := c.distance / c.speed
	if c.workday.hours() == 24 {
		p.set("stays_offshore", "true", "")
	} else {
		p.set("shift", c.workday.shift(passage), when(passage > 0, "WOMBAT's workday, and then the passage home"))
	}
	p.set("transfer_time", measure(c.transferTime, "h"), "")
	if c.transferTime > 0 { // WOMBAT starts a job if the shift has time for four transfers
		p.set("min_work", measure(2*c.transferTime, "h"), "")
	} else {
		p.set("min_work", "1min", "")
	}
	if min(c.wave, c.wind) < noLimit {
		w.lib.note("", "a vessel sets out only when its repair limits leave time to work and come back. WOMBAT's sails in any weather, "+
			"and waits at a turbine that it has stopped, so availability here is a little higher")
	}
}
