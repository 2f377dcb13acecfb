package table

import (
	"cmp"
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
	details bool  // its numbers describe the columns
}

func (r sampleRow) isData() bool { return !r.comment && !r.details && len(r.values) > 0 }

// beginsSeries reports whether the row is a date and then mostly numbers.
func (r sampleRow) beginsSeries() bool {
	return r.isData() && 2*len(r.values) > countFilled(r.cells) && isDate(r.cells[0])
}

func isDate(cell string) bool {
	_, _, isNumber := parseNumber(cell)
	_, ok := (&scanner{cell}).date()
	return ok && !isNumber
}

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
	markDetails(rows)
	return rows
}

func isValue(cell string) bool {
	if !strings.ContainsAny(cell, "0123456789") {
		return false
	}
	if _, _, ok := parseNumber(strings.TrimSuffix(cell, "%")); ok {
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
	names           []string
	at, units, body int // the rows of the sample that hold the names, the units (or 0) and the first data
}

// A block is a run of rows of words, rows[start:data], and the run of data below, rows[data:end].
type block struct{ start, data, end int }

// findHeader finds the words above the longest run of data. Shorter runs above it are details of the
// export, unless they have its shape and no blank line between:
// then a row of words has interrupted one table.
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
	best, found := blocks[longest].header(rows)
	model := rows[blocks[longest].data]
	standsApart := found && best.at > 0 && rows[best.at].line > rows[best.at-1].line+1
	sameShape := func(r sampleRow) bool { return !standsApart && slices.Equal(r.values, model.values) }
	for _, b := range blocks[:longest] {
		h, ok := b.header(rows)
		switch {
		case !ok:
		case slices.Equal(h.names, best.names), len(h.names) >= len(model.cells) && slices.ContainsFunc(rows[b.data:b.end], sameShape):
			return h, true
		case !found:
			best = h
		}
	}
	return best, best.names != nil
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
	body := rows[b.data:b.end]
	width := usualWidth(body)
	best, bestScore := -1, 0
	for i := b.start; i < b.data; i++ {
		row := rows[i]
		follows := best >= 0 && !slices.ContainsFunc(rows[best+1:i], func(between sampleRow) bool { return !between.details })
		if follows && len(row.cells) <= len(rows[best].cells) && (isUnitRow(row.under(rows[best])) || body[0].beginsSeries() && rows[best].namesTime() && !row.namesTime()) {
			if row.comment {
				continue
			}
			if !rows[best].comment {
				break
			}
		}
		if score := row.headerScore(width); score > 0 && score >= bestScore && (best < 0 || !row.resembles(body)) {
			best, bestScore = i, score
		}
	}
	if best < 0 {
		return header{}, false
	}
	return headerAt(rows, best, b.data), true
}

// namesTime reports whether the row begins with a usual name for the time, and has no blank, as a row of titles has.
func (r sampleRow) namesTime() bool {
	return len(r.cells) > 1 && countFilled(r.cells) == len(r.cells) && slices.Contains([]string{"time", "date", "datetime", "timestamp"}, (&Column{Name: r.cells[0]}).Key())
}

func usualWidth(rows []sampleRow) int {
	widths := make([]int, len(rows))
	for i, row := range rows {
		widths[i] = len(row.cells)
	}
	slices.Sort(widths)
	return widths[len(widths)/2]
}

// headerScore says how well the row would name so many columns, or is 0 if it cannot. Among comments,
// only its exact width tells a header from a sentence.
func (r sampleRow) headerScore(width int) int {
	named := countFilled(r.cells[:min(len(r.cells), width)])
	switch {
	case len(r.values) > 0 || 2*named < width || named < min(width-1, 2):
		return 0
	case !r.comment:
		return 4*named + 6
	case len(r.cells) == width:
		return 4*named + 1
	}
	return 4 * named
}

// resembles reports whether a row without numbers is nonetheless like the rows of data below it: it
// has a missing value, a month, or a word that recurs in its column.
func (r sampleRow) resembles(body []sampleRow) bool {
	for i, cell := range r.cells {
		recurs := func(below sampleRow) bool { return i < len(below.cells) && below.cells[i] == cell }
		isDatePart := strings.EqualFold(cell, "MM")
		if cell != "" && !isDatePart && (IsMissing(cell) || Month(cell) != 0 || slices.ContainsFunc(body[:min(len(body), 50)], recurs)) {
			return true
		}
	}
	return false
}

// namesRecur reports whether a word of the row is also a cell of the data below. Then it is a name
// such as S or M, and no unit.
func (r sampleRow) namesRecur(body []sampleRow) bool {
	return !r.comment && slices.ContainsFunc(r.cells, func(cell string) bool {
		inRow := func(below sampleRow) bool { return below.isData() && slices.Contains(below.cells, cell) }
		return Fold(cell) != "" && !IsMissing(cell) && slices.ContainsFunc(body, inRow)
	})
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

// headerAt makes the header whose names are in rows[at]. The rows of units before rows[data] belong to
// it, and above a series so does any row of words, since it has no date.
func headerAt(rows []sampleRow, at, data int) header {
	h := header{names: rows[at].cells, at: at, body: at + 1}
	for ; h.body < data; h.body++ {
		row := rows[h.body]
		if !row.details && isUnitRow(row.under(rows[at])) && !row.namesRecur(rows[data:]) {
			h.units = cmp.Or(h.units, h.body)
		} else if row.comment || !row.details && !rows[data].beginsSeries() {
			break
		}
	}
	return h
}

// under returns the row's cells without those that only repeat the row above, as merged cells do.
func (r sampleRow) under(above sampleRow) []string {
	cells := slices.Clone(r.cells)
	for i := range min(len(cells), len(above.cells)) {
		if cells[i] == above.cells[i] {
			cells[i] = ""
		}
	}
	return cells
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
