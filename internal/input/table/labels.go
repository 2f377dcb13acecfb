package table

import (
	"cmp"
	"strings"
)

// unitWords are what rows of units, and loggers' rows of statistics, are known by.
const unitWords = " m s ms ms1 msec mps kn kt kts knot knots kmh kph mph ft feet cm mm km nmi mi metres meters" +
	" deg degt degc degf degrees c f k hpa pa mbar sec min h hr yr mo dy mn days hours years utc gmt" +
	" w kw mw kwh mwh kg unit units ts rn avg smp "

func isUnitRow(cells []string) bool {
	units := 0
	for _, cell := range cells {
		key := Fold(cell)
		before, _ := cutBrackets(cell)
		isPrice := strings.Contains(cell, "/") && strings.HasSuffix(key, "wh") && len(key) <= 7
		isPattern := strings.Contains(key, "yy") && strings.Contains(key, "dd") || strings.HasPrefix(key, "hhmm")
		if cell != "" && (key == "" || before == "" || isPrice || isPattern || strings.Contains(unitWords, " "+key+" ")) {
			units++
		}
	}
	return units > 0 && 2*units >= countFilled(cells)
}

// groups returns for each column the name that stands over it in the line above the header. A merged
// cell is saved as its text and then blanks, so each name spans the blanks to its right.
func (h header) groups(rows []sampleRow) []string {
	groups := make([]string, len(h.names))
	if h.at == 0 {
		return groups
	}
	above := rows[h.at-1]
	if above.comment || above.line != rows[h.at].line-1 || len(above.values) > 0 || countFilled(above.cells) < 2 {
		return groups
	}
	copy(groups, above.cells)
	for i := 1; i < len(groups); i++ {
		groups[i] = cmp.Or(groups[i], groups[i-1])
	}
	return groups
}

// unitOf returns the unit of the i-th column: from the row of units, from the name, or from a
// comment that begins with the name and ends with the unit.
func (h header) unitOf(i int, rows []sampleRow) string {
	if i < len(h.units) && h.units[i] != "" {
		if before, inside := cutBrackets(h.units[i]); before == "" {
			return inside
		}
		return h.units[i]
	}
	if _, inside := cutBrackets(h.names[i]); inside != "" {
		return inside
	}
	for _, row := range rows[:h.at] {
		if n := len(row.cells); row.comment && n > 1 && row.cells[0] == h.names[i] && isUnitRow(row.cells[n-1:]) {
			return row.cells[n-1]
		}
	}
	return ""
}
