package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// drawWeather chooses the years of the record that the replication lives through.
func (s *Simulation) drawWeather() {
	f := &s.model.farm
	if f.Weather == nil {
		return
	}
	s.stream = s.seed.Stream(des.Named("weather"))
	for i := range s.years {
		if s.years[i] = i % f.Weather.Len(); f.WeatherOrder != weather.AsRecorded {
			s.years[i] = s.stream.IntN(f.Weather.Len())
		}
	}
}

// Conditions is the weather in one hour. What the record lacks is NaN, and so meets no
// threshold; see [World.NeedWeather].
type Conditions struct {
	Wind        float64 // m/s, at the record's height
	Wave        float64 // m
	Temperature float64 // °C
	Visibility  float64 // m
}

// Weather returns the conditions at t in the replication that is running, or that last ran. Times
// outside the simulation have those of its nearest end.
func (s *Simulation) Weather(t des.Time) Conditions {
	year, hour := s.weatherAt(min(max(t, 0), s.model.end))
	at := func(series []float32) float64 {
		if series == nil {
			return math.NaN()
		}
		return float64(series[hour])
	}
	return Conditions{at(year.Wind), at(year.Wave), at(year.Temperature), at(year.Visibility)}
}

var noWeather weather.Year

func (s *Simulation) weatherAt(t des.Time) (year *weather.Year, hour int) {
	record := s.model.farm.Weather
	if record == nil {
		return &noWeather, 0
	}
	i, within := weather.Locate(t)
	return record.Year(s.years[i]), int(within / des.Hour)
}
