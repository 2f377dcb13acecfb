package datafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// DefaultMaxGap is the longest gap that is filled unless the options say otherwise.
const DefaultMaxGap = 6 * time.Hour

// Options override what [ReadWeather] would guess. The zero value guesses everything. A column is given by
// its name or its position.
type Options struct {
	// Exact takes a variable only from the column of exactly the name given, and leaves it out if there
	// is none.
	Exact bool

	TimeColumn        string // or several, as for [table.Table.TimeNamed]
	WindColumn        string // or two, "u,v", for the components of the wind
	WaveColumn        string
	TemperatureColumn string
	VisibilityColumn  string
	PeriodColumn      string
	DirectionColumn   string

	// Need lists variables that are wanted. The period and direction of the waves are read only if they
	// are listed or their column is named; the others are read anyway.
	Need []weather.Variable

	WindUnit   string  // m/s, kn, km/h, mph, ft/s or cm/s; either may have a scale, as in 0.1 m/s
	WaveUnit   string  // m, cm or ft
	WindHeight float64 // in metres, at which the wind was measured
	HubHeight  float64 // in metres; of several heights the nearest is read, by default to 100 m

	DateOrder string         // day-first, month-first or year-first
	UTCOffset time.Duration  // how far ahead of UTC the times are that have no zone of their own
	Missing   []string       // further words or numbers that stand for a missing value
	MaxGap    *time.Duration // the longest gap to fill, but at least the file's step; nil is DefaultMaxGap
	Sheet     string
	Where     []string // as in [table.Options]
}

func (o Options) column(v weather.Variable) string {
	return [...]string{o.WindColumn, o.WaveColumn, o.TemperatureColumn, o.VisibilityColumn, o.PeriodColumn, o.DirectionColumn}[v]
}

func (o Options) unit(v weather.Variable) string {
	return [variableCount]string{o.WindUnit, o.WaveUnit}[v]
}

// WithWavesFrom hands what the options ask of the period and direction to those of a second file, as
// [Combine] takes both from there. A column that the second's options name stands.
func (o Options) WithWavesFrom(second Options) (wind, waves Options) {
	second.PeriodColumn, second.DirectionColumn = cmp.Or(second.PeriodColumn, o.PeriodColumn), cmp.Or(second.DirectionColumn, o.DirectionColumn)
	second.Need, o.Need, o.PeriodColumn, o.DirectionColumn = o.Need, nil, "", ""
	return o, second
}

func (o Options) maxGap() time.Duration { return *cmp.Or(o.MaxGap, new(DefaultMaxGap)) }

func (o Options) check() error {
	for _, v := range variables() {
		if given, q := o.unit(v), quantityOf(v); given != "" {
			if _, ok := q.units.named(given); !ok {
				return fmt.Errorf("weather.%v_unit: %q is not one of %v, or one of those after a scale below 1, such as 0.1", v, given, q.units)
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

// ReadWeather reads a record of wind, waves or both, with temperature and visibility if it has them,
// and the period and direction of the waves on request. A variable that the file lacks is an error only if
// the options name its column.
func ReadWeather(name string, data []byte, options Options) (*Series, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	t, err := table.Read(name, data, table.Options{Key: "weather.", Sheet: options.Sheet, Where: options.Where, Suits: options.suits})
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
	wind, _, _ := findSources(t, weather.Wind, o)
	wave, _, _ := findSources(t, weather.Wave, o)
	return (timed || o.TimeColumn != "") && len(wind)+len(wave) > 0
}

func (s *Series) readChannels(t *table.Table, line *timeline, options Options) error {
	var passed [variableCount]string
	for _, v := range variables() {
		if isSeaState(v) && options.column(v) == "" && !slices.Contains(options.Need, v) {
			s.absent[v] = fmt.Errorf("%s: %s was not asked for when the file was read", t.Name, quantityOf(v).name)
			continue
		}
		channel, others, err := readChannel(t, line, v, options)
		switch {
		case err != nil && (v == weather.Wind || v == weather.Wave || isSeaState(v) || options.column(v) != ""):
			return err
		case err != nil:
			// Few scenarios need these two, and a fault in one should not stop the others.
			t.Notes.Add(leftOut(v, err))
			s.absent[v] = err
		case channel == nil:
			others = slices.DeleteFunc(others, func(other source) bool {
				return slices.Contains(line.columns, other.columns[0]) || s.Wind != nil && s.Wind.Column == other.name()
			})
			passed[v] = cmp.Or(reasons(others), "none, as it has no other")
			lack := note.New("no column has values of %s; those passed over are %s", quantityOf(v).name, passed[v]).
				Advise("name one with weather.%v_column, or give a file that has one", v)
			s.absent[v] = note.Advise(fmt.Errorf("%s: %s", t.Name, lack.Text), "%s", lack.Advice)
			if v <= weather.Wave && len(others) > 0 {
				s.lacks[v] = note.List{lack}.In(t.Name)
			}
		}
		*s.channel(v) = channel
	}
	if s.Wind == nil && s.Wave == nil {
		return note.Advise(fmt.Errorf("%s: no column has values of wind speed or significant wave height; those passed over for the wind are %s, and for the waves %s",
			t.Name, passed[weather.Wind], passed[weather.Wave]), "name them with weather.wind_column and weather.wave_column")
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

// readChannel reads the best source of a variable that has any value. If there is none, it returns the
// columns that it passed over.
func readChannel(t *table.Table, line *timeline, v weather.Variable, options Options) (*Channel, []source, error) {
	sources, others, err := findSources(t, v, options)
	if err != nil {
		return nil, nil, err
	}
	for i, source := range sources {
		r := reader{table: t, source: source, variable: v, quantity: quantityOf(v), options: options}
		values, err := r.values()
		if err != nil {
			return nil, nil, err
		}
		channel := &Channel{Column: source.name(), Unit: r.unit.name}
		if channel.Valid, channel.Mean = r.quantity.geometry.meanOf(values, line.rows); channel.Valid == 0 {
			if options.column(v) != "" && !options.Exact {
				return nil, nil, fmt.Errorf("%s: column %v, named by weather.%v_column, has no values", t.Name, source, v)
			}
			t.Notef("column %v has no values", source)
			source.rank, source.against = never, "no values"
			others = append(others, source)
			continue
		}
		if err := cmp.Or(r.noteRivals(sources[i+1:], others), r.checkMean(values, channel.Mean, line.last().Sub(line.first()))); err != nil {
			return nil, nil, err
		}
		r.noteKind()
		if v == weather.Wind {
			channel.Height = r.height()
		}
		if channel.hours, err = r.hourly(line, values); err != nil {
			return nil, nil, err
		}
		channel.notes = r.notes.In(t.Name)
		return channel, nil, nil
	}
	return nil, others, nil
}

// meanOf returns how many of the given rows have a value, and their mean.
func (g geometry) meanOf(values []float64, rows []int32) (valid int, mean float64) {
	var directions []float64
	for _, row := range rows {
		if x := values[row]; !math.IsNaN(x) {
			valid, mean = valid+1, mean+x
			if g == circular {
				directions = append(directions, x)
			}
		}
	}
	if directions != nil {
		return valid, g.mean(directions)
	}
	return valid, mean / float64(valid)
}
