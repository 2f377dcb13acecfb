package experiments

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
	"github.com/fulmar-sim/fulmar/experiments/internal/sobol"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const (
	defaultSamples = 512
	fewestSamples  = 32
	mostSamples    = 1_000_000
)

// An Analysis says what [Sensitivity] is to examine.
type Analysis struct {
	Vary   []Range
	Metric string // "" is total cost
	// Samples is the size of the sample for Sobol's indices; 0 is 512. Each sample is two points, and
	// one more for each range, with a few replications at each.
	Samples    int
	SwingsOnly bool
}

// Sensitivity finds how much a metric of one policy depends on each of some inputs: by swinging one
// at a time from end to end of its range, and by Sobol's indices, for which all vary at once. With no
// policy in the options, it takes the one that the paths lead into, or else the first.
func Sensitivity(ctx context.Context, s *scenario.Scenario, analysis Analysis, options Options) (*SensitivityResult, error) {
	st, sp, err := newBoxStudy(s, analysis.Vary, options)
	if err != nil {
		return nil, err
	}
	r := &SensitivityResult{Policy: st.Policies[0], Metric: cmp.Or(analysis.Metric, totalCost), Samples: cmp.Or(analysis.Samples, defaultSamples)}
	if analysis.SwingsOnly {
		r.Samples = 0
	} else if r.Samples < fewestSamples || r.Samples > mostSamples {
		return nil, request.Refuse("%d samples is out of range; ask for %d to %d", r.Samples, fewestSamples, mostSamples)
	}
	x := examination{study: st, space: sp, result: r}
	if err := x.run(ctx); err != nil {
		return nil, err
	}
	slices.SortStableFunc(r.Influences, func(a, b Influence) int { return cmp.Compare(b.reach(), a.reach()) })
	r.Header, r.ReplicationsUsed = st.header("sensitivity"), st.progress.Done
	return r, nil
}

// reach returns the length of the input's bar in a tornado chart. It is more than the swing where
// both ends lie on one side of the base.
func (i Influence) reach() float64 {
	return max(i.Low.Mean, i.High.Mean, 0) - min(i.Low.Mean, i.High.Mean, 0)
}

// An examination is a sensitivity analysis under way.
type examination struct {
	*study
	space  *space
	result *SensitivityResult
}

func (x examination) run(ctx context.Context) error {
	arms, err := x.swingArms()
	if err != nil {
		return err
	}
	sampling := func() int { return x.result.Samples * (len(x.space.variables) + 2) * x.atEachPoint() }
	swinging := len(arms) * x.ordinaryRun()
	if work := float64(swinging + sampling()); work > maxStudyWork {
		return request.Refuse("the analysis needs %.3g replications, and a study may have %.3g; ask for fewer", work, maxStudyWork)
	}
	if err := x.screen(ctx); err != nil {
		return err
	}
	x.progress.Total = 1 + swinging + sampling()
	if err := x.checkMetrics(ctx, x.result.Metric); err != nil {
		return err
	}
	if err := x.swing(ctx, arms); err != nil || x.result.Samples == 0 {
		return err
	}
	x.progress.Total = x.progress.Done + sampling()
	return x.apportion(ctx)
}

// atEachPoint returns the replications at a point of the sample. They can be few, as the indices are
// rid of their noise, and many points do more good.
func (x examination) atEachPoint() int { return search.Clamp(x.ordinaryRun()/64, 2, 64) }

// swingArms returns an arm for the base, and then for the low and the high end of each range.
func (x examination) swingArms() ([]*arm, error) {
	arms := []*arm{x.newArm(x.result.Policy, nil)}
	for _, v := range x.space.variables {
		for _, end := range []float64{v.Range.Low, v.Range.High} {
			settings := []scenario.Setting{v.setting(end)}
			if err := x.rejection(settings); err != nil {
				return nil, err
			}
			arms = append(arms, x.newArm(x.result.Policy, settings))
		}
	}
	return arms, nil
}

func (x examination) swing(ctx context.Context, arms []*arm) error {
	if err := x.measure(ctx, arms); err != nil {
		return err
	}
	r := x.result
	values, err := valuesOf(arms, r.Metric)
	if err != nil {
		return err
	}
	r.Base, r.Replications, r.Imprecise = arms[0].estimate(values[0], nil), arms[0].n, imprecise(arms)
	r.Warnings = warnings(arms...)
	change := func(from, to int) Estimate {
		return arms[to].estimate(differences(values[to], values[from]), arms[from])
	}
	for i, v := range x.space.variables {
		low, high := 2*i+1, 2*i+2
		r.Influences = append(r.Influences, Influence{
			Variable: v, Low: change(0, low), High: change(0, high), Swing: change(low, high),
		})
	}
	return nil
}

func valuesOf(arms []*arm, metric string) (values [][]float64, err error) {
	values = make([][]float64, len(arms))
	for i := 0; i < len(arms) && err == nil; i++ {
		values[i], err = arms[i].need(metric)
	}
	return values, err
}

// row returns the arms of one row of the sample. They share a seed, and no other row has it.
func (x examination) row(number int) (arms []*arm) {
	source := x.stream("row " + strconv.Itoa(number))
	seed := source.Uint64()
	for _, point := range sobol.Row(len(x.space.variables), source) {
		arms = append(arms, x.seededArm(x.space.settings(x.space.valuesAt(point)), seed))
	}
	return arms
}

// screen gives up the indices, before anything is spent on them, where they would not be defined.
// Leaving out the rejected points instead would make the inputs depend on one another.
func (x examination) screen(ctx context.Context) error {
	r := x.result
	if r.Samples > 0 && len(x.space.variables) == 1 {
		r.Samples, r.NoIndices = 0, "one input causes all of the variance"
	}
	for number := 0; number < r.Samples && ctx.Err() == nil; number++ {
		for _, a := range x.row(number) {
			if err := x.rejection(a.next.Settings); err != nil {
				r.Samples, r.NoIndices = 0, "the scenario rejects some combinations in these ranges ("+reason(err)+")"
				return nil
			}
		}
	}
	return ctx.Err()
}

func (x examination) apportion(ctx context.Context) error {
	const mostArms = 20_000 // in a round
	var (
		r, width  = x.result, len(x.space.variables) + 2
		rows      = min(mostArms, heldReplications/x.atEachPoint()) / width
		estimator sobol.Estimator
	)
	for from := 0; from < r.Samples; from += rows {
		var arms []*arm
		for number := from; number < min(from+rows, r.Samples); number++ {
			arms = append(arms, x.row(number)...)
		}
		if err := x.extend(ctx, arms, x.atEachPoint()); err != nil {
			return err
		}
		values, err := valuesOf(arms, r.Metric)
		if err != nil {
			return err
		}
		for row := range slices.Chunk(values, width) {
			estimator.Add(row)
		}
	}
	if !estimator.Varies() {
		r.Samples, r.NoIndices = 0, "the sample does not show that these inputs move the metric by more than chance"
		return nil
	}
	for i := range r.Influences {
		first, total := estimator.Indices(i)
		r.Influences[i].First, r.Influences[i].Total = newIndex(first), newIndex(total)
	}
	return nil
}

func newIndex(i sobol.Index) *Index {
	return &Index{Value: i.Value, CI95: Interval{i.Value - i.Margin, i.Value + i.Margin}}
}
