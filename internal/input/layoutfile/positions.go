package layoutfile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

var (
	datum = regexp.MustCompile(`(?i)(epsg|etrs|wgs|nad|osgb|gda|rgf|sweref|euref|jgd|twd)[ :_-]*\d*|utm[ _-]*(zone)?[ _-]*(\d+ ?[a-z]?\b)?|zone[ _-]*\d+ ?[a-z]?\b|\bed ?50|\b(bng|rd|datum|local)\b`)
	// besideAxis are the words that a coordinate's name may have without saying anything of it.
	besideAxis = regexp.MustCompile(`(?i)\b(coord|coords|coordinate|coordinates|pos|position|decimal|dec|in)\b|[^\pL\d.]+`)
	degreeWord = regexp.MustCompile(`(?i)^(dd|deg|degs|degrees?)( ?(e|n|east|north))?$|^[en]$`)
)

// An axis is a column of coordinates, and what its heading says once any datum is left out.
type axis struct {
	*table.Column
	name, unit string
}

func axisOf(c *table.Column) axis {
	plain := func(text string) string {
		text = datum.ReplaceAllString(strings.NewReplacer("_", " ", "°", " deg ").Replace(text), " ")
		return strings.Join(strings.Fields(besideAxis.ReplaceAllString(strings.ToLower(text), " ")), " ")
	}
	name, unit, _ := strings.Cut(plain(c.Name), " ")
	if unit == "" && slices.Contains([]string{"xm", "ym", "xkm", "ykm"}, name) {
		name, unit = name[:1], name[1:]
	}
	return axis{c, name, cmp.Or(plain(c.Unit), unit)}
}

// size returns the metres in the axis's unit, which is 0 for degrees, and whether it is one that is known.
func (a axis) size() (metres float64, known bool) {
	scale, unit := 1.0, a.unit
	if before, after, ok := strings.Cut(unit, " "); ok && slices.Contains([]string{"0.1", "0.01", "0.001"}, before) {
		scale, unit = math.Pow10(len("0.")-len(before)), after
	}
	if slices.Contains([]string{"ft", "feet", "us ft", "ftus", "us feet", "us survey feet"}, unit) {
		return scale * 0.3048, true
	}
	_, metres, known = quantity.Length.Size(unit)
	return scale * metres, known || degreeWord.MatchString(a.unit)
}

// findAxis returns the column that is given, or else the first that has one of the names: alone, or failing
// that with a unit or a datum.
func findAxis(t *table.Table, role, given string, names ...string) (axis, error) {
	if given != "" {
		c, err := column(t, role, given)
		if err != nil {
			return axis{}, err
		}
		return axisOf(c), nil
	}
	if c := t.Find(names...); c != nil {
		return axisOf(c), nil
	}
	for _, name := range names {
		for _, c := range t.Columns {
			a := axisOf(c)
			if _, known := a.size(); a.name == name && (known || a.unit == "") {
				return a, nil
			}
		}
	}
	return axis{}, nil
}

var (
	longitudeNames = []string{"longitude", "lon", "long", "lng", "xlong"}
	latitudeNames  = []string{"latitude", "lat", "ylat"}
)

// positions returns each row's place in metres, all 0 if the table gives none, and the columns used.
func (o Options) positions(t *table.Table) (x, y []float64, used []*table.Column, err error) {
	east, errEast := findAxis(t, "x", o.XColumn, "x", "easting")
	north, errNorth := findAxis(t, "y", o.YColumn, "y", "northing")
	if east.Column == nil && north.Column == nil && o.XColumn+o.YColumn == "" {
		east, _ = findAxis(t, "x", "", longitudeNames...)
		north, _ = findAxis(t, "y", "", latitudeNames...)
	}
	switch {
	case errEast != nil || errNorth != nil:
		return nil, nil, nil, cmp.Or(errEast, errNorth)
	case east.Column == nil && north.Column == nil && o.Unit == "":
		return make([]float64, t.Len()), make([]float64, t.Len()), nil, nil
	case east.Column == nil || north.Column == nil || east.Column == north.Column:
		return nil, nil, nil, fmt.Errorf("%s: a position needs both x and y, or both latitude and longitude; %s; %s", t.Name, t.Seen(), advice("x_column", "NAME, y_column: NAME"))
	case slices.Contains(latitudeNames, east.name) || slices.Contains(longitudeNames, north.name):
		return nil, nil, nil, fmt.Errorf("%s: x is east and y is north, so %sx_column is the longitude and y_column the latitude", t.Name, key)
	}
	x, eastSize, errEast := o.coordinates(t, &east, 360)
	y, northSize, errNorth := o.coordinates(t, &north, 90)
	switch err = cmp.Or(errEast, errNorth); {
	case err != nil:
	case (eastSize == 0) != (northSize == 0):
		err = fmt.Errorf("%s: only one of %v and %v is in degrees; %s", t.Name, east, north, advice("unit", "degrees"))
	case eastSize == 0:
		Project(x, y)
	case east.unit == "" || north.unit == "":
		t.Notef("positions have no unit, and are taken as metres")
		err = checkSpacing(t, x, y, 25)
	case o.Unit == "" && math.Abs(y[0]) > 5: // as degrees are, under the wrong unit
		err = checkSpacing(t, x, y, 1)
	}
	if err == nil {
		err = checkSpread(t, x, y)
	}
	return x, y, []*table.Column{east.Column, north.Column}, err
}

// coordinates returns an axis's values in metres, or in degrees if the size of its unit is 0.
func (o Options) coordinates(t *table.Table, a *axis, mostDegrees float64) (values []float64, size float64, err error) {
	if o.Unit != "" {
		a.unit = axisOf(&table.Column{Unit: o.Unit}).unit
	}
	size, known := a.size()
	switch {
	case o.Unit != "" && !known:
		return nil, 0, fmt.Errorf("%sunit: %q is not one of m, km, ft, degrees", key, o.Unit)
	case o.Unit == "" && (slices.Contains(longitudeNames, a.name) || slices.Contains(latitudeNames, a.name)):
		size = 0
	case !known && a.unit != "" && a.Unit != "":
		return nil, 0, fmt.Errorf("%s: column %v: %q is not a unit of length; %s, or km or degrees", t.Name, a, a.Unit, advice("unit", "m"))
	case !known:
		size, a.unit = 1, ""
	}
	if values, err = a.Numbers(); err != nil {
		return nil, 0, err
	}
	for i, v := range values {
		if math.IsNaN(v) {
			return nil, 0, a.Errorf(i, "is blank; give every asset a position, or none")
		}
		if size == 0 && math.Abs(v) > mostDegrees {
			return nil, 0, a.Errorf(i, "%g is not in degrees; if they are metres, %s", v, advice("unit", "m"))
		}
		values[i] *= cmp.Or(size, 1)
	}
	return values, size, nil
}

// checkSpacing refuses positions that, as metres, would be closer together than any turbines stand.
func checkSpacing(t *table.Table, x, y []float64, closest float64) error {
	places := map[[2]float64]bool{}
	for i := range x {
		places[[2]float64{x[i], y[i]}] = true
	}
	across := math.Hypot(slices.Max(x)-slices.Min(x), slices.Max(y)-slices.Min(y))
	if len(places) > 1 && across < closest*math.Sqrt(float64(len(places))) {
		return t.Errorf(0, "as metres, the positions would put the whole farm within %.2g m; if they are longitude and latitude, %s, or else give km or m",
			across, advice("unit", "degrees"))
	}
	return nil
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
