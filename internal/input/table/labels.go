package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// unitWords are what rows of units, and loggers' rows of statistics, are known by.
const unitWords = " m s ms ms1 msec mps kn kt kts knot knots kmh kph mph ft feet cm mm km nmi mi metres meters" +
	" deg degt degc degf degrees c f k hpa pa mbar sec min h hr yr mo dy mn days hours years utc gmt" +
	" w kw mw kwh mwh kg unit units ts rn avg smp second m2 m3 celsius kelvin volts "

// compoundUnit matches "Metres/Second" or "0.1 m/s", and gives the last word.
var compoundUnit = regexp.MustCompile(`^(?:0[.,]\d+ ?(?:\pL+/)?|\pL+/)(\w+)$`)

func isUnitRow(cells []string) bool {
	units := 0
	for _, cell := range cells {
		key := Fold(cell)
		before, _ := cutBrackets(cell)
		isPrice := strings.Contains(cell, "/") && strings.HasSuffix(key, "wh") && len(key) <= 7
		isPattern := strings.Contains(key, "yy") && strings.Contains(key, "dd") || strings.HasPrefix(key, "hhmm")
		compound := compoundUnit.FindStringSubmatch(cell)
		isWord := strings.Contains(unitWords, " "+key+" ") || compound != nil && strings.Contains(unitWords, " "+Fold(compound[1])+" ")
		if cell != "" && (key == "" || before == "" || isPrice || isPattern || isWord) {
			units++
		}
	}
	return units > 0 && 2*units >= countFilled(cells)
}

var heightLabel = regexp.MustCompile(`^(hub|sensor|measurement)?(height|level|altitude|elevation|hohe|z)s?(agl|asl|amsl)?(m|ft)?$`)

// markDetails finds the rows of numbers, just above a series, that describe its columns: those that are
// labelled as heights, and those that tell repeated names apart. Heights are given their unit.
func markDetails(rows []sampleRow) {
	const deepest = 4
	first := slices.IndexFunc(rows, sampleRow.beginsSeries)
	for i := max(first-deepest, 0); i < first; i++ {
		row := &rows[i]
		if !row.isData() || strings.ContainsAny(row.cells[0], "0123456789") {
			continue
		}
		label := heightLabel.FindStringSubmatch(Fold(row.cells[0]))
		row.details = label != nil || i > 0 && !rows[i-1].isData() && row.tellsApart(rows[i-1].cells)
		for _, j := range row.values {
			if label != nil {
				row.cells[j] += " " + cmp.Or(label[4], "m")
			}
		}
	}
}

// tellsApart reports whether some names are repeated, and the row has whole numbers that differ under them.
func (r sampleRow) tellsApart(names []string) bool {
	differs := false
	for i, name := range names[:min(len(names), len(r.cells))] {
		if first := slices.Index(names, name); first < i && name != "" {
			if differs = allDigits(r.cells[i]) && r.cells[i] != r.cells[first]; !differs {
				return false
			}
		}
	}
	return differs
}

// columns returns what the header says of each column.
func (h header) columns(d dialect, rows []sampleRow) []*Column {
	columns := make([]*Column, len(h.names))
	details := make([]string, len(h.names))
	groups, legends := h.groups(d, rows), legendsIn(rows[:h.at])
	for i, name := range h.names {
		columns[i] = &Column{Name: name, Unit: h.unitOf(i, rows), Group: groups[i], Legend: legends[name]}
		for j := h.at + 1; j < h.body; j++ {
			if cells := rows[j].cells; i < len(cells) && cells[i] != "" && cells[i] != name {
				if columns[i].Below = append(columns[i].Below, cells[i]); j != h.units {
					details[i] += " " + cells[i]
				}
			}
		}
	}
	lengthenRepeated(columns, func(i int) string { return groups[i] + " " + columns[i].Name })
	lengthenRepeated(columns, func(i int) string { return columns[i].Name + details[i] })
	return columns
}

func lengthenRepeated(columns []*Column, longer func(i int) string) {
	counts := map[string]int{}
	for _, c := range columns {
		counts[c.Name]++
	}
	for i, c := range columns {
		if c.Name != "" && counts[c.Name] > 1 {
			c.Name = strings.TrimSpace(longer(i))
		}
	}
}

// legendsIn returns, by name, the lines such as "# FF = wind speed (in 0.1 m/s)".
func legendsIn(rows []sampleRow) map[string]string {
	legends := map[string]string{}
	for _, row := range rows {
		if at := strings.IndexAny(row.text, "=:"); at > 0 {
			legends[strings.Trim(row.text[:at], "#%/\" \t")] = row.text[at+1:]
		}
	}
	delete(legends, "")
	return legends
}

// groups returns for each column the title that stands over it in the line above the header. A merged
// cell is saved as its text and then blanks, so each title spans the blanks to its right.
func (h header) groups(d dialect, rows []sampleRow) []string {
	groups := make([]string, len(h.names))
	if h.at == 0 {
		return groups
	}
	above := rows[h.at-1]
	if above.comment || above.line != rows[h.at].line-1 || above.isData() || countFilled(above.cells) < 2 {
		return groups
	}
	if d.spaced() && len(above.cells) != len(h.names) {
		return overhanging(above.text, d.places(rows[h.at].text), groups)
	}
	copy(groups, above.cells)
	for i := 1; i < len(groups); i++ {
		groups[i] = cmp.Or(groups[i], groups[i-1])
	}
	return groups
}

// overhanging fills groups with the titles, parted by wide gaps, that each lie most over a name. Where
// spaces part the cells there are no blank ones to count.
func overhanging(line string, names []place, groups []string) []string {
	titles := dialect{separator: ' ', wideGaps: true}.places(line)
	for i, name := range names[:min(len(names), len(groups))] {
		most := -5 // a title may be centred over several names, and so just miss the outer ones
		for _, title := range titles {
			if overlap := min(name.to, title.to) - max(name.from, title.from); overlap > most && len(titles) > 1 {
				groups[i], most = strings.Trim(line[title.from:title.to], "-=_.<>| "), overlap
			}
		}
	}
	return groups
}

// unitOf returns the unit of the i-th column: from the row of units, from the name, or from a
// comment that begins with the name and ends with the unit.
func (h header) unitOf(i int, rows []sampleRow) string {
	if units := rows[h.units].cells; h.units > 0 && i < len(units) && units[i] != "" && units[i] != h.names[i] {
		if before, inside := cutBrackets(units[i]); before == "" {
			return inside
		}
		return units[i]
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
