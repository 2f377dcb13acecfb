package datafile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// isNines reports whether x is one of the numbers that stand for a missing value by custom.
func isNines(x float64) bool {
	x = math.Abs(x)
	if x < 99 {
		return false
	}
	return x > 1e19 || slices.Contains([]float64{99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 32767, 32768}, x)
}

// dropMarkers blanks 99, -999 and their kind. Where such a value is possible, as 99 km/h is, it is
// kept if it is among other values of about its size.
func (r *reader) dropMarkers(values []float64) {
	counts := map[float64]int{}
	for _, x := range values {
		if isNines(x) {
			counts[math.Copysign(min(math.Abs(x), 1e20), x)]++
		}
	}
	var dropped []float64
	total := 0
	for marker, n := range counts {
		if !r.isMeasurement(marker, n, values) {
			dropped, total = append(dropped, marker), total+n
		}
	}
	if total == 0 {
		return
	}
	for row, x := range values {
		if math.Abs(x) > 1e19 || slices.Contains(dropped, x) {
			values[row] = math.NaN()
		}
	}
	slices.Sort(dropped)
	r.notef("%s: %s was taken to mean missing, in %s", r.quantity.name, strings.Trim(fmt.Sprint(dropped), "[]"), count(total, "row"))
}

func (r *reader) isMeasurement(marker float64, n int, values []float64) bool {
	// Airports report any visibility of 10 km or more as 9999.
	if r.variable == weather.Visibility && r.unit.scale == 1 && marker == 9999 {
		return true
	}
	// 99 degrees is as likely as any other direction, however few are near it.
	if r.variable == weather.Direction && marker > 0 {
		return r.isPossible(marker)
	}
	near := 0
	for _, x := range values {
		if math.Abs(x/marker-1) < 0.1 && !isNines(x) {
			near++
		}
	}
	return r.isPossible(marker*r.unit.scale+r.unit.offset) && near >= n
}

func (r *reader) isPossible(x float64) bool { return x >= r.quantity.low && x <= r.quantity.high }

// dropImpossible blanks values that cannot be. Negative ones are markers, such as -1; but many others
// mean that the column or its unit is not what it seems.
func (r *reader) dropImpossible(c *table.Column, values []float64) error {
	first, dropped, suspect, present := -1, 0, 0, 0
	for row, x := range values {
		if math.IsNaN(x) {
			continue
		}
		if present++; r.isPossible(x) {
			continue
		}
		if first < 0 {
			first = row
		}
		if dropped++; x > 0 || c.Text(row) != c.Text(first) {
			suspect++
		}
		values[row] = math.NaN()
	}
	if dropped == 0 {
		return nil
	}
	q := r.quantity
	limits := fmt.Sprintf("%g to %g %s", q.low, q.high, q.units[0].name)
	if suspect > 2+present/50 {
		return note.Advise(c.Errorf(first, "%s %s is not a possible %s (%s), nor are %d more; if it stands for a missing value, list it in weather.missing",
			c.Text(first), r.unit.name, q.name, limits, dropped-1), "or check the unit and weather.%v_column", r.variable)
	}
	r.notef("%s: values outside %s were taken as missing, in %s (first %s on line %d)", q.name, limits, count(dropped, "row"), c.Text(first), r.table.Line(first))
	return nil
}
