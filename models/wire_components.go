package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

func (w *wiring) addComponent(c *Component, monitored bool) {
	p := &Population{spec: c, component: &plant.Component{
		Name: c.Name, Count: c.Count, Calendar: c.Ageing == Calendar, Account: w.books.OpenComponent(c.Name),
	}}
	var (
		preventive *work.Task
		assets     []*plant.Asset
	)
	if c.Preventive != nil {
		preventive, p.fleets = w.addTask("preventive", c.Preventive, p.component), w.fleetsFor(c.Preventive)
	}
	repairs := w.addFailures(c, p.component)
	p.failures, p.incidents = make([]int, len(repairs)), make([]float64, len(repairs))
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
	for i := range c.Services {
		w.addService(&c.Services[i], p.component, parts)
	}
	w.show(p, parts)
}

// addFailures gives the plant's component each way in which it fails, and returns their repairs.
func (w *wiring) addFailures(c *Component, to *plant.Component) (repairs []*work.Task) {
	add := func(f plant.Failure, repair *Task) {
		to.Failures, repairs = append(to.Failures, f), append(repairs, w.addTask(f.Name, repair, to))
	}
	for i, m := range c.Failures {
		f := plant.Failure{Name: m.Name, Life: m.Life, Rate: m.Rate, Output: m.Output}
		if m.Restores != nil {
			f.Restores = *m.Restores
		} else if m.Life != nil {
			f.Restores = 1
		}
		add(f, &c.Failures[i].Repair)
	}
	if d := c.Damage; d != nil {
		add(plant.Failure{Name: "damage", Damage: &plant.Damage{Arrivals: d.Arrivals, Major: d.Major, MinorCost: float64(d.MinorCost)}, Restores: 1}, &d.Repair)
	}
	if h := c.Health; h != nil {
		add(plant.Failure{Name: "health", Health: &h.Index, Restores: 1}, &h.Repair)
	}
	return repairs
}

func (w *wiring) addService(s *Service, of *plant.Component, parts []work.Part) {
	service := work.Service{Task: w.addTask(s.Name, &s.Task, of), First: s.Every, Every: s.Every, Pauses: s.Pauses, Restores: s.Restores}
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
		a.parts = append(a.parts, &shown[i])
	}
	w.views.parts, w.views.populations = append(w.views.parts, p.parts...), append(w.views.populations, p)
}
