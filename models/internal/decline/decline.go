// Package decline works out, day by day, the path that a health index takes after a renewal.
package decline

import (
	"math"
	"sort"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models/health"
)

// A Law is a health index with what each day's weather does to it.
type Law struct {
	Index *health.Index
	Days  []float64 // the factor on health of each simulated day
	phi   float64
}

// NewLaw returns the law of an index, for a number of days whose factors are yet to be set.
func NewLaw(x *health.Index, days int) Law {
	return Law{Index: x, Days: make([]float64, days), phi: math.Pow(health.Full/x.FirstDeficit, 1/x.Life.In(des.Day)) - 1}
}

// SetDay sets a day's factor from its mean wind and temperature.
func (l *Law) SetDay(day int, wind, temperature float64) {
	x, factor := l.Index, 1.0
	if x.WindFactor > 0 && threshold.Above(wind, x.WindAbove) {
		factor = x.WindFactor
	}
	if x.TemperatureFactor > 0 && (threshold.Above(x.ColdBelow, temperature) || threshold.Above(temperature, x.HotAbove)) {
		factor *= x.TemperatureFactor
	}
	l.Days[day] = factor
}

// A Path is one part's health on each day from its renewal, as far as it has been worked out.
type Path struct {
	law      *Law
	firstDay int
	days     []float64
	chance          // of the days that are not yet worked out
	first    chance // of all of them
}

type chance struct {
	stream des.Stream
	strike des.Time // the next, from the start of firstDay
}

// Start begins the path afresh on a day, reusing its memory.
func (p *Path) Start(law *Law, day int, stream des.Stream) {
	p.law, p.chance = law, chance{stream, des.Never}
	if law.Index.LightningFactor > 0 {
		p.strike = law.Index.Lightning.Next(0, 1, &p.stream)
	}
	p.begin(day, health.Full-law.Index.FirstDeficit)
}

func (p *Path) begin(day int, index float64) {
	p.firstDay, p.days, p.first = day, append(p.days[:0], index), p.chance
}

// Recover gives back, on a day, a share of the health that has been lost since new. The days after it
// keep their luck. A path that has ended stays as it is.
func (p *Path) Recover(day int, share float64) {
	past := day - p.firstDay
	if past >= len(p.days) {
		return
	}
	p.chance, p.days = p.first, p.days[:1]
	p.Extend(past)
	p.strike -= des.Time(past) * des.Day
	index := p.days[past]
	p.begin(day, index+share*(health.Full-p.law.Index.FirstDeficit-index))
}

// Extend works out up to n more days. It returns the start of the last day that is then known, or
// [des.Never] if the path has ended, with the part's failure or with the simulation.
func (p *Path) Extend(n int) des.Time {
	x, phi, factors := p.law.Index, p.law.phi, p.law.Days[p.firstDay:]
	day := len(p.days) - 1
	index := p.days[day]
	for end := min(day+n, len(factors)); day < end && index > health.Failed; day++ {
		growth := phi * (1 + x.Spread*p.stream.Float64())
		index = (index - growth*(health.Full-index)) * factors[day]
		for ; p.strike < des.Time(day+1)*des.Day; p.strike = x.Lightning.Next(p.strike, 1, &p.stream) {
			index *= x.LightningFactor
		}
		p.days = append(p.days, max(index, 0))
	}
	if index <= health.Failed || day == len(factors) {
		return des.Never
	}
	return des.Time(p.firstDay+day) * des.Day
}

// On returns the health on a day. Past the path's end it stays as it was there.
func (p *Path) On(day int) float64 { return p.days[min(day-p.firstDay, len(p.days)-1)] }

// Reaches returns when health first falls to a level, or [des.Never] if it is not yet known to.
func (p *Path) Reaches(level float64) des.Time {
	i := sort.Search(len(p.days), func(i int) bool { return threshold.Reached(level, p.days[i]) }) // health never rises
	if i == len(p.days) {
		return des.Never
	}
	return des.Time(p.firstDay+i) * des.Day
}
