package weather

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// fitMemory finds the memory whose scores change most like the given ones, over the spans that
// decide whether a job fits a window. It compares the logarithms of 1 - autocorrelation, so that
// the small changes within a shift count for as much as the large ones between days.
func fitMemory(scores []float64) Memory {
	type change struct {
		lag int
		log float64
	}
	var changes []change
	for _, lag := range []int{3, 6, 12, 24, 48} {
		if r, pairs := correlation(scores[lag:], scores); pairs >= leastHours/4 && r < 1 {
			changes = append(changes, change{lag, math.Log(1 - r)})
		}
	}
	best, least, times := Memory{}, math.Inf(1), memoryTimes()
	for i, persistence := range times {
		for _, smoothing := range times[:i+1] {
			memory, misfit := Memory{persistence, smoothing}, 0.0
			f := memory.filter(des.Hour)
			for _, c := range changes {
				miss := math.Log(1-f.autocorrelation(c.lag)) - c.log
				misfit += miss * miss
			}
			if misfit < least {
				best, least = memory, misfit
			}
		}
	}
	return best
}

// memoryTimes returns the round times that a fit chooses from, a few per cent apart.
func memoryTimes() (times []des.Time) {
	for t := des.Time(0); t <= maxMemory; {
		times = append(times, t)
		if t < 10*des.Hour {
			t += des.Hour / 4
		} else {
			t += max(t/(25*des.Hour), 1) * des.Hour
		}
	}
	return times
}
