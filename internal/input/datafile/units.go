package datafile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A unit turns a number in a file into the model's unit: x*scale + offset.
type unit struct {
	name          string
	spellings     string // folded, with spaces between
	scale, offset float64
}

// units are the units that a quantity may have. The first is the model's.
type units []unit

const (
	foot         = 0.3048
	mile         = 1609.344
	nauticalMile = 1852.0
)

func speedUnits() units {
	return units{
		{name: "m/s", spellings: "ms ms1 mps msec mpers meterspersecond metrespersecond meterpersecond meterssecond metressecond", scale: 1},
		{name: "kn", spellings: "kn kt kts knot knots knoten noeuds", scale: nauticalMile / 3600},
		{name: "km/h", spellings: "kmh kmh1 kph kmph kmhr kmhour kmperhour kilometresperhour kilometersperhour", scale: 1 / 3.6},
		{name: "mph", spellings: "mph mih mph1 milesperhour mileshour miles", scale: mile / 3600},
		{name: "ft/s", spellings: "fts fts1 fps", scale: foot},
		{name: "cm/s", spellings: "cms cms1", scale: 0.01},
	}
}

func heightUnits() units {
	return units{
		{name: "m", spellings: "m metre metres meter meters", scale: 1},
		{name: "cm", spellings: "cm", scale: 0.01},
		{name: "ft", spellings: "ft feet foot", scale: foot},
	}
}

func distanceUnits() units {
	return append(heightUnits(),
		unit{name: "km", spellings: "km", scale: 1000},
		unit{name: "nmi", spellings: "nmi nm", scale: nauticalMile},
		unit{name: "mi", spellings: "mi mile miles", scale: mile},
	)
}

func temperatureUnits() units {
	return units{
		{name: "°C", spellings: "c degc celsius degreesc degreescelsius gradencelsius gradcelsius", scale: 1},
		{name: "K", spellings: "k degk kelvin", scale: 1, offset: -273.15},
		{name: "°F", spellings: "f degf fahrenheit degreesf", scale: 1 / 1.8, offset: -32 / 1.8},
	}
}

func (us units) String() string {
	names := make([]string, len(us))
	for i, u := range us {
		names[i] = u.name
	}
	return strings.Join(names, ", ")
}

// named returns the unit that is the whole of a text, such as "kn" or "0.1 m/s".
func (us units) named(text string) (unit, bool) {
	words := wordsOf(spellScales(text))
	if len(words) > 1 && isScale(words[0]) {
		u, ok := us.spelt(words[1:])
		return u.times(words[0]), ok
	}
	return us.spelt(words)
}

func (us units) spelt(words []string) (unit, bool) {
	key := strings.Join(words, "")
	for _, u := range us {
		if key != "" && hasWord(u.spellings, key) {
			return u, true
		}
	}
	return unit{}, false
}

// isScale reports whether a word before a unit scales it. Numbers from 1 up are heights and other measures.
func isScale(word string) bool {
	return strings.HasPrefix(word, "0.") && strings.Trim(word, "0.") != ""
}

func (u unit) times(scale string) unit {
	x, _ := strconv.ParseFloat(scale, 64)
	u.name, u.scale = scale+" "+u.name, x*u.scale
	return u
}

var (
	scaleInWords = regexp.MustCompile(`(?i)(^|[^\pL\d.,])(?:(tenths?|1/10|0,1|\.1|10\^-1|1e-0?1)|(hundredths?|1/100|0,01|\.01|10\^-2|1e-0?2))(?: of)?(?: an?)?[ _*×]*([\pL°])`)
	// A factor such as "m/s*10" does not say whether it has been applied or is still to be.
	looseFactor = regexp.MustCompile(`(?i)([*×]|[^\pL]x|(?:s|kn|kts?|knots|[^\pL]m)\)? ?/) ?(10{1,3}|0\.0{0,2}1) ?([)\],;]|$)|(^|[(\[])(x ?10{1,3}|10{1,3} ?[*×x]) ?\pL|(tenths|hundredths)\W*$`)
)

// spellScales writes "tenths of m/s" and its like as "0.1 m/s".
func spellScales(text string) string {
	return scaleInWords.ReplaceAllStringFunc(text[:min(len(text), 400)], func(match string) string {
		parts := scaleInWords.FindStringSubmatch(match)
		if parts[2] != "" {
			return parts[1] + "0.1 " + parts[4]
		}
		return parts[1] + "0.01 " + parts[4]
	})
}

// longestUnit is the most words that a unit has.
const longestUnit = 3

// cutFrom finds the last unit among a name's words, and returns the words without it.
func (us units) cutFrom(words []string) (unit, []string) {
	for end := len(words); end > 0; end-- {
		for start := max(end-longestUnit, 1); start < end; start++ {
			u, ok := us.spelt(words[start:end])
			before := words[start-1]
			// In "temperature_2m" or "visibility_10m" the metres are those of a height.
			isHeight := isNumber(before) && before != "0" && end == start+1 && (words[start] == "m" || words[start] == "ft")
			switch {
			case ok && isScale(before):
				return u.times(before), slices.Concat(words[:start-1], words[end:])
			case ok && !isHeight:
				return u, slices.Concat(words[:start], words[end:])
			}
		}
	}
	return unit{}, words
}

// firstIn returns the first unit among the words of a sentence. It passes over a measure such as "30 feet".
func (us units) firstIn(words []string) unit {
	for start := range words {
		for end := min(start+longestUnit, len(words)); end > start; end-- {
			u, ok := us.spelt(words[start:end])
			switch {
			case ok && start > 0 && isScale(words[start-1]) && (start == 1 || words[start-2] == "in"):
				return u.times(words[start-1])
			case ok && (start == 0 || !isNumber(words[start-1])):
				return u
			}
		}
	}
	return unit{}
}

func hasWord(list, word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }

func isNumber(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// wordsOf parts a name such as "WindSpeed_10.5m" into lower-case words and numbers.
func wordsOf(name string) []string {
	runes := []rune(norm.NFKD.String(name[:min(len(name), 400)]))
	var out strings.Builder
	before := ' '
	for i, r := range runes {
		inNumber := r == '.' && unicode.IsDigit(before) && i+1 < len(runes) && unicode.IsDigit(runes[i+1])
		switch {
		case unicode.IsMark(r):
			continue
		case inNumber:
			out.WriteRune(r)
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsDigit(r) != unicode.IsDigit(before), unicode.IsUpper(r) && unicode.IsLower(before):
			out.WriteByte(' ')
		}
		out.WriteRune(unicode.ToLower(r))
		before = r
	}
	return strings.Fields(out.String())
}
