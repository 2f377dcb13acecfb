package scenario

import (
	"encoding/json"
	"strings"

	"github.com/fulmar-sim/fulmar/models/weather"
)

// The usual and the greatest number of synthetic years. They are made as they are needed.
const poolYears, mostYears = 100, 10_000

func decodeClimate(v Value, c *weather.Climate) {
	v.either(isScalar, func(v Value) {
		v.Choice(new(int), "north-sea")
		*c = weather.NorthSea()
	}, func(v Value) {
		v.Block(func(b *Block) {
			c.Wind = block(b.Key("wind", "the mean wind speed"), func(b *Block, s *weather.Seasons) { decodeSeasons(b, s, Value.Speed) })
			b.Key("wind_height", "where that wind applies").Default("unknown").Length(&c.WindHeight)
			c.Wave = block(b.Key("wave", "the significant wave height"), func(b *Block, s *weather.Seasons) { decodeSeasons(b, s, Value.Length) })
			b.Key("correlation", "between wind and waves").Default("0").Number(&c.Correlation)
			c.Air = block(b.Key("air", "the air temperature"), func(b *Block, a *weather.Air) {
				byMonth(b.Need("mean", monthly), Value.Temperature, &a.Mean)
				byMonth(b.Need("spread", "the standard deviation, "+monthly), Value.Temperature, &a.Spread)
				decodeMemory(b, &a.Memory)
			})
			c.Fog = block(b.Key("fog", "the visibility"), func(b *Block, f *weather.Fog) {
				byMonth(b.Need("share", "of the time under 1,000 m, "+monthly), Value.Number, &f.Share)
				decodeMemory(b, &f.Memory)
			})
			b.Key("daily", "each value holds for a day, not an hour").Default("false").Bool(&c.Daily)
		})
	})
}

const monthly = "for each month from January, or one for all"

func decodeSeasons(b *Block, s *weather.Seasons, read func(Value, *float64)) {
	byMonth(b.Need("mean", monthly), read, &s.Mean)
	byMonth(b.Need("shape", "of the Weibull distribution (2 is Rayleigh), "+monthly), Value.Number, &s.Shape)
	read(b.Key("floor", "the lowest value").Default("0"), &s.Floor)
	decodeMemory(b, &s.Memory)
}

func decodeMemory(b *Block, m *weather.Memory) {
	b.Key("persistence", "the time in which a departure from the usual fades to 37%").Default("0").Time(&m.Persistence)
	b.Key("smoothing", "the time that a change takes to build up").Default("0").Time(&m.Smoothing)
}

// climateRecord returns a pool of the climate's years, or nil if the climate is at fault.
func climateRecord(v Value, c weather.Climate, years int) *weather.Record {
	if err := c.Check(); err != nil {
		for line := range strings.Lines(err.Error()) {
			at := v
			if field, problem, ok := strings.Cut(line, ": "); ok {
				at.path, line = join(v.path, field), problem
			}
			at.Fault("%s", strings.TrimSpace(line))
		}
		return nil
	}
	parameters, _ := json.Marshal(c) // the numbers are checked, so they are finite
	data, err := v.decoder.library.records.get(weatherKey{source: string(parameters), pool: years}, func() (weatherData, error) {
		record, err := c.Record(years)
		return weatherData{record: record}, err
	})
	v.ok(err)
	return data.record
}
