package experiments

import (
	"fmt"
	"math"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/student"
	"github.com/fulmar-sim/fulmar/models"
)

// All replications draw on one pool of synthetic years, so the pool's own departure from its climate
// does not average out. It is estimated from the replications themselves, and added to each interval.

// survivingShare is about how much of the variance between years survives their pairing: a tenth, for
// energy in the built-in climate. It matters only until a run is long enough to show its own.
const survivingShare = 0.1

// estimate sums up a figure from each of the arm's first replications. A figure that sets the arm
// against another bears the error of that one's pool too.
func (a *arm) estimate(values []float64, against *arm) Estimate {
	e := estimate(values)
	pool, margin := a.pool, 0.0
	if against != nil && against.pool.Size == pool.Size {
		pool.Drawn = max(pool.Drawn, against.pool.Drawn)
	} else if against != nil {
		margin = against.poolMargin(against.pool, values)
	}
	if margin = math.Hypot(margin, a.poolMargin(pool, values)); margin > 0 {
		margin = math.Hypot(margin, e.CI95.Margin())
		e.CI95 = Interval{e.Mean - margin, e.Mean + margin}
	}
	return e
}

// poolMargin returns the 95% margin that a pool adds to the mean of the values.
//
// Replications that share a pair of years are alike as far as pairs differ from one another, and that
// gives the variance of the pool's mean: the infinitesimal jackknife for bagging (Wager, Hastie and
// Efron 2014), with the products of a replication with itself left out. In a short run that estimate
// is mostly noise, so it is shrunk towards a share of the variance between years, which shows far sooner.
func (a *arm) poolMargin(pool models.WeatherPool, values []float64) float64 {
	pairs := (pool.Size + 1) / 2
	mean, interval := meanInterval(values)
	if pairs < 2 || len(values) < 2 || interval.Margin() == 0 {
		return 0
	}
	var (
		years                     = make([]int, pool.Drawn)
		earlier                   = make([]float64, 2*pairs) // by year, the departures of the replications that drew it
		sameYear, opposite, whole float64
	)
	for i, x := range values {
		pool.Draw(years, a.next.Seed, a.next.From-a.n+i)
		x -= mean
		for _, year := range years {
			sameYear += x * earlier[year]
			opposite += x * earlier[year^1]
		}
		for _, year := range years {
			earlier[year] += x
		}
		whole += x * x
	}
	n, drawn, size := float64(len(values)), float64(pool.Drawn), float64(pool.Size)
	// Departures sum to zero, so the years that replications share by mere chance count against them.
	byChance := whole * drawn * drawn / size
	scale := float64(pairs) / float64(pairs-1) / (n * (n - 1))
	measured := scale * (2*(sameYear+opposite) + byChance*(2-float64(pool.Size%2)/size))
	prior := survivingShare * max(2*scale*(2*sameYear+byChance), 0)
	noise := scale * whole * drawn * math.Sqrt(2/float64(pairs))
	trust := prior * prior / (prior*prior + noise*noise)
	return student.T(pairs) * math.Sqrt(max(prior+trust*(measured-prior), 0))
}

// costMargins returns the arm's mean total cost, and the two independent parts of its margin.
func (a *arm) costMargins() (mean, chance, pool float64) {
	values := a.values(totalCost)
	mean, interval := meanInterval(values)
	return mean, interval.Margin(), a.poolMargin(a.pool, values)
}

func (a *arm) poolWarning() string {
	if !a.imprecise() || a.growth() > 1 { // the intervals count the pool, so it needs a word only where it bars a precision
		return ""
	}
	return fmt.Sprintf("The precision asked for is out of reach with %s of synthetic weather, "+
		"whose own error is most of the interval; raise weather.synthetic_years.", display.Plural(a.pool.Size, "year"))
}
