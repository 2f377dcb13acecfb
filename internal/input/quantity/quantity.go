// Package quantity reads numbers with units, as people write them: 20y, 7.5 hours, 3MW, 20 kn,
// 7.5/y, 1.2%. It also reads dates within a year and times of day.
package quantity

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Dimension is a kind of quantity. Each has a base unit, in which values are returned.
type Dimension int

// The dimensions, with their base units.
const (
	Plain       Dimension = iota // a bare number, or a percentage of 1
	Count                        // a whole number
	Money                        // a bare number
	Time                         // ms
	Rate                         // a year
	Power                        // MW
	Speed                        // m/s
	Length                       // m
	Temperature                  // °C
	Emission                     // t/h
)

// A unit is a size and the ways to write it, of which the first is the usual one.
type unit struct {
	size  float64
	names string
}

const (
	hour = 3_600_000.0
	year = 8766 * hour
)

var timeUnits = []unit{
	{24 * hour, "d day days"}, {hour, "h hr hrs hour hours"}, {year, "y yr yrs year years a annum"},
	{year / 12, "mo month months"}, {168 * hour, "w wk week weeks"}, {60_000, "min mins minute minutes"},
	{1000, "s sec secs second seconds"},
}

// units lists each dimension's units, starting with those to suggest.
var units = [...][]unit{
	Plain: {{1, ""}, {0.01, "%"}},
	Count: {{1, ""}},
	Money: {{1, ""}},
	Time:  timeUnits,
	Power: {{1, "MW megawatt megawatts"}, {1e-3, "kW kilowatt kilowatts"}, {1e3, "GW"}, {1e-6, "W"}},
	Speed: {
		{1, "m/s mps ms-1"}, {1852.0 / 3600, "kn kt kts knot knots"}, {1 / 3.6, "km/h kph kmh km/hr"}, {0.44704, "mph"},
	},
	Length: {
		{1, "m metre metres meter meters"}, {1000, "km kilometre kilometres kilometer kilometers"},
		{1852, "nmi nm"}, {0.3048, "ft foot feet"}, {0.01, "cm"},
	},
	Temperature: {{1, "C °C degC celsius"}},
	Emission:    {{1, "t/h t/hr"}, {1e-3, "kg/h kg/hr"}, {1.0 / 24, "t/d t/day"}},
}

// String names the dimension for a person.
func (d Dimension) String() string {
	return [...]string{"number", "whole number", "amount of money", "time", "rate", "power", "speed", "length", "temperature", "emission rate"}[d]
}

// HasUnit reports whether a value must be written with a unit.
func (d Dimension) HasUnit() bool { return d >= Time }

// Units returns the usual way to write each of the dimension's units.
func (d Dimension) Units() []string {
	if d == Rate {
		return []string{"/y", "/d", "/h", "/mo", "/w"}
	}
	var names []string
	for _, u := range units[d] {
		name, _, _ := strings.Cut(u.names, " ")
		names = append(names, name)
	}
	return names
}

// Size returns the usual spelling of a unit, and its size in the dimension's base unit.
func (d Dimension) Size(written string) (name string, size float64, ok bool) {
	written = strings.ToLower(strings.Join(strings.Fields(written), ""))
	if d == Rate {
		per, slash := strings.CutPrefix(written, "/")
		per, word := strings.CutPrefix(per, "per")
		name, size, ok = Time.Size(per)
		return "/" + name, year / size, ok && slash != word
	}
	for _, u := range units[d] {
		if names := strings.Split(u.names, " "); slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, written) }) {
			return names[0], u.size, true
		}
	}
	return "", 0, false
}

// A Quantity is a number as it was written.
type Quantity struct {
	Number float64
	Unit   string  // in its usual spelling
	Size   float64 // of the unit, in the base unit
}

// Base returns the quantity in its dimension's base unit.
func (q Quantity) Base() float64 {
	if q.Unit == "%" {
		// Moving the point, as dividing does not, makes 82.9% the very number that 0.829 is.
		share, _ := strconv.ParseFloat(strconv.FormatFloat(q.Number, 'f', -1, 64)+"e-2", 64)
		return share
	}
	return q.Number * q.Size
}

// String writes the quantity so that [Parse] reads it back exactly.
func (q Quantity) String() string {
	format := byte('f')
	if size := math.Abs(q.Number); size != 0 && (size < 1e-6 || size >= 1e18) {
		format = 'g'
	}
	return strconv.FormatFloat(q.Number, format, -1, 64) + q.Unit
}

var pattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+]?(?:\d+(?:_\d{3})*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(.*)$`)
})

// Parse reads a quantity of the given dimension. Zero needs no unit.
func Parse(text string, d Dimension) (Quantity, error) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "\u2212", "-")
	match := pattern().FindStringSubmatch(text)
	if match == nil {
		return Quantity{}, fmt.Errorf("%.40q is not a finite number; write one such as %s", text, d.suggest("12"))
	}
	digits, rest := match[1], strings.TrimSpace(match[2])
	number, err := strconv.ParseFloat(strings.ReplaceAll(digits, "_", ""), 64)
	if err != nil {
		return Quantity{}, fmt.Errorf("%.40q is too large a number", text)
	}
	if number == 0 && rest == "" {
		rest = d.Units()[0]
	}
	name, size, ok := d.Size(rest)
	switch {
	case ok && d == Count && (number != math.Trunc(number) || math.Abs(number) > math.MaxInt32):
		return Quantity{}, fmt.Errorf("%.40q must be a whole number, of at most %d", text, math.MaxInt32)
	case ok && math.IsInf(number*size, 0):
		return Quantity{}, fmt.Errorf("%.40q is too large a number", text)
	case ok:
		return Quantity{number, name, size}, nil
	case rest == "":
		return Quantity{}, fmt.Errorf("%.40q has no unit; write %s", text, d.suggest(digits))
	case strings.ContainsAny(rest[:1], ",.'0123456789"):
		return Quantity{}, fmt.Errorf("%.40q could be read in two ways; write it with a decimal point and no thousands separator", text)
	case d == Time && strings.EqualFold(rest, "m"):
		return Quantity{}, fmt.Errorf("%.40q could be minutes or months; write %smin or %smo", text, digits, digits)
	case !d.HasUnit():
		return Quantity{}, fmt.Errorf("%.40q must be a bare %v, such as %s", text, d, digits)
	}
	return Quantity{}, fmt.Errorf("%.40q is not a unit of %v; use %s", rest, d, strings.Join(d.Units(), ", "))
}

func (d Dimension) suggest(digits string) string {
	names := d.Units()
	if !d.HasUnit() || len(names) == 1 {
		return digits + names[0]
	}
	return digits + names[0] + " or " + digits + names[1]
}
