package table

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// ErrNotNumber is wrapped by the error for a cell that is neither a number nor missing.
var ErrNotNumber = errors.New("is not a number")

// Numbers reads the column as numbers, with NaN for a cell that is blank, has a usual word for a
// missing value (NA, NaN, null, MM, a dash, a spreadsheet's error) or equals one of missing.
//
// Whether "1,234" and "1.234" have decimals or thousands is judged from the rest of the column and
// then from the rest of the table, and is an error if nothing tells. "20%" is 20 if the heading says
// per cent, and otherwise 0.2.
func (c *Column) Numbers(missing ...string) ([]float64, error) {
	if err := c.Check(); err != nil {
		return nil, err
	}
	numbers := make([]float64, c.table.Len())
	var percentages []int
	var seen marks
	doubtful := map[marks][]int32{}
	for row := range numbers {
		cell := c.Text(row)
		x, mark, ok := parseNumber(cell)
		if before, isPercentage := strings.CutSuffix(cell, "%"); isPercentage {
			x, mark, ok = parseNumber(strings.TrimSpace(before))
			percentages = append(percentages, row)
		} else if !ok && c.Unit != "" {
			x, mark, ok = parseNumber(strings.TrimSpace(strings.TrimSuffix(cell, c.Unit)))
		}
		switch {
		case !ok && (IsMissing(cell) || containsFold(missing, cell)):
			x = math.NaN()
		case !ok:
			return nil, c.Errorf(row, "%s %w; mend the cell or leave it blank", quote(cell), ErrNotNumber)
		case mark == doubtfulComma, mark == doubtfulPoint && !c.table.typed:
			doubtful[mark] = append(doubtful[mark], int32(row))
		default:
			seen |= mark
		}
		numbers[row] = x
	}
	for _, mark := range []marks{doubtfulPoint, doubtfulComma} {
		if err := c.settle(numbers, doubtful[mark], mark, seen); err != nil {
			return nil, err
		}
	}
	if !c.InPercent() {
		for _, row := range percentages {
			numbers[row] /= 100
		}
	}
	for _, marker := range missing {
		if x, _, ok := parseNumber(strings.TrimSpace(marker)); ok {
			for row := range numbers {
				if numbers[row] == x {
					numbers[row] = math.NaN()
				}
			}
		}
	}
	return numbers, nil
}

// InPercent reports whether the column's heading says that its numbers are percentages.
func (c *Column) InPercent() bool { return percentSign.MatchString(c.Name + " " + c.Unit) }

var percentSign = regexp.MustCompile(`(?i)%|per ?cent|pct`)

// HasNoNumber reports whether the column can be read and has a number in no row.
func (c *Column) HasNoNumber() bool {
	for row := range c.table.Len() {
		if _, _, ok := parseNumber(strings.TrimSuffix(c.Text(row), c.Unit)); ok {
			return false
		}
	}
	return c.Check() == nil
}

// IsMissing reports whether a cell is blank or has a usual word for a missing value.
func IsMissing(cell string) bool {
	words := []string{"", "MM", "NA", "N/A", "N.A.", "<NA>", "NaN", "-NaN", "NaT", "null", "none", "nil", "missing", "-", "--", "---", "–", "—", "?", ".", unsavedFormula}
	return containsFold(words, cell) || isSpreadsheetError(cell)
}

func isSpreadsheetError(cell string) bool {
	return containsFold([]string{"#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}, cell)
}

func containsFold(words []string, cell string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(word, cell) })
}

// marks are what numbers show about the decimal mark in use.
type marks uint8

const (
	decimalPoint marks = 1 << iota
	decimalComma
	doubtfulPoint // as in 1.234
	doubtfulComma // as in 1,234
)

