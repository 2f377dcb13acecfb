package models

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Process is something that happens to a farm beyond its components' own wear: shocks, icing,
// curtailment. It is an immutable description, shared by all workers.
type Process interface {
	// Attach is called once for each simulation. It registers the process's kinds of event on the
	// world's engine, and opens its costs and counters. It returns the function that begins each
	// replication, by clearing the process's state and scheduling its first events. An error that
	// is [Faults] names the keys at fault within the process's own block.
	Attach(*World) (start func(), err error)
}

// A World is a process's view of a simulation. Unlike a policy, a process sees the truth and can
// change it.
type World struct {
	model   *Model
	engine  *des.Engine
	draws   *draw.Source
	weather *draw.Weather
	books   *books.Books
	views   *views

	index     int // among the farm's processes
	attaching bool
	misuse    error // while it was
}

func (s *Simulation) attachProcesses() error {
	s.views.counters = map[string]*Counter{}
	for i, process := range s.model.farm.Processes {
		w := &World{model: s.model, engine: s.engine, draws: &s.draws, weather: &s.weather, books: s.books, views: &s.views, index: i, attaching: true}
		start, err := process.Attach(w)
		if err = cmp.Or(err, w.misuse); err != nil {
			return err
		}
		w.attaching = false
		if start != nil {
			s.starts = append(s.starts, start)
		}
	}
	if metric, found := s.books.Clash(); found {
		return fmt.Errorf("a process adds the metric %s, which exists already; give its cost or counter another name", metric)
	}
	return nil
}

// Engine returns the simulation's engine, on which to register and schedule events.
func (w *World) Engine() *des.Engine { return w.engine }

// Farm returns the farm's description, as [Model.Farm] does.
func (w *World) Farm() *Farm { return &w.model.farm }

// End returns the time at which each replication ends: the warm-up plus the horizon.
func (w *World) End() des.Time { return w.model.horizon.End }

// Stream returns the named random stream of the current replication, from its start. It is the
// same under every policy. Take it when a replication starts: in Attach there is none yet.
func (w *World) Stream(name des.Key) des.Stream {
	if w.attaching {
		w.refuse("took a stream in Attach, so every replication would have the same numbers; take it in the start function")
	}
	return w.draws.Seed.Stream(name.Named("process"))
}

// Weather returns the conditions at any time in the current replication. They change on the hour.
func (w *World) Weather(t des.Time) Conditions { return w.model.conditions(w.weather, t) }

// NeedWeather returns an error, for Attach to return, unless the farm's weather has the variables.
func (w *World) NeedWeather(variables ...weather.Variable) error {
	c := checker{farm: w.Farm()}
	for _, v := range variables {
		c.hasWeather("", v)
	}
	return c.Err()
}

// Turbines returns the farm's turbines.
func (w *World) Turbines() []*Asset { return w.views.turbines() }

// Populations returns the farm's components. The slice must not be changed.
func (w *World) Populations() []*Population { return w.views.populations }

// Population returns the named component, or an error that suggests what was meant.
func (w *World) Population(name string) (*Population, error) { return w.views.population(name) }

// Limit sets the share of an asset's output that this process leaves it: 0 stops it, and 1, as at
// the start of each replication, frees it. The limits of several processes multiply. A stop is
// downtime with the cause "other".
func (w *World) Limit(a *Asset, output float64) {
	if !(output >= 0 && output <= 1) {
		w.refuse("limited %s to %v of its output; that must be from 0 to 1", a.Name(), output)
		return
	}
	a.asset.Limit(w.index, output)
}

// Fail breaks a part with the named failure, as an [Incident], and so orders that failure's repair.
// The failure may be one with a Rate of 0, which nothing else causes.
func (w *World) Fail(p *Part, failure string) {
	if i := w.failure(p, failure); i >= 0 {
		p.part.Modes[i].Fail(plant.ByIncident)
	}
}

// Expect says about how many times in a horizon the process will [World.Fail] a part, so that a study
// can warn of a failure that it has yet to see. Call it from [Process.Attach].
func (w *World) Expect(p *Part, failure string, times float64) {
	w.requireAttaching("expectation of", failure)
	if i := w.failure(p, failure); i >= 0 {
		p.Population().incidents[i] += times
	}
}

func (w *World) failure(p *Part, name string) int {
	i := slices.IndexFunc(p.part.Component.Failures, func(f plant.Failure) bool { return f.Name == name })
	if i < 0 {
		w.refuse("failed %s with %q, which is not one of its failures", p.Population().Name(), name)
	}
	return i
}

// FailureAge returns the true age at which a part will next fail by wear, or [des.Never].
func (w *World) FailureAge(p *Part) des.Time { return p.part.FailureAge() }

// SetAge changes a part's virtual age. A part that is taken past its failure age fails.
func (w *World) SetAge(p *Part, age des.Time) { p.part.SetAge(age) }

// Note adds a record to the trace, if there is one. The asset may be nil.
func (w *World) Note(event string, a *Asset, detail string, value float64) {
	if w.books.Trace == nil {
		return
	}
	r := books.Record{Event: event, Detail: detail, Value: value}
	if a != nil {
		r.Asset = a.Name()
	}
	w.books.Record(r)
}

func (w *World) refuse(format string, args ...any) {
	if err := fmt.Errorf("a process "+format, args...); w.attaching {
		w.misuse = err
	} else {
		w.engine.Stop(err)
	}
}

// A Cost is a process's own line in the ledger.
type Cost struct{ cost *books.Cost }

// Cost returns the line with the given name. It is reported as the metric NAME_cost_per_year, and
// counts towards fixed_cost_per_year and the totals. Call it from [Process.Attach].
func (w *World) Cost(name string) *Cost {
	w.requireAttaching("cost", name)
	return &Cost{w.books.Cost(name)}
}

// Add books an amount now.
func (c *Cost) Add(amount Money) { c.cost.Add(float64(amount)) }

// A Counter is a process's own metric.
type Counter struct{ total float64 }

// Counter returns the counter with the given name. Its total over the horizon is reported as the
// metric NAME_per_year. Call it from [Process.Attach].
func (w *World) Counter(name string) *Counter {
	w.requireAttaching("counter", name)
	if w.views.counters[name] == nil {
		w.views.counters[name] = new(Counter)
		w.books.OpenCounter(name, &w.views.counters[name].total)
	}
	return w.views.counters[name]
}

// Add counts x now.
func (c *Counter) Add(x float64) { c.total += x }

func (w *World) requireAttaching(what, name string) {
	if !w.attaching {
		w.refuse("opened the %s %q during a replication; open it in Attach", what, name)
	}
}
