package scenario

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const guessed = "judged from the file"

// weatherFiles are the one or two files that a farm's weather is read from, and how.
type weatherFiles struct {
	Main, Waves weatherFile
	Years       datafile.RecordOptions
}

type weatherFile struct {
	Name    string
	Options datafile.Options
	data    []byte
}

func decodeWeatherFiles(b *Block, f *models.Farm) (files weatherFiles) {
	files.Main.decode(b, b.Key("file", "or recorded weather, a year or more of it"))
	o := &files.Main.Options
	b.Key("wind_column", "the column of wind speed, or two of its components as \"u,v\"").Default(guessed).Text(&o.WindColumn)
	b.Key("wind_unit", "m/s, kn, km/h or mph, perhaps with a scale, as in 0.1 m/s").Default(guessed).Text(&o.WindUnit)
	b.Key("wind_height", "at which the wind was measured").Default(guessed).Length(&o.WindHeight)
	b.Key("temperature_column", "the column of air temperature").Default(guessed).Text(&o.TemperatureColumn)
	b.Key("visibility_column", "the column of visibility").Default(guessed).Text(&o.VisibilityColumn)
	for _, r := range ratings(f) {
		o.HubHeight = max(o.HubHeight, r.HubHeight)
	}
	b.Key("waves", "a second file, from which the waves are taken").Block(func(b *Block) {
		files.Waves.decode(b, b.Need("file", "the file"))
	})
	b.Key("years", "the calendar years of the file to use").Default("all that are whole").yearRange(&files.Years)
	return files
}

func (w *weatherFile) decode(b *Block, file Value) {
	if f, ok := file.file("; name another with --weather FILE, or use synthetic weather with --set weather.climate=north-sea"); ok {
		w.Name, w.data = f.name, f.data
	}
	o := &w.Options
	b.Key("wave_column", "the column of significant wave height").Default(guessed).Text(&o.WaveColumn)
	b.Key("wave_unit", "m, cm or ft, perhaps with a scale").Default(guessed).Text(&o.WaveUnit)
	b.Key("period_column", "the column of wave period, in the file that has the waves").Default(guessed).Text(&o.PeriodColumn)
	b.Key("direction_column", "the column of wave direction, in the file that has the waves").Default(guessed).Text(&o.DirectionColumn)
	if gap := optional(b.Key("max_gap", "the longest gap that is filled; a year with a longer one is left out").Default("6h"), Value.Time); gap != nil {
		o.MaxGap = new(duration(*gap))
	}
	decodeSeriesOptions(b, &o.TimeColumn, &o.DateOrder, &o.Sheet, &o.UTCOffset, &o.Missing, &o.Where)
}

// decodeSeriesOptions reads the keys that any file of values against time may need.
func decodeSeriesOptions(b *Block, timeColumn, dateOrder, sheet *string, offset *time.Duration, missing, where *[]string) {
	b.include("series", func(b *Block) {
		b.Key("time_column", "the column of dates and times, or several, as \"year,month,day,hour\"").Default(guessed).Text(timeColumn)
		b.Key("date_order", "day-first, month-first or year-first").Default(guessed).Text(dateOrder)
		if ahead, ok := b.Key("utc_offset", "how far ahead of UTC the times are that have no zone").Default("0").quantity(quantity.Time); ok {
			*offset = duration(des.Millisecond.Times(ahead))
		}
		b.Key("missing", "further words or numbers that stand for a missing value").Names(missing)
		decodeRowOptions(b, sheet, where)
	})
}

// decodeRowOptions reads the keys that say which rows of any file to read.
func decodeRowOptions(b *Block, sheet *string, where *[]string) {
	b.Key("sheet", "the worksheet of a workbook").Default(guessed).Text(sheet)
	b.Key("where", "conditions, as COLUMN=VALUE, on the rows that are read").Default("all rows").Names(where)
}

// duration converts a time, holding it within the three centuries that a [time.Duration] spans.
func duration(t des.Time) time.Duration {
	const most = 250 * des.Year
	return time.Duration(min(max(t, -most), most)) * time.Millisecond
}

