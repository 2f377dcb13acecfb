package models

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func (c *checker) checkComponents() {
	f := c.farm
	c.need(len(f.Components) > 0, "components", "a farm needs at least one component")
	c.count("components", len(f.Components), maxEntries)
	names(c, "components", f.Components, func(x Component) string { return x.Name })
	for i := range f.Components {
		c.checkComponent("components."+f.Components[i].Name, &f.Components[i])
	}
	c.between("partial_repair.cost_exponent", f.PartialRepair.CostExponent, 0, 100)
	c.need(f.PartialRepair.FailureAge >= Redraw && f.PartialRepair.FailureAge <= Blend, "partial_repair.failure_age", "must be redraw, keep or blend")
	c.between("prognosis.error", f.Prognosis.Error, 0, 5)
	c.need(f.Prognosis.Known || f.Prognosis.Error == 0, "prognosis", "has an error but is not Known")
	c.need(!slices.Contains(f.Processes, nil), "processes", "one is nil")
}

func (c *checker) checkComponent(path string, x *Component) {
	c.count(path+".count", x.Count, maxEntries)
	typeNames := names(new(checker), "", c.farm.allTypes(), func(t AssetType) string { return t.Name })
	for _, name := range names(c, path+".on", x.On, func(name string) string { return name }) {
		c.known(path+".on", "type", name, typeNames)
	}
	c.need(len(x.Failures)+len(x.Services) > 0 || x.Damage != nil || x.Health != nil || x.Preventive != nil,
		path, "nothing ever happens to it; give it failures, damage, health or services")
	c.count(path+".failures", len(x.Failures), maxEntries)
	for _, name := range names(c, path+".failures", x.Failures, func(m FailureMode) string { return m.Name }) {
		taken := name == "damage" && x.Damage != nil || name == "health" && x.Health != nil
		c.need(!taken, path+".failures."+name,
			"the component's %s block has that name already; choose another", name)
	}
	for _, m := range x.Failures {
		c.checkFailure(path+".failures."+m.Name, m)
	}
	c.count(path+".services", len(x.Services), maxEntries)
	names(c, path+".services", x.Services, func(s Service) string { return s.Name })
	for _, s := range x.Services {
		c.checkService(path+".services."+s.Name, s)
	}
	if d := x.Damage; d != nil {
		if c.need(d.Arrivals != nil, path+".damage.arrivals", "is missing") {
			c.valid(path+".damage.arrivals", d.Arrivals.Check())
		}
		_, seasonal := d.Arrivals.(life.Monthly)
		c.need(!seasonal, path+".damage.arrivals", "damage follows a part's age, which knows no months; use shocks for what comes with the seasons")
		c.share(path+".damage.major", d.Major)
		c.money(path+".damage.minor_cost", d.MinorCost)
	}
	if x.Health != nil {
		c.checkHealth(path+".health", x)
	}
	if x.Monitoring != nil {
		c.checkMonitoring(path+".monitoring", x)
	}
	x.tasks(func(key string, t *Task) { c.checkTask(path+"."+key, t) })
}

func (c *checker) checkFailure(path string, m FailureMode) {
	c.valid(path+".rate", m.Rate.Check())
	c.share(path+".output", m.Output)
	if m.Restores != nil {
		c.share(path+".restores", *m.Restores)
	}
	if m.Life != nil && c.need(m.Rate == 0, path, "give a life or a rate, not both") && c.valid(path+".life", m.Life.Check()) {
		c.need(m.Life.Mean() > 0, path+".life", "must be above zero")
	}
}

func (c *checker) checkService(path string, s Service) {
	c.span(path+".every", s.Every)
	c.share(path+".restores", s.Restores)
	if s.First != nil {
		c.span(path+".from", *s.First)
	}
	for _, date := range s.On {
		c.date(path+".on", date)
	}
	if len(s.On) > 0 {
		c.need(s.Every == 0 && s.First == nil && !s.Pauses, path+".on", "fixed dates do not go with every, from or clock; give one or the other")
	} else {
		c.need(s.Every != 0, path, "needs an interval above zero (every: 1y) or dates (on: [1 May])")
	}
}

func (c *checker) checkHealth(path string, x *Component) {
	index := x.Health.Index
	c.valid(path, index.Check())
	if index.WindFactor > 0 {
		c.hasWeather(path+".wind", weather.Wind)
	}
	if index.TemperatureFactor > 0 {
		c.hasWeather(path+".temperature", weather.Temperature)
	}
	for _, t := range c.farm.Types {
		c.need(t.Kind == Turbine || !slices.Contains(x.On, t.Name), path, "only a turbine's parts can have a health index, and %q is a %v", t.Name, t.Kind)
	}
}

