package datafile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/models/power"
)

// priceIn is negative in January.
func priceIn(month time.Month) float64 { return 10*float64(month) - 15 }

func byMonth(header string, row func(first time.Time) string) string {
	return file(header, date(2019, 1, 1), date(2020, 1, 1), 24*time.Hour, func(at time.Time) string {
		if at.Day() != 1 {
			return ""
		}
		return row(at)
	})
}

func pricedAt(layout string, scale float64) func(time.Time) string {
	return func(at time.Time) string { return fmt.Sprintf("%s,%g", at.Format(layout), scale*priceIn(at.Month())) }
}

func TestPricesAtEveryStepGiveTheSameYear(t *testing.T) {
	from, to := date(2019, 1, 1), date(2020, 1, 1)
	for name, c := range map[string]struct {
		content string
		number  int
	}{
		"named months":    {byMonth("Month,Price", pricedAt("Jan", 1)), 0},
		"numbered months": {byMonth("month,EUR/kWh", pricedAt("1", 0.001)), 0},
		"a bare list":     {byMonth("price", func(at time.Time) string { return fmt.Sprint(priceIn(at.Month())) }), 0},
		"year and month":  {byMonth("year,month,price (p/kWh)", pricedAt("2006,1", 0.1)), 2019},
		"firsts":          {byMonth("date,price", pricedAt("01/02/2006", 1)), 2019},
		"month ends":      {byMonth("date,value", func(at time.Time) string { return pricedAt(time.DateOnly, 1)(at.AddDate(0, 1, -1)) }), 2019},
		"days":            {file("day,price\n,€/MWh", from, to, 24*time.Hour, pricedAt(time.DateOnly, 1)), 2019},
		"quarter hours":   {file("MTU,PriceArea,SpotPrice", from, to, 15*time.Minute, pricedAt("02.01.2006 15:04,DK", 1)), 2019},
	} {
		t.Run(name, func(t *testing.T) {
			prices, err := datafile.ReadPrices("f", []byte(c.content), datafile.PriceOptions{})
			must(t, err)
			must(t, power.Price{Years: prices.Years}.Check())
			if len(prices.Years) != 1 || prices.Years[0].Number != c.number {
				t.Fatalf("got %d years from %d", len(prices.Years), prices.Years[0].Number)
			}
			for hour, got := range prices.Years[0].Hourly {
				if at := from.Add(time.Duration(min(hour, 365*24-1)) * time.Hour); !near(float64(got), priceIn(at.Month())) {
					t.Fatalf("%v has %v", at, got)
				}
			}
		})
	}
}

func TestYearlyPricesHoldForTheirYears(t *testing.T) {
	for _, content := range []string{"year,price\n2019,40\n2020,50\n2021,60", "date,price\n2019-12-31,40\n2020-12-31,50\n2021-12-31,60"} {
		prices, err := datafile.ReadPrices("f", []byte(content), datafile.PriceOptions{})
		must(t, err)
		var got []string
		for _, year := range prices.Years {
			got = append(got, fmt.Sprint(year.Number, year.Hourly[0], year.Hourly[len(year.Hourly)-1]))
		}
		wantText(t, got, "[2019 40 40 2020 50 50 2021 60 60]")
	}
}

func TestDoubtfulPricesAreRefused(t *testing.T) {
	months := byMonth("month,price", pricedAt("Jan", 1))
	for content, want := range map[string]string{
		byMonth("month,price", pricedAt("Jan", 0.001)):                                              "may be per kWh; set prices.unit",
		strings.Replace(months, "Feb", "Jan", 1):                                                    `f:3: column "month": January comes twice`,
		strings.Replace(months, "-5", "n/a", 1):                                                     `f:2: column "price": January has no price`,
		strings.Replace(months, "Feb,5\n", "", 1):                                                   "there are 11 prices and no dates",
		byMonth("month,price (EUR/GWh)", pricedAt("Jan", 1)):                                        "neither per MWh nor per kWh",
		hourly("price", "40", "50"):                                                                 "less than a year",
		hourly("price DK1,price DK2", "40,50"):                                                      "choose one with prices.column",
		strings.Replace(byMonth("date,price", pricedAt(time.DateOnly, 1)), "2019-02-01,5\n", "", 1): "gap of 672h from 2019-02-01",
	} {
		_, err := datafile.ReadPrices("f", []byte(content), datafile.PriceOptions{Key: "prices."})
		wantText(t, err, want)
	}
}

func FuzzPricesAndCurves(f *testing.F) {
	f.Add(byMonth("month,price", pricedAt("Jan", 1)))
	f.Add("date;price (ct/kWh)\n2019-01-31T00:00+01:00;4,5\n2019-02-28;5\n2019-03-31;-1\n2020-03-01;7")
	f.Add("year,price\n2019,40\n2020,50")
	f.Add("wind,power_kw\n3,0\n10,2500\n25,5000")
	f.Fuzz(func(t *testing.T, content string) {
		if prices, err := datafile.ReadPrices("f", []byte(content), datafile.PriceOptions{}); err == nil {
			must(t, power.Price{Years: prices.Years}.Check())
		}
		if curve, err := datafile.ReadPowerCurve("f", []byte(content), datafile.CurveOptions{}); err == nil && (len(curve.Wind) < 2 || len(curve.Power) != len(curve.Wind)) {
			t.Fatalf("got %v", curve)
		}
	})
}
