package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/input/survey"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// weatherFileFlags override what is guessed of weather files. Each is a key of a scenario's weather
// block, with hyphens.
type weatherFileFlags struct {
	cmd         *cobra.Command
	names       []string
	waves       string
	main, other seriesFlags
}

// seriesFlags are those that each of the two files has for itself.
type seriesFlags struct {
	options        datafile.Options
	offset, maxGap float64 // ms
}

const wavesPrefix = "waves-"

func addWeatherFileFlags(cmd *cobra.Command) *weatherFileFlags {
	f := &weatherFileFlags{cmd: cmd}
	o, flags := &f.main.options, cmd.Flags()
	flags.StringVar(&o.WindColumn, f.name("wind-column"), "", "the `column` of wind speed, or two of its components as u,v")
	flags.StringVar(&o.WindUnit, f.name("wind-unit"), "", "the `unit` of the wind: m/s, kn, km/h or mph, perhaps with a scale, as in '0.1 m/s'")
	flags.Var(&quantityFlag{value: &o.WindHeight, dimension: quantity.Length}, f.name("wind-height"), "the `height` of the wind, such as 10m; it also chooses among several")
	flags.StringVar(&o.WaveColumn, f.name("wave-column"), "", "the `column` of significant wave height")
	flags.StringVar(&o.WaveUnit, f.name("wave-unit"), "", "the `unit` of the waves: m, cm or ft")
	flags.StringVar(&o.PeriodColumn, f.name("period-column"), "", "the `column` of wave period")
	flags.StringVar(&o.DirectionColumn, f.name("direction-column"), "", "the `column` of wave direction")
	flags.StringVar(&o.TemperatureColumn, f.name("temperature-column"), "", "the `column` of air temperature")
	flags.StringVar(&o.VisibilityColumn, f.name("visibility-column"), "", "the `column` of visibility")
	f.addSeriesFlags(&f.main, "", "")
	flags.StringVar(&f.waves, f.name("waves"), "", "take the waves from this second `file`")
	f.addSeriesFlags(&f.other, wavesPrefix, "in the second file, ")
	return f
}

func (f *weatherFileFlags) addSeriesFlags(s *seriesFlags, prefix, where string) {
	o, flags := &s.options, f.cmd.Flags()
	s.maxGap = float64(datafile.DefaultMaxGap.Milliseconds())
	flags.StringVar(&o.TimeColumn, f.name(prefix+"time-column"), "", where+"the `column` of dates and times, or several, as year,month,day,hour")
	flags.StringVar(&o.DateOrder, f.name(prefix+"date-order"), "", where+"the `order` of dates: day-first, month-first or year-first")
	flags.Var(&quantityFlag{value: &s.offset, dimension: quantity.Time, anySign: true}, f.name(prefix+"utc-offset"),
		where+"the `time` by which dates with no zone are ahead of UTC, such as 1h")
	flags.StringArrayVar(&o.Missing, f.name(prefix+"missing"), nil, where+"a further `word` or number for a missing value; may be repeated")
	flags.Var(&quantityFlag{value: &s.maxGap, dimension: quantity.Time, anySign: true, text: des.Time(s.maxGap).String()}, f.name(prefix+"max-gap"),
		where+"the longest gap to fill, as a `time`")
	flags.StringArrayVar(&o.Where, f.name(prefix+"where"), nil, where+"read only the rows that have `COLUMN=VALUE`; may be repeated")
	flags.StringVar(&o.Sheet, f.name(prefix+"sheet"), "", where+"the `worksheet` of a workbook")
}

// name enrols a flag as one of these.
func (f *weatherFileFlags) name(flag string) string {
	f.names = append(f.names, flag)
	return flag
}

// firstGiven returns the first flag on the command line whose name has the prefix, or "".
func (f *weatherFileFlags) firstGiven(prefix string) string {
	for _, name := range f.names {
		if strings.HasPrefix(name, prefix) && f.cmd.Flags().Changed(name) {
			return name
		}
	}
	return ""
}

// survey reads the file, and any second one, and words what is said of them in terms of flags.
func (f *weatherFileFlags) survey(name string, request survey.Request) (*survey.Survey, error) {
	if flag := f.firstGiven(wavesPrefix); flag != "" && f.waves == "" {
		return nil, fmt.Errorf("--%s is for a second file; name one with --waves", flag)
	}
	first, second := f.main, f.other
	if request.Limits != nil {
		first.options.Need = request.Limits.Needs()
	}
	if f.waves != "" {
		a, b := &first.options, &second.options
		a.WaveColumn, a.WaveUnit, b.WaveColumn, b.WaveUnit = "", "", a.WaveColumn, a.WaveUnit
		*a, *b = a.WithWavesFrom(*b)
	}
	forFirst, forSecond := f.rewording(name, ""), f.rewording(f.waves, wavesPrefix)
	series, err := first.read(name, forFirst)
	if err != nil {
		return nil, err
	}
	var secondNotes []string
	if f.waves != "" {
		waves, err := second.read(f.waves, forSecond)
		if err != nil {
			return nil, err
		}
		if series, err = datafile.Combine(series, waves); err != nil {
			return nil, errors.New(forFirst.Replace(err.Error()))
		}
		secondNotes = waves.Notes().Strings()
	}
	s, err := survey.OfSeries(series, request)
	if err != nil {
		return nil, errors.New(forFirst.Replace(err.Error()))
	}
	s.Unusable = forFirst.Replace(s.Unusable)
	for i, text := range s.Notes {
		if s.Notes[i] = forFirst.Replace(text); slices.Contains(secondNotes, text) {
			s.Notes[i] = forSecond.Replace(text)
		}
	}
	return s, nil
}

// rewording turns the scenario keys in messages about a file into flags, with the prefix where there
// is such a flag. The file's name is spared, since it may look like a key.
func (f *weatherFileFlags) rewording(file, prefix string) *strings.Replacer {
	pairs := []string{file + ":", file + ":", "use weather.climate", "fit a climate to it with --fit"}
	for _, flag := range f.names {
		key := "weather." + strings.ReplaceAll(flag, "-", "_")
		if slices.Contains(f.names, prefix+flag) {
			flag = prefix + flag
		}
		pairs = append(pairs, "list it in "+key, "give it as --"+flag, key, "--"+flag)
	}
	return strings.NewReplacer(pairs...)
}

func (s seriesFlags) read(name string, rewording *strings.Replacer) (*datafile.Series, error) {
	data, err := readTableFile(name)
	if err != nil {
		return nil, err
	}
	s.options.UTCOffset, s.options.MaxGap = milliseconds(s.offset), new(milliseconds(s.maxGap))
	series, err := datafile.ReadWeather(name, data, s.options)
	if err != nil {
		return nil, errors.New(rewording.Replace(err.Error()))
	}
	return series, nil
}

// milliseconds stays within what a [time.Duration] can hold.
func milliseconds(ms float64) time.Duration {
	const most = float64(datafile.MaxYears * des.Year)
	return time.Duration(min(max(ms, -most), most)) * time.Millisecond
}

// readTableFile refuses a large file unread, and stops at the limit in a pipe, which has no size.
func readTableFile(name string) ([]byte, error) {
	data, err := disk.Read(name, table.MaxFileSize)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}
	return data, nil
}
