package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
)

// Conditions is the weather in one hour. What the record lacks is NaN, and so meets no
// threshold; see [World.NeedWeather]. Values are held in single precision, so compare them as float32
// where one may equal its threshold.
type Conditions struct {
	Wind        float64 // m/s, at the record's height
	Wave        float64 // m
	Temperature float64 // °C
	Visibility  float64 // m
}

// Weather returns the conditions at t in the replication that is running, or that last ran. Times
// outside the simulation have those of its nearest end.
func (s *Simulation) Weather(t des.Time) Conditions { return s.model.conditions(&s.weather, t) }

func (m *Model) conditions(weather *draw.Weather, t des.Time) Conditions {
	year, hour := weather.At(min(max(t, 0), m.horizon.End))
	at := func(series []float32) float64 {
		if series == nil {
			return math.NaN()
		}
		return float64(series[hour])
	}
	return Conditions{at(year.Wind), at(year.Wave), at(year.Temperature), at(year.Visibility)}
}
