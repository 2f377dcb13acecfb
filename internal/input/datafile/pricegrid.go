package datafile

import (
	"math"
	"time"
)

// longestPriceGap is how long a price may stand in for missing ones: a long weekend without trading.
const longestPriceGap hours = 4 * 24

// heldPrices returns the grid on which each price holds for its period.
func heldPrices(s samples, line *timeline) *grid {
	months, byMonths := monthsIn(line)
	if byMonths {
		for i, at := range s.times {
			s.times[i] = periodStart(at, months, line.shift).Unix()
		}
	}
	g := averaged(s)
	g.limit, g.shift = longestPriceGap, hoursIn(line.shift)
	end := func(at int64) hours {
		if byMonths {
			return hourOf(time.Unix(at, 0).UTC().AddDate(0, months, 0).Unix())
		}
		return hourOf(at) + hoursIn(line.step)
	}
	g.holdLast(end(s.times[len(s.times)-1]) - g.to + 1)
	for i, at := range s.times[:len(s.times)-1] {
		from, to := hourOf(at), min(end(at), hourOf(s.times[i+1]))
		for h := from + 1; h < to; h++ {
			g.values[h-g.from] = g.values[from-g.from]
		}
	}
	filled := g.fill(func(run []float32) {
		for i := 1; i < len(run)-1; i++ {
			run[i] = run[0]
		}
	})
	if filled > 0 {
		line.table.Notef("in gaps of up to %dh the last price was held, %s in all", g.limit, count(filled, "hour"))
	}
	return g
}

// monthsIn returns the step in calendar months, if it is one month or more. A lone price on 1 January
// is that of its year.
func monthsIn(line *timeline) (months int, ok bool) {
	if first := line.first(); first.Equal(line.last()) && first.YearDay() == 1 {
		return 12, true
	}
	const month = 365.25 / 12
	days := line.step.Hours() / 24
	months = int(math.Round(days / month))
	return months, months > 0 && math.Abs(days-float64(months)*month) < 3
}

// periodStart returns the start of the month that an instant stands for, since a month may be dated by
// its first, middle or last day. A quarter or year dated 31 December is the one that ends then.
func periodStart(unix int64, months int, shift time.Duration) time.Time {
	at := time.Unix(unix, 0).UTC()
	if local := at.Add(shift); local.Day() == 1 {
		at = local
	}
	start := time.Date(at.Year(), at.Month(), 1, 0, 0, 0, 0, time.UTC)
	if at.AddDate(0, 0, 1).Day() == 1 {
		return start.AddDate(0, 1-months, 0)
	}
	return start
}
