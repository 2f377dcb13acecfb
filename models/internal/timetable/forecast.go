package timetable

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// leads are those for which forecasts are made. Each serves up to its lead. Beyond the last, nothing is known
// against going.
var leads = [...]des.Time{des.Day, 2 * des.Day, 4 * des.Day, 7 * des.Day}

// Errors grow in a straight line with the lead. From one day to seven, those of a global model grow from
// 0.2 to 0.9 m and from 0.5 to 4 m/s (doi:10.3390/jmse13061185).
const (
	waveGrowth  = (0.9/0.2 - 1) / 6 // a day
	windGrowth  = (4/0.5 - 1) / 6.0
	persistence = 12 // hours over which the correlation of an error falls to 1/e
)

// forecast indexes a year as it is forecast. The errors belong to the year, so every policy meets the same.
func (index *Index) forecast(i int) (byLead *[len(leads)]*spells) {
	truth := index.Record.Year(i)
	waves, winds := unitErrors("wave", i), unitErrors("wind", i)
	byLead = new([len(leads)]*spells)
	for k, lead := range leads {
		seen, beyond := *truth, lead.In(des.Day)-1
		seen.Wave = blur(truth.Wave, waves, index.Forecast.WaveError*(1+waveGrowth*beyond))
		seen.Wind = blur(truth.Wind, winds, index.Forecast.WindError*(1+windGrowth*beyond))
		byLead[k] = spellsOf(&seen, index.Limits)
	}
	return byLead
}

// unitErrors returns a year of a Gaussian autoregression with a standard deviation of 1.
func unitErrors(variable string, year int) []float32 {
	stream := des.Named("forecast").Index(year).Stream(des.Named(variable))
	kept := math.Exp(-1.0 / persistence)
	fresh := math.Sqrt(1 - kept*kept)
	errs, x := make([]float32, weather.HoursPerYear), stream.Normal()
	for hour := range errs {
		errs[hour], x = float32(x), kept*x+fresh*stream.Normal()
	}
	return errs
}

func blur(series, errs []float32, deviation float64) []float32 {
	blurred := slices.Clone(series)
	for hour := range blurred {
		blurred[hour] += float32(float32(deviation) * errs[hour])
	}
	return blurred
}

func (w *Windows) playForecast(index *Index, sequence []int, lead int) {
	w.years = w.years[:0]
	for _, i := range sequence {
		w.years = append(w.years, index.forecasts[i]()[lead])
	}
}

// foresee is [Windows.Next], with each stretch of time seen by the forecast for its lead.
func (t *Timetable) foresee(now des.Time) (from, to des.Time) {
	from = des.Never
	for k, lead := range leads {
		end, forecast := t.issued+lead, t.Weather
		if k > 0 {
			forecast = &t.further[k-1]
		}
		if now >= end {
			continue
		}
		calmFrom, calmTo := forecast.Next(now)
		switch {
		case from < des.Never && calmFrom > now:
			return from, now
		case calmFrom < end && calmTo < end:
			return min(from, calmFrom), calmTo
		case calmFrom < end:
			from = min(from, calmFrom)
		}
		now = end
	}
	return min(from, now), des.Never
}
