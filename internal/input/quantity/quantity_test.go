package quantity

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		dimension Dimension
		want      float64
		spellings string
	}{
		{Time, 27e6, "7.5h|7.5 H|450min|450 minutes|0.3125d|27000 s|.75e1hr"},
		{Time, 31_557_600_000, "1y|1 Year|12mo|365.25 days|1a"},
		{Time, 0, "0|0d|-0"},
		{Rate, 365.25, "1/d|1 / day|1 per day|365.25/y|7/w"},
		{Power, 3, "3MW|3 mw|3000kW|3_000_000 W|0.003GW"},
		{Speed, 10.288888888888889, "20kn|20 knots|37.04km/h|37.04 KPH"},
		{Length, 1852, "1852m|1.852 km|1nmi|185200cm"},
		{Plain, 0.95, "0.95|95%|95 %|+.95"},
		{Temperature, -5, "-5C|−5 °C"},
		{Count, 10, "10|010|1e1|10.0"},
	} {
		for text := range strings.SplitSeq(c.spellings, "|") {
			if q, err := Parse(text, c.dimension); err != nil || math.Abs(q.Base()-c.want) > 1e-12*math.Abs(c.want) {
				t.Errorf("%q is %v, %v; want %v", text, q.Base(), err, c.want)
			}
		}
	}
}

func TestWhatCouldBeMisreadIsRefused(t *testing.T) {
	for dimension, texts := range map[Dimension]string{
		Time:  "21|6m|1,5h|1h30|1.2.3d|5 MW|h||1e400d|1e308y",
		Rate:  "7.5|7.5y|7.5/|7.5/per y|7.5/m",
		Money: "1,750|1 750|1'750|1_75|10k|5%|0x10|inf|NaN|€5",
		Count: "2.5|1e10|3 boats",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			if q, err := Parse(text, dimension); err == nil {
				t.Errorf("%q was taken as the %v %v", text, dimension, q)
			}
		}
	}
}

func TestSeasonsAndShifts(t *testing.T) {
	for text, want := range map[string][2]int{
		"April": {90, 119}, "may to SEPT": {120, 272}, "15 Nov - Feb 29": {318, 58}, "1st Jan–December 31": {0, 364}, "August 2nd..aug 3rd": {213, 214},
	} {
		if first, last, err := ParseSeason(text); err != nil || [2]int{first, last} != want {
			t.Errorf("%q is %d to %d, %v; want %v", text, first, last, err, want)
		}
	}
	for _, text := range []string{"", "ma", "1/4", "31 April", "0 May", "May to", "1 May 2020"} {
		if _, _, err := ParseSeason(text); err == nil {
			t.Errorf("%q was taken as a season", text)
		}
	}
	if start, end, err := ParseShift("7:30 to 24:00"); err != nil || start != 450*time.Minute || end != 24*time.Hour {
		t.Errorf("the shift is %v to %v, %v", start, end, err)
	}
	for _, text := range []string{"", "07:00", "7-19", "07:00-25:00", "07:00-07:00"} {
		if _, _, err := ParseShift(text); err == nil {
			t.Errorf("%q was taken as a shift", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"7.5h", "1e-7 per year", "95%", "15 Nov to February", "07:00-19:00"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for d := Plain; d <= Emission; d++ {
			if q, err := Parse(text, d); err == nil {
				if again, err := Parse(q.String(), d); err != nil || again != q || math.IsInf(q.Base(), 0) {
					t.Errorf("%q is %v, which reads back as %v, %v", text, q, again, err)
				}
			}
		}
		if first, last, err := ParseSeason(text); err == nil && (min(first, last) < 0 || max(first, last) > 364) {
			t.Errorf("%q is days %d to %d", text, first, last)
		}
		if start, end, err := ParseShift(text); err == nil && (min(start, end) < 0 || max(start, end) > 24*time.Hour) {
			t.Errorf("%q is %v to %v", text, start, end)
		}
	})
}