func (c *checker) checkMonitoring(path string, x *Component) {
	m := x.Monitoring
	c.money(path+".investment", m.Investment)
	c.money(path+".running_cost", m.RunningCost)
	c.share(path+".detectability", m.Detectability)
	c.share(path+".efficiency", m.Efficiency)
	c.span(path+".pf_interval", m.Interval)
	c.valid(path+".false_alarms", m.FalseAlarms.Check())
	c.need(x.Preventive != nil || m.Detectability == 0 && m.FalseAlarms == 0, path, "an alarm orders preventive work; give the component a preventive task")
	var detectable []string
	for _, mode := range x.Failures {
		if mode.Life != nil {
			detectable = append(detectable, mode.Name)
		}
	}
	c.need(len(detectable) > 0 || m.Detectability == 0, path, "a monitor sees only failures that have a life, and the component has none")
	for _, name := range m.Detects {
		c.known(path+".detects", "failure with a life", name, detectable)
	}
}

func (c *checker) checkTask(path string, t *Task) {
	f := c.farm
	c.money(path+".cost", t.Cost)
	c.money(path+".fixed_cost", t.FixedCost)
	c.count(path+".technicians", t.Technicians, maxPeople)
	c.need(t.Stop >= WhileWorking && t.Stop <= NoStop, path+".stop", "must be while-working, until-done or never")
	if t.Duration != nil && c.valid(path+".duration", t.Duration.Check()) && t.Unbroken {
		c.need(longest(t.Duration) < des.Never, path+".duration",
			"unbroken work needs a duration with an upper bound, or a long draw would wait for ever; use a constant, uniform or triangular one")
	}
	if t.Spare != "" {
		c.known(path+".spare", "spare", t.Spare, names(new(checker), "", f.Spares, func(s Spare) string { return s.Name }))
	}
	c.limits(path+".limits", t.Limits)
	vessels := f.listedFor(t)
	if len(vessels) > 0 {
		c.checkPresence(path+".vessel", f.vesselsFor(t))
	}
	switch {
	case t.Remote:
		c.need(len(vessels) == 0 && !t.Tow, path+".remote", "remote work takes no vessel and no tow; give one or the other")
	case t.Tow && f.Port == nil:
		c.Add(path+".tow", "there is no port to tow to; add a port block")
	case len(vessels) == 0:
		c.need(len(f.Vessels) == 0 && !t.Tow, path+".vessel", "is missing; name the vessel that does this work, or say remote: true")
	}
	needsPool := len(vessels) == 0
	for _, name := range names(c, path+".vessel", vessels, func(name string) string { return name }) {
		if v := c.vessel(path+".vessel", name); v != nil && !f.lacks(name) {
			c.checkAssignment(path, t, v)
			needsPool = needsPool || !v.withDefaults(f).OwnCrew && !t.Tow
		}
	}
	if have := f.Technicians.Count; needsPool && have > 0 && c.sound("technicians") {
		onDuty := ""
		if f.Technicians.Rota.Leave > 0 {
			have, onDuty = f.Technicians.onDuty(), " on duty"
		}
		c.need(t.Technicians <= have, path+".technicians", "the task needs %d technicians but the farm has %d%s; raise technicians.count", t.Technicians, have, onDuty)
	}
}

func (c *checker) vessel(path, name string) *Vessel {
	if v := c.farm.vessel(name); v != nil {
		return v
	}
	c.known(path, "vessel", name, names(new(checker), "", c.farm.Vessels, func(v Vessel) string { return v.Name }))
	return nil
}

func (c *checker) checkAssignment(path string, t *Task, v *Vessel) {
	switch {
	case t.Tow:
		c.need(v.Towing != nil, path+".vessel", "%q cannot tow; give it a towing block", v.Name)
	case v.Towing != nil:
		c.Add(path+".vessel", "%q is a tug, and only tows; say tow: true, or name another vessel", v.Name)
	case v.Passengers > 0:
		c.need(t.Technicians <= v.Passengers, path+".technicians", "the task needs %d technicians but %q carries %d; raise its passengers", t.Technicians, v.Name, v.Passengers)
	}
	if m := c.farm.vessel(v.Mother); m != nil && m.Passengers > 0 && c.sound(path+".technicians") {
		c.need(t.Technicians <= m.Passengers, path+".technicians", "the task needs %d technicians but the mother of %q carries %d; raise its passengers", t.Technicians, v.Name, m.Passengers)
	}
}

// longest returns the most that a duration can be, or [des.Never].
func longest(d life.Distribution) des.Time {
	if d == nil {
		return 0
	}
	return d.AgeAt(math.Inf(1))
}
