package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// An Archive holds the batches of a finished study, however the version that ran it cut them. It returns
// the sample of the one that begins as the given one does, whatever its To, or nil if there is none.
type Archive func(Batch) (*Sample, error)

var errOutline = errors.New("the saved batches do not fit the study's policies and points")

// Run makes a run's result from its archive, and asks nothing of a model. It therefore looks for no rare
// failure. Of the header, it fills in only the currency and the seed.
func (o *Outline) Run(ctx context.Context, archive Archive) (*Result, error) {
	if len(o.Variants) != 1 || len(o.Arms) == 0 || o.Arms[0].Without != "" {
		return nil, errOutline
	}
	arms := o.arms(o.Variants[0])
	if err := archive.measure(ctx, arms); err != nil {
		return nil, err
	}
	for _, costs := range o.MonitorCosts {
		if len(costs) > 1 && len(costs) != arms[0].n {
			return nil, errOutline
		}
	}
	result := o.compare(arms)
	result.Currency, result.Seed = o.Currency, o.Seed
	return result, nil
}

// Sweep is like [Outline.Run], for a sweep.
func (o *Outline) Sweep(ctx context.Context, archive Archive) (*SweepResult, error) {
	sw := newSweep(o)
	if len(sw.sound) == 0 || len(o.Arms) == 0 {
		return nil, errOutline
	}
	probe := o.arms(o.Variants[sw.sound[0]])[:1] // which tells how large a point is
	if err := archive.measure(ctx, probe); err != nil {
		return nil, err
	}
	if err := sw.fill(probe[0].n*len(o.Arms), func(groups ...[]*arm) error { return archive.measure(ctx, groups...) }); err != nil {
		return nil, err
	}
	sw.compare()
	sw.result.Currency, sw.result.Seed = o.Currency, o.Seed
	return sw.result, nil
}

// measure gives each arm all that the archive has of it. The arms of a group must have the same number.
func (archive Archive) measure(ctx context.Context, groups ...[]*arm) error {
	for _, group := range groups {
		for _, a := range group {
			if err := archive.fill(ctx, a); err != nil {
				return err
			}
			if a.n == 0 || a.n != group[0].n || !slices.Contains(a.names, totalCost) {
				return fmt.Errorf("replications of policy %s are missing", a.next.Policy)
			}
		}
	}
	return nil
}

func (archive Archive) fill(ctx context.Context, a *arm) error {
	for {
		b := a.next
		sample, err := archive(b)
		if err = cmp.Or(err, ctx.Err()); sample == nil || err != nil {
			return err
		}
		count := max(len(sample.Values)/max(len(sample.Metrics), 1), 1) // absorb refuses an empty one
		b.To, a.want = b.From+count, a.n+count
		if err := a.absorb(sample, b); err != nil {
			return err
		}
	}
}

// Restore gives a result that was read from JSON its [PolicyResult.Values], from the same one made by
// [Outline.Run]. It changes no figure, and fails if the two are not of the same replications.
func (r *Result) Restore(from *Result) error {
	same := func(p, q PolicyResult) bool {
		ours, theirs := p.Metrics[totalCost].Mean, q.Metrics[totalCost].Mean
		return p.Name == q.Name && math.Abs(ours-theirs) <= 1e-9*math.Abs(theirs) // sums may round otherwise on this platform
	}
	if r.Replications != from.Replications || !slices.Equal(r.MetricNames, from.MetricNames) || !slices.EqualFunc(r.Policies, from.Policies, same) {
		return errors.New("its figures are not those of the batches")
	}
	for i := range r.Policies {
		r.Policies[i].arm = from.Policies[i].arm
	}
	return nil
}
