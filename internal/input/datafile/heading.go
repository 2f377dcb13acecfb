package datafile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// A heading is what a column's name and unit say about it.
type heading struct {
	words    []string // without the unit, the height and the boom
	whole    string   // folded, without the unit
	unit     unit     // zero if none is given
	twoUnits bool     // the name has one in brackets, and a row below it another
	height   float64
	onBoom   bool // a letter after the height tells the sensor from others, as in "Spd80mN"
}

// southBoom matches the end of "Spd80mS", which is not in m/s for all that.
var southBoom = regexp.MustCompile(`(\d)mS`)

// headingOf reads a column's header, with a title before its name.
func (q quantity) headingOf(title string, c *table.Column) heading {
	var h heading
	name := southBoom.ReplaceAllString(looseFactor.ReplaceAllString(title+" "+c.Name, " "), "${1}m south ")
	h.unit, h.words = q.units.cutFrom(wordsOf(spellScales(name)))
	h.whole = strings.Join(h.words, "")
	h.cutHeight()
	for _, label := range append(slices.Clone(c.Below), c.Unit) {
		var below heading
		below.unit, below.words = q.units.cutFrom(append([]string{"in"}, wordsOf(spellScales(looseFactor.ReplaceAllString(label, " ")))...))
		below.cutHeight()
		if u, ok := q.units.named(label); ok || below.unit.name != "" && label != c.Unit && unitPhrase.MatchString(" "+label) {
			if !ok {
				u = below.unit
			}
			h.unit, h.twoUnits = u, h.twoUnits || h.unit.name != "" && h.unit != u && strings.ContainsAny(c.Name, "([")
		}
		if len(below.words) == 1 {
			h.height = cmp.Or(h.height, below.height)
		}
	}
	return h
}

// cutHeight takes the numbers out of the words, and keeps the one that is a height in metres: one that
// says so, or else a bare one, as in "ws100", that is too large to count sensors.
func (h *heading) cutHeight() {
	words, bare := h.words, 0.0
	h.words = nil
	for i := 0; i < len(words); i++ {
		if !isNumber(words[i]) {
			h.words = append(h.words, words[i])
			continue
		}
		n, _ := strconv.ParseFloat(words[i], 64)
		next := words[i+1 : min(i+2, len(words))]
		switch u, isLength := heightUnits().spelt(next); {
		case isLength:
			h.height, i = n*u.scale, i+1
		case len(next) > 0 && hasWord("h hr hour hours hourly min minute minutes s sec", next[0]):
			i++
			continue
		case n >= 10 && n <= 1000:
			bare = n
		default:
			continue
		}
		if len(h.words) > 0 && i+1 < len(words) && hasWord("a b c d n ne e se s sw w nw north east south west", words[i+1]) {
			h.onBoom, i = true, i+1
		}
	}
	h.height = cmp.Or(h.height, bare)
}

// key returns the heading's words run together, without those that say nothing of what it measures.
func (h heading) key() string {
	key := strings.NewReplacer("total sea", "", "combined sea", "").Replace(strings.Join(h.words, " "))
	return strings.Join(slices.DeleteFunc(strings.Fields(key), func(word string) bool {
		return hasWord("mean avg ave average hourly at in of above ground agl asl amsl hub horizontal total", word)
	}), "")
}

// isWindSea reports whether "sea" names the part of the waves that is not swell, rather than their place.
func isWindSea(words []string) bool {
	i := slices.Index(words, "sea")
	return i >= 0 && !slices.Contains(words, "total") && !slices.Contains(words, "combined") &&
		(i+1 == len(words) || !hasWord("surface state", words[i+1]))
}

// How surely a column holds a quantity.
const (
	surely = iota
	probably
	derivably // from the two components of the wind
	perhaps
	unknown // its name is none that is known
	never   // it is known to be something else
)

// rank returns how surely a column holds the quantity and, if it never does, the word that says so.
func (q quantity) rank(c *table.Column, h heading) (rank int, word string) {
	if q.kinds != nil {
		return q.rankKind(c, h)
	}
	key := h.key()
	contains := func(stem string) bool { return strings.Contains(h.whole, stem) }
	word = cmp.Or(firstOf(h.words, q.isLookAlike), firstOf([]string{"gust", "max", "swell", "windwave", "direction", "std", "h110"}, contains))
	switch {
	case key == "":
		return unknown, ""
	case c.Name == "SwH": // the swell height of NDBC, not the swh of ERA5
		return never, "swell"
	case q.subject == "wave" && isWindSea(h.words):
		return never, "sea"
	case hasWord(q.names, c.Key()) && !slices.ContainsFunc(h.words, q.isLookAlike), hasWord(q.names, h.whole), hasWord(q.names, key):
		return surely, ""
	case word != "":
		return never, word
	case !slices.ContainsFunc(strings.Fields(q.stems), contains):
		if hasWord(q.vague, key) && (len(key) > 1 || h.unit.name != "" || h.height > 0 && key != "m") {
			return perhaps, ""
		}
		return unknown, ""
	case contains("significant"), contains("sigwave"):
		return surely, ""
	case contains("meanwaveheight"):
		return perhaps, ""
	}
	return probably, ""
}

