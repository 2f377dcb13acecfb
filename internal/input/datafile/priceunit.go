package datafile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// priceScale returns what turns a price in the unit that a label names into one per MWh.
func priceScale(label string) (scale float64, found bool) {
	words := wordsOf(strings.ToLower(strings.NewReplacer("¢", " cent ", "GBp", " pence ").Replace(spellScales(label))))
	at := slices.IndexFunc(words, func(word string) bool { return strings.Contains(word, "mwh") })
	if scale = 1; at < 0 {
		scale, at = 1000, slices.IndexFunc(words, func(word string) bool { return strings.Contains(word, "kwh") })
	}
	if at < 0 {
		return 1, false
	}
	hundredths, near := "ct cts cent cents eurocent eurct pence gbx usc rp rappen øre ore", words[max(at-2, 0):at]
	if scale == 1000 { // prices per kWh are so often in hundredths that a letter will do, anywhere
		hundredths, near = hundredths+" c p", words
	}
	if slices.ContainsFunc(near, func(word string) bool { return hasWord(hundredths, word) }) {
		scale /= 100
	}
	if slices.ContainsFunc(words[max(at-2, 0):at], func(word string) bool { return hasWord("k keur kusd kgbp kdkk knok ksek teur tdkk", word) }) {
		scale *= 1000
	}
	if word := firstOf(words[max(at-3, 0):at], isScale); word != "" {
		scale = unit{scale: scale}.times(word).scale
	}
	return scale, true
}

// scale returns what turns a column's prices into ones per MWh, by the options, the header or else the
// titles above it, if they agree.
func (o PriceOptions) scale(t *table.Table, c *table.Column) (scale float64, found bool) {
	for _, label := range []string{cmp.Or(o.Unit, c.Name+" "+c.Unit), strings.Join(c.Below, " "), c.Legend} {
		if scale, found = priceScale(label); found || o.Unit != "" {
			return scale, found
		}
	}
	var scales []float64
	for _, line := range t.Above {
		for _, label := range perEnergy.FindAllStringSubmatch(line, -1) {
			scale, _ = priceScale(label[1])
			scales = append(scales, scale)
		}
	}
	if len(slices.Compact(scales)) != 1 {
		return 1, false
	}
	t.Notes.Add(note.New("the unit of the prices was taken from the text above the header").Advise("if it is not theirs, set %sunit", o.Key))
	return scale, true
}

var perEnergy = regexp.MustCompile(`(?i)(?:\bin |[(\[]|\bunits?\W+)((?:0\.\d+ )?[\pL€$£¢.]+ ?(?:/| per ) ?[kM]Wh)`)

func (o PriceOptions) perMWh(t *table.Table, c *table.Column) ([]float64, error) {
	values, err := c.Numbers(append([]string{"n/e"}, o.Missing...)...)
	if err != nil {
		return nil, err
	}
	dropPriceMarkers(t, values)
	scale, found := o.scale(t, c)
	largest := 0.0
	for row, x := range values {
		if values[row] *= scale; math.Abs(values[row]) > 1e9 {
			return nil, c.Errorf(row, "%s is too large to be a price; mend the cell or leave it blank", c.Text(row))
		} else if !math.IsNaN(x) {
			largest = max(largest, math.Abs(x))
		}
	}
	switch {
	case !slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }):
		return nil, c.Errorf(0, "there are no prices; name their column with %scolumn", o.Key)
	case !found && o.Unit != "":
		return nil, fmt.Errorf("%sunit: %q is not one of MWh, kWh, ct/kWh", o.Key, o.Unit)
	case !found && strings.Contains(strings.ToLower(c.Name+" "+c.Unit), "wh") && strings.Contains(c.Name+c.Unit, "/"):
		return nil, fmt.Errorf("%s: column %q is neither per MWh nor per kWh; convert it to one of those", t.Name, c.Name)
	case o.Unit == "" && hasLooseFactor(c):
		return nil, fmt.Errorf("%s: column %v has a factor that may or may not have been applied; set %sunit, as to MWh or 0.01 EUR/MWh", t.Name, c, o.Key)
	case !found && largest > 0 && largest < 3:
		return nil, fmt.Errorf("%s: column %q gives no unit, and prices of at most %g may be per kWh; set %sunit to MWh or kWh", t.Name, c.Name, largest, o.Key)
	case scale == 1000 && o.Unit == "" && typicalOf(values) > 3*scale:
		return nil, fmt.Errorf("%s: column %q is per kWh, and its mean of %.3g may be in cents or pence; set %sunit to ct/kWh or kWh",
			t.Name, c.Name, typicalOf(values)/scale, o.Key)
	case !found:
		t.Notes.Add(note.New("column %q gives no unit and was taken to be per MWh", c.Name).Advise("if it is not, set %sunit", o.Key))
	case scale != 1:
		t.Notef("prices were multiplied by %g, to be per MWh in whole units of money", scale)
	}
	return values, nil
}

// dropPriceMarkers blanks -999 and its like. Other runs of nines are prices that markets do reach.
func dropPriceMarkers(t *table.Table, values []float64) {
	marker, n := 0.0, 0
	for row, x := range values {
		if x <= -999 && isNines(x) {
			values[row], marker, n = math.NaN(), x, n+1
		}
	}
	if n > 0 {
		t.Notef("markers such as %g were taken to be missing prices, in %s", marker, count(n, "row"))
	}
}
