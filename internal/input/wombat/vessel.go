package wombat

import (
	"slices"
	"strconv"
	"time"
)

const maxCount = 1000

// A vessel is one entry of service_equipment or tugboats.
type vessel struct {
	name     string // of its definition
	title    string
	count    int
	codes    []string
	place    place
	strategy string

	threshold float64   // requests, or the farm's level
	from, to  time.Time // of a scheduled vessel
	onsite    bool

	particulars
	terms
}

// particulars are what two vessels must share, besides codes and terms, to be of one class.
type particulars struct {
	dayRate, mobilisationCost     float64
	mobilisationDays, charterDays int
	crew                          crew
	speed, transferTime           float64 // km/h; hours
	wind, wave                    float64 // the limits for repair
	towSpeed, unmoor, reconnect   float64
}

// A crew's rates are for all of its members together.
type crew struct{ dayRate, hourlyRate float64 }

// The strategies.
const (
	scheduled = "scheduled"
	requests  = "requests"
	downtime  = "downtime"
)

const tow = "TOW"

func (v value) codes() (codes []string) {
	if v.isList() && len(v.items()) == 0 {
		v.fault("is empty; give a code such as CTV")
	}
	for _, item := range v.items() {
		codes = append(codes, item.choice("CTV", "SCN", "MCN", "LCN", "CAB", "RMT", "DRN", "DSV", "VSG", "OFS", "AHV", tow))
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

func (v value) isCount() bool {
	if !v.isScalar() {
		return false
	}
	_, err := strconv.ParseFloat(v.node.Value, 64)
	return err == nil
}

// readVessels reads a name, or a list whose items are names or pairs of a name and a count.
func readVessels(list value, fleet shelf, inherited terms) (vessels []vessel) {
	items := list.items()
	if len(items) == 2 && slices.ContainsFunc(items, value.isCount) {
		items = []value{list}
	}
	if len(items) > maxCount {
		list.fault("has %d entries; the limit is %d", len(items), maxCount)
		return nil
	}
	for _, item := range items {
		count := 1
		if item.isList() {
			pair := item.items()
			i := slices.IndexFunc(pair, value.isCount)
			if len(pair) != 2 || i < 0 {
				item.fault("write a vessel as its name, or as a count and a name, such as [3, ctv.yaml]")
				continue
			}
			item, count = pair[1-i], pair[i].whole(0, maxCount, 1)
		}
		if name := item.text(); name != "" && count > 0 {
			v := readVessel(fleet.lookUp(name, item.place).block(), inherited)
			v.name, v.count = stem(name), count
			vessels = append(vessels, v)
		}
	}
	return vessels
}

func readVessel(b *block, inherited terms) vessel {
	v := vessel{title: b.need("name").text(), codes: b.need("capability").codes(), place: b.place, terms: inherited.inherit(b, "port_distance")}
	v.particulars = particulars{
		dayRate:          b.need("equipment_rate").amount(),
		mobilisationCost: b.key("mobilization_cost").amount(),
		mobilisationDays: int(b.key("mobilization_days").amount()),
		crew:             readCrew(b.need("crew")),
		speed:            b.need("speed").positive(1),
		transferTime:     b.key("crew_transfer_time").amount(),
		wind:             b.need("max_windspeed_repair").positive(noLimit),
		wave:             b.key("max_waveheight_repair").positive(noLimit),
		towSpeed:         b.key("tow_speed").positive(1),
		unmoor:           b.key("unmoor_hours").amount(),
		reconnect:        b.key("reconnection_hours").amount(),
	}
	v.readStrategy(b)
	if b.key("speed_reduction_factor").between(0, 1, 0) > 0 {
		b.lib.note(v.title, "speed_reduction_factor is dropped; rough weather does not slow a vessel")
	}
	if b.key("n_crews").whole(0, maxCount, 1) > 1 {
		b.lib.note(v.title, "n_crews has no effect in WOMBAT, so the vessel has one job at a time; raise teams to give it more")
	}
	if b.key("method").choice("severity", "turbine") == "turbine" {
		b.lib.note(v.title, "method: turbine is dropped; jobs are taken by priority, and then oldest first")
	}
	b.skip("max_windspeed_transport", "max_waveheight_transport", "max_severity", "strategy_threshold", "charter_days",
		"onsite", "start_year", "start_month", "start_day", "end_year", "end_month", "end_day")
	b.close()
	return v
}

func (v *vessel) readStrategy(b *block) {
	sound := len(b.lib.problems)
	if v.strategy = b.need("strategy").choice(scheduled, requests, downtime); len(b.lib.problems) > sound || !b.key("strategy").given() {
		return
	}
	if v.strategy == scheduled {
		v.from, v.to, v.onsite = readDate(b, "start"), readDate(b, "end"), b.key("onsite").boolean()
		switch {
		case len(b.lib.problems) > sound:
		case v.to.Before(v.from):
			b.key("end_year").fault("the vessel's schedule ends before it starts")
		case !v.onsite && v.season().to < v.season().from:
			b.key("end_month").fault("a yearly visit cannot run past New Year in WOMBAT; give it as two vessels")
		}
		return
	}
	v.charterDays = int(b.need("charter_days").amount())
	threshold := b.need("strategy_threshold")
	if v.threshold = threshold.positive(0.5); v.strategy == downtime && v.threshold >= 1 {
		threshold.fault("for the downtime strategy, this is the farm's level of output, and must be below 1")
	}
}

// season returns the days of the year from a scheduled vessel's start to its end.
func (v *vessel) season() season {
	return season{dayOf(v.from.Month(), v.from.Day()), dayOf(v.to.Month(), v.to.Day())}
}

func readDate(b *block, end string) time.Time {
	year, month, date := b.need(end+"_year").year(), b.need(end+"_month").whole(1, 12, 1), b.need(end+"_day").whole(1, 31, 1)
	t := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	if t.Day() != date {
		b.key(end+"_day").fault("%v %d has no day %d", time.Month(month), year, date)
	}
	return t
}

func readCrew(v value) crew {
	b := v.block()
	defer b.close()
	return crew{b.need("n_day_rate").amount() * b.need("day_rate").amount(), b.need("n_hourly_rate").amount() * b.need("hourly_rate").amount()}
}
