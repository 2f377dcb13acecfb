package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Limits on a farm, far above real use, past which it is refused rather than left to run for ever.
const (
	MaxSpan     = 10_000 * des.Year // warm-up and horizon together
	MaxTurbines = 10_000
	MaxEvents   = 100_000_000 // in one replication
)

const (
	maxAssets  = 3 * MaxTurbines
	maxParts   = 500_000
	maxJobs    = MaxEvents / 5 // a job takes a handful of events
	maxEntries = 1000          // components, classes of vessel, vessels in a class, and the like
	maxPeople  = 1_000_000
	maxKm      = 20_000
)

func check(f *Farm, base *Model) Faults {
	c := &checker{farm: f, base: base}
	c.checkTime()
	c.checkLayout()
	c.checkMoney()
	c.checkLogistics()
	c.checkComponents()
	if c.sound("horizon", "warm_up", "farm.turbines", "farm.layout", "components") {
		c.checkWorkload()
		c.checkThresholds()
	}
	if c.sound("farm.port_distance", "port", "farm.latitude") {
		c.checkWindows()
	}
	return c.Faults
}

func (c *checker) checkTime() {
	f := c.farm
	c.span("warm_up", f.WarmUp)
	if c.need(f.Horizon > 0, "horizon", "must be a time above zero, such as 20y") {
		c.need(f.Horizon <= MaxSpan-min(max(f.WarmUp, 0), MaxSpan), "horizon", "with the warm-up, it is past the limit of %v", MaxSpan)
	}
}

func (c *checker) checkLayout() {
	f := c.farm
	types := f.allTypes()
	typeNames := names(c, "types", types, func(t AssetType) string { return t.Name })
	c.between("farm.port_distance", f.PortDistance, 0, maxKm)
	c.fitted = map[string]int{}
	switch {
	case len(f.Layout) > maxAssets:
		c.Add("farm.layout", "has %d assets; the limit is %d", len(f.Layout), maxAssets)
	case len(f.Layout) > 0:
		c.checkPlacements(typeNames)
	case c.need(f.Turbines > 0, "farm.turbines", "a farm needs at least one turbine; give their number or a layout"):
		c.fitted[DefaultType] = f.Turbines
	}
	turbines, rated := 0, 0
	for _, t := range types {
		if n := c.fitted[t.Name]; c.checkType(t) && t.Kind == Turbine {
			turbines += n
			if t.Rating.Power > 0 {
				rated += n
			}
		}
	}
	c.count("farm.turbines", turbines, MaxTurbines)
	if len(f.Layout) > 0 && len(c.Faults) == 0 {
		c.need(turbines > 0, "farm.layout", "has no turbine")
		c.need(f.Turbines == 0 || f.Turbines == turbines, "farm.turbines", "is %d but the layout has %d; leave it out", f.Turbines, turbines)
		c.need(rated == 0 || rated == turbines, "types", "only some turbines have a rated_power; give it for every type, or for none")
	}
	if f.EnergyPrice.Given() && len(c.Faults) == 0 {
		c.need(rated > 0, "farm.energy_price", "there is no energy to price; give farm.rated_power too")
	}
}

func (c *checker) checkPlacements(typeNames []string) {
	layout := c.farm.placements()
	assetNames := names(c, "farm.layout", layout, func(p Placement) string { return p.Name })
	feeds := make(map[string]string, len(layout))
	for _, p := range layout {
		feeds[p.Name] = p.Feeds
	}
	for _, p := range layout {
		path := "farm.layout." + p.Name
		c.fitted[p.Type]++
		c.known(path, "type", p.Type, typeNames)
		c.between(path, p.X, -maxKm, maxKm)
		c.between(path, p.Y, -maxKm, maxKm)
		if _, ok := feeds[p.Feeds]; !ok && p.Feeds != "" {
			c.known(path, "asset", p.Feeds, assetNames)
		}
		if len(c.Faults) > 20 {
			return
		}
	}
	reached := make(map[string]int, len(layout)) // by the walk from which asset, from 1
	for i, p := range layout {
		name := p.Name
		for ; name != "" && reached[name] == 0; name = feeds[name] {
			reached[name] = i + 1
		}
		c.need(reached[name] != i+1, "farm.layout."+name, "%q feeds itself through a loop; each chain must end at the grid", name)
	}
}

