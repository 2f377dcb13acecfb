package access

import "math"

// A tally counts the hours and waits of one period.
type tally struct {
	hours, within int
	waits         []waitCount // by length in hours
}

// A waitCount holds how many waits ended at some length, and how many were last seen to outlast it.
type waitCount struct{ ended, cutOff int }

func (t *tally) addHour(within bool) {
	t.hours++
	if within {
		t.within++
	}
}

func (t *tally) wait(hours int) *waitCount {
	for len(t.waits) <= hours {
		t.waits = append(t.waits, waitCount{})
	}
	return &t.waits[hours]
}

func (t *tally) figures() Figures {
	f := Figures{Hours: t.hours, Within: float64(t.within) / float64(t.hours)}
	for _, count := range t.waits {
		f.Starts += count.ended + count.cutOff
		f.CutOff += count.cutOff
	}
	if f.Starts == 0 {
		unknown := Wait{Hours: math.NaN()}
		f.Windows, f.MeanWait, f.MedianWait, f.P90Wait = math.NaN(), unknown, unknown, unknown
		return f
	}
	f.Windows = float64(t.waits[0].ended) / float64(f.Starts)
	longer := t.survival(f.Starts)
	f.MeanWait, f.MedianWait, f.P90Wait = longer.mean(), longer.quantile(0.5), longer.quantile(0.9)
	return f
}

// survival holds, for each number of hours, the share of waits that are longer.
type survival []float64

func (t *tally) survival(waiting int) survival {
	s, share := make(survival, len(t.waits)), 1.0
	for hours, count := range t.waits {
		share *= float64(waiting-count.ended) / float64(waiting)
		s[hours] = share
		waiting -= count.ended + count.cutOff
	}
	return s
}

func (s survival) mean() Wait {
	mean := Wait{AtLeast: s[len(s)-1] > 0}
	for _, share := range s {
		mean.Hours += share
	}
	return mean
}

// quantile returns the shortest time within which a share p of the waits end.
func (s survival) quantile(p float64) Wait {
	const rounding = 1e-10
	for hours, share := range s {
		if share <= 1-p+rounding {
			return Wait{Hours: float64(hours)}
		}
	}
	return Wait{Hours: float64(len(s)), AtLeast: true}
}
