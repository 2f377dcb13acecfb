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

// isSeaState reports whether a variable is the period or the direction of the waves, which are read only on request.
func isSeaState(v weather.Variable) bool { return v == weather.Period || v == weather.Direction }

const notTotalSea = "swell wind windsea sw ww primary secondary partition current gust highest individual spread spreading width directional" +
	" std stdev stddev sd sigma deviation max maximum min minimum flag qc quality count error uncertainty anomaly status"

// periodQuantity has the peak period for its names, and the various means for its vague ones.
func periodQuantity() quantity {
	return quantity{
		name: "wave period", units: units{{name: "s", spellings: "s sec secs second seconds", scale: 1}}, high: 40,
		subject: "wave",
		names:   "tp dpd pp1d vtpk tpeak tps rtp perpw seasurfacewaveperiodatvariancespectraldensitymaximum",
		stems:   "period",
		vague: "tz tm tm1 tm2 tm01 tm02 tm10 t01 t02 t0m1 te apd mwp mp1 mp2 vtm02 vtm10 vtza" +
			" seasurfacewavemeanperiodfromvariancespectraldensitysecondfrequencymoment",
		lookAlike: notTotalSea + " dir direction return",
		kinds:     &kinds{first: "peak dominant", second: "mean average avg zero crossing energy significant", against: "not the peak period"},
	}
}

// directionQuantity has the mean direction for its names, and that of the peak for its vague ones.
func directionQuantity() quantity {
	return quantity{
		name: "wave direction", low: -halfCircle, high: fullCircle, geometry: circular,
		units:     units{{name: "degrees", spellings: "deg degs degt degn degtrue degree degrees degreetrue degreestrue", scale: 1}},
		subject:   "wave",
		names:     "mwd vmdr thq",
		stems:     "dir",
		vague:     "pdir vped pwd dirp dirpw seasurfacewavefromdirectionatvariancespectraldensitymaximum",
		lookAlike: notTotalSea,
		kinds:     &kinds{first: "mean average avg", second: "peak dominant principal", against: "not the mean direction"},
	}
}

// kinds are the words that tell the preferred measure of a period or direction from those that will do.
type kinds struct {
	first, second string
	against       string // what the second has against it
}

var wholeSea = strings.NewReplacer("totalsea", "", "combinedsea", "", "total", "")

// rankKind is [quantity.rank] for a period or direction. A short name must match with its digits, since
// mwd1 and pdir1 are of swell.
func (q quantity) rankKind(c *table.Column, h heading) (rank int, word string) {
	contains := func(stem string) bool { return strings.Contains(h.whole, stem) }
	has := func(list string) bool { return slices.ContainsFunc(strings.Fields(list), contains) }
	short := wholeSea.Replace(h.whole)
	word = firstOf(h.words, q.isLookAlike)
	if word == "" {
		word = firstOf([]string{"swell", "wind", "spread", "current"}, contains)
	}
	isCalled := func(names string) bool {
		return short != "" && hasWord(names, short) || word == "" && c.Key() != "" && hasWord(names, c.Key())
	}
	// A bare direction may be the wind's, and a bare period a row's.
	isOfWaves := has("wave totalsea combinedsea") || q.geometry == linear && (h.unit.name != "" || has("peak dominant crossing"))
	switch {
	case isWindSea(h.words):
		return never, "sea"
	case isCalled(q.names):
		return surely, ""
	case isCalled(q.vague):
		return perhaps, ""
	case word != "":
		return never, word
	case !contains(q.stems) || !isOfWaves:
		return unknown, ""
	case has(q.kinds.second) && (q.geometry == circular || !has(q.kinds.first)): // an average of peaks is of the peak
		return perhaps, ""
	case has(q.kinds.first):
		return surely, ""
	}
	return probably, ""
}

// seaStateUnit returns seconds or degrees, unless the header or the values tell of something else.
func (r *reader) seaStateUnit(c *table.Column, values []float64) (unit, error) {
	const enough = 24
	q, u := r.quantity, r.quantity.units[0]
	if stated := q.sourceOf(c).unit; stated.name != "" && !hasLooseFactor(c) {
		return stated, nil
	}
	measured := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return math.IsNaN(x) || isNines(x) })
	var fault string
	switch {
	case isForeignUnit(c), slices.ContainsFunc(wordsOf(c.Unit), func(word string) bool { return hasWord("m ms min h hz rad radian radians", word) }):
		fault = "has a unit other than " + u.name
	case r.variable == weather.Period && typicalOf(values) < 1: // ERA5 calls its rainfall tp
		fault = fmt.Sprintf("gives no unit, and its mean of %.3g is unlikely to be a wave period in s", typicalOf(values))
	case r.variable == weather.Direction && len(measured) >= enough && !strings.Contains(c.Name+c.Unit, "°") &&
		slices.Min(measured) < slices.Max(measured) && slices.Max(measured) < 2*math.Pi+0.1 && slices.Min(measured) > -math.Pi-0.1:
		fault = "gives no unit, and its values look like radians"
	default:
		return u, nil
	}
	return u, note.Advise(fmt.Errorf("%s: column %q %s; give it in %s, with that in brackets after its name", r.table.Name, c.Name, fault, u.name),
		"or choose another with weather.%v_column", r.variable)
}

// directions checks a column of degrees and brings it to from 0 to under 360. One that goes past 180 does
// not run from -180, so its negative values are markers.
func (r *reader) directions(c *table.Column) ([]float64, error) {
	values, err := r.column(c)
	if err == nil && slices.ContainsFunc(values, func(x float64) bool { return x > halfCircle }) {
		r.quantity.low = 0
		err = r.dropImpossible(c, values)
	}
	for row, x := range values {
		values[row] = bearing(x)
	}
	return values, err
}

// noteKind says what the limits must agree with, where files differ.
func (r *reader) noteKind() {
	switch {
	case r.variable == weather.Direction:
		r.notef("wave direction is as column %v has it, be that where the waves come from or where they go; limits must use the same", r.source)
	case r.variable == weather.Period && r.source.rank == perhaps:
		r.notef("column %v is a mean period, which is shorter than the peak period; limits must be for the same kind", r.source)
	}
}
