package datafile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A quantity is what is known of a variable: what files call it, and what values it can have. Lists
// of names are folded, with spaces between.
type quantity struct {
	name      string
	units     units
	low, high float64 // the values that are possible, in the model's unit
	usual     float64 // a higher mean suggests another unit; 0 if none does

	subject   string // the word for it in a sentence
	names     string // that are surely this
	stems     string // that make a longer name this, unless it has a look-alike's word
	vague     string // that are this if no other column is
	lookAlike string
}

const statistics = " dir direction std stdev stddev sd sigma deviation max maximum min minimum peak flag qc quality count error uncertainty anomaly" +
	" dispersion variance status availability"

func quantityOf(v weather.Variable) quantity {
	switch v {
	case weather.Wind:
		return quantity{
			name: "wind speed", units: speedUnits(), high: 90, usual: 14,
			subject:   "wind",
			names:     "windspeed wspd ws windspd wndspd wsp windvelocity sfcwind si ff windgeschwindigkeit vindhastighed vindhastighet windsnelheid",
			stems:     "windspeed wspd windspd windvelocity speedofwind",
			vague:     "wind speed spd u v w vhub uhub vw uw",
			lookAlike: "gust gusts gst vertical friction current shear turbulence ti z component eastward northward" + statistics,
		}
	case weather.Wave:
		return quantity{
			name: "significant wave height", units: heightUnits(), high: 30, usual: 4,
			subject: "wave",
			names: "hs swh wvht hm0 hmo vhm0 hsig h13 significantwaveheight sigwaveheight seasurfacewavesignificantheight" +
				" significantheightofcombinedwindwavesandswell significantheightofwindandswellwaves signifikantewellenhohe",
			stems:     "waveheight significantheight sigwave hm0 hsig",
			vague:     "wave waves wh wellenhohe golfhoogte",
			lookAlike: "swell wind windsea period hmax highest individual crest primary secondary partition sw ww" + statistics,
		}
	case weather.Temperature:
		return quantity{
			name: "air temperature", units: temperatureUnits(), low: -90, high: 60,
			names:     "airtemperature airtemp atmp tair t2m temperature temp lufttemperatur",
			stems:     "airtemp",
			vague:     "ta",
			lookAlike: "sea water dew soil wet apparent potential" + statistics,
		}
	}
	return quantity{
		name: "visibility", units: distanceUnits(), high: 150_000,
		names: "visibility vis visib", stems: "visibility", lookAlike: statistics,
	}
}

// A heading is what a column's name and unit say about it.
type heading struct {
	words  []string // without the unit and the height
	whole  string   // folded, without the unit
	unit   unit     // zero if none is given
	height float64
}

func (q quantity) headingOf(c *table.Column) heading {
	var h heading
	h.unit, h.words = q.units.cutFrom(wordsOf(c.Name))
	if u, ok := q.units.named(c.Unit); ok {
		h.unit = u
	}
	h.whole = strings.Join(h.words, "")
	h.height, h.words = cutHeight(h.words)
	return h
}

// cutHeight takes the numbers out of a name's words, and returns the one that is a height in metres:
// one that says so, or else a bare one, as in "ws100", that is too large to count sensors.
func cutHeight(words []string) (height float64, rest []string) {
	bare := 0.0
	for i := 0; i < len(words); i++ {
		if !isNumber(words[i]) {
			rest = append(rest, words[i])
			continue
		}
		n, _ := strconv.ParseFloat(words[i], 64)
		after := ""
		if i+1 < len(words) {
			after = words[i+1]
		}
		if u, ok := heightUnits().named(after); ok {
			height, i = n*u.scale, i+1
		} else if hasWord("h hr hour hours hourly min minute minutes s sec", after) {
			i++
		} else if n >= 10 && n <= 1000 {
			bare = n
		}
	}
	if height == 0 {
		height = bare
	}
	return height, rest
}

// key returns the heading's words run together, without those that say nothing of what it measures.
func (h heading) key() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(h.words), func(word string) bool {
		return hasWord("mean avg ave average hourly at in of above ground agl asl amsl hub horizontal total", word)
	}), "")
}

// isWindSea reports whether "sea" names the part of the waves that is not swell, rather than their place.
func (h heading) isWindSea() bool {
	i := slices.Index(h.words, "sea")
	return i >= 0 && !slices.Contains(h.words, "total") && !slices.Contains(h.words, "combined") &&
		(i+1 == len(h.words) || !hasWord("surface state", h.words[i+1]))
}

// How surely a column holds a quantity.
const (
	surely = iota
	probably
	derivably // from the two components of the wind
	perhaps
	never
)

func (q quantity) rank(c *table.Column, h heading) int {
	key := h.key()
	contains := func(stem string) bool { return strings.Contains(h.whole, stem) }
	switch {
	case key == "", c.Name == "SwH": // the swell height of NDBC, not the swh of ERA5
		return never
	case q.subject == "wave" && h.isWindSea():
		return never
	case hasWord(q.names, c.Key()) && !slices.ContainsFunc(h.words, q.isLookAlike), hasWord(q.names, h.whole), hasWord(q.names, key):
		return surely
	case slices.ContainsFunc(h.words, q.isLookAlike) || slices.ContainsFunc([]string{"gust", "max", "swell", "windwave", "direction", "std", "h110"}, contains):
		return never
	case !slices.ContainsFunc(strings.Fields(q.stems), contains):
		if hasWord(q.vague, key) && (len(key) > 1 || h.height > 0 || h.unit.name != "") {
			return perhaps
		}
		return never
	case contains("significant"), contains("sigwave"):
		return surely
	case contains("meanwaveheight"):
		return perhaps
	}
	return probably
}

// sourceOf ranks a column by its name or, where that says too little, by its group and name together.
func (q quantity) sourceOf(c *table.Column) source {
	h := q.headingOf(c)
	s := source{columns: []*table.Column{c}, heading: h, rank: q.rank(c, h)}
	if c.Group == "" || s.rank < perhaps {
		return s
	}
	grouped := &table.Column{Name: c.Group + " " + c.Name, Unit: c.Unit}
	h = q.headingOf(grouped)
	if rank := q.rank(grouped, h); rank < perhaps || slices.ContainsFunc(h.words, q.isLookAlike) {
		s.heading, s.rank = h, rank
	}
	return s
}

func (q quantity) isLookAlike(word string) bool { return hasWord(q.lookAlike, word) }

// unitInProse finds the quantity's unit in a line such as "wind speed in knots, wave height in feet".
// It looks no further than the next other subject, and passes over a measure such as "30 feet".
func (q quantity) unitInProse(lines []string) unit {
	for _, line := range lines {
		words := wordsOf(line)
		start := slices.IndexFunc(words, func(word string) bool { return strings.TrimSuffix(word, "s") == q.subject })
		if start < 0 || q.subject == "" {
			continue
		}
		for i := start + 1; i < len(words) && !hasWord("wind wave waves gust swell current depth elevation", words[i]); i++ {
			for _, spelling := range []string{strings.Join(words[i:min(i+2, len(words))], ""), words[i]} {
				if u, ok := q.units.named(spelling); ok && !isNumber(words[i-1]) {
					return u
				}
			}
		}
	}
	return unit{}
}
