package experiments

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const (
	maxSweepResults = 50_000 // points times policies
	maxStudyWork    = 1e9    // replications
	// heldReplications is how many replications a round has, and how many a sweep keeps the values
	// of. Each takes about 150 bytes.
	heldReplications = 500_000
)

// An Axis is a path of a scenario, and the values to try there, written as in the scenario.
// [Range.Steps] makes an evenly spaced one.
type Axis struct {
	Path   string
	Values []string
}

// A SweepResult is a comparison of policies at each point of a grid.
type SweepResult struct {
	Header
	Precision   float64    `json:"precision,omitempty"`
	Variables   []Variable `json:"variables"`
	MetricNames []string   `json:"metric_names"`
	// Cheapest is the policy and the point, counted from 0, with the lowest mean total cost.
	Cheapest struct {
		Point  int    `json:"point"`
		Policy string `json:"policy"`
	} `json:"cheapest"`
	Points []Point `json:"points"` // the last variable changes fastest
}

// A Point is one combination of values in a sweep.
type Point struct {
	Values map[string]Value `json:"values"`
	// Skipped is why the scenario rejects these values, if it does. There are then no policies.
	Skipped      string `json:"skipped,omitempty"`
	Replications int    `json:"replications"`
	Imprecise    bool   `json:"imprecise,omitempty"`
	// Policies have no tables. Past half a million replications in all, only the cheapest keep their
	// [PolicyResult.Values].
	Policies []PolicyResult `json:"policies"`
	// Excess is each policy's total cost less the sweep's cheapest, paired on the replications that all points have. It has no
	// interval for a policy whose values were not kept.
	Excess map[string]Estimate `json:"excess,omitempty"`
}

// Sweep runs the policies at every combination of the axes' values, on common random numbers. A
// combination that the scenario rejects is skipped, unless all are. With a precision, each point gets
// the replications that it needs.
func Sweep(ctx context.Context, s *scenario.Scenario, axes []Axis, options Options) (*SweepResult, error) {
	st, err := newStudy(s, options)
	if err != nil {
		return nil, err
	}
	o, err := st.sweepOutline(axes)
	if err != nil {
		return nil, err
	}
	if err := st.screen(ctx, o.Variants); err != nil {
		return nil, err
	}
	if st.Outlined != nil {
		st.Outlined(o)
	}
	sw := newSweep(o)
	if err := sw.run(ctx, st); err != nil {
		return nil, err
	}
	sw.compare()
	sw.result.Header = st.header("sweep") // last, as the variants may have read more files
	return sw.result, nil
}

func (st *study) sweepOutline(axes []Axis) (*Outline, error) {
	g, err := st.newGrid(axes)
	if err != nil {
		return nil, err
	}
	o := st.outline(make([]Variant, g.size)...)
	o.Variables = g.variables
	for i := range o.Variants {
		o.Variants[i].Settings, o.Variants[i].Values = g.at(i)
	}
	for _, policy := range st.Policies {
		o.Arms = append(o.Arms, Arm{Policy: policy})
	}
	return o, nil
}

// screen marks the variants that the scenario rejects, and fails if that is all of them.
func (st *study) screen(ctx context.Context, variants []Variant) error {
	var first error
	for i := range variants {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s, err := st.admit(variants[i].Settings); err != nil {
			variants[i].Skipped, first = reason(err), cmp.Or(first, err)
		} else {
			variants[i].Pool = s.Model.WeatherPool()
		}
	}
	if slices.ContainsFunc(variants, func(v Variant) bool { return v.Skipped == "" }) {
		return nil
	}
	return first
}

// A sweep is one under way.
type sweep struct {
	outline *Outline
	sound   []int // the points that are not skipped
	result  *SweepResult
	held    []*PolicyResult // those that have their values, cheapest first
}

func newSweep(o *Outline) *sweep {
	sw := &sweep{outline: o, result: &SweepResult{Precision: o.Precision, Variables: o.Variables}}
	for i, v := range o.Variants {
		sw.result.Points = append(sw.result.Points, Point{Values: v.Values, Skipped: v.Skipped, Policies: []PolicyResult{}})
		if v.Skipped == "" {
			sw.sound = append(sw.sound, i)
		}
	}
	return sw
}

func (sw *sweep) run(ctx context.Context, st *study) error {
	each := st.Replications * len(st.Policies)
	st.progress.Total = each * len(sw.sound)
	if st.Precision > 0 { // the need is not known yet: plan rounds on a generous guess, and progress on the least
		each = min(st.Replications, 2000) * len(st.Policies)
		st.progress.Total = min(st.Replications, precisionStart) * len(st.Policies) * len(sw.sound)
	}
	return sw.fill(each, func(groups ...[]*arm) error { return st.measure(ctx, groups...) })
}

// fill has the points measured, as many at a time as can be held if each takes the given replications.
func (sw *sweep) fill(each int, measure func(groups ...[]*arm) error) error {
	for points := range slices.Chunk(sw.sound, max(heldReplications/each, 1)) {
		groups := make([][]*arm, len(points))
		for i, point := range points {
			groups[i] = sw.outline.arms(sw.outline.Variants[point])
		}
		if err := measure(groups...); err != nil {
			return err
		}
		for i, point := range points {
			sw.record(&sw.result.Points[point], groups[i])
		}
		sw.shed()
	}
	return nil
}

func (sw *sweep) record(p *Point, arms []*arm) {
	p.Replications, p.Imprecise, p.Policies = arms[0].n, imprecise(arms), make([]PolicyResult, len(arms))
	for i, a := range arms {
		p.Policies[i] = a.result(arms[0])
		sw.held = append(sw.held, &p.Policies[i])
		for _, name := range a.names {
			if !slices.Contains(sw.result.MetricNames, name) {
				sw.result.MetricNames = append(sw.result.MetricNames, name)
			}
		}
	}
}

// shed lets go of the values of the dearest results, when there are too many to hold.
func (sw *sweep) shed() {
	slices.SortStableFunc(sw.held, func(a, b *PolicyResult) int {
		return cmp.Compare(a.Metrics[totalCost].Mean, b.Metrics[totalCost].Mean)
	})
	const fewest = 4
	kept, replications := 0, 0
	for i, p := range sw.held {
		if replications += p.arm.n; i < fewest || replications <= heldReplications {
			kept++
		} else {
			p.arm = nil
		}
	}
	sw.held = sw.held[:kept]
}

func (sw *sweep) compare() {
	// With a precision the points' replications differ in number, and only those that all have are paired.
	shared := slices.MinFunc(sw.held, func(a, b *PolicyResult) int { return a.arm.n - b.arm.n }).arm.n
	cost := func(p *PolicyResult) float64 { return floats.Sum(p.Values(totalCost)[:shared]) }
	cheapest := slices.MinFunc(sw.held, func(a, b *PolicyResult) int { return cmp.Compare(cost(a), cost(b)) })
	for _, p := range sw.held {
		contrast(p.arm, cheapest.arm)
		p.Warnings = warnings(p.arm)
	}
	cheapest.Warnings = warnings(cheapest.arm)
	for i := range sw.result.Points {
		point := &sw.result.Points[i]
		point.Excess = map[string]Estimate{}
		for j := range point.Policies {
			p := &point.Policies[j]
			if point.Excess[p.Name] = p.Less(cheapest, totalCost); p.arm != nil {
				point.Excess[p.Name] = p.arm.estimate(differences(p.Values(totalCost)[:shared], cheapest.Values(totalCost)), cheapest.arm)
			}
			if p == cheapest {
				sw.result.Cheapest.Point, sw.result.Cheapest.Policy = i, p.Name
			}
		}
	}
}
