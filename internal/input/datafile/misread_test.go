package datafile_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

func TestLookAlikesLoseAndSpeltUnitsCount(t *testing.T) {
	for header, row := range map[string]string{
		"100m Wind Speed Dispersion (m/s),Wind speed (m/s)": "0.8,10",
		"100m Z-wind speed (m/s),Wind speed (m/s)":          "0.3,10",
		"Wind speed 100m TI,Wind speed 90m (m/s)":           "0.1,10",
		"wind speed status,wind (m/s)":                      "1,10",
		"wind speed (km per hour)":                          "36",
		"wind speed miles/hour":                             "22.36936",
	} {
		if got := readWeather(t, hourly(header, row, row, row), datafile.Options{}).Wind.Mean; !near(got, 10) {
			t.Errorf("%s: the mean is %g", header, got)
		}
	}
}

func TestWindSeaIsNotTheWholeSea(t *testing.T) {
	content := hourly("wave height (m),Significant wave height sea (m)", "1.5,0.3", "1.5,0.3")
	if got := readWeather(t, content, datafile.Options{}).Wave.Mean; !near(got, 1.5) {
		t.Errorf("the mean is %g", got)
	}
}

func TestACurrentThatPassesForWindIsNoted(t *testing.T) {
	rows := make([]string, 240)
	for i := range rows {
		rows[i] = fmt.Sprintf("8,%.3f,0", 0.3+float64(i%40-20)/1000)
	}
	notes := readWeather(t, hourly("wind (m/s),u (m/s),v (m/s)", rows...), datafile.Options{}).Notes()
	wantText(t, notes, "the mean wind is only 0.3 m/s")
	wantText(t, notes, `rather than "wind (m/s)"`)
}

func TestAnUnknownSpeltUnitIsRefused(t *testing.T) {
	_, err := datafile.ReadWeather("f", []byte(hourly("wind speed (yards per minute)", "8", "9")), datafile.Options{})
	wantText(t, err, "is not one of")
}

func TestAStuckValueIsNoted(t *testing.T) {
	content := hourly("Hs (m)", append(slices.Repeat([]string{"9.99"}, 60), "1", "2")...)
	wantText(t, readWeather(t, content, datafile.Options{}).Notes(), "stays at 9.99 m for 60h")
}

func TestHundredthsAndMarkersInPrices(t *testing.T) {
	for _, unit := range []string{"GBp/kWh", "USc/kWh", "Rp./kWh"} {
		prices, err := datafile.ReadPrices("f", []byte("year,price ("+unit+")\n2019,5\n2020,6"), datafile.PriceOptions{})
		must(t, err)
		if got := prices.Years[0].Hourly[0]; got != 50 {
			t.Errorf("5 %s is %g per MWh", unit, got)
		}
	}
	_, err := datafile.ReadPrices("f", []byte("year,price (x/kWh)\n2019,5\n2020,6"), datafile.PriceOptions{})
	wantText(t, err, "cents or pence")
	_, err = datafile.ReadPrices("f", []byte("year,price (EUR/MWh)\n2019,-999\n2020,-999"), datafile.PriceOptions{})
	wantText(t, err, "there are no prices")
}
