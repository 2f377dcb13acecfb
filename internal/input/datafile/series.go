// Package datafile makes weather records, power curves and prices of the tables that users have.
// Whatever it has to guess, it says in a note, and an option overrides. It takes a file's name and
// bytes; it prints nothing and opens no file.
package datafile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Series is the weather in a file, or in two that were combined. Times are in UTC if the file or
// the options give a zone, and otherwise as written.
type Series struct {
	Name        string        // of the file
	First, Last time.Time     // of the rows
	Rows        int           // as read, with any duplicates
	Step        time.Duration // the usual time between rows

	// A variable is nil if the file has no value of it.
	Wind, Wave, Temperature, Visibility *Channel
	// These are of the waves, and are nil too unless the options ask for them.
	Period, Direction *Channel

	notes  note.List
	absent [variableCount]error // why each nil variable is so
	lacks  [2]note.List         // the same of the wind and the waves, if other columns might have been meant
}

// A Channel is one variable of a [Series]. Its figures are for the rows as read, before gaps are
// filled, and in the units of a [weather.Year].
type Channel struct {
	Column string  // its name in the file, or the two names of the components of the wind
	Unit   string  // in the file
	Height float64 // of the wind, in metres; 0 if it is not known
	Valid  int     // how many rows have a value
	Mean   float64 // of a direction, round the circle

	hours *grid
	notes note.List
}

// A Gap is a stretch without values that was too long to fill.
type Gap struct {
	Variable weather.Variable
	Start    time.Time
	Length   time.Duration
}

// Hourly is weather at a step of one hour, with NaN in long gaps. The series that are not nil have
// the same length.
type Hourly struct {
	Start                               time.Time
	Wind, Wave, Temperature, Visibility []float32
	Period, Direction                   []float32
}

const variableCount = weather.Direction + 1

func variables() []weather.Variable {
	return []weather.Variable{weather.Wind, weather.Wave, weather.Temperature, weather.Visibility, weather.Period, weather.Direction}
}

func (s *Series) channel(v weather.Variable) **Channel {
	return [...]**Channel{&s.Wind, &s.Wave, &s.Temperature, &s.Visibility, &s.Period, &s.Direction}[v]
}

// Channel returns a variable, or nil if the series lacks it.
func (s *Series) Channel(v weather.Variable) *Channel { return *s.channel(v) }

// Require returns nil if the series has the variable, and otherwise an error that says why not.
func (s *Series) Require(v weather.Variable) error {
	if s.Channel(v) != nil {
		return nil
	}
	return s.absent[v]
}

// present returns the variables that the series has.
func (s *Series) present() []weather.Variable {
	return slices.DeleteFunc(variables(), func(v weather.Variable) bool { return s.Channel(v) == nil })
}

// WindHeight returns the height of the wind in metres, or 0 if it is not known.
func (s *Series) WindHeight() float64 {
	if s.Wind == nil {
		return 0
	}
	return s.Wind.Height
}

// Notes returns all that was assumed, mended or left out. Each names its file.
func (s *Series) Notes() note.List {
	notes := slices.Concat(s.notes, s.lacks[weather.Wind], s.lacks[weather.Wave])
	for _, v := range s.present() {
		notes = append(notes, s.Channel(v).notes...)
	}
	return notes
}

// extent returns the hours from the first value of any variable to the end of the last.
func (s *Series) extent() span {
	all := span{hourOf(s.First.Unix()), hourOf(s.Last.Unix()) + 1}
	for _, v := range s.present() {
		all.to = max(all.to, s.Channel(v).hours.to)
	}
	return all
}

// Gaps returns the long gaps of every variable, earliest first.
func (s *Series) Gaps() []Gap {
	var gaps []Gap
	for _, v := range s.present() {
		for _, gap := range s.Channel(v).hours.gapsIn(s.extent()) {
			gaps = append(gaps, Gap{v, gap.from.time(), time.Duration(gap.length()) * time.Hour})
		}
	}
	slices.SortStableFunc(gaps, func(a, b Gap) int { return a.Start.Compare(b.Start) })
	return gaps
}

// Hourly returns the whole series hour by hour. Shorter steps are averaged, and longer steps and
// short gaps are interpolated.
func (s *Series) Hourly() Hourly {
	all := s.extent()
	h := Hourly{Start: all.from.time()}
	for _, v := range s.present() {
		*[...]*[]float32{&h.Wind, &h.Wave, &h.Temperature, &h.Visibility, &h.Period, &h.Direction}[v] = s.Channel(v).hours.cut(all)
	}
	return h
}

// Combine returns the wind of one series with the waves of another, their period and direction included,
// matched by time. Temperature and visibility come from the first that has them. First and Last span both,
// Rows is their sum and Step the longer of theirs.
func Combine(wind, waves *Series) (*Series, error) {
	if err := cmp.Or(wind.Require(weather.Wind), waves.Require(weather.Wave)); err != nil {
		return nil, err
	}
	if a, b := wind.Wind.hours, waves.Wave.hours; !a.overlaps(b.span) {
		return nil, fmt.Errorf("the wind in %s (%v) and the waves in %s (%v) have no time in common; give files for the same years",
			wind.Name, a.span, waves.Name, b.span)
	}
	both := &Series{
		Name:        wind.Name + " and " + waves.Name,
		First:       slices.MinFunc([]time.Time{wind.First, waves.First}, time.Time.Compare),
		Last:        slices.MaxFunc([]time.Time{wind.Last, waves.Last}, time.Time.Compare),
		Rows:        wind.Rows + waves.Rows,
		Step:        max(wind.Step, waves.Step),
		Wind:        wind.Wind,
		Wave:        waves.Wave,
		Period:      waves.Period,
		Direction:   waves.Direction,
		Temperature: cmp.Or(wind.Temperature, waves.Temperature),
		Visibility:  cmp.Or(wind.Visibility, waves.Visibility),
		notes:       slices.Concat(wind.notes, waves.notes),
		absent:      wind.absent,
	}
	copy(both.absent[weather.Period:], waves.absent[weather.Period:])
	return both, nil
}

// count writes "1 row" or "2 rows".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
