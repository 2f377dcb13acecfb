package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func (w *wiring) addComponents(monitors []string) {
	for i := range w.farm.Components {
		c := &w.farm.Components[i]
		w.views.populations = append(w.views.populations, &Population{spec: c, component: &plant.Component{
			Name: c.Name, Count: c.Count, Calendar: c.Ageing == Calendar, Account: w.books.OpenComponent(c.Name),
		}})
	}
	for _, i := range byName(w.farm.Components, func(c *Component) string { return c.Name }) {
		p := w.views.populations[i]
		w.addComponent(p, slices.Contains(monitors, p.Name()))
	}
	for _, p := range w.views.populations {
		for _, part := range p.parts {
			part.Asset().parts = append(part.Asset().parts, part)
		}
	}
}

func (w *wiring) addComponent(p *Population, monitored bool) {
	c := p.spec
	var (
		preventive *work.Task
		assets     []*plant.Asset
	)
	if c.Preventive != nil {
		preventive, p.fleets = w.addTask("preventive", c.Preventive, p.component), w.fleetsFor(c.Preventive)
		p.need = w.broker.Need(preventive)
	}
	repairs := w.addFailures(c, p.component)
	p.incidents = make([]float64, len(repairs))
	for i, place := range w.farm.Layout {
		if slices.Contains(c.On, place.Type) {
			assets = append(assets, w.views.assets[i].asset)
		}
	}
	if m, n := c.Monitoring, float64(len(assets)); monitored {
		p.component.Monitor = &plant.Monitor{Detectability: m.Detectability, Warning: m.Interval.Times(m.Efficiency), FalseAlarms: m.FalseAlarms, Detects: m.Detects}
		p.component.Account.BuyMonitors(float64(m.Investment)*n, float64(m.RunningCost)*n)
	}
	parts := w.office.AddParts(w.plant.Fit(p.component, assets), preventive, repairs)
	for _, i := range byName(c.Services, func(s *Service) string { return s.Name }) {
		w.addService(&c.Services[i], p.component, parts)
	}
	w.show(p, parts)
}

var renewal = plant.Restoration{Age: 1, Health: 1}

// restoration returns the good of work that restores a stated share. With none stated it is for health alone.
func restoration(stated *float64) plant.Restoration {
	if stated == nil {
		return plant.Restoration{Health: 1}
	}
	return plant.Restoration{Age: *stated, Health: *stated}
}

// addFailures gives the plant's component each way in which it fails, and returns their repairs.
func (w *wiring) addFailures(c *Component, to *plant.Component) (repairs []*work.Task) {
	add := func(f plant.Failure, repair *Task) {
		to.Failures, repairs = append(to.Failures, f), append(repairs, w.addTask(f.Name, repair, to))
	}
	for i := range c.Failures {
		m := &c.Failures[i]
		f := plant.Failure{Name: m.Name, Life: m.Life, Rate: m.Rate, Output: m.Output, Restores: restoration(m.Restores)}
		if m.Restores == nil && m.Life != nil {
			f.Restores = renewal
		}
		add(f, &m.Repair)
	}
	if d := c.Damage; d != nil {
		add(plant.Failure{Name: "damage", Damage: &plant.Damage{Arrivals: d.Arrivals, Major: d.Major, MinorCost: float64(d.MinorCost)}, Restores: renewal}, &d.Repair)
	}
	if h := c.Health; h != nil {
		add(plant.Failure{Name: "health", Health: &h.Index, Restores: renewal}, &h.Repair)
	}
	return repairs
}

func (w *wiring) addService(s *Service, of *plant.Component, parts []work.Part) {
	service := work.Service{Task: w.addTask(s.Name, &s.Task, of), First: s.Every, Every: s.Every, Pauses: s.Pauses, Restores: restoration(nil)}
	if s.Restores > 0 || s.KeepsHealth {
		service.Restores = restoration(&s.Restores)
	}
	if s.First != nil {
		service.First = *s.First
	}
	for _, date := range s.On {
		service.On = append(service.On, Season{date, date}.days())
	}
	w.office.AddService(service, parts)
}

func (w *wiring) addTask(name string, t *Task, of *plant.Component) *work.Task {
	task := work.Task{
		Name: name, Duration: t.Duration, Technicians: t.Technicians, Tow: t.Tow, Unbroken: t.Unbroken, Stop: work.Stop(t.Stop),
		Rank: slices.Index(w.priorities, t.Priority), Cost: float64(t.Cost), FixedCost: float64(t.FixedCost), Store: w.stores[t.Spare],
		Account: of.Account,
	}
	for _, f := range w.fleetsFor(t) {
		task.Backlogs = append(task.Backlogs, f.hire.Fleet.Backlog)
	}
	added := w.office.AddTask(task)
	w.broker.AddTask(added)
	if t.Limits != (weather.Limits{}) {
		w.base.Limit(added, w.model.limits(w.farm, t.Limits), w.model.horizon.End)
	}
	return added
}

// show makes the views of a component's parts.
func (w *wiring) show(p *Population, parts []work.Part) {
	count, shown := p.spec.Count, make([]Part, len(parts))
	groups := make([]Group, len(parts)/count)
	p.parts = make([]*Part, len(parts))
	for i := range parts {
		g, a := &groups[i/count], w.views.assets[parts[i].Asset.Index]
		shown[i], p.parts[i] = Part{parts[i].Part, &parts[i], g}, &shown[i]
		*g = Group{p.parts[i-i%count : i+1 : i+1], a, p}
	}
	w.views.parts = append(w.views.parts, p.parts...)
}
