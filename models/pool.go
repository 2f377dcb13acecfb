package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A WeatherPool is the synthetic years from which a model's replications draw at random. Years 2i
// and 2i+1 are a pair, one calm where the other is rough, and the pairs are independent.
type WeatherPool struct {
	Size  int // years in the pool
	Drawn int // years in a replication
}

// WeatherPool returns the model's pool. It is the zero value unless the weather is synthetic and in random order.
func (m *Model) WeatherPool() WeatherPool {
	if record := m.farm.Weather; record.Synthetic() && m.farm.WeatherOrder == weather.Random {
		return WeatherPool{Size: record.Len(), Drawn: m.weatherYears()}
	}
	return WeatherPool{}
}

// Draw fills years with those of the pool that a replication lives through, in order.
func (p WeatherPool) Draw(years []int, seed uint64, replication int) {
	source := draw.Source{Seed: des.Seed(seed, replication)}
	source.Years(years, p.Size)
}
