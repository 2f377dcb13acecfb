package datafile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// PriceOptions override what [ReadPrices] would guess. The zero value guesses everything.
type PriceOptions struct {
	// Key begins the options' names in messages. It is "farm.energy_price." by default.
	Key string

	TimeColumn string
	Column     string // of the prices
	Unit       string // MWh, kWh, or ct/kWh for hundredths of the currency
	DateOrder  string // day-first, month-first or year-first
	UTCOffset  time.Duration
	Missing    []string
	Sheet      string
	Where      []string // as in [table.Options]
}

// Prices are whole years of hourly prices per MWh. Twelve monthly prices make one year, numbered 0.
type Prices struct {
	Years []power.PriceYear
	Notes []string // each begins with the file's name
}

// ReadPrices reads a price for each month, or a series at any step up to a year. A price holds until
// the next. Years are chosen as [Series.Record] chooses them.
func ReadPrices(name string, data []byte, options PriceOptions) (*Prices, error) {
	options.Key = cmp.Or(options.Key, "farm.energy_price.")
	t, err := table.Read(name, data, table.Options{Key: options.Key, Sheet: options.Sheet, Where: options.Where, Periods: true, Suits: func(t *table.Table) bool {
		_, err := options.column(t)
		return err == nil
	}})
	if err != nil {
		return nil, err
	}
	c, err := options.column(t)
	if err != nil {
		return nil, err
	}
	values, err := options.perMWh(t, c)
	if err != nil {
		return nil, err
	}
	var years []power.PriceYear
	if _, dated := t.FindTime(); dated && !isMonthly(t) || options.TimeColumn != "" {
		years, err = options.seriesYears(t, c, values)
	} else {
		years, err = monthlyYear(t, c, values)
	}
	if err != nil {
		return nil, err
	}
	return &Prices{Years: years, Notes: t.Notes.In(t.Name).Strings()}, nil
}

func (o PriceOptions) column(t *table.Table) (*table.Column, error) {
	if o.Column != "" {
		c, err := t.Named(o.Column)
		if err != nil {
			return nil, fmt.Errorf("%scolumn: %w", o.Key, err)
		}
		return c, nil
	}
	times, _ := t.FindTime()
	dates := append(times.Columns(), monthColumn(t))
	others := t.Select(func(c *table.Column) bool {
		return c.Name != "" && !slices.Contains(dates, c) && !isAboutPrices(c)
	})
	if about := t.Select(isAboutPrices); len(about) > 0 {
		t.Notef("passed over as the price, for being a place, a volume or a change: %s", table.List(about))
	}
	const priceWords = "price preis prix pris prijs tariff lmp"
	for _, stems := range []string{priceWords, "kwh mwh", ""} {
		found := slices.DeleteFunc(slices.Clone(others), func(c *table.Column) bool {
			label := table.Fold(c.Name + c.Unit)
			return stems != "" && !slices.ContainsFunc(strings.Fields(stems), func(stem string) bool { return strings.Contains(label, stem) })
		})
		if empty := slices.DeleteFunc(slices.Clone(found), func(c *table.Column) bool { return len(found) == 1 || !c.HasNoNumber() }); len(empty) > 0 && len(empty) < len(found) {
			found = slices.DeleteFunc(found, func(c *table.Column) bool { return slices.Contains(empty, c) })
			t.Notef("passed over as the price, for having no numbers: %s", table.List(empty))
		}
		if len(found) == 1 {
			if stems != priceWords {
				t.Notes.Add(note.New("column %q was taken to be the price", found[0].Name).Advise("if it is not, set %scolumn", o.Key))
			}
			return found[0], nil
		}
		if len(found) > 1 {
			return nil, fmt.Errorf("%s: any of %s could be the price; choose one with %scolumn", t.Name, table.List(found), o.Key)
		}
	}
	return nil, fmt.Errorf("%s: no column has prices, besides those of the time; %s", t.Name, t.Seen())
}

