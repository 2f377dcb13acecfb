package experiments

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/models"
)

const (
	// enoughSightings is how many times its squared skewness a sample must be, which for a cost that is
	// all rare events is their number. Cochran's rule asks 25 of a sample of fixed size. A precision needs
	// more, since it tends to stop just when the events have been few.
	enoughSightings = 50
	// unseen is how many more events than were seen there may well be: the rule of three.
	unseen = 3
	// negligibleShare of total cost is too little to show in the figures as they are printed.
	negligibleShare      = 1e-4
	mostTrials           = 4
	replicationsPerTrial = 16 // so that sizing is a small part of a short run
	// flatSample is how many equal replications a precision takes for certainty, where the farm may have a
	// cost that is not sized. What they all miss comes less than once in a thousand.
	flatSample = 4096
)

// A rareFailure is one that an arm has seen too seldom to know its rate.
type rareFailure struct {
	models.Risk
	seen   int
	likely float64 // times in as many replications
}

// skew returns the failure's part in the sum of cubed departures of total cost.
func (f rareFailure) skew() float64 { return f.likely * math.Pow(float64(f.Cost), 3) }

// sizeRareFailures finds the cost of each failure that the arm has seldom seen. The replications cannot
// tell the size of what they have not seen, so the model is asked. That is done here whatever the
// executor, as it is little work.
func (a *arm) sizeRareFailures(ctx context.Context, variant *scenario.Scenario) error {
	a.seldom = nil
	var seldom []int
	for i, seen := range a.failures {
		if seen < enoughSightings && 2*seen < a.n {
			seldom = append(seldom, i)
		}
	}
	if seldom == nil || a.n == 1 {
		return nil
	}
	strategy, err := strategyOf(variant, a.next)
	if err != nil {
		return err
	}
	risks, err := variant.Model.Risks(ctx, strategy, seldom, a.next.Seed, min(max(a.n/(replicationsPerTrial*len(seldom)), 1), mostTrials))
	if err != nil {
		return fmt.Errorf("policy %s, with a rare failure forced: %w", a.next.Policy, err)
	}
	for i, risk := range risks {
		seen := a.failures[seldom[i]]
		if likely := min(max(risk.Expected*float64(a.n), float64(seen)), float64(seen+unseen)); likely > 0 && risk.Cost > 0 {
			a.seldom = append(a.seldom, rareFailure{risk, seen, likely})
		}
	}
	return nil
}

// contrast looks for rare failures that spoil the paired difference of two arms. One that is lost in
// the noise of either may be all that tells them apart.
func contrast(a, b *arm) {
	for range 2 {
		if a.rare == nil && a.seldom != nil {
			a.rare = spoilers(excess(a.seldom, b.seldom), differences(a.values(totalCost), b.values(totalCost)), a.meanCost())
		}
		a, b = b, a
	}
}

// excess returns what is left of some rare failures when the others, on the same random numbers, are taken away.
func excess(own, others []rareFailure) (left []rareFailure) {
	for _, f := range own {
		if i := slices.IndexFunc(others, func(g rareFailure) bool { return g.Component == f.Component && g.Failure == f.Failure }); i >= 0 {
			oftener, dearer := f, f
			dearer.likely, dearer.Cost = min(f.likely, others[i].likely), max(f.Cost-others[i].Cost, 0)
			oftener.likely -= dearer.likely
			if f = oftener; dearer.skew() > oftener.skew() {
				f = dearer
			}
		}
		left = append(left, f)
	}
	return left
}

// spoilers returns the failures, worst first, if together they both move the mean of the values by
// half its standard error and skew it too much for Student's interval. If not, it returns nil.
func spoilers(failures []rareFailure, values []float64, meanCost float64) []rareFailure {
	var sum, squares, cubes float64
	for _, f := range failures {
		cost := float64(f.Cost)
		sum, squares, cubes = sum+f.likely*cost, squares+f.likely*cost*cost, cubes+f.skew()
	}
	n := float64(len(values))
	spread := n * stat.PopVariance(values, nil)
	if sum <= math.Sqrt(spread)/2 || sum <= negligibleShare*n*meanCost || sightings(max(spread, squares), cubes) >= enoughSightings {
		return nil
	}
	return slices.SortedStableFunc(slices.Values(failures), func(f, g rareFailure) int { return cmp.Compare(g.skew(), f.skew()) })
}

func (a *arm) meanCost() float64 { return stat.Mean(a.values(totalCost), nil) }

// sightings returns the number of equal events that would give these sums of squared and cubed departures.
func sightings(squares, cubes float64) float64 { return squares * squares * squares / (cubes * cubes) }

// lopsidedCost looks for a rare cost that is no rare failure, such as a process's or a long wait's, by
// the mark that it leaves on the replications. It returns the metric that has most of it, or "".
func (a *arm) lopsidedCost() (metric string) {
	total := a.values(totalCost)
	mean, n := a.meanCost(), float64(a.n)
	// The metrics that make up total cost share out its cubed departures.
	cubes := func(values []float64) (sum float64) {
		own := stat.Mean(values, nil)
		for i, x := range values {
			sum += (x - own) * (total[i] - mean) * (total[i] - mean)
		}
		return sum
	}
	squares, all := n*stat.PopVariance(total, nil), cubes(total)
	// A normal sample's skewness has the variance 6/n, and must not pass for a rare cost: allow four times its root.
	if seen := sightings(squares, all); !(seen < enoughSightings && n/seen > 16*6/n) || math.Sqrt(squares) <= negligibleShare*n*math.Abs(mean) {
		return ""
	}
	metric, most := totalCost, 0.0
	for _, name := range a.names {
		if name == totalCost || name == "direct_cost_per_year" || !strings.HasSuffix(name, "_cost_per_year") && name != "lost_revenue_per_year" {
			continue
		}
		if share := cubes(a.values(name)) / all; share > 0.999*most { // a process's line comes after the fixed cost that holds it, and wins a tie
			metric, most = name, share
		}
	}
	return metric
}

// hasUnsizedCosts reports whether chance may bring a farm a cost that forcing one failure does not show.
// Where work can wait for a vessel, a spare or people, that may take two failures, or a storm.
func hasUnsizedCosts(f *models.Farm) bool {
	return len(f.Processes)+len(f.Vessels)+len(f.Spares)+f.Technicians.Count > 0 ||
		slices.ContainsFunc(f.Components, func(c models.Component) bool {
			return c.Damage != nil || c.Health != nil || c.Monitoring != nil && c.Monitoring.FalseAlarms > 0
		})
}

func (a *arm) rareCostWarning() string {
	const advice = "The intervals may be too narrow; run more replications."
	if a.rare == nil {
		if metric := a.lopsidedCost(); metric != "" {
			return fmt.Sprintf("A few of the %s replications have most of the spread in %s. %s", display.Count(a.n), metric, advice)
		}
		if total := a.values(totalCost); a.precision > 0 && a.unsized && a.n < flatSample && slices.Min(total) == slices.Max(total) {
			return fmt.Sprintf("Total cost was the same in all %s replications, but a rare call, wait, alarm or damage may be unseen. %s", display.Count(a.n), advice)
		}
		return ""
	}
	const mostNamed, slight = 3, 0.1
	var names []string
	for _, f := range a.rare {
		if f.skew() >= slight*a.rare[0].skew() {
			names = append(names, fmt.Sprintf("%s of %s (seen %s)", f.Failure, f.Component, display.Plural(f.seen, "time")))
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
	}
	return fmt.Sprintf("A large cost is too rare to be known from %s: %s. %s", display.Plural(a.n, "replication"), strings.Join(names, ", "), advice)
}
