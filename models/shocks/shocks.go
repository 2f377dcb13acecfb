// Package shocks is a [models.Process]: blows from outside, such as lightning or bird strikes, that
// age a part or break it (Li, Jiang and Negenborn, Ocean Engineering 231, 2021, 109062).
//
// It uses only what models exports, as a process in another module would.
package shocks

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// Shocks reach each asset as a Poisson process in calendar time, and hit one of its exposed parts
// at random. Most do nothing.
type Shocks struct {
	Name        string
	Arrivals    life.Arrivals // at each asset
	Hits        []string      // the exposed components
	Critical    float64       // the probability that a shock fails the part
	Failure     string        // with which of its failures; "" is the first
	Influential float64       // the probability that it ages the part
	AgeIncrease []Band
}

// A Band says by what share an influential shock raises the age of a part that has used up to a
// given share of its true failure age. The last band takes all the rest.
type Band struct{ UpTo, By float64 }

// Attach implements [models.Process].
func (s Shocks) Attach(world *models.World) (start func(), err error) {
	if err := s.check(world); err != nil {
		return nil, err
	}
	targets := s.targets(world)
	harmful := s.Critical + s.Influential
	if harmful == 0 || len(targets) == 0 {
		return nil, nil
	}
	s.expect(world, targets)

	// The harmless shocks are thinned out and the assets' processes merged, so one event is pending.
	var (
		engine = world.Engine()
		name   = des.Named("shocks").Named(s.Name)
		stream des.Stream
		shock  *des.Kind[struct{}]
	)
	await := func() {
		shock.At(s.Arrivals.Next(engine.Now(), harmful*float64(len(targets)), &stream), struct{}{})
	}
	shock = des.Register(engine, "shock", 0, func(struct{}) {
		parts := targets[stream.IntN(len(targets))]
		s.strike(world, parts[stream.IntN(len(parts))], stream.Float64()*harmful < s.Critical)
		await()
	})
	return func() {
		stream = world.Stream(name)
		await()
	}, nil
}

// expect tells the world how often critical shocks will come.
func (s Shocks) expect(world *models.World, targets [][]*models.Part) {
	if s.Critical == 0 {
		return
	}
	critical := s.Critical * (s.Arrivals.Expected(world.End()) - s.Arrivals.Expected(world.Farm().WarmUp))
	for _, parts := range targets {
		for _, part := range parts {
			world.Expect(part, s.failure(part.Population().Component()), critical/float64(len(parts)))
		}
	}
}

func (s Shocks) strike(world *models.World, part *models.Part, critical bool) {
	switch {
	case part.Failed():
	case critical:
		world.Fail(part, s.failure(part.Population().Component()))
	default:
		by := s.increase(part.Age().In(max(world.FailureAge(part), 1)))
		world.Note("shock", part.Asset(), s.Name, by)
		world.SetAge(part, part.Age().Times(1+by))
	}
}

func (s Shocks) increase(used float64) float64 {
	last := len(s.AgeIncrease) - 1
	for _, band := range s.AgeIncrease[:last] {
		if threshold.Reached(band.UpTo, used) {
			return band.By
		}
	}
	return s.AgeIncrease[last].By
}

// failure returns the name of the component's failure that a critical shock causes, or "" if it has none.
func (s Shocks) failure(c *models.Component) string {
	for _, mode := range c.Failures {
		if s.Failure == "" || mode.Name == s.Failure {
			return mode.Name
		}
	}
	return ""
}

// targets returns the exposed parts of each asset that has any.
func (s Shocks) targets(world *models.World) [][]*models.Part {
	byAsset := make([][]*models.Part, len(world.Farm().Layout))
	for _, name := range slices.Compact(slices.Sorted(slices.Values(s.Hits))) { // in an order that no list in the file can change
		p, _ := world.Population(name) // the names are checked
		for _, part := range p.Parts() {
			byAsset[part.Asset().Index()] = append(byAsset[part.Asset().Index()], part)
		}
	}
	return slices.DeleteFunc(byAsset, func(parts []*models.Part) bool { return len(parts) == 0 })
}
