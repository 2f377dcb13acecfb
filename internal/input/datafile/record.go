package datafile

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// RecordOptions say what a scenario needs of a [Series].
type RecordOptions struct {
	// Need lists the variables that every year must have. Others are kept only if they are whole in
	// those years.
	Need []weather.Variable
	// FirstYear and LastYear limit the calendar years that are used; 0 is no limit.
	FirstYear, LastYear int
}

// Record returns the whole calendar years of the series, with notes on those left out. Where there is
// none, twelve unbroken months are rotated into one year. Less than that is an error.
func (s *Series) Record(options RecordOptions) (*weather.Record, note.List, error) {
	c, err := s.calendarFor(options)
	if err != nil {
		return nil, nil, err
	}
	spans, notes := c.wholeYears()
	if len(spans) == 0 {
		return nil, nil, s.noYear(c)
	}
	years := make([]weather.Year, len(spans))
	for _, v := range s.present() {
		g := s.Channel(v).hours
		if slices.ContainsFunc(spans, func(year span) bool { return len(g.gapsIn(year)) > 0 }) {
			continue
		}
		for i, span := range spans {
			y := &years[i]
			y.Number = span.number()
			*[...]*[]float32{&y.Wind, &y.Wave, &y.Temperature, &y.Visibility, &y.Period, &y.Direction}[v] = g.fromJanuary(span)
		}
	}
	if first, last := years[0].Number, years[len(years)-1].Number; options.FirstYear != 0 && options.FirstYear < first || options.LastYear > last {
		notes = append(notes, note.New("of the years in weather.years, the first that is whole is %d and the last is %d", first, last))
	}
	record, err := weather.NewRecord(years, s.WindHeight())
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	return record, notes.In(s.Name), nil
}

func (s *Series) calendarFor(options RecordOptions) (calendar, error) {
	c := calendar{first: options.FirstYear, last: options.LastYear}
	if min(c.first, c.last) < 0 || max(c.first, c.last) > 9999 || c.last != 0 && c.first > c.last {
		return c, fmt.Errorf("weather.years: %d to %d is not a run of calendar years; give the earlier first", c.first, c.last)
	}
	need := options.Need
	if len(need) == 0 {
		need = s.present()[:1]
	}
	for _, v := range need {
		if err := s.Require(v); err != nil {
			return c, err
		}
		c.tracks = append(c.tracks, track{quantityOf(v).name, s.Channel(v).hours})
	}
	return c, nil
}

// noYear says why the calendar has no whole year, and what would give it one.
func (s *Series) noYear(c calendar) error {
	if f := c.leastFlaw(); f.maxGap != incurable {
		return note.Advise(fmt.Errorf("%s: no year is whole: %v", s.Name, f), "to fill it, set weather.max_gap to %dh", f.maxGap)
	}
	all := calendar{tracks: c.tracks}.common()
	switch {
	case all.length() <= 0:
		return fmt.Errorf("%s: the variables that are needed have no time in common; give a record that has them all for a year", s.Name)
	case all.length() >= 365*24 && all != c.common():
		return note.Advise(fmt.Errorf("%s: weather.years has no whole year of the record, which runs from %v", s.Name, all), "change it or leave it out")
	}
	return note.Advise(fmt.Errorf("%s: a simulation needs twelve months of weather, but the record has %s (%v)", s.Name, count(int(all.length()/24), "day"), all),
		"give a longer one, or use weather.climate")
}
