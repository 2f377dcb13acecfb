// Package layoutfile reads a wind farm's layout from a table. It prints nothing and opens no file.
package layoutfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// A Row is one asset, and the cable that leaves it towards the grid.
type Row struct {
	ID, Type     string
	X, Y         float64 // m east and north
	Feeds, Cable string
	Line         int
}

// Read returns a table's rows, and notes on what it assumed.
func Read(name string, data []byte) (rows []Row, notes []string, err error) {
	ids := []string{"id", "name", "asset", "turbine"}
	t, err := table.Read(name, data, table.Options{Suits: func(t *table.Table) bool { return t.Find(ids...) != nil }})
	if err != nil {
		return nil, nil, err
	}
	id, err := t.Need(ids...)
	if err != nil {
		return nil, nil, err
	}
	x, y, used, err := positions(t)
	if err != nil {
		return nil, nil, err
	}
	kind, feeds, cable := t.Find("type"), t.Find("feeds"), t.Find("cable")
	used = append(used, id, kind, feeds, cable)
	if ignored := t.Select(func(c *table.Column) bool { return c.Name != "" && !slices.Contains(used, c) }); len(ignored) > 0 {
		t.Notef("ignored %s; a layout has id, type, x and y or latitude and longitude, feeds and cable", table.List(ignored))
	}
	for i := range t.Len() {
		row := Row{ID: id.Text(i), Type: cell(kind, i), X: x[i], Y: y[i], Feeds: cell(feeds, i), Cable: cell(cable, i), Line: t.Line(i)}
		if row.ID == "" {
			return nil, nil, id.Errorf(i, "is blank; each asset needs a name")
		}
		if strings.ContainsFunc(row.ID, unicode.IsControl) {
			return nil, nil, id.Errorf(i, "%q has a line break or control character; a name is one line", row.ID)
		}
		rows = append(rows, row)
	}
	return rows, t.Notes.In(t.Name).Strings(), nil
}

func cell(c *table.Column, row int) string {
	if c == nil {
		return ""
	}
	return c.Text(row)
}

// positions returns each row's place in metres, all 0 if the table gives none, and the columns used.
func positions(t *table.Table) (x, y []float64, used []*table.Column, err error) {
	east, north := t.Find("x", "easting", "x_m", "x_km"), t.Find("y", "northing", "y_m", "y_km")
	degrees := east == nil && north == nil
	if degrees {
		east, north = t.Find("longitude", "lon", "long", "lng"), t.Find("latitude", "lat")
	}
	switch {
	case east == nil && north == nil:
		return make([]float64, t.Len()), make([]float64, t.Len()), nil, nil
	case east == nil || north == nil:
		return nil, nil, nil, fmt.Errorf("%s: a position needs both x and y, or both latitude and longitude", t.Name)
	}
	if x, err = coordinates(t, east, degrees, 360); err == nil {
		y, err = coordinates(t, north, degrees, 90)
	}
	if err == nil && degrees {
		Project(x, y)
	}
	if err == nil {
		err = checkSpread(t, x, y)
	}
	return x, y, []*table.Column{east, north}, err
}

// checkSpread refuses an asset that is far from the rest, as one is whose coordinates are swapped or
// left at zero.
func checkSpread(t *table.Table, x, y []float64) error {
	const farthest = 1_000_000
	middle := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	east, north := middle(x), middle(y)
	for i := range x {
		if distance := math.Hypot(x[i]-east, y[i]-north); distance > farthest {
			return t.Errorf(i, "this asset is %.0f km from the middle of the farm; check its coordinates, and their order", distance/1000)
		}
	}
	return nil
}

func coordinates(t *table.Table, c *table.Column, degrees bool, most float64) ([]float64, error) {
	values, err := c.Numbers()
	if err != nil {
		return nil, err
	}
	size := 1.0
	if !degrees {
		if size, err = metres(t, c); err != nil {
			return nil, err
		}
	}
	for i, v := range values {
		if math.IsNaN(v) {
			return nil, c.Errorf(i, "is blank; give every asset a position, or none")
		}
		if degrees && math.Abs(v) > most {
			return nil, c.Errorf(i, "%g is not in degrees; name the columns x and y if they are metres", v)
		}
		values[i] *= size
	}
	return values, nil
}

// metres returns the size of a column's unit.
func metres(t *table.Table, c *table.Column) (float64, error) {
	unit := c.Unit
	if key := c.Key(); unit == "" && (key[0] == 'x' || key[0] == 'y') {
		unit = key[1:]
	}
	if unit == "" {
		t.Notef("positions have no unit, and are taken as metres")
		return 1, nil
	}
	if _, size, ok := quantity.Length.Size(unit); ok {
		return size, nil
	}
	return 0, fmt.Errorf("%s: column %q: %q is not a unit of length; use m or km", t.Name, c.Name, unit)
}

// Project turns longitudes and latitudes, in place, into metres east and north of the first. A flat
// map is good to well under 1% across a wind farm.
func Project(longitudes, latitudes []float64) {
	const metresPerDegree = 6_371_000 * math.Pi / 180
	narrowing := math.Cos(stat.Mean(latitudes, nil) * math.Pi / 180)
	east, north := longitudes[0], latitudes[0]
	for i := range longitudes {
		longitudes[i] = math.Remainder(longitudes[i]-east, 360) * metresPerDegree * narrowing
		latitudes[i] = (latitudes[i] - north) * metresPerDegree
	}
}
