package plant

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Component is a kind of part.
type Component struct {
	Name     string
	Count    int  // on each asset that has it
	Calendar bool // it ages while its asset is stopped
	Failures []Failure
	Monitor  *Monitor // if the strategy has bought one
	Account  *books.Component

	meanLife des.Time
	byName   []int // its failures, in the order in which those that are due together strike
}

// A Group is the parts of one component on one asset.
type Group struct {
	exposure *exposure // if it has a health index
	minors   int
}

// Damages returns the minor damages that the group's parts have taken since each was renewed.
func (g *Group) Damages() int { return g.minors }

// Fit gives assets their parts of a component, and returns them asset by asset. They lie side by
// side in memory, in the order in which policies look them over.
func (p *Plant) Fit(c *Component, assets []*Asset) []Part {
	c.meanLife = meanLife(c.Failures)
	n := len(c.Failures)
	c.Account.OpenFailures(n)
	for i := range n {
		c.byName = append(c.byName, i)
	}
	slices.SortFunc(c.byName, func(i, j int) int { return strings.Compare(c.Failures[i].Name, c.Failures[j].Name) })
	groups, parts := make([]Group, len(assets)), make([]Part, len(assets)*c.Count)
	modes := make([]Mode, len(parts)*n)
	for i := range parts {
		parts[i].fit(c, &groups[i/c.Count], assets[i/c.Count], i%c.Count, modes[i*n:(i+1)*n])
	}
	return parts
}

// MeanLife returns the mean age at which a part first suffers a failure that has a Life, or
// [des.Never] if the component has no such failure.
func (c *Component) MeanLife() des.Time { return c.meanLife }

// Reliability returns the probability that a new part reaches an age without any of the failures
// that have a Life.
func (c *Component) Reliability(age des.Time) float64 {
	hazard := 0.0
	for i := range c.Failures {
		if d := c.Failures[i].Life; d != nil {
			hazard += d.CumulativeHazard(age)
		}
	}
	return math.Exp(-hazard)
}

// meanLife returns the mean of the shortest of the failures' lives.
func meanLife(failures []Failure) des.Time {
	var lives []life.Distribution
	const negligible = 30 // a cumulative hazard that no life outlasts
	end := des.Never
	for _, f := range failures {
		if f.Life != nil {
			lives = append(lives, f.Life)
			end = min(end, f.Life.AgeAt(negligible))
		}
	}
	switch len(lives) {
	case 0:
		return des.Never
	case 1:
		return lives[0].Mean()
	}
	// Integrating survival over x, with age = end * x^4, crowds the points where long-tailed lives
	// have most of their mass.
	c := Component{Failures: failures}
	return end.Times(quad.Fixed(func(x float64) float64 { return 4 * x * x * x * c.Reliability(end.Times(x*x*x*x)) }, 0, 1, 200, nil, 0))
}
