package scenario

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// offshoreShear is the exponent of the wind profile that IEC 61400-3 takes for the open sea.
const offshoreShear = 0.14

// displaced lists the keys of the weather block that a setting of another source takes away.
var displaced = map[string][]string{
	"weather.file": {"climate", "synthetic_years"},
	"weather.climate": {
		"file", "waves", "years", "time_column", "wind_column", "wave_column", "temperature_column", "visibility_column",
		"period_column", "direction_column",
		"wind_unit", "wave_unit", "wind_height", "date_order", "utc_offset", "missing", "max_gap", "sheet", "where",
	},
}

// A weatherKey is everything that a record is made from, and weatherData is what comes of it.
type (
	weatherKey struct {
		source string
		pool   int
	}
	weatherData struct {
		record *weather.Record
		notes  []string
	}
)

func decodeWeather(b *Block, f *models.Farm) {
	var climate weather.Climate
	d, years, sound := b.value.decoder, poolYears, len(b.value.decoder.problems)
	synthetic := b.Key("climate", "synthetic weather: a built-in climate, or one of your own (fulmar weather --fit writes it)")
	decodeClimate(synthetic, &climate)
	pool := b.Key("synthetic_years", "how many years of the climate are made for replications to draw on").Default("100")
	positive(pool, Value.Count, &years)
	recorded := decodeWeatherFiles(b, f)
	f.WindShear = offshoreShear
	choose(b.Key("order", "whether each simulated year is drawn at random, or the years are played in turn").Default("random"), &f.WeatherOrder, "random", "as-recorded")
	b.Key("shear", "the exponent by which wind is scaled from its recorded height to the hub").Default("0.14").Number(&f.WindShear)
	b.Key("forecast", "the standard deviations of the day-ahead forecast's errors").Default("it is perfect").Block(func(b *Block) {
		b.Key("wave_error", "in significant wave height").Default("0").Length(&f.Forecast.WaveError)
		b.Key("wind_error", "in mean wind").Default("0").Speed(&f.Forecast.WindError)
	})

	forFiles := slices.DeleteFunc(b.given(), func(key string) bool { return !slices.Contains(displaced["weather.climate"], key) })
	switch {
	case b.value.describing() || len(d.problems) > sound:
	case synthetic.Given() && len(forFiles) > 0:
		b.Fault("%s is for a weather file; give a climate or a file, not both", forFiles[0])
	case years > mostYears:
		pool.Fault("%d is past the limit of %d", years, mostYears)
	case synthetic.Given():
		f.Weather = climateRecord(synthetic, climate, years)
	case !slices.Contains(forFiles, "file"):
		b.Fault("give a climate, such as north-sea, or a file")
	case pool.Given():
		pool.Fault("is for a climate; to choose years of a file, use years")
	default:
		f.Weather = recorded.record(b.value, needs(f))
	}
	if f.Weather != nil {
		d.notes = append(d.notes, heightNotes(f)...)
	}
}

// needs returns the variables without which the farm cannot be simulated.
func needs(f *models.Farm) (variables []weather.Variable) {
	if slices.ContainsFunc(ratings(f), func(r models.Rating) bool { return r.Curve != nil }) {
		variables = append(variables, weather.Wind)
	}
	for _, v := range f.Vessels {
		variables = append(variables, v.Limits.Needs()...)
	}
	for _, c := range f.Components {
		for _, t := range tasksOf(&c) {
			variables = append(variables, t.Limits.Needs()...)
		}
		if c.Health != nil && c.Health.Index.WindFactor > 0 {
			variables = append(variables, weather.Wind)
		}
		if c.Health != nil && c.Health.Index.TemperatureFactor > 0 {
			variables = append(variables, weather.Temperature)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

func tasksOf(c *models.Component) (tasks []models.Task) {
	for _, m := range c.Failures {
		tasks = append(tasks, m.Repair)
	}
	for _, s := range c.Services {
		tasks = append(tasks, s.Task)
	}
	if c.Damage != nil {
		tasks = append(tasks, c.Damage.Repair)
	}
	if c.Health != nil {
		tasks = append(tasks, c.Health.Repair)
	}
	if c.Preventive != nil {
		tasks = append(tasks, *c.Preventive)
	}
	return tasks
}

func ratings(f *models.Farm) []models.Rating {
	all := []models.Rating{f.Turbine}
	for _, t := range f.Types {
		all = append(all, t.Rating)
	}
	return all
}

// heightNotes warns where the wind that drives a power curve may not be the wind at the hub.
func heightNotes(f *models.Farm) []string {
	const lowestHub = 50
	height := f.Weather.WindHeight()
	for _, r := range ratings(f) {
		switch {
		case r.Curve == nil:
		case r.HubHeight > 0 && height == 0:
			return []string{"the height of the recorded wind is not known, so it is taken as the hub's; weather.wind_height says otherwise"}
		case r.HubHeight == 0 && height > 0 && height < lowestHub:
			return []string{fmt.Sprintf("wind recorded at %g m is taken as the hub's, which understates energy; give farm.hub_height", height)}
		}
	}
	return nil
}
