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

// A workbook is an open xlsx file.
type workbook struct {
	*excelize.File
	archive *zip.Reader
	name    string
}

func readWorkbook(name string, data []byte, options Options) (t *Table, err error) {
	defer refusePanic(name, "workbook", &err)
	book := workbook{name: name}
	if book.archive, err = openArchive(name, data); err != nil {
		return nil, err
	}
	// With the two limits equal, excelize writes no temporary file.
	book.File, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{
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
		return book.read(sheets[i])
	}
	t, err = book.choose(options)
	if err == nil && len(sheets) > 1 {
		n := note.New("of the worksheets %q, only %s was read", sheets, t.Name[len(name):])
		if options.Key == "" {
			n.Text += "; to read another, put it first"
		} else {
			n = n.Advise("to read another, set %ssheet", options.Key)
		}
		t.Notes.Add(n)
	}
	return t, err
}

// openArchive refuses a zip file that is too large inside, or is no workbook. The zip reader holds
// each member to the size that it declares.
func openArchive(name string, data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damagedFile(name, "workbook", err)
	}
	size, isWorkbook := uint64(0), false
	for _, member := range archive.File {
		size += min(member.UncompressedSize64, MaxFileSize+1)
		isWorkbook = isWorkbook || strings.HasSuffix(strings.ToLower(member.Name), "workbook.xml")
	}
	if size > MaxFileSize {
		return nil, tooLarge(name, "once decompressed, the workbook is")
	}
	if !isWorkbook {
		return nil, fmt.Errorf("%s: this is a zip archive or a spreadsheet other than xlsx; unpack it, or save the table as CSV or xlsx", name)
	}
	return archive, nil
}

// choose returns the first visible worksheet that suits, or else the longest.
func (book workbook) choose(options Options) (*Table, error) {
	var longest *Table
	var firstErr error
	for _, sheet := range book.GetSheetList() {
		if visible, err := book.GetSheetVisible(sheet); err == nil && !visible {
			continue
		}
		t, err := book.read(sheet)
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
			continue
		}
		if t.periods = options.Periods; options.Suits != nil && options.Suits(t) {
			return t, nil
		}
		if longest == nil || t.Len() > longest.Len() {
			longest = t
		}
	}
	if longest == nil {
		return nil, cmp.Or(firstErr, fmt.Errorf("%s: the workbook has no visible worksheet", book.name))
	}
	return longest, nil
}
