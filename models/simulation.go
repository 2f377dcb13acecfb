package models

import (
	"context"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// A Simulation plays replications of one model under one strategy. It reuses its memory from one
// to the next, and is not safe for concurrent use: give each worker its own.
type Simulation struct {
	model  *Model
	engine *des.Engine
	events events
	agenda agenda
	seed   des.Key
	stream des.Stream // see draw
	years  []int      // of the weather record, in the order that this replication has them

	assets      []*Asset
	populations []*Population
	services    []*service
	exposures   []*exposure

	fleets         []*Fleet
	remoteFleet    *Fleet
	outputWatchers []*Fleet // those that are called when enough output is lost
	pool           pool
	port           *port
	stores         []*store

	priorities             []int // of all tasks, falling
	allOrders, spareOrders []*order
	serial, visits         int

	decider Decider
	planner Planner
	starts  []func() // of the processes
	misuse  error    // of a World, while its process was attached

	books   books
	outcome Outcome
	trace   func(Record)
}

// events are the kinds of event that the farm is made of.
type events struct {
	begin                                          *des.Kind[*Simulation]
	service                                        *des.Kind[*service]
	release                                        *des.Kind[*order]
	delivery                                       *des.Kind[*store]
	campaign                                       *des.Kind[campaign]
	arrival, ready, expiry, carryOn, home, offHire *des.Kind[*boat]
	start, finish                                  *des.Kind[*team]
	ashore                                         *des.Kind[int]
	timer                                          *des.Kind[Opportunity]
	wake, dismiss                                  *des.Kind[*Fleet]
}

// At one instant, what frees people and parts comes first, then what raises work; then fleets
// choose among it; and only when that has raised no more do vessels leave. A process's events have priority 0 unless it says otherwise.
const (
	freeing    des.Priority = -10
	raising    des.Priority = 0
	choosing   des.Priority = 10
	dismissing des.Priority = 20
)

func (s *Simulation) registerEvents() {
	e := s.engine
	s.agenda = agenda{engine: e, wear: des.Register(e, "wear", raising, (*agenda).fire)}
	s.events = events{
		begin:    des.Register(e, "begin", freeing-1, (*Simulation).begin),
		finish:   des.Register(e, "finish", freeing, (*team).finish),
		home:     des.Register(e, "home", freeing, (*boat).comeHome),
		ashore:   des.Register(e, "ashore", freeing, s.pool.giveBack),
		delivery: des.Register(e, "delivery", freeing, (*store).deliver),
		expiry:   des.Register(e, "expiry", freeing, (*boat).expire),
		offHire:  des.Register(e, "off hire", freeing, (*boat).endHire),
		arrival:  des.Register(e, "arrival", freeing, (*boat).arrive),
		ready:    des.Register(e, "ready", freeing, (*boat).becomeReady),
		service:  des.Register(e, "service", raising, (*service).fallDue),
		release:  des.Register(e, "release", raising, (*order).resume),
		campaign: des.Register(e, "campaign", raising, campaign.begin),
		start:    des.Register(e, "start", freeing-1, (*team).arrive),
		timer:    des.Register(e, "timer", raising, s.offer),
		carryOn:  des.Register(e, "carry on", choosing, (*boat).carryOn),
		wake:     des.Register(e, "wake", choosing, (*Fleet).work),
		dismiss:  des.Register(e, "dismiss", dismissing, (*Fleet).releaseIdle),
	}
}

// Simulate prepares the model for replications under a strategy. It fails if the farm lacks what
// the strategy or one of its own processes needs.
func (m *Model) Simulate(strategy Strategy) (*Simulation, error) {
	if err := strategy.check(&m.farm); err != nil {
		return nil, err
	}
	s := &Simulation{model: m, engine: des.NewEngine(), years: make([]int, m.weatherYears())}
	s.pool.sim, s.planner.sim = s, s
	s.engine.Limit(MaxEvents)
	s.registerEvents()
	s.books.open(s)
	s.buildAssets()
	s.buildLogistics()
	s.buildComponents(strategy.Monitors)
	if err := s.attachProcesses(); err != nil {
		return nil, err
	}
	if err := s.preparePolicy(strategy.Policy); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Simulation) buildAssets() {
	f := &s.model.farm
	byName := make(map[string]*Asset, len(f.Layout))
	for i, place := range f.Layout {
		a := &Asset{sim: s, index: i, place: place, plant: s.books.plants[f.typeIndex(place.Type)]}
		a.operating, a.calendar = clock{engine: s.engine, agenda: &s.agenda}, clock{engine: s.engine, agenda: &s.agenda}
		a.plant.assets++
		s.assets, byName[place.Name] = append(s.assets, a), a
	}
	for _, a := range s.assets {
		if next := byName[a.place.Feeds]; next != nil {
			next.behind = append(next.behind, a)
		}
	}
}

func (s *Simulation) buildLogistics() {
	f := &s.model.farm
	for i := range f.Components {
		f.Components[i].tasks(func(_ string, t *Task) { s.priorities = append(s.priorities, t.Priority) })
	}
	slices.Sort(s.priorities)
	s.priorities = slices.Compact(s.priorities)
	slices.Reverse(s.priorities)
	for i := range f.Vessels {
		s.newFleet(&f.Vessels[i])
	}
	if f.Port != nil {
		s.port = s.newPort(f.Port)
	}
	for i := range f.Spares {
		s.stores = append(s.stores, s.newStore(&f.Spares[i]))
	}
}

func (s *Simulation) buildComponents(monitors []string) {
	for i := range s.model.farm.Components {
		c := &s.model.farm.Components[i]
		p := s.newPopulation(c, slices.Contains(monitors, c.Name))
		s.populations = append(s.populations, p)
		for j := range c.Services {
			s.services = append(s.services, s.newService(p, &c.Services[j]))
		}
	}
	for _, f := range s.fleets {
		if f.usesPool {
			s.pool.users = append(s.pool.users, f)
		}
	}
}

// Run plays one replication. Its result depends only on the model, the strategy and these two
// numbers, and the same two give every strategy the same weather and the same lives. The outcome
// is good until the next Run.
func (s *Simulation) Run(ctx context.Context, seed uint64, replication int) (*Outcome, error) {
	s.reset(des.Seed(seed, replication))
	if err := s.play(ctx); err != nil {
		return nil, fmt.Errorf("replication %d: %w", replication, err)
	}
	s.summarise()
	return &s.outcome, nil
}

// play runs the events, pausing only to close the books on the warm-up and on each month.
func (s *Simulation) play(ctx context.Context) error {
	start, end := s.model.farm.WarmUp, s.model.end
	if err := s.engine.Run(ctx, start); err != nil {
		return err
	}
	s.books.beginMeasuring()
	for i := 0; s.now() < end; i++ {
		if err := s.engine.Run(ctx, min(s.now()+month, end)); err != nil {
			return err
		}
		s.books.closeMonth(i)
	}
	return nil
}

func (s *Simulation) reset(seed des.Key) {
	s.engine.Reset()
	s.seed, s.serial = seed, 0
	s.planner.spotBoat, s.planner.spotJobs = nil, s.planner.spotJobs[:0]
	s.spareOrders = append(s.spareOrders[:0], s.allOrders...)
	s.drawWeather()
	s.agenda.reset()
	s.books.reset()
	s.pool.reset()
	if s.port != nil {
		s.port.reset()
	}
	for _, st := range s.stores {
		st.reset()
	}
	for _, f := range s.fleets {
		f.reset()
	}
	for _, e := range s.exposures {
		e.reset(s)
	}
	for _, a := range s.assets {
		a.reset()
	}
	for _, v := range s.services {
		v.reset()
	}
	s.events.begin.At(0, s)
}

func (s *Simulation) begin() {
	for _, start := range s.starts {
		start()
	}
	s.offer(Opportunity{Kind: Start})
}

func (s *Simulation) now() des.Time { return s.engine.Now() }

func (s *Simulation) turbines() []*Asset {
	return slices.DeleteFunc(slices.Clone(s.assets), func(a *Asset) bool { return a.plant.Kind != Turbine })
}

// nextVisit never repeats a number, so that no boat's record of visits needs clearing.
func (s *Simulation) nextVisit() int {
	s.visits++
	return s.visits
}

// measured returns the part of an interval that lies within the horizon.
func (s *Simulation) measured(from, to des.Time) (des.Time, des.Time) {
	start, end := s.model.farm.WarmUp, s.model.end
	return min(max(from, start), end), min(max(to, start), end)
}
