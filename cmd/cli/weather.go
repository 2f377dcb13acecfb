package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/input/survey"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const builtInClimate = "north-sea"

func weatherCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "weather FILE",
		Short: "Show what a weather file holds, and the access that it allows",
		Long: "Weather says what it read from a file and what it assumed, and gives access and waiting times for\n" +
			"each month. FILE may also be the name of the built-in climate, " + builtInClimate + ".\n\n" +
			"With no limit given, work needs waves up to 1.5m and wind up to 12m/s, where the file has them.\n" +
			"Otherwise only the limits given apply.",
		Example: "  fulmar weather site.csv\n  fulmar weather north-sea --wave 2m --wind 25kn --window 2d\n" +
			"  fulmar weather wind.csv --waves buoy.txt --fit > climate.yaml",
		Args: cobra.ExactArgs(1),
	}
	var limits weather.Limits
	var request survey.Request
	window := float64(12 * des.Hour)
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&quantityFlag{value: &limits.Wave, dimension: quantity.Length}, "wave", "the highest significant wave `height` for work, such as 1.5m")
	flags.Var(&quantityFlag{value: &limits.Wind, dimension: quantity.Speed}, "wind", "the highest wind `speed` for work, at the record's height, such as 12m/s")
	flags.Var(&quantityFlag{value: &limits.Visibility, dimension: quantity.Length}, "visibility", "the least visibility for work, as a `distance` such as 1km")
	flags.Var(&waveLimitsFlag{points: &limits.WaveByPeriod, by: weather.Period}, "wave-by-period", "the highest waves at rising periods, as `points` such as 6s=1.2m,10s=2m")
	flags.Var(&waveLimitsFlag{points: &limits.WaveByDirection, by: weather.Direction}, "wave-by-direction",
		"the highest waves at rising directions in degrees, as `points` such as 0=1.5m,180=2m")
	flags.BoolVar(&limits.Daylight, "daylight", false, "work only from sunrise to sunset; needs --latitude")
	flags.Float64Var(&request.Latitude, "latitude", 0, "the site's latitude for --daylight, in `degrees` north, such as 54.5")
	flags.Var(&quantityFlag{value: &window, dimension: quantity.Time, text: "12h"}, "window", "the unbroken `time` that the work needs")
	flags.BoolVar(&request.Fit, "fit", false, "fit a synthetic climate, and print it as YAML for a scenario")
	asJSON := flags.Bool("json", false, "print the result as JSON")
	files := addWeatherFileFlags(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if request.Window = des.Millisecond.Times(window); request.Window <= 0 || request.Window > des.Year {
			return badInput("--window must be longer than zero and at most 1y")
		}
		switch located := flags.Changed("latitude"); {
		case limits.Daylight && !located:
			return badInput("--daylight needs the site's latitude; give it in degrees north, as --latitude 54.5")
		case located && !flags.Changed("daylight"):
			return badInput("--latitude is only for --daylight; add that, or leave it out")
		case !(request.Latitude >= -90 && request.Latitude <= 90):
			return badInput("--latitude must be from -90 to 90 degrees, with the south negative")
		}
		if limits != (weather.Limits{}) {
			request.Limits = &limits
		}
		s, err := surveyWeather(args[0], files, request)
		if err != nil {
			return inputError{err}
		}
		for _, text := range s.Notes {
			note(cmd, "%s", text)
		}
		return product{text: output.Text(s.Text()), json: display.JSON(s)}.deliver(cmd, *asJSON, "")
	}
	return cmd
}

func surveyWeather(name string, files *weatherFileFlags, request survey.Request) (*survey.Survey, error) {
	info, err := os.Stat(name)
	if name != builtInClimate || err == nil && !info.IsDir() {
		s, err := files.survey(name, request)
		if errors.Is(err, fs.ErrNotExist) && files.waves == "" {
			err = fmt.Errorf("%w; give a weather file, or the built-in climate %s", err, builtInClimate)
		}
		return s, err
	}
	if flag := files.firstGiven(""); flag != "" {
		return nil, fmt.Errorf("--%s is for a weather file, and %s is a built-in climate", flag, name)
	}
	return survey.OfClimate(name, weather.NorthSea(), request)
}

// A quantityFlag is a number with a unit, kept in its dimension's base unit.
type quantityFlag struct {
	value     *float64
	dimension quantity.Dimension
	text      string
	anySign   bool // it may be zero or less
}

func (f *quantityFlag) Set(text string) error {
	q, err := quantity.Parse(text, f.dimension)
	if err != nil {
		return err
	}
	if !f.anySign && q.Base() <= 0 {
		return errors.New("it must be above zero")
	}
	*f.value, f.text = q.Base(), text
	return nil
}

func (f *quantityFlag) String() string { return f.text }
func (f *quantityFlag) Type() string   { return "quantity" }
