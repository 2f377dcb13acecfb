package wombat

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/fulmar-sim/fulmar/internal/datafile"
	"github.com/fulmar-sim/fulmar/internal/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const (
	weatherName = "weather.parquet"
	usualYears  = 20 // where neither the config nor the weather says how long the run is
)

// readWeather returns the run's weather as a file, or nil if there is none, and settles the run's years.
func (p *project) readWeather(supplied string) []byte {
	lib, name := p.weather.lib, p.weather.text()
	var (
		shown   = supplied
		data    []byte
		err     error
		options = datafile.Options{MaxGap: new(daysInYear * 24 * time.Hour)}
	)
	switch {
	case supplied != "":
		options.MaxGap = nil
		if data, err = readOutside(supplied, table.MaxFileSize); !lib.include(supplied, err) {
			return nil
		}
	case name == "":
		return nil
	default:
		options.DateOrder = "month-first"
		shown, data, err = lib.read("weather", name, table.MaxFileSize)
	}
	if errors.Is(err, fs.ErrNotExist) {
		p.goWithoutWeather(name)
		return nil
	} else if err != nil {
		p.weather.fault("%v", err)
		return nil
	}
	series, err := datafile.ReadWeather(shown, data, options)
	if err == nil {
		data, err = p.cut(series, supplied != "")
	}
	lib.include(shown, err)
	return data
}

func (p *project) goWithoutWeather(name string) {
	lib := p.weather.lib
	lib.note("", "the weather file %s is not in the library. Import again, or run, with --weather FILE. "+
		"Without any file, run with --set weather.climate=north-sea for synthetic weather, which is not your site's", name)
	if p.years.first == 0 || p.years.last == 0 {
		p.years.first = cmp.Or(p.years.first, cmp.Or(p.years.last, commonYear+usualYears-1)-usualYears+1)
		p.years.last = p.years.first + usualYears - 1
		lib.note("", "with no weather to say how long the run is, it is taken as %v; give start_year and end_year", p.years)
	}
}

// cut returns the run's years of a series. One that the user has supplied may be of other years.
func (p *project) cut(series *datafile.Series, supplied bool) ([]byte, error) {
	lib := p.weather.lib
	options := datafile.RecordOptions{FirstYear: p.years.first, LastYear: p.years.last}
	for _, v := range []weather.Variable{weather.Wind, weather.Wave} {
		if series.Channel(v) != nil {
			options.Need = append(options.Need, v)
		} else {
			lib.note("", "%s has no %v, which is taken as 0, as in WOMBAT", series.Name, v)
		}
	}
	held := years{series.First.Year(), series.Last.Year()}
	if asked := (years{cmp.Or(p.years.first, held.first), cmp.Or(p.years.last, held.last)}); asked.first < held.first || asked.last > held.last || asked.count() < 1 {
		if !supplied {
			p.weather.fault("the file covers %v, but the run is %v; change start_year and end_year", held, asked)
			return nil, nil
		}
		options.FirstYear, options.LastYear = 0, 0
		lib.note("", "%s covers %v, not the run's %v; its years are played in turn, and repeated as need be", series.Name, held, asked)
	}
	record, notes, err := series.Record(options)
	if err != nil {
		return nil, err
	}
	for _, text := range append(series.Notes(), notes...) {
		lib.note("", "%s", text)
	}
	whole := years{record.Year(0).Number, record.Year(record.Len() - 1).Number}
	switch {
	case !supplied:
		p.years = whole
	case p.years.first == 0:
		p.years.last = cmp.Or(p.years.last, whole.last)
		p.years.first = p.years.last - whole.count() + 1
	case p.years.last == 0:
		p.years.last = p.years.first + whole.count() - 1
	}
	return weatherFile(record)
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
