package experiments

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
)

// find returns the field for the selection, the most promising first. It may have nils and repeats.
func (c *contest) find(ctx context.Context) ([]*entrant, error) {
	switch c.plan.method {
	case Enumerate:
		return c.enumerate()
	case CMAES:
		return c.adapt(ctx)
	}
	return c.breed(ctx)
}

func (c *contest) enumerate() (field []*entrant, err error) {
	for combination := range int(c.space.combinations()) {
		values := make([]float64, len(c.space.variables))
		for i, v := range slices.Backward(c.space.variables) {
			values[i] = v.Range.Low + float64(combination%int(v.extent()))
			combination /= int(v.extent())
		}
		field = append(field, c.enter(values))
	}
	if c.rejected == len(field) {
		return nil, c.allRejected()
	}
	return field, nil
}

func (c *contest) allRejected() error {
	return fmt.Errorf("the scenario rejects all %d candidates that were tried in these ranges, such as:\n%w", c.rejected, c.firstRejection)
}

// starter returns the entrant with the scenario's own values, or nil if they are outside the ranges.
func (c *contest) starter() *entrant {
	if values := c.space.startValues(); values != nil {
		return c.enter(values)
	}
	return nil
}

// scatter returns up to n entrants from all over the space, with the scenario's own values among them.
func (c *contest) scatter(n int) ([]*entrant, error) {
	const mostDraws = 2000
	field, source := distinct([]*entrant{c.starter()}), c.stream("scatter")
	for draws := 0; len(field) < n && draws < mostDraws; draws += n {
		for _, point := range search.Latin(n, len(c.space.variables), source) {
			if len(field) < n {
				field = distinct(append(field, c.enter(c.space.valuesAt(point))))
			}
		}
	}
	if len(field) == 0 {
		return nil, c.allRejected()
	}
	return field, nil
}

// heat runs entrants on a seed of their own, so that no run of luck steers more than one generation,
// and returns them ranked.
func (c *contest) heat(ctx context.Context, entrants []*entrant, n int) ([]*trial, error) {
	trials := c.newTrials(entrants, c.seeds.Uint64())
	if err := c.try(ctx, trials, n); err != nil || len(trials) == 0 {
		return nil, err
	}
	c.rank(trials)
	c.log("search", trials[0])
	return trials, nil
}

// adapt runs CMA-ES from the best of a scattering. As the generations close in and their candidates
// differ less, each gets more replications: in the end, four times as many.
func (c *contest) adapt(ctx context.Context) ([]*entrant, error) {
	const scattered, firstSpread = 3, 0.2 // in populations, and in ranges
	p := c.plan
	growth := func(generation int) float64 { return math.Pow(4, float64(generation)/float64(p.generations)) }
	effort := float64(scattered)
	for generation := range p.generations {
		effort += growth(generation)
	}
	first := float64(p.finding) / (effort * float64(p.population))

	field, err := c.scatter(scattered * p.population)
	if err != nil {
		return nil, err
	}
	opening, err := c.heat(ctx, field, int(first))
	if err != nil {
		return nil, err
	}
	strategy := search.NewCMAES(c.space.pointOf(opening[0].values), firstSpread, p.population, c.stream("cmaes"))
	defer strategy.Close()
	var elites [][]*entrant // the better half of each generation, latest first
	for generation, going := 0, true; going && generation < p.generations; generation++ {
		entrants := c.enterPoints(strategy.Ask())
		trials, err := c.heat(ctx, entrants, int(first*growth(generation)))
		if err != nil {
			return nil, err
		}
		ranked := entrantsOf(trials)
		if len(ranked) > 0 {
			elites = slices.Insert(elites, 0, ranked[:(len(ranked)+1)/2])
		}
		going = strategy.Tell(places(entrants, ranked))
	}
	return append(c.apart(append(c.shortlist(elites), opening[0].entrant)), c.starter()), nil
}

// places returns where each entrant came. One that was rejected comes last.
func places(entrants, ranked []*entrant) []float64 {
	places := make([]float64, len(entrants))
	for i, e := range entrants {
		if places[i] = float64(slices.Index(ranked, e)); e == nil {
			places[i] = float64(len(ranked))
		}
	}
	return places
}

// shortlist returns the centres of the last few generations' elites, which average their luck away;
// the whole numbers next to one of those, which a narrow distribution no longer reaches; and the last winners.
func (c *contest) shortlist(elites [][]*entrant) (field []*entrant) {
	if len(elites) == 0 {
		return nil
	}
	for _, generations := range []int{4, 1, 2, 8, 12} {
		field = append(field, c.enter(c.centre(slices.Concat(elites[:min(generations, len(elites))]...))))
	}
	hub := cmp.Or(field[0], elites[0][0])
	for i, v := range c.space.variables {
		for _, step := range []float64{-1, 1} {
			values := slices.Clone(hub.values)
			if values[i] += step; v.Integer && v.Range.Contains(values[i]) {
				field = append(field, c.enter(values))
			}
		}
	}
	for _, elite := range elites[:min(8, len(elites))] {
		field = append(field, elite[0])
	}
	return field
}

// apart drops each entrant that is all but the same as an earlier one. Racing such twins spends
// replications on a difference that is only noise.
func (c *contest) apart(field []*entrant) (kept []*entrant) {
	const near = 0.005 // of a range, and of the value
	for _, e := range distinct(field) {
		twin := func(other *entrant) bool {
			for i, v := range c.space.variables {
				if gap := math.Abs(e.values[i] - other.values[i]); gap > near*min(v.extent(), 2*math.Abs(e.values[i])) {
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(kept, twin) {
			kept = append(kept, e)
		}
	}
	return kept
}

func (c *contest) centre(entrants []*entrant) []float64 {
	point := make([]float64, len(c.space.variables))
	for _, e := range entrants {
		floats.AddScaled(point, 1/float64(len(entrants)), c.space.pointOf(e.values))
	}
	return c.space.valuesAt(point)
}

// breed runs a genetic algorithm in which parents compete with their children. All are run on one
// seed, so none is run twice.
func (c *contest) breed(ctx context.Context) ([]*entrant, error) {
	p, seed, source := c.plan, c.seeds.Uint64(), c.stream("breed")
	newcomers, err := c.scatter(p.population)
	if err != nil {
		return nil, err
	}
	var living []*trial
	tried := map[*entrant]bool{}
	for generation := 1; ; generation++ {
		trials := c.newTrials(slices.DeleteFunc(newcomers, func(e *entrant) bool { return tried[e] }), seed)
		if err := c.try(ctx, trials, p.finding/(p.population*p.generations)); err != nil {
			return nil, err
		}
		for _, t := range trials {
			t.arm, tried[t.entrant] = nil, true // its scores are all that is needed
		}
		living = append(living, trials...)
		c.rank(living)
		living = living[:min(len(living), p.population)]
		c.log("search", living[0])
		if generation == p.generations {
			return append(c.apart(entrantsOf(living)), c.starter()), nil
		}
		parents := make([][]float64, len(living))
		for i, t := range living {
			parents[i] = c.space.pointOf(t.values)
		}
		newcomers = c.enterPoints(search.Breed(parents, p.population, source))
	}
}
