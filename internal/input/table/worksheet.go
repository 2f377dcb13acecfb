package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A worksheet is the rows of one sheet, as it shows them.
type worksheet struct {
	sheetMarks
	name    string
	records []record
	margin  int // the empty columns on the left, which the records leave out
	size    int // of the cells; one shared string or merged cell may fill any number
}

func (book workbook) read(sheet string) (*Table, error) {
	s := worksheet{name: book.name, margin: MaxColumns}
	if book.SheetCount > 1 {
		s.name += "[" + sheet + "]"
	}
	properties, err := book.GetWorkbookProps()
	var rows *excelize.Rows
	if err == nil {
		s.sheetMarks, err = readMarks(book.archive, book.File, sheet)
	}
	if err == nil {
		rows, err = book.Rows(sheet)
	}
	if err != nil {
		return nil, damagedFile(s.name, "workbook", err)
	}
	if err := s.collect(rows); err != nil {
		return nil, err
	}
	t := &Table{Name: s.name, typed: true, from1904: properties.Date1904 != nil && *properties.Date1904}
	if err := t.fill(dialect{separator: storedSeparator}, slices.Values(s.records), len(s.records)); err != nil {
		return nil, err
	}
	if len(s.merged) > 0 {
		s.spreadAcross(t)
	}
	for _, c := range t.Columns {
		if len(s.marked) > 0 {
			c.load = c.refuseUnsaved
		}
	}
	return t, nil
}

var withoutBreaks = strings.NewReplacer("\n", " ", "\r", " ", string(storedSeparator), " ")

func (s *worksheet) collect(rows *excelize.Rows) error {
	slices.SortFunc(s.merged, func(a, b cellRange) int { return cmp.Compare(a.top, b.top) })
	merged, above := s.merged, map[int]mergedValue{}
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		switch {
		case err != nil:
			return damagedFile(s.name, "workbook", err)
		case len(cells) > MaxColumns:
			return tooManyColumns(s.name)
		case line > MaxRows:
			return tooManyRows(s.name)
		}
		s.mark(line, cells)
		for ; len(merged) > 0 && merged[0].top <= line; merged = merged[1:] {
			if m := merged[0]; m.left < len(cells) && m.bottom > line {
				above[m.left] = mergedValue{cells[m.left], m.bottom}
			}
		}
		if err := s.add(line, spreadDown(above, line, cells)); err != nil {
			return err
		}
	}
	if err := cmp.Or(rows.Error(), rows.Close()); err != nil {
		return damagedFile(s.name, "workbook", err)
	}
	for i := range s.records {
		s.records[i].text = s.records[i].text[s.margin:]
	}
	return nil
}

// mark writes percentages as they are shown, and puts a sign where a formula has no result.
func (s *worksheet) mark(line int, cells []string) {
	for _, m := range s.marked[line] {
		if m.column >= len(cells) {
			continue
		}
		if x, err := strconv.ParseFloat(cells[m.column], 64); m.unsaved {
			cells[m.column] = unsavedFormula
		} else if err == nil {
			cells[m.column] = strconv.FormatFloat(100*x, 'g', 15, 64) + "%"
		}
	}
}

// A mergedValue fills a column down to a row.
type mergedValue struct {
	text   string
	bottom int
}

// spreadDown gives a row the values, by column, of the merged cells that reach down to it. A row with
// nothing of its own stays empty: it only makes the one above taller.
func spreadDown(above map[int]mergedValue, line int, cells []string) []string {
	if countFilled(cells) == 0 {
		return cells
	}
	for column, value := range above {
		if value.bottom < line {
			delete(above, column)
			continue
		}
		cells = append(cells, make([]string, max(column+1-len(cells), 0))...)
		cells[column] = value.text
	}
	return cells
}

func (s *worksheet) add(line int, cells []string) error {
	for i, cell := range cells {
		if s.size += len(cell) + 1; s.size > MaxFileSize {
			return tooLarge(s.name, "once decompressed, the worksheet is")
		}
		cells[i] = strings.TrimSpace(withoutBreaks.Replace(cell))
	}
	if first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); first >= 0 {
		s.records = append(s.records, record{line, strings.Join(cells, string(storedSeparator))})
		s.margin = min(s.margin, first)
	}
	return nil
}

// spreadAcross lets a cell of data that is merged across columns fill them all. That waits until the
// header is known, since a title that filled its row would pass for one.
func (s *worksheet) spreadAcross(t *Table) {
	lines := t.lines
	for i, c := range t.Columns {
		own, column := c.cell, i+s.margin
		var over []cellRange
		found := false
		c.cell = func(row int) string {
			if !found {
				over, found = slices.DeleteFunc(slices.Clone(s.merged), func(m cellRange) bool {
					return m.left >= column || m.right < column || m.left < s.margin
				}), true
			}
			line := int(lines[row])
			next, _ := slices.BinarySearchFunc(over, line+1, func(m cellRange, top int) int { return cmp.Compare(m.top, top) })
			if next > 0 && over[next-1].bottom >= line {
				return t.Columns[over[next-1].left-s.margin].cell(row)
			}
			return own(row)
		}
	}
}

func (c *Column) refuseUnsaved() error {
	for row := range c.table.Len() {
		if c.Text(row) == unsavedFormula {
			return c.Errorf(row, "the formulas have no saved results; open the workbook in a spreadsheet program, recalculate it and save it")
		}
	}
	return nil
}
