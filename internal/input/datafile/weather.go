package datafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// DefaultMaxGap is the longest gap that is filled unless the options say otherwise.
const DefaultMaxGap = 6 * time.Hour

// Options override what [ReadWeather] would guess. The zero value guesses everything.
type Options struct {
	TimeColumn        string
	WindColumn        string // or two, "u,v", for the components of the wind
	WaveColumn        string
	TemperatureColumn string
	VisibilityColumn  string

	WindUnit   string  // m/s, kn, km/h, mph, ft/s or cm/s
	WaveUnit   string  // m, cm or ft
	WindHeight float64 // in metres, at which the wind was measured
	HubHeight  float64 // in metres; of several heights the nearest is read, by default to 100 m

	DateOrder string         // day-first, month-first or year-first
	UTCOffset time.Duration  // how far ahead of UTC the times are that have no zone of their own
	Missing   []string       // further words or numbers that stand for a missing value
	MaxGap    *time.Duration // the longest gap to fill, but at least the file's step; nil is DefaultMaxGap
	Sheet     string
}

func (o Options) column(v weather.Variable) string {
	return [...]string{o.WindColumn, o.WaveColumn, o.TemperatureColumn, o.VisibilityColumn}[v]
}

func (o Options) unit(v weather.Variable) string {
	return [...]string{o.WindUnit, o.WaveUnit, "", ""}[v]
}

func (o Options) maxGap() time.Duration { return *cmp.Or(o.MaxGap, new(DefaultMaxGap)) }

func (o Options) check() error {
	for _, v := range variables() {
		if given, q := o.unit(v), quantityOf(v); given != "" {
			if _, ok := q.units.named(given); !ok {
				return fmt.Errorf("weather.%v_unit: %q is not one of %v", v, given, q.units)
			}
		}
	}
	switch {
	case !(o.WindHeight >= 0 && o.WindHeight <= 1000):
		return fmt.Errorf("weather.wind_height: %g m is not a height from 0 to 1000 m", o.WindHeight)
	case o.maxGap() < 0:
		return fmt.Errorf("weather.max_gap: %v is less than zero", o.maxGap())
	}
	return nil
}

// ReadWeather reads a record of wind, waves or both, with temperature and visibility if it has them.
// A variable that the file lacks is an error only if the options name its column.
func ReadWeather(name string, data []byte, options Options) (*Series, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	t, err := table.Read(name, data, table.Options{Sheet: options.Sheet, SheetKey: "weather.sheet", Suits: options.suits})
	if err != nil {
		return nil, err
	}
	line, err := readTimeline(t, timeOptions{
		key: "weather.", column: options.TimeColumn, order: options.DateOrder, offset: options.UTCOffset,
	})
	if err != nil {
		return nil, err
	}
	if line.step > 24*time.Hour {
		return nil, note.Advise(fmt.Errorf("%s: the rows are %s apart, but weather needs a step of a day or less", t.Name, spell(line.step)),
			"if the dates were misread, set weather.time_column or weather.date_order")
	}
	s := &Series{Name: t.Name, First: line.first(), Last: line.last(), Rows: len(line.rows), Step: line.step}
	if err := s.readChannels(t, line, options); err != nil {
		return nil, err
	}
	s.notes = t.Notes.In(t.Name)
	return s, nil
}

func (o Options) suits(t *table.Table) bool {
	_, timed := t.FindTime()
	wind, _ := findSources(t, weather.Wind, o)
	wave, _ := findSources(t, weather.Wave, o)
	return (timed || o.TimeColumn != "") && len(wind)+len(wave) > 0
}

func (s *Series) readChannels(t *table.Table, line *timeline, options Options) error {
	for _, v := range variables() {
		channel, err := readChannel(t, line, v, options)
		switch {
		case err != nil && (v == weather.Wind || v == weather.Wave || options.column(v) != ""):
			return err
		case err != nil:
			// Few scenarios need these two, and a fault in one should not stop the others.
			t.Notes.Add(leftOut(v, err))
			s.absent[v] = err
		case channel == nil:
			s.absent[v] = note.Advise(fmt.Errorf("%s: no column has values of %s; the columns are %s", t.Name, quantityOf(v).name, table.List(t.Columns)),
				"name one with weather.%v_column, or give a file that has one", v)
		}
		*s.channel(v) = channel
	}
	if s.Wind == nil && s.Wave == nil {
		return note.Advise(fmt.Errorf("%s: no column has values of wind speed or significant wave height; the columns are %s", t.Name, table.List(t.Columns)),
			"name them with weather.wind_column and weather.wave_column")
	}
	return nil
}

// leftOut turns the error that cost a variable into a note, whose advice is the error's.
func leftOut(v weather.Variable, err error) note.Note {
	if advised, ok := errors.AsType[*note.AdvisedError](err); ok {
		return leftOut(v, advised.Err).Advise("%s", advised.Advice)
	}
	return note.New("%v was left out (%v)", v, err)
}

// readChannel reads the best source of a variable that has any value, or returns nil.
func readChannel(t *table.Table, line *timeline, v weather.Variable, options Options) (*Channel, error) {
	sources, err := findSources(t, v, options)
	if err != nil {
		return nil, err
	}
	for i, source := range sources {
		r := reader{table: t, source: source, variable: v, quantity: quantityOf(v), options: options}
		values, err := r.values()
		if err != nil {
			return nil, err
		}
		channel := &Channel{Column: source.name(), Unit: r.unit.name}
		if channel.Valid, channel.Mean = meanOf(values, line.rows); channel.Valid == 0 {
			if options.column(v) != "" {
				return nil, fmt.Errorf("%s: column %q, named by weather.%v_column, has no values", t.Name, source.name(), v)
			}
			t.Notef("column %q has no values", source.name())
			continue
		}
		if err := r.noteRivals(sources[i+1:]); err != nil {
			return nil, err
		}
		if v == weather.Wind {
			channel.Height = r.height()
		}
		if channel.hours, err = r.hourly(line, values); err != nil {
			return nil, err
		}
		channel.notes = r.notes.In(t.Name)
		return channel, nil
	}
	return nil, nil
}

// meanOf returns how many of the given rows have a value, and their mean.
func meanOf(values []float64, rows []int32) (valid int, mean float64) {
	for _, row := range rows {
		if x := values[row]; !math.IsNaN(x) {
			valid, mean = valid+1, mean+x
		}
	}
	return valid, mean / float64(valid)
}
