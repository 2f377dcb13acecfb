package models

import (
	"context"
	"fmt"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/dispatch"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Simulation plays replications of one model under one strategy. It reuses its memory from one
// to the next, and is not safe for concurrent use: give each worker its own.
type Simulation struct {
	model   *Model
	engine  *des.Engine
	draws   draw.Source
	weather draw.Weather

	books      *books.Books
	plant      *plant.Plant
	office     *work.Office
	base       *marine.Base
	broker     *charter.Broker
	dispatcher *dispatch.Rolling

	views    views
	operator operator
	starts   []func() // of the processes
	begin    *des.Kind[*Simulation]
	outcome  Outcome
}

// Simulate prepares the model for replications under a strategy. It fails if the farm lacks what
// the strategy or one of its own processes needs.
func (m *Model) Simulate(strategy Strategy) (*Simulation, error) {
	if err := strategy.check(&m.farm); err != nil {
		return nil, err
	}
	s := &Simulation{
		model: m, engine: des.NewEngine(),
		weather: draw.Weather{Record: m.farm.Weather, Order: m.farm.WeatherOrder, Years: make([]int, m.weatherYears())},
	}
	s.engine.Limit(MaxEvents)
	s.begin = des.Register(s.engine, "begin", phase.Starting, (*Simulation).start)
	s.wire(strategy.Monitors)
	if err := s.attachProcesses(); err != nil {
		return nil, err
	}
	if strategy.Policy != nil {
		var err error
		if s.operator.decider, err = strategy.Policy.Prepare(&Setup{&s.operator, s.dispatcher}); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// Run plays one replication. Its result depends only on the model, the strategy and these two
// numbers, and the same two give every strategy the same weather and the same lives. The outcome
// is good until the next Run.
func (s *Simulation) Run(ctx context.Context, seed uint64, replication int) (*Outcome, error) {
	s.reset(des.Seed(seed, replication))
	if err := s.play(ctx); err != nil {
		return nil, fmt.Errorf("replication %d: %w", replication, err)
	}
	s.outcome.fill(s.books.Close(), s.views.populations)
	return &s.outcome, nil
}

func (s *Simulation) reset(seed des.Key) {
	s.engine.Reset()
	s.draws.Seed = seed
	s.weather.Draw(&s.draws)
	s.books.Reset(s.weather.Years)
	s.office.Reset()
	s.base.Reset(s.weather.Years)
	s.dispatcher.Reset()
	s.broker.Reset()
	s.plant.Reset(&s.weather)
	s.office.ScheduleServices()
	s.begin.At(0, s)
}

func (s *Simulation) start() {
	for _, start := range s.starts {
		start()
	}
	s.operator.offer(Opportunity{Kind: Start})
}

// play runs the events, pausing only to close the books on the warm-up and on each month.
func (s *Simulation) play(ctx context.Context) error {
	start, end := s.model.horizon.Start, s.model.horizon.End
	if err := s.engine.Run(ctx, start); err != nil {
		return err
	}
	s.plant.SettleHealth()
	s.books.BeginMeasuring()
	for _, p := range s.views.populations {
		clear(p.failures)
	}
	for i := 0; s.engine.Now() < end; i++ {
		if err := s.engine.Run(ctx, min(s.engine.Now()+books.Month, end)); err != nil {
			return err
		}
		if s.engine.Now() == end {
			s.office.PayWages()
		}
		s.plant.SettleHealth()
		s.books.CloseMonth(i)
	}
	return nil
}