func (v Value) yearRange(target *datafile.RecordOptions) {
	text, ok := v.text("a year or a range, as 2003-2012")
	if !ok {
		return
	}
	var years []int
	for word := range strings.FieldsSeq(strings.NewReplacer("-", " ", "–", " ", "..", " ", "to", " ").Replace(text)) {
		year, _ := strconv.Atoi(word) // what is not a number is 0, and so out of range
		years = append(years, year)
	}
	if n := len(years); n == 0 || n > 2 || years[0] < 1000 || years[0] > years[n-1] || years[n-1] > 9999 {
		v.Fault("%.40q is not a range of years; write it as 2003-2012", text)
		return
	}
	target.FirstYear, target.LastYear = years[0], years[len(years)-1]
}

// record returns the weather in the files, or nil if they are at fault.
func (files weatherFiles) record(block Value, need []weather.Variable) *weather.Record {
	files.Years.Need, files.Main.Options.Need = need, need
	if files.Waves.Name != "" {
		files.Main.Options, files.Waves.Options = files.Main.Options.WithWavesFrom(files.Waves.Options)
	}
	key, _ := json.Marshal(files) // names and finite numbers
	data, err := block.decoder.library.records.get(weatherKey{source: string(key)}, files.read)
	block.path = join(block.path, "file")
	block.ok(err)
	block.decoder.notes = append(block.decoder.notes, data.notes...)
	return data.record
}

func (files weatherFiles) read() (weatherData, error) {
	series, err := datafile.ReadWeather(files.Main.Name, files.Main.data, files.Main.Options)
	if err == nil && files.Waves.Name != "" {
		var waves *datafile.Series
		if waves, err = datafile.ReadWeather(files.Waves.Name, files.Waves.data, files.Waves.Options); err == nil {
			series, err = datafile.Combine(series, waves)
		}
	}
	if err != nil {
		return weatherData{}, err
	}
	record, notes, err := series.Record(files.Years)
	return weatherData{record, append(series.Notes(), notes...).Strings()}, err
}

// readFile reads the keys of a curve that is in a file, and returns the one that names it.
func (c *curveData) readFile(b *Block) Value {
	var o datafile.CurveOptions
	v := b.Key("file", "a table of wind speed and power, or a WAsP file (wtg), in which sheet is a curve's number")
	b.Key("wind_column", "its column of wind speed").Default(guessed).Text(&o.WindColumn)
	b.Key("wind_unit", "m/s, kn, km/h or mph").Default(guessed).Text(&o.WindUnit)
	b.Key("power_column", "its column of power").Default(guessed).Text(&o.PowerColumn)
	b.Key("power_unit", "kW, MW, W, % or share").Default(guessed).Text(&o.PowerUnit)
	decodeRowOptions(b, &o.Sheet, &o.Where)
	file, ok := v.file("")
	if !ok {
		return v
	}
	data, err := v.decoder.library.curves.get(fmt.Sprintf("%q %#v", file.name, o), func() (curveData, error) {
		curve, err := datafile.ReadPowerCurve(file.name, file.data, o)
		if err != nil {
			return curveData{}, err
		}
		return curveData{curve.Wind, curve.Power, curve.Normalised, curve.Notes}, nil
	})
	v.ok(err)
	*c, v.decoder.notes = data, append(v.decoder.notes, data.notes...)
	return v
}

func decodePriceFile(b *Block, price *power.Price) {
	var o datafile.PriceOptions
	key := b.Need("file", "a table of prices by month or against time")
	b.Key("column", "the column of prices").Default(guessed).Text(&o.Column)
	b.Key("unit", "what they are the price of: MWh, kWh, or ct/kWh for hundredths").Default(guessed).Text(&o.Unit)
	decodeSeriesOptions(b, &o.TimeColumn, &o.DateOrder, &o.Sheet, &o.UTCOffset, &o.Missing, &o.Where)
	file, ok := key.file("")
	if !ok {
		return
	}
	prices, err := key.decoder.library.prices.get(fmt.Sprintf("%q %#v", file.name, o), func() (*datafile.Prices, error) {
		return datafile.ReadPrices(file.name, file.data, o)
	})
	if key.ok(err) {
		price.Years, key.decoder.notes = prices.Years, append(key.decoder.notes, prices.Notes...)
	}
}
