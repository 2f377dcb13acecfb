package search_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

// valley is lowest at (0.3, 0.3, 1), on a face of the cube.
func valley(x []float64) float64 {
	along, across := x[0]+x[1]-0.6, x[0]-x[1]
	return along*along + 20*across*across + 1 - x[2]
}

func byValley(a, b []float64) int { return cmp.Compare(valley(a), valley(b)) }

func atTheBottom(t *testing.T, points [][]float64) {
	t.Helper()
	if best := slices.MinFunc(points, byValley); valley(best) > 1e-3 || best[2] != 1 {
		t.Errorf("ended at %v", best)
	}
}

func TestCMAESDescendsAValley(t *testing.T) {
	for seed := range uint64(10) {
		c := search.NewCMAES([]float64{0.9, 0.1, 0.2}, 0.2, 18, rand.NewPCG(seed, 0))
		var points [][]float64
		for going, generation := true, 0; going && generation < 28; generation++ {
			points = c.Ask()
			var scores []float64
			for _, x := range points {
				scores = append(scores, valley(x))
			}
			going = c.Tell(scores)
		}
		c.Close()
		atTheBottom(t, points)
	}
}

func TestCMAESCanBeClosedAtAnyPoint(t *testing.T) {
	for asked := range 2 {
		c := search.NewCMAES([]float64{0.5}, 5, 6, rand.NewPCG(1, 0))
		for range asked {
			if x := slices.Concat(c.Ask()...); slices.Min(x) < 0 || slices.Max(x) > 1 {
				t.Errorf("%v leaves the cube", x)
			}
		}
		c.Close()
	}
}

func TestBreedingDescendsAValley(t *testing.T) {
	source := rand.NewPCG(1, 0)
	living := search.Latin(40, 3, source)
	for range 50 {
		living = slices.SortedFunc(slices.Values(append(living, search.Breed(living, 40, source)...)), byValley)[:40]
	}
	atTheBottom(t, living)
}

func TestFrontsAgreeWithBruteForce(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		var costs []search.Costs
		for _, n := range rapid.SliceOfN(rapid.IntRange(0, 63), 0, 40).Draw(t, "cells") { // a small grid, for ties
			costs = append(costs, search.Costs{float64(n / 8), float64(n % 8)})
		}
		beats := func(i, j int) bool {
			return costs[i][0] <= costs[j][0] && costs[i][1] <= costs[j][1] && (costs[i] != costs[j] || i < j)
		}
		order := search.Order(costs)
		var front []int
		for place, j := range order {
			if slices.ContainsFunc(order[place:], func(i int) bool { return beats(i, j) }) {
				t.Fatalf("%v comes before a point that beats it", costs[j])
			}
			if !slices.ContainsFunc(order, func(i int) bool { return beats(i, j) }) {
				front = append(front, j)
			}
		}
		slices.SortFunc(front, func(i, j int) int { return cmp.Compare(costs[i][0], costs[j][0]) })
		if got := search.Front(costs); !slices.Equal(got, front) || len(slices.Compact(slices.Sorted(slices.Values(order)))) != len(costs) {
			t.Fatalf("the front is %v, want %v; the order is %v", got, front, order)
		}
	})
}

func TestOrderSpreadsAFront(t *testing.T) {
	costs := []search.Costs{{1, 99}, {0, 100}, {50, 50}, {2, 98}, {100, 0}, {80, 20}}
	if got := search.Order(costs)[:4]; !slices.Equal(got, []int{1, 4, 2, 5}) {
		t.Errorf("the first four are %v", got)
	}
}
