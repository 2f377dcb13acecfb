package scenario

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func (v Value) limits(l *weather.Limits) {
	v.define("limits", func(v Value) {
		v.Block(func(b *Block) {
			positive(b.Key("wave", "the highest significant wave height").Default("no limit"), Value.Length, &l.Wave)
			positive(b.Key("wind", "the highest mean wind, at the height of the record").Default("no limit"), Value.Speed, &l.Wind)
			b.Key("visibility", "the lowest visibility").Default("no limit").Length(&l.Visibility)
			b.Key("daylight", "only from sunrise to sunset, at farm.latitude").Default("false").Bool(&l.Daylight)
			l.WaveByPeriod = b.Key("wave_by_period", "the highest wave at rising periods, with straight lines between").waveLimits(func(b *Block, at *float64) {
				var period des.Time
				b.Need("period", "of the waves, such as 8s").Time(&period)
				*at = period.In(des.Second)
			})
			l.WaveByDirection = b.Key("wave_by_direction", "the same at rising directions, round the compass").waveLimits(func(b *Block, at *float64) {
				b.Need("direction", "in degrees, as the record has it, whether that is where waves come from or go to").signed(quantity.Plain, at)
			})
		})
	})
}

func (v Value) waveLimits(at func(*Block, *float64)) *weather.WaveLimits {
	var points weather.WaveLimits
	v.List(func(item Value) {
		item.Block(func(b *Block) {
			var p weather.WaveLimit
			at(b, &p.At)
			b.Need("wave", "the highest significant wave height").Length(&p.Wave)
			points = append(points, p)
		})
	})
	if !v.Given() {
		return nil
	}
	return &points
}