func (c *checker) checkType(t AssetType) bool {
	path, r := "types."+t.Name, t.Rating
	if t.Name == DefaultType {
		path = "farm"
	}
	if !c.need(t.Kind >= Turbine && t.Kind <= Cable, path+".kind", "must be turbine, substation or cable") {
		return false
	}
	c.between(path+".rated_power", r.Power, 0, 1e4)
	c.share(path+".capacity_factor", r.CapacityFactor)
	c.between(path+".hub_height", r.HubHeight, 0, 1000)
	yields := r.Curve != nil || r.CapacityFactor > 0
	switch {
	case t.Kind != Turbine:
		c.need(r.Power == 0 && !yields, path, "a %v produces nothing; take its rating away", t.Kind)
	case r.Power == 0:
		c.need(!yields, path+".rated_power", "is missing; a power curve or capacity factor needs it")
	case r.Curve != nil && r.CapacityFactor > 0:
		c.Add(path+".capacity_factor", "give this or a power_curve, not both")
	case r.Curve != nil:
		c.valid(path+".power_curve", r.Curve.Check())
		c.hasWeather(path+".power_curve", weather.Wind)
	default:
		c.need(yields, path+".rated_power", "needs a power_curve or a capacity_factor beside it")
		c.need(!yields || r.HubHeight == 0, path+".hub_height", "has no effect on a capacity_factor; take it out, or give a power_curve")
	}
	return true
}

func (c *checker) hasWeather(path string, v weather.Variable) {
	if c.need(c.farm.Weather != nil, path, "needs weather; add weather: {climate: north-sea}, or a file") {
		c.need(c.farm.Weather.Has(v), path, "needs the %v, which the weather does not have", v)
	}
}

func (c *checker) checkMoney() {
	f := c.farm
	c.between("weather.shear", f.WindShear, 0, 1)
	c.need(f.Losses >= 0 && f.Losses < 1, "farm.losses", "%g is out of range; write ten per cent as 10%% or 0.1", f.Losses)
	c.valid("farm.energy_price", f.EnergyPrice.Check())
	c.amount("farm.energy_price", max(f.EnergyPrice.Flat, 0))
	c.money("farm.downtime_penalty", f.DowntimePenalty)
	c.growth("discount_rate", f.DiscountRate)
	c.growth("inflation", f.Inflation)
	for _, name := range names(c, "fixed_costs", f.FixedCosts, func(x FixedCost) string { return x.Name }) {
		c.need(!slices.Contains([]string{"technicians", "port", "spares"}, name), "fixed_costs."+name, "the results have a line of that name already; choose another")
	}
	for _, cost := range f.FixedCosts {
		c.money("fixed_costs."+cost.Name, cost.PerYear)
	}
}

// checkWorkload refuses a farm that would plainly run past the limits on memory and events.
func (c *checker) checkWorkload() {
	f := c.farm
	span, parts, jobs := f.WarmUp+f.Horizon, 0, 0.0
	for i := range f.Components {
		component := &f.Components[i]
		n := c.assetsWith(component) * max(component.Count, 1)
		parts += n
		jobs += float64(n) * component.expectedJobs(span)
	}
	c.need(parts <= maxParts, "components", "the farm has %d parts; the limit is %d", parts, maxParts)
	c.need(jobs <= maxJobs, "horizon", "one replication would have about %.2g failures and services; the limit is %.2g. "+
		"Shorten the horizon, or check the units of the rates and lives", jobs, float64(maxJobs))
}

func (c *checker) assetsWith(component *Component) (n int) {
	for _, name := range c.farm.typesWith(component) {
		n += c.fitted[name]
	}
	return n
}

// expectedJobs returns roughly how many jobs one part would raise in a span, if work took no time.
func (c *Component) expectedJobs(span des.Time) (jobs float64) {
	for _, m := range c.Failures {
		jobs += m.Rate.Expected(span)
		if m.Life != nil {
			jobs += span.In(m.Life.Mean())
		}
	}
	for _, s := range c.Services {
		jobs += float64(len(s.On)) * span.In(des.Year)
		if s.Every > 0 {
			jobs += span.In(s.Every)
		}
	}
	if c.Monitoring != nil {
		jobs += c.Monitoring.FalseAlarms.Expected(span)
	}
	if c.Damage != nil { // renewals keep a part young, so only its first day is sure to be typical
		jobs += c.Damage.Arrivals.Expected(des.Day) * span.In(des.Day) / 100
	}
	if c.Health != nil {
		jobs += span.In(des.Day) / 10
	}
	return jobs
}
