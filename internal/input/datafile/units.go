package datafile

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fulmar-sim/fulmar/internal/input/table"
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
		{name: "m/s", spellings: "ms ms1 mps msec mpers meterspersecond metrespersecond meterpersecond meterssecond", scale: 1},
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
		{name: "°C", spellings: "c degc celsius degreesc degreescelsius", scale: 1},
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

func (us units) named(name string) (unit, bool) {
	key := table.Fold(name)
	for _, u := range us {
		if key != "" && hasWord(u.spellings, key) {
			return u, true
		}
	}
	return unit{}, false
}

// cutFrom finds the last unit among a name's words, and returns the words without it.
func (us units) cutFrom(words []string) (unit, []string) {
	const longest = 3
	for end := len(words); end > 0; end-- {
		for start := max(end-longest, 1); start < end; start++ {
			// In "temperature_2m" or "visibility_10m" the metres are those of a height.
			isHeight := isNumber(words[start-1]) && end == start+1 && (words[start] == "m" || words[start] == "ft")
			if u, ok := us.named(strings.Join(words[start:end], "")); ok && (!isHeight || words[start-1] == "0") {
				return u, slices.Concat(words[:start], words[end:])
			}
		}
	}
	return unit{}, words
}

func hasWord(list, word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }

func isNumber(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// wordsOf parts a name such as "WindSpeed_10.5m" into lower-case words and numbers.
func wordsOf(name string) []string {
	runes := []rune(norm.NFKD.String(name[:min(len(name), 200)]))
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