func firstOf(words []string, test func(string) bool) string {
	if i := slices.IndexFunc(words, test); i >= 0 {
		return words[i]
	}
	return ""
}

// sourceOf ranks a column by its name or, where that says too little, by its group and name together.
// The rest of the header can still rule it out.
func (q quantity) sourceOf(c *table.Column) source {
	s := source{columns: []*table.Column{c}, heading: q.headingOf("", c)}
	var word string
	s.rank, word = q.rank(c, s.heading)
	if c.Group != "" && s.rank >= perhaps {
		h := q.headingOf(c.Group, c)
		if rank, grouped := q.rank(&table.Column{Name: c.Group + " " + c.Name}, h); rank < perhaps || rank == perhaps && s.rank == unknown && q.kinds != nil ||
			rank == never && slices.ContainsFunc(h.words, q.isLookAlike) {
			s.heading, s.rank, word = h, rank, grouped
		}
	}
	if s.rank < unknown {
		// A title spans blank cells, perhaps too many, so only one that names another kind of flow counts.
		group := wordsOf(c.Group)
		word = cmp.Or(
			firstOf(wordsOf(strings.Join(c.Below, " ")), func(word string) bool { return q.isLookAlike(word) && len(word) > 1 }),
			firstOf(group, func(word string) bool {
				return q.isLookAlike(word) && hasWord("swell gust gusts current", word) && (len(group) <= 2 || q.kinds != nil) && !slices.Contains(group, "wind") ||
					q.subject == "wave" && word == "wind" && hasWord("windsea windwave windwaves", table.Fold(c.Group))
			}))
	}
	if word != "" {
		s.rank, s.against = never, fmt.Sprintf("%q marks it as something else", word)
	} else if s.rank == unknown {
		s.against = "no known name for it"
	}
	return s
}

func (q quantity) isLookAlike(word string) bool { return hasWord(q.lookAlike, word) }

// isAkin reports whether a heading has a word or a unit of the quantity, whatever else it has.
func (q quantity) isAkin(h heading) bool {
	return q.subject == "wind" && h.unit.name != "" || slices.ContainsFunc(h.words, func(word string) bool {
		return len(word) > 1 && hasWord(q.names+" "+q.vague, word)
	}) || slices.ContainsFunc(strings.Fields(q.stems), func(stem string) bool { return strings.Contains(h.whole, stem) })
}

// unitPhrase matches what may be a unit in a sentence: all that is in brackets, or that follows "in" or a comma.
var unitPhrase = regexp.MustCompile(`(?:[(\[,] ?(?:in )?| in )((?:[^()\[\],; ]| [^i(\[]|,\d)+)`)

// unitInProse finds the quantity's unit in the column's legend, or else in a line such as "wind speed in
// knots, wave height in feet". There it looks no further than the next other subject.
func (q quantity) unitInProse(c *table.Column, lines []string) unit {
	for _, phrase := range unitPhrase.FindAllStringSubmatch(c.Legend, -1) {
		if u, ok := q.units.named(phrase[1]); ok {
			return u
		}
	}
	for _, line := range lines {
		words := wordsOf(spellScales(line))
		start := slices.IndexFunc(words, func(word string) bool { return strings.TrimSuffix(word, "s") == q.subject })
		if start < 0 || q.subject == "" || c.Legend != "" && strings.HasSuffix(line, c.Legend) {
			continue
		}
		words = words[start+1:]
		if end := slices.IndexFunc(words, func(word string) bool { return hasWord("wind wave waves gust swell current depth elevation", word) }); end >= 0 {
			words = words[:end]
		}
		if u := q.units.firstIn(words); u.name != "" {
			return u
		}
	}
	return unit{}
}

var statedHeight = regexp.MustCompile(`(?i)\b(?:(turbine\W+)?(?:hub|wind|anemometer|measurement)[ _-]?height(?: ?\(m\))?|wind (?:speed )?measured at)[ =:,;\t\x1f]+(\d{1,3}(?:[.,]\d\b|\.\d+)?)(?: ?(m|metres|meters|ft|feet))?\b`)

// heightInProse returns the height of the wind that lines such as "Hub-Height=150" agree on, or 0.
func heightInProse(lines []string) (height float64) {
	for _, match := range statedHeight.FindAllStringSubmatch(strings.Join(lines, "\n"), -1) {
		if match[1] != "" { // a turbine's hub need not be where the wind was taken
			continue
		}
		h := heading{words: wordsOf(strings.Replace(match[2], ",", ".", 1) + " " + cmp.Or(match[3], "m"))}
		if h.cutHeight(); height != 0 && h.height != height {
			return 0
		}
		height = h.height
	}
	return height
}
