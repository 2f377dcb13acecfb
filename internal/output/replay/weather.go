package replay

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A series is one variable of the weather, hour by hour, and the vessels' limits on it.
type series struct {
	Name    string  `json:"name"`
	Symbol  string  `json:"symbol"`
	Hours   scaled  `json:"hours"`
	Limits  []limit `json:"limits"`
	Ceiling float64 `json:"ceiling"` // if not 0, the limits are the least that will do, and higher values than this are cut to it
}

type limit struct {
	Vessel string  `json:"vessel"`
	Value  float64 `json:"value"`
}

func weatherSeries(farm *models.Farm, simulation *models.Simulation, from, to des.Time) (all []series) {
	wind := series{Name: "Wind", Symbol: "m/s", Hours: scaled{Unit: 0.1}}
	wave := series{Name: "Waves", Symbol: "m", Hours: scaled{Unit: 0.05}}
	sight := series{Name: "Visibility", Symbol: "m", Hours: scaled{Unit: 50}}
	for _, v := range farm.Vessels {
		if v.Absent {
			continue
		}
		wind.limit(v.Name, v.Limits.Wind)
		wave.limit(v.Name, v.Limits.Wave)
		sight.limit(v.Name, v.Limits.Visibility)
		sight.Ceiling = max(sight.Ceiling, 3*v.Limits.Visibility)
	}
	sample := func(s series, v weather.Variable, read func(models.Conditions) float64) {
		if farm.Weather == nil || !farm.Weather.Has(v) {
			return
		}
		for t := from; t <= to; t += des.Hour {
			s.add(read(simulation.Weather(t)))
		}
		all = append(all, s)
	}
	sample(wave, weather.Wave, func(c models.Conditions) float64 { return c.Wave })
	sample(wind, weather.Wind, func(c models.Conditions) float64 { return c.Wind })
	if len(sight.Limits) > 0 {
		sample(sight, weather.Visibility, func(c models.Conditions) float64 { return c.Visibility })
	}
	return all
}

func (s *series) limit(vessel string, value float64) {
	if value > 0 {
		s.Limits = append(s.Limits, limit{clip(vessel), value})
	}
}

// add rounds towards worse weather, so that an hour that kept a vessel in is never drawn within its limit.
func (s *series) add(value float64) {
	const slack = 1e-4 // a record holds 1.7 as 1.70000005
	count := math.Ceil(value/s.Hours.Unit - slack)
	if s.Ceiling > 0 {
		count = math.Floor(min(value, s.Ceiling)/s.Hours.Unit + slack)
	}
	s.Hours.Counts = append(s.Hours.Counts, int(count))
}
