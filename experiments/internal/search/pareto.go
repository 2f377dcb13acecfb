package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/emirpasic/gods/trees/redblacktree"
)

// Costs are a point's two objectives. Lower is better in both.
type Costs = [2]float64

// An archive keeps the points that no other is as good as on both costs. In order of the first cost
// the second falls, so a newcomer need only be compared with its neighbours.
type archive struct {
	costs []Costs
	tree  *redblacktree.Tree // of indices into costs, as keys
}

func newArchive(costs []Costs) archive {
	return archive{costs, redblacktree.NewWith(func(a, b any) int { return cmp.Compare(costs[a.(int)][0], costs[b.(int)][0]) })}
}

func (a archive) add(point int) {
	second := a.costs[point][1]
	if before, ok := a.tree.Floor(point); ok && a.costs[before.Key.(int)][1] <= second {
		return
	}
	for after, ok := a.tree.Ceiling(point); ok && a.costs[after.Key.(int)][1] >= second; after, ok = a.tree.Ceiling(point) {
		a.tree.Remove(after.Key)
	}
	a.tree.Put(point, nil)
}

// Front returns the indices of the points that no other dominates, in order of the first cost. Of
// equal points it has the earliest.
func Front(costs []Costs) []int { return frontAmong(costs, indices(len(costs))) }

func frontAmong(costs []Costs, points []int) (front []int) {
	a := newArchive(costs)
	for _, point := range points {
		a.add(point)
	}
	for _, key := range a.tree.Keys() {
		front = append(front, key.(int))
	}
	return front
}

// Order returns all the indices, front by front, as NSGA-II does (Deb and others 2002). Each front
// starts with its ends and goes on to fill its widest gaps, so that any first few are well spread.
func Order(costs []Costs) (order []int) {
	placed := make([]bool, len(costs))
	for rest := indices(len(costs)); len(rest) > 0; rest = slices.DeleteFunc(rest, func(i int) bool { return placed[i] }) {
		for _, point := range spread(costs, frontAmong(costs, rest)) {
			order, placed[point] = append(order, point), true
		}
	}
	return order
}

// spread orders a front so that each point is the farthest from those before it.
func spread(costs []Costs, front []int) []int {
	if len(front) <= 2 {
		return front
	}
	first, last := costs[front[0]], costs[front[len(front)-1]]
	along := func(i int) float64 { // from 0 at one end to 2 at the other
		return (costs[front[i]][0]-first[0])/(last[0]-first[0]) + (costs[front[i]][1]-first[1])/(last[1]-first[1])
	}
	order, gaps := make([]int, len(front)), slices.Repeat([]float64{math.Inf(1)}, len(front))
	for k := range order {
		next := slices.Index(gaps, slices.Max(gaps))
		order[k], gaps[next] = front[next], -1
		for i := range gaps {
			gaps[i] = min(gaps[i], math.Abs(along(i)-along(next)))
		}
	}
	return order
}

func indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
