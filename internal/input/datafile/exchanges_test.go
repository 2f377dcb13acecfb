package datafile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

// A delivery is a period of 2021 on an exchange's own clock, with its number in the day. Its price tells the
// day of the month and the hour on that clock.
type delivery struct {
	from, to time.Time
	number   int
	price    int
}

func exchange(t *testing.T, zone, header string, step time.Duration, row func(delivery) string) string {
	place, err := time.LoadLocation(zone)
	must(t, err)
	start := time.Date(2021, 1, 1, 0, 0, 0, 0, place)
	return file(header, start, start.AddDate(1, 0, 0), step, func(at time.Time) string {
		midnight := time.Date(2021, at.Month(), at.Day(), 0, 0, 0, 0, place)
		return row(delivery{at, at.Add(step), 1 + int(at.Sub(midnight)/step), 100*at.Day() + at.Hour()})
	})
}

func TestExchangesPricesFallInTheirHours(t *testing.T) {
	const oslo, london, day = "Europe/Oslo", "Europe/London", "02/01/2006"
	labelled := func(at time.Time) string {
		_, before := at.Add(-2 * time.Hour).Zone()
		if _, after := at.Add(time.Hour).Zone(); before != after {
			return at.Format(day + " 15:04:05 (MST)")
		}
		return at.Format(day + " 15:04:05")
	}
	areas := exchange(t, oslo, "Hour;PriceArea;SpotPriceEUR", time.Hour, func(d delivery) string {
		// Coupled markets mostly agree.
		return fmt.Sprintf("%s;Z1;%d\n%[1]s;Z2;%[3]d", d.from.Format(time.DateTime), d.price+d.from.Day()/31, d.price)
	})
	for _, c := range []struct {
		name, content string
		options       datafile.PriceOptions
	}{
		{"labelled changes", exchange(t, oslo, "MTU (CET/CEST),Area,Day-ahead Price (EUR/MWh),Intraday Price (EUR/MWh)", time.Hour, func(d delivery) string {
			return fmt.Sprintf("%s - %s,BZN|XX,%d,", labelled(d.from), labelled(d.to), d.price)
		}), datafile.PriceOptions{}},
		{"settlement periods", exchange(t, london, "Settlement Date,Settlement Period,Volume (MWh),Price (£/MWh)", 30*time.Minute, func(d delivery) string {
			return fmt.Sprintf("%s,%d,500,%d", d.from.Format(day), d.number, d.price)
		}), datafile.PriceOptions{}},
		{"hours from 1", exchange(t, oslo, "Date,Hour,Price", time.Hour, func(d delivery) string {
			return fmt.Sprintf("%s,%d,%d", d.from.Format(day), d.number, d.price)
		}), datafile.PriceOptions{}},
		{"ranges of hours, with the unit above", exchange(t, oslo, "Prices in øre/kWh;;;\n;Hours;SYS;DK1", time.Hour, func(d delivery) string {
			return fmt.Sprintf("%s;%s\u00a0-\u00a0%s;30,00;%d,%d", d.from.Format("02-01-2006"), d.from.Format("15"), d.to.Format("15"), d.price/10, d.price%10)
		}), datafile.PriceOptions{Column: "DK1"}},
		{"ranges that look like offsets", exchange(t, oslo, "Delivery,Price (0.01 EUR/MWh)", time.Hour, func(d delivery) string {
			return fmt.Sprintf("%s-%s,%d00", d.from.Format("2006-01-02 15:04"), d.to.Format("15:04"), d.price)
		}), datafile.PriceOptions{}},
		{"hours, and then quarters", exchange(t, oslo, "Date,Period,Price", 15*time.Minute, func(d delivery) string {
			if d.from.Month() > time.April {
				return fmt.Sprintf("%s,%d,%d", d.from.Format(day), d.number, d.price)
			} else if d.from.Minute() > 0 {
				return ""
			}
			return fmt.Sprintf("%s,%d,%d", d.from.Format(day), 1+d.number/4, d.price)
		}), datafile.PriceOptions{}},
		{"hours from 1, and their quarters", exchange(t, oslo, "Date,Hour,Interval,Price", 15*time.Minute, func(d delivery) string {
			return fmt.Sprintf("%s,%d,%d,%d", d.from.Format(day), 1+(d.number-1)/4, 1+d.from.Minute()/15, d.price)
		}), datafile.PriceOptions{TimeColumn: "1,2,3"}},
		{"one area of two", areas, datafile.PriceOptions{Where: []string{"PriceArea=Z2"}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			prices, err := datafile.ReadPrices("f", []byte(c.content), c.options)
			must(t, err)
			var wrong []string
			for hour, got := range prices.Years[0].Hourly[:365*24] {
				if at := date(2021, 1, 1).Add(time.Duration(hour) * time.Hour); !near(float64(got), float64(100*at.Day()+at.Hour())) {
					wrong = append(wrong, at.Format("Jan 2"))
				}
			}
			if len(wrong) != 1 || wrong[0] != "Mar 28" { // the hour that the clocks skip
				t.Errorf("%d hours are wrong, on %.200s", len(wrong), strings.Join(wrong, ", "))
			}
		})
	}
	_, err := datafile.ReadPrices("f", []byte(areas), datafile.PriceOptions{})
	wantText(t, err, `told apart by "PriceArea" ("Z1", "Z2"); choose one with farm.energy_price.where, as "PriceArea=Z1"`)
}

func TestPeriodsThatCannotBeTimedAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"date,period,price\n2021-01-01,1,5\n2021-01-01,7,5": "f:2: column \"period\": the periods cannot be timed",
		"date,hour,price\n2021-01-01,1,5\n2021-01-01,x,5":   "f:3: column \"hour\": \"x\" is not the number of a period",
		"date,hour,price\n2021-01-01,1,5\n2021-01-01,30,5":  "f:3: column \"hour\": a day of 24 periods has no number 30",
	} {
		_, err := datafile.ReadPrices("f", []byte(content), datafile.PriceOptions{})
		wantText(t, err, want)
	}
}

func TestWhatOnlyLooksLikeAPriceOrItsUnitIsPassedOver(t *testing.T) {
	for _, content := range []string{
		"# converted from ct/kWh\nyear,price\n2020,50\n2021,50",
		"year,Price index volume (MWh),EUR/MWh\n2020,900,50\n2021,900,50",
		"year,Close (EUR/MWh),Price change (%)\n2020,50,4\n2021,50,4",
		"year,Price Zone,EUR/MWh\n2020,4,50\n2021,4,50",
		"year,price (kEUR/MWh)\n2020,0.05\n2021,0.05",
		"date,Period,price\n2020-01-01,1,50\n2021-01-01,2,50",
	} {
		prices, err := datafile.ReadPrices("f", []byte(content), datafile.PriceOptions{})
		if must(t, err); prices.Years[0].Hourly[0] != 50 {
			t.Errorf("%q: the price is %g", content, prices.Years[0].Hourly[0])
		}
	}
	_, err := datafile.ReadPrices("f", []byte("year,area,price\n2020,A,50\n2020,B,70"), datafile.PriceOptions{})
	wantText(t, err, `told apart by "area"`)
}
