// Package draw is the chance in one replication: its random streams, and its years of weather.
package draw

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Series is a run of independent streams, one for each time that something is drawn. The n-th is
// the same however many numbers the earlier ones gave.
type Series struct {
	Key des.Key
	n   int
}

// Rewind goes back to the first stream.
func (s *Series) Rewind() { s.n = 0 }

// A Source gives one replication's streams.
type Source struct {
	Seed   des.Key
	stream des.Stream
}

// Next returns the next stream of a series. It is good until the next call.
func (s *Source) Next(series *Series) *des.Stream {
	s.stream = s.Seed.Stream(series.Key + des.Key(series.n))
	series.n++
	return &s.stream
}

// Weather is the years of a record that one replication lives through.
type Weather struct {
	Record *weather.Record // nil if the farm has none
	Order  weather.Order
	Years  []int // of the record, one for each simulated year
}

// Draw chooses the years anew.
func (w *Weather) Draw(source *Source) {
	switch {
	case w.Record == nil:
	case w.Order == weather.AsRecorded:
		for i := range w.Years {
			w.Years[i] = i % w.Record.Len()
		}
	default:
		source.Years(w.Years, w.Record.Len())
	}
}

// Years fills years with a replication's random choice from a record of the given length.
func (s *Source) Years(years []int, length int) {
	stream := s.Next(&Series{Key: des.Named("weather")})
	for i := range years {
		years[i] = stream.IntN(length)
	}
}

var noWeather weather.Year

// At returns the year of the record that t falls in, and the hour within it.
func (w *Weather) At(t des.Time) (year *weather.Year, hour int) {
	if w.Record == nil {
		return &noWeather, 0
	}
	i, within := weather.Locate(t)
	return w.Record.Year(w.Years[i]), int(within / des.Hour)
}
