package wombat

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const (
	weatherName = "weather.parquet"
	usualYears  = 20 // where neither the config nor the weather says how long the run is
)

// readWeather returns the run's weather as a file, or nil if there is none, and settles the run's years.
func (p *project) readWeather(supplied string) []byte {
	lib := p.weather.lib
	if supplied != "" {
		data, err := readOutside(supplied, table.MaxFileSize)
		if !lib.include(supplied, err) {
			return nil
		}
		return p.convert(supplied, data, datafile.Options{}, p.borrowYears)
	}
	name := p.weather.text()
	if name == "" {
		return nil
	}
	shown, data, err := lib.read("weather", name, table.MaxFileSize)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		p.goWithoutWeather(name)
	case err != nil:
		p.weather.fault("%v", err)
	default:
		asWombat := datafile.Options{
			Exact: true, TimeColumn: "datetime", WindColumn: "windspeed", WaveColumn: "waveheight", WindUnit: "m/s", WaveUnit: "m",
			DateOrder: "month-first", MaxGap: new(daysInYear * 24 * time.Hour),
		}
		return p.convert(shown, data, asWombat, p.ownYears)
	}
	return nil
}

func (p *project) goWithoutWeather(name string) {
	lib := p.weather.lib
	lib.note("", "the weather file %s is not in the library. Import again, or run, with --weather FILE. "+
		"Without any file, run with --set weather.climate=north-sea for synthetic weather, which is not your site's", name)
	if p.years.first == 0 || p.years.last == 0 {
		p.years = p.years.lasting(years{commonYear, commonYear + usualYears - 1})
		lib.note("", "with no weather to say how long the run is, it is taken as %v; give start_year and end_year", p.years)
	}
}

// lasting fills in the ends that y lacks, so that it is as long as other.
func (y years) lasting(other years) years {
	y.first = cmp.Or(y.first, cmp.Or(y.last, other.last)-other.count()+1)
	y.last = cmp.Or(y.last, y.first+other.count()-1)
	return y
}

// A yearPicker returns the years of a series that the run plays, with notes on them.
type yearPicker func(*datafile.Series, datafile.RecordOptions) (*weather.Record, note.List, error)

func (p *project) convert(name string, data []byte, options datafile.Options, pick yearPicker) []byte {
	lib := p.weather.lib
	series, err := datafile.ReadWeather(name, data, options)
	if !lib.include(name, explain(err)) {
		return nil
	}
	wanted := datafile.RecordOptions{FirstYear: p.years.first, LastYear: p.years.last}
	for _, v := range []weather.Variable{weather.Wind, weather.Wave} {
		if series.Channel(v) != nil {
			wanted.Need = append(wanted.Need, v)
		} else {
			lib.note(filepath.Base(name), "it has no values in a column called %s, so the %v is taken as 0, as in WOMBAT",
				[]string{options.WindColumn, options.WaveColumn}[v], v)
		}
	}
	record, notes, err := pick(series, wanted)
	if !lib.include(name, explain(err)) {
		return nil
	}
	// A scenario's keys cannot mend a file that has been converted, so the advice to set one is cut.
	for _, n := range notes {
		n.Advice = ""
		if n.File == name { // the subject says as much, unless a worksheet is named too
			n.File = ""
		}
		lib.note(filepath.Base(name), "%v", n)
	}
	data, err = weatherFile(record)
	lib.include(name, err)
	return data
}

// explain adds to an error that names a scenario's key how that can be set, for an import has none.
func explain(err error) error {
	if _, ok := errors.AsType[*note.AdvisedError](err); ok {
		return fmt.Errorf("%w. That is a scenario's key: import with no weather file, and name this one in %s", err, ScenarioName)
	}
	return err
}

// span returns the years that a series touches and those that the run asks of it, and whether it has them.
func (p *project) span(series *datafile.Series) (held, asked years, covered bool) {
	held = years{series.First.Year(), series.Last.Year()}
	asked = years{cmp.Or(p.years.first, held.first), cmp.Or(p.years.last, held.last)}
	return held, asked, asked.first >= held.first && asked.last <= held.last && asked.count() > 0
}

func yearsOf(record *weather.Record) years {
	return years{record.Year(0).Number, record.Year(record.Len() - 1).Number}
}

// ownYears cuts the library's own weather, which sets the length of the run. WOMBAT's format fixes
// its columns and units, so of what was assumed in reading it only the mending is worth a note.
func (p *project) ownYears(series *datafile.Series, wanted datafile.RecordOptions) (*weather.Record, note.List, error) {
	if held, asked, covered := p.span(series); !covered {
		return nil, nil, fmt.Errorf("it covers %v, but the run is %v; change start_year and end_year in the main config", held, asked)
	}
	record, notes, err := series.Record(wanted)
	if err != nil {
		return nil, nil, err
	}
	p.years = yearsOf(record)
	for _, n := range series.Notes() {
		if n.Topic == note.FilledGaps {
			n.Text += "; WOMBAT does that for a missing row, but takes an empty cell as 0"
		}
		if n.Advice == "" && n.Topic != note.Times && n.Topic != note.LongGaps {
			notes = append(notes, n)
		}
	}
	return record, notes, nil
}

// borrowYears cuts weather that the user has supplied, which may be of other years than the run.
func (p *project) borrowYears(series *datafile.Series, wanted datafile.RecordOptions) (*weather.Record, note.List, error) {
	// Only in a library's own file does a missing column mean a calm.
	if err := cmp.Or(series.Require(weather.Wind), series.Require(weather.Wave)); err != nil {
		return nil, nil, err
	}
	if _, _, covered := p.span(series); !covered {
		wanted.FirstYear, wanted.LastYear = 0, 0
	}
	record, notes, err := series.Record(wanted)
	if err != nil {
		return nil, nil, err
	}
	if p.years = p.years.lasting(yearsOf(record)); p.years != yearsOf(record) {
		notes = append(notes, note.New("it has %v, not the run's %v; its years are played in turn, and repeated as need be", yearsOf(record), p.years))
	}
	return record, append(series.Notes(), notes...), nil
}

type weatherRow struct {
	Time int64   `parquet:"time,timestamp(millisecond),delta"`
	Wind float32 `parquet:"wind speed (m/s)"`
	Wave float32 `parquet:"wave height (m)"`
}

func weatherFile(record *weather.Record) ([]byte, error) {
	var rows []weatherRow
	for i := range record.Len() {
		year := record.Year(i)
		start := newYear(year.Number)
		for hour := range int(start.AddDate(1, 0, 0).Sub(start).Hours()) {
			row := weatherRow{Time: start.Add(time.Duration(hour) * time.Hour).UnixMilli()}
			if year.Wind != nil {
				row.Wind = year.Wind[hour]
			}
			if year.Wave != nil {
				row.Wave = year.Wave[hour]
			}
			rows = append(rows, row)
		}
	}
	var file bytes.Buffer
	err := parquet.Write(&file, rows)
	return file.Bytes(), err
}