// settle decides whether the mark in the given rows parts thousands, and if so scales them up.
func (c *Column) settle(numbers []float64, rows []int32, mark, seen marks) error {
	if len(rows) == 0 {
		return nil
	}
	if seen == 0 {
		seen = c.table.decimalMarks()
	}
	hasHundreds := slices.ContainsFunc(numbers, func(x float64) bool { return math.Abs(x) >= 100 && x == math.Trunc(x) })
	switch {
	case seen == decimalPoint && mark == doubtfulComma, seen == decimalComma && mark == doubtfulPoint:
		for _, row := range rows {
			numbers[row] = math.Round(numbers[row] * 1000)
		}
		c.table.Notef("in column %v, %s was read as %.0f", c, c.Text(int(rows[0])), numbers[rows[0]])
		return nil
	case seen == decimalPoint, seen == decimalComma:
		return nil
	case mark == doubtfulPoint && (c.table.separator == ',' || !hasHundreds):
		return nil
	case mark == doubtfulComma && c.table.separator == ';' && !hasHundreds && seen == 0:
		c.table.Notef("commas were taken as decimal marks, as is usual beside semicolons")
		return nil
	}
	row := int(rows[0])
	return c.Errorf(row, "%s could be %g or %.0f; save the numbers with a decimal point and no mark between thousands",
		quote(c.Text(row)), numbers[row], numbers[row]*1000)
}

// decimalMarks returns the decimal marks that the first rows of the table show beyond doubt.
func (t *Table) decimalMarks() marks {
	var seen marks
	for _, c := range t.FirstColumns() {
		for row := range min(t.Len(), sampleSize) {
			if _, mark, ok := parseNumber(c.Text(row)); ok {
				seen |= mark
			}
		}
	}
	return seen & (decimalPoint | decimalComma)
}

// parseNumber reads a finite number, taking a doubtful mark as a decimal one.
func parseNumber(cell string) (float64, marks, bool) {
	points, commas, last := 0, 0, 0
	for i := range len(cell) {
		switch b := cell[i]; {
		case b == '.':
			points, last = points+1, i
		case b == ',':
			commas, last = commas+1, i
		case b == ' ' || b == '\'' || b == '$' || b == '(' || b >= 0x80 || b == '-' && i > 0 && i == len(cell)-1:
			return parseDressed(cell)
		case !isDigit(b) && b != 'e' && b != 'E' && (b != '-' && b != '+' || i > 0 && cell[i-1]|0x20 != 'e'):
			return 0, 0, false
		}
	}
	mark := marks(0)
	switch {
	case cell == "":
		return 0, 0, false
	case points+commas > 1:
		return parseDressed(cell)
	case points == 1:
		mark = decimalPoint
	case commas == 1:
		mark, cell = decimalComma, cell[:last]+"."+cell[last+1:]
	}
	if whole := strings.TrimLeft(cell[:last], "+-"); len(cell)-last == 4 && whole != "" && len(whole) <= 3 && whole[0] != '0' && allDigits(cell[last+1:]) {
		mark *= doubtfulPoint / decimalPoint
	}
	x, err := strconv.ParseFloat(cell, 64)
	return x, mark, err == nil
}

// parseDressed reads a number as a spreadsheet may show it: with a currency sign, an accountant's or a
// typesetter's minus, wide digits, or marks between its thousands.
func parseDressed(cell string) (float64, marks, bool) {
	const longest = 64
	if len(cell) > longest {
		return 0, 0, false
	}
	plain := strings.TrimSpace(strings.Map(plainRune, cell))
	if inside, ok := strings.CutPrefix(plain, "("); ok && strings.HasSuffix(inside, ")") {
		plain = "-" + inside[:len(inside)-1]
	} else if before, ok := strings.CutSuffix(plain, "-"); ok && before != "" && isDigit(before[len(before)-1]) {
		plain = "-" + before
	}
	if plain != cell {
		return parseNumber(plain)
	}
	return parseGrouped(cell)
}

func plainRune(r rune) rune {
	switch {
	case r == '−' || r == '–':
		return '-'
	case r == '’':
		return '\''
	case r == '$' || r == '€' || r == '£':
		return -1
	case unicode.IsSpace(r):
		return ' '
	case r >= '＋' && r <= '９':
		return r - '０' + '0'
	}
	return r
}

var grouped = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([-+]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:\.\d{3})+|(?: \d{3})+|(?:'\d{3})+))([.,]\d+)?$`)
})

func parseGrouped(cell string) (float64, marks, bool) {
	parts := grouped().FindStringSubmatch(cell)
	if parts == nil {
		return 0, 0, false
	}
	whole, fraction := parts[1], parts[2]
	between := whole[len(whole)-4]
	if fraction != "" && fraction[0] == between {
		return 0, 0, false
	}
	x, mark, ok := parseNumber(strings.ReplaceAll(whole, string(between), "") + fraction)
	switch between {
	case ',':
		mark = decimalPoint
	case '.':
		mark = decimalComma
	}
	return x, mark, ok
}

func allDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
}
