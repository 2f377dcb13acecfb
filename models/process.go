package models

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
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
	sim       *Simulation
	limit     int // its place in each asset's limits
	attaching bool
}

func (s *Simulation) attachProcesses() error {
	for _, a := range s.assets {
		a.limits = make([]float64, len(s.model.farm.Processes))
	}
	for i, process := range s.model.farm.Processes {
		w := &World{sim: s, limit: i, attaching: true}
		start, err := process.Attach(w)
		if err = cmp.Or(err, s.misuse); err != nil {
			return err
		}
		w.attaching = false
		if start != nil {
			s.starts = append(s.starts, start)
		}
	}
	return s.checkMetricNames()
}

// checkMetricNames refuses a process's cost or counter that would hide another metric.
func (s *Simulation) checkMetricNames() error {
	taken := slices.Concat(lineMetrics[:], otherMetrics[:])
	for _, name := range s.books.ownMetrics() {
		if slices.Contains(taken, name) {
			return fmt.Errorf("a process adds the metric %s, which exists already; give its cost or counter another name", name)
		}
		taken = append(taken, name)
	}
	return nil
}

func (b *books) ownMetrics() (names []string) {
	for _, a := range b.others {
		if a.metric != "" {
			names = append(names, a.metric)
		}
	}
	for _, c := range b.counters {
		names = append(names, c.metric)
	}
	return names
}

// Engine returns the simulation's engine, on which to register and schedule events.
func (w *World) Engine() *des.Engine { return w.sim.engine }

// Farm returns the farm's description, as [Model.Farm] does.
func (w *World) Farm() *Farm { return &w.sim.model.farm }

// End returns the time at which each replication ends: the warm-up plus the horizon.
func (w *World) End() des.Time { return w.sim.model.end }

// Stream returns the named random stream of the current replication, from its start. It is the
// same under every policy. Take it when a replication starts: in Attach there is none yet.
func (w *World) Stream(name des.Key) des.Stream {
	if w.attaching {
		w.refuse("took a stream in Attach, so every replication would have the same numbers; take it in the start function")
	}
	return w.sim.seed.Stream(name.Named("process"))
}

// Weather returns the conditions at any time in the current replication. They change on the hour.
func (w *World) Weather(t des.Time) Conditions { return w.sim.Weather(t) }

// NeedWeather returns an error, for Attach to return, unless the farm's weather has the variables.
func (w *World) NeedWeather(variables ...weather.Variable) error {
	c := checker{farm: w.Farm()}
	for _, v := range variables {
		c.hasWeather("", v)
	}
	return c.Err()
}

// Turbines returns the farm's turbines.
func (w *World) Turbines() []*Asset { return w.sim.turbines() }

// Populations returns the farm's components. The slice must not be changed.
func (w *World) Populations() []*Population { return w.sim.populations }

// Population returns the named component, or an error that suggests what was meant.
func (w *World) Population(name string) (*Population, error) { return w.sim.population(name) }

// Limit sets the share of an asset's output that this process leaves it: 0 stops it, and 1, as at
// the start of each replication, frees it. The limits of several processes multiply. A stop is
// downtime with the cause "other".
func (w *World) Limit(a *Asset, output float64) {
	if !(output >= 0 && output <= 1) {
		w.refuse("limited %s to %v of its output; that must be from 0 to 1", a.Name(), output)
		return
	}
	a.limits[w.limit] = output
	a.refresh()
}

// Fail breaks a part with the named failure, as an [Incident], and so orders that failure's repair.
// The failure may be one with a Rate of 0, which nothing else causes.
func (w *World) Fail(p *Part, failure string) {
	i := slices.IndexFunc(p.modes, func(m mode) bool { return m.failure.task.name == failure })
	if i < 0 {
		w.refuse("failed %s with %q, which is not one of its failures", p.population.Name(), failure)
		return
	}
	p.modes[i].fail(Incident)
}

// FailureAge returns the true age at which a part will next fail by wear, or [des.Never].
func (w *World) FailureAge(p *Part) des.Time { return p.failureAge() }

// SetAge changes a part's virtual age. A part that is taken past its failure age fails.
func (w *World) SetAge(p *Part, age des.Time) {
	p.birth = p.clock.read() - min(max(age, 0), des.Never)
	p.rearm()
}

// Note adds a record to the trace, if there is one. The asset may be nil.
func (w *World) Note(event string, a *Asset, detail string, value float64) {
	if w.sim.trace == nil {
		return
	}
	r := Record{Event: event, Detail: detail, Value: value}
	if a != nil {
		r.Asset = a.Name()
	}
	w.sim.record(r)
}

func (w *World) refuse(format string, args ...any) {
	if err := fmt.Errorf("a process "+format, args...); w.attaching {
		w.sim.misuse = err
	} else {
		w.sim.engine.Stop(err)
	}
}

// A Cost is a process's own line in the ledger.
type Cost struct {
	books   *books
	account ledger.Account
}

// Cost returns the line with the given name. It is reported as the metric NAME_cost_per_year, and
// counts towards fixed_cost_per_year and the totals. Call it from [Process.Attach].
func (w *World) Cost(name string) *Cost {
	w.requireAttaching("cost", name)
	b, metric := &w.sim.books, name+"_cost_per_year"
	i := slices.IndexFunc(b.others, func(a namedAccount) bool { return a.metric == metric })
	if i < 0 {
		i = len(b.others)
		b.others = append(b.others, namedAccount{name: name, account: b.Open(ledger.Fixed), metric: metric})
	}
	return &Cost{b, b.others[i].account}
}

// Add books an amount now.
func (c *Cost) Add(amount Money) { c.books.Book(c.account, float64(amount)) }

// A Counter is a process's own metric.
type Counter struct {
	metric string
	total  float64
}

// Counter returns the counter with the given name. Its total over the horizon is reported as the
// metric NAME_per_year. Call it from [Process.Attach].
func (w *World) Counter(name string) *Counter {
	w.requireAttaching("counter", name)
	b, metric := &w.sim.books, name+"_per_year"
	i := slices.IndexFunc(b.counters, func(c *Counter) bool { return c.metric == metric })
	if i < 0 {
		i = len(b.counters)
		b.counters = append(b.counters, &Counter{metric: metric})
	}
	return b.counters[i]
}

// Add counts x now.
func (c *Counter) Add(x float64) { c.total += x }

func (w *World) requireAttaching(what, name string) {
	if !w.attaching {
		w.refuse("opened the %s %q during a replication; open it in Attach", what, name)
	}
}