var aboutPrices = regexp.MustCompile(`(?i)(area|zone|node)\W*$|(^|[^\pL])(volumes?|change)\W*([(\[].*)?$`)

func isAboutPrices(c *table.Column) bool { return aboutPrices.MatchString(c.Name) }

func monthColumn(t *table.Table) *table.Column {
	if c := t.Find("month", "monat", "mon", "mm"); c != nil {
		return c
	}
	if named := t.Select(func(c *table.Column) bool { return table.Month(c.Text(0)) != 0 }); len(named) > 0 {
		return named[0]
	}
	return nil
}

// monthOf reads a month's name or number, or returns 0.
func monthOf(cell string) time.Month {
	if n, err := strconv.ParseFloat(cell, 64); err == nil && n >= 1 && n <= 12 && n == math.Trunc(n) {
		return time.Month(n)
	}
	return table.Month(strings.TrimSuffix(cell, "."))
}

// isMonthly reports whether the table has months of no year.
func isMonthly(t *table.Table) bool {
	times, _ := t.FindTime()
	months := monthColumn(t)
	return months != nil && monthOf(months.Text(0)) != 0 && slices.Equal(times.Columns(), []*table.Column{months})
}

func monthlyYear(t *table.Table, c *table.Column, values []float64) ([]power.PriceYear, error) {
	months := monthColumn(t)
	if len(values) != 12 {
		return nil, fmt.Errorf("%s: there are %s and no dates; give twelve, one for each month, or add a column of dates", t.Name, count(len(values), "price"))
	}
	if months == nil {
		t.Notef("the twelve prices were taken to run from January to December")
	}
	var prices [12]float64
	var given [12]bool
	for row, x := range values {
		month := time.Month(row + 1)
		if months != nil {
			month = monthOf(months.Text(row))
		}
		switch {
		case month == 0:
			return nil, months.Errorf(row, "%q is not a month; write its number or its English name", months.Text(row))
		case given[month-1]:
			return nil, months.Errorf(row, "%v comes twice; give each month once", month)
		case math.IsNaN(x):
			return nil, c.Errorf(row, "%v has no price; give one for each month", month)
		}
		prices[month-1], given[month-1] = x, true
	}
	return power.Monthly(prices).Years, nil
}

func (o PriceOptions) seriesYears(t *table.Table, c *table.Column, values []float64) ([]power.PriceYear, error) {
	line, err := readTimeline(t, timeOptions{key: o.Key, column: o.TimeColumn, order: o.DateOrder, offset: o.UTCOffset, monthly: true})
	if err != nil {
		return nil, err
	}
	s, conflicts, err := line.samples(c, values, linear)
	switch {
	case err != nil:
		return nil, err
	case len(s.times) == 0:
		return nil, c.Errorf(0, "no row has both a date and a price")
	case line.step > 366*24*time.Hour:
		return nil, fmt.Errorf("%s: the prices are %s apart; give one for each year at least", t.Name, spell(line.step))
	case conflicts != "":
		t.Notef("%s", conflicts)
	}
	g := heldPrices(s, line)
	cal := calendar{tracks: []track{{"price", g}}}
	spans, notes := cal.wholeYears()
	if len(spans) == 0 {
		if f := cal.leastFlaw(); f.maxGap != incurable {
			return nil, fmt.Errorf("%s: no year of prices is whole: the %v; fill it in the file", t.Name, f)
		}
		return nil, fmt.Errorf("%s: the prices cover less than a year (%v); give a whole year, or one price for each month", t.Name, g.span)
	}
	t.Notes = append(t.Notes, notes...)
	years := make([]power.PriceYear, len(spans))
	for i, year := range spans {
		hourly := g.fromJanuary(year)
		// A common year repeats its last day, as a year of weather does.
		hourly = append(hourly, hourly[len(hourly)-(weather.HoursPerYear-len(hourly)):]...)
		years[i] = power.PriceYear{Number: year.number(), Hourly: hourly}
	}
	return years, nil
}
