package table

import (
	"iter"
	"slices"
	"strings"
)

// sampleSize is how many records are searched for the header.
const sampleSize = 1000

// A sampleRow is one of the first records of a file, parted into cells.
type sampleRow struct {
	record
	cells   []string
	comment bool
	values  []int // the cells that hold a number or a date
}

func (r sampleRow) isData() bool { return !r.comment && len(r.values) > 0 }

func sampleOf(d dialect, records iter.Seq[record]) []sampleRow {
	var rows []sampleRow
	for r := range records {
		row := sampleRow{record: r, comment: isComment(r.text)}
		if row.comment {
			row.cells = d.cells(strings.TrimLeft(r.text, "#%/ "))
		} else {
			row.cells = d.cells(r.text)
		}
		for i, cell := range row.cells {
			if isValue(cell) {
				row.values = append(row.values, i)
			}
		}
		if rows = append(rows, row); len(rows) == sampleSize {
			break
		}
	}
	return rows
}

func isValue(cell string) bool {
	if !strings.ContainsAny(cell, "0123456789") {
		return false
	}
	if _, _, ok := parseNumber(cell); ok {
		return true
	}
	if _, ok := parseStamp(cell); ok {
		return true
	}
	_, ok := parseClock(cell)
	return ok
}

// A header is the part of a file that names its columns.
type header struct {
	names, units []string
	at, body     int // the rows of the sample that hold the names and the first data
}

// A block is a run of rows of words, rows[start:data], and the run of data below, rows[data:end].
type block struct{ start, data, end int }

// findHeader finds the words above the longest run of data. Shorter runs above it are details of the
// export, unless they have its shape: then a row of words has interrupted one table.
func findHeader(rows []sampleRow) (header, bool) {
	blocks := blocksOf(rows)
	if len(blocks) == 0 {
		return headerOfWords(rows)
	}
	longest := 0
	for i, b := range blocks {
		if b.weight(rows) > blocks[longest].weight(rows) {
			longest = i
		}
	}
	model := rows[blocks[longest].data]
	for _, b := range blocks[:longest] {
		if slices.ContainsFunc(rows[b.data:b.end], func(r sampleRow) bool { return slices.Equal(r.values, model.values) }) {
			if h, found := b.header(rows); found && len(h.names) >= len(model.cells) {
				return h, true
			}
		}
	}
	for i := longest; i >= 0; i-- {
		if h, found := blocks[i].header(rows); found {
			return h, true
		}
	}
	return header{}, false
}

func blocksOf(rows []sampleRow) []block {
	var blocks []block
	start := 0
	for i, row := range rows {
		switch {
		case !row.isData():
		case len(blocks) > 0 && start == i:
			blocks[len(blocks)-1].end, start = i+1, i+1
		default:
			blocks, start = append(blocks, block{start, i, i + 1}), i+1
		}
	}
	return blocks
}

// weight counts a block's values, so that a short table outweighs a long list of details.
func (b block) weight(rows []sampleRow) int {
	n := 0
	for _, row := range rows[b.data:b.end] {
		n += len(row.values)
	}
	return n
}

// header picks the row of words that names the most of the block's columns. Of equals it prefers
// one that is not a comment, and then the lowest, for titles and groups stand above names.
func (b block) header(rows []sampleRow) (header, bool) {
	width := len(rows[b.data].cells)
	best, bestScore := -1, 0
	for i := b.start; i < b.data; i++ {
		row := rows[i]
		if best >= 0 && best == i-1 && isUnitRow(row.cells) {
			if rows[best].comment {
				continue
			}
			break
		}
		named := countFilled(row.cells[:min(len(row.cells), width)])
		if len(row.values) > 0 || 2*named < width || named < min(width-1, 2) {
			continue
		}
		score := 4 * named
		if !row.comment {
			score += 5
		}
		if len(row.cells) == width {
			score++
		}
		if score >= bestScore {
			best, bestScore = i, score
		}
	}
	if best < 0 {
		return header{}, false
	}
	return headerAt(rows, best, b.data), true
}

// headerOfWords finds the header of a table that has no number or date: its first widest row.
func headerOfWords(rows []sampleRow) (header, bool) {
	best := -1
	for i, row := range rows {
		if !row.comment && (best < 0 || countFilled(row.cells) > countFilled(rows[best].cells)) {
			best = i
		}
	}
	if best < 0 {
		return header{}, false
	}
	return headerAt(rows, best, 0), true
}

// headerAt makes the header whose names are in rows[at], with the rows of units before rows[data].
func headerAt(rows []sampleRow, at, data int) header {
	h := header{names: rows[at].cells, at: at, body: at + 1}
	for ; h.body < data && isUnitRow(rows[h.body].cells); h.body++ {
		if h.units == nil {
			h.units = rows[h.body].cells
		}
	}
	return h
}

// unitWords are what rows of units, and loggers' rows of statistics, are known by.
const unitWords = " m s ms ms1 msec mps kn kt kts knot knots kmh kph mph ft feet cm mm km nmi mi metres meters" +
	" deg degt degc degf degrees c f k hpa pa mbar sec min h hr yr mo dy mn days hours years utc gmt" +
	" w kw mw kwh mwh kg t unit units ts rn avg smp "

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

func countFilled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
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
