package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// fill gives the table the columns and rows in records, of which there are at most count.
func (t *Table) fill(d dialect, records iter.Seq[record], count int) error {
	sample := sampleOf(d, records)
	if len(sample) == 0 {
		return fmt.Errorf("%s: the file is empty", t.Name)
	}
	if slices.ContainsFunc(sample, func(r sampleRow) bool { return !r.comment && len(r.cells) > MaxColumns }) {
		return tooManyColumns(t.Name)
	}
	h, found := findHeader(sample)
	if !found {
		return fmt.Errorf("%s: no row names the columns; add a header above the data, within the first %d lines", t.Name, sampleSize)
	}
	rows, err := t.collect(d, records, sample[h.at:h.body], min(count, MaxRows))
	if err != nil {
		return err
	}
	rows = t.dropFooter(d, rows, len(h.names))
	if len(rows) == 0 {
		return fmt.Errorf("%s:%d: there are no rows of data below the header", t.Name, sample[h.at].line)
	}
	if err := t.checkWidths(d, rows, len(h.names)); err != nil {
		return err
	}
	if slices.ContainsFunc(sample[:h.at], func(r sampleRow) bool { return !r.comment }) {
		t.Notef("the header is on line %d; what is above it was passed over", sample[h.at].line)
	}
	for i, row := range sample[h.at+1 : h.body] {
		if role := "to be part of the header"; !row.comment {
			if h.at+1+i == h.units {
				role = "to give the units"
			}
			t.Notef("line %d was taken %s", row.line, role)
		}
	}
	t.header = sample[h.at].line
	for _, row := range sample[:h.at] {
		t.Above = append(t.Above, row.text)
	}
	t.Columns = h.columns(d, sample)
	for i, c := range t.Columns {
		c.table, c.cell = t, func(row int) string { return d.cell(rows[row], i) }
	}
	return nil
}

// collect returns the records below the heading, but for comments and for the heading again, as in
// files that were joined end to end.
func (t *Table) collect(d dialect, records iter.Seq[record], heading []sampleRow, count int) ([]string, error) {
	rows := make([]string, 0, count)
	t.lines = make([]int32, 0, count)
	comments, firstComment := 0, 0
	for r := range records {
		if r.line <= heading[len(heading)-1].line || slices.ContainsFunc(heading, func(h sampleRow) bool { return h.text == r.text }) {
			continue
		}
		if isComment(r.text) && (len(rows) == 0 || !isDatedLike(d, r.text, rows[0])) {
			comments, firstComment = comments+1, cmp.Or(firstComment, r.line)
			continue
		}
		if len(rows) == MaxRows {
			return nil, tooManyRows(t.Name)
		}
		rows, t.lines = append(rows, r.text), append(t.lines, int32(r.line))
	}
	if comments > 0 {
		t.Notef("comments among the data were passed over: %d, the first on line %d", comments, firstComment)
	}
	return rows, nil
}

// dropFooter leaves out the totals and remarks below the data.
func (t *Table) dropFooter(d dialect, rows []string, columns int) []string {
	end := len(rows)
	for end > 1 && isFooter(d, rows[end-1], rows[0], columns) && !isDatedLike(d, rows[end-1], rows[0]) {
		end--
	}
	if end < len(rows) {
		t.Notef("from line %d on, the rows are totals or remarks and were passed over", t.Line(end))
	}
	t.lines = t.lines[:end]
	return rows[:end]
}

// isDatedLike reports whether a row is as wide as a row of data and has a date where that has one,
// as with turbine "#A02" or a technician called Max.
func isDatedLike(d dialect, row, data string) bool {
	cells, model := d.cells(row), d.cells(data)
	if len(cells) != len(model) || d.spaced() && isComment(row) {
		return false
	}
	for i, cell := range cells {
		if isDate(model[i]) {
			return isDate(cell)
		}
	}
	return false
}

func isFooter(d dialect, row, data string, columns int) bool {
	cells := slices.DeleteFunc(d.cells(row), func(cell string) bool { return cell == "" })
	if len(cells) == 0 {
		return true
	}
	if slices.Contains([]string{"total", "totals", "grandtotal", "sum", "mean", "average", "min", "max"}, Fold(cells[0])) {
		return true
	}
	words, model := strings.Fields(cells[0]), d.cells(data)
	if columns == 1 || len(cells) > 1 || len(words) < 2 || isDigit(cells[0][0]) || isValue(cells[0]) {
		return false
	}
	// A short phrase may be a name, such as "Turbine 2", where rows need nothing else or are named like it.
	isSentence := len(words) > 4 || strings.Contains(cells[0], ":")
	return isSentence || slices.ContainsFunc(model, isValue) && !strings.HasPrefix(model[0], words[0]+" ")
}
