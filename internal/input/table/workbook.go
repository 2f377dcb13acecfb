package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/fulmar-sim/fulmar/internal/input/note"
)

func readWorkbook(name string, data []byte, options Options) (t *Table, err error) {
	defer refusePanic(name, "workbook", &err)
	if err := checkArchive(name, data); err != nil {
		return nil, err
	}
	// With the two limits equal, excelize writes no temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: MaxFileSize, UnzipXMLSizeLimit: MaxFileSize,
	})
	if err != nil {
		return nil, damagedFile(name, "workbook", err)
	}
	defer func() { err = cmp.Or(err, book.Close()) }()

	sheets := book.GetSheetList()
	if options.Sheet != "" {
		i := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, options.Sheet) })
		if i < 0 {
			return nil, fmt.Errorf("%s: there is no worksheet %q; the worksheets are %q", name, options.Sheet, sheets)
		}
		return readSheet(name, book, sheets[i])
	}
	t, err = chooseSheet(name, book, options.Suits)
	if err == nil && len(sheets) > 1 {
		n := note.New("of the worksheets %q, only %s was read", sheets, t.Name[len(name):])
		if options.SheetKey == "" {
			n.Text += "; to read another, put it first"
		} else {
			n = n.Advise("to read another, set %s", options.SheetKey)
		}
		t.Notes.Add(n)
	}
	return t, err
}

// checkArchive refuses a zip file that is too large inside, or is no workbook. The zip reader holds
// each member to the size that it declares.
func checkArchive(name string, data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damagedFile(name, "workbook", err)
	}
	size, isWorkbook := uint64(0), false
	for _, member := range archive.File {
		size += min(member.UncompressedSize64, MaxFileSize+1)
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(member.Name), "workbook.xml")
	}
	if size > MaxFileSize {
		return tooLarge(name, "once decompressed, the workbook is")
	}
	if !isWorkbook {
		return fmt.Errorf("%s: this is a zip archive or a spreadsheet other than xlsx; unpack it, or save the table as CSV or xlsx", name)
	}
	return nil
}

// chooseSheet returns the first visible worksheet that suits, or else the longest.
func chooseSheet(name string, book *excelize.File, suits func(*Table) bool) (*Table, error) {
	var longest *Table
	var firstErr error
	for _, sheet := range book.GetSheetList() {
		if visible, err := book.GetSheetVisible(sheet); err == nil && !visible {
			continue
		}
		switch t, err := readSheet(name, book, sheet); {
		case err != nil:
			firstErr = cmp.Or(firstErr, err)
		case suits != nil && suits(t):
			return t, nil
		case longest == nil || t.Len() > longest.Len():
			longest = t
		}
	}
	if longest == nil {
		return nil, cmp.Or(firstErr, fmt.Errorf("%s: the workbook has no visible worksheet", name))
	}
	return longest, nil
}

func readSheet(name string, book *excelize.File, sheet string) (*Table, error) {
	if book.SheetCount > 1 {
		name += "[" + sheet + "]"
	}
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, damagedFile(name, "workbook", err)
	}
	records, err := sheetRecords(name, book, sheet)
	if err != nil {
		return nil, err
	}
	t := &Table{Name: name, typed: true, from1904: properties.Date1904 != nil && *properties.Date1904}
	if err := t.fill(dialect{separator: storedSeparator}, slices.Values(records), len(records)); err != nil {
		return nil, err
	}
	return t, nil
}

var withoutBreaks = strings.NewReplacer("\n", " ", "\r", " ", string(storedSeparator), " ")

// sheetRecords returns a worksheet's rows without the empty columns on their left. It counts their
// size, for one shared string may fill any number of cells.
func sheetRecords(name string, book *excelize.File, sheet string) ([]record, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, damagedFile(name, "workbook", err)
	}
	var records []record
	size, margin := 0, MaxColumns
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		switch {
		case err != nil:
			return nil, damagedFile(name, "workbook", err)
		case len(cells) > MaxColumns:
			return nil, tooManyColumns(name)
		case line > MaxRows:
			return nil, tooManyRows(name)
		}
		for i, cell := range cells {
			if size += len(cell) + 1; size > MaxFileSize {
				return nil, tooLarge(name, "once decompressed, the worksheet is")
			}
			cells[i] = strings.TrimSpace(withoutBreaks.Replace(cell))
		}
		if first := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); first >= 0 {
			records = append(records, record{line, strings.Join(cells, string(storedSeparator))})
			margin = min(margin, first)
		}
	}
	if err := cmp.Or(rows.Error(), rows.Close()); err != nil {
		return nil, damagedFile(name, "workbook", err)
	}
	for i := range records {
		records[i].text = records[i].text[margin:]
	}
	return records, nil
}
