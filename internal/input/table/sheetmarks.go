package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetMarks are what a worksheet says of its cells besides their values. The library gives them only by
// building the whole sheet in memory, at a size that the file is free to choose.
type sheetMarks struct {
	merged []cellRange
	marked map[int][]markedCell // by row
}

// A cellRange has rows as the worksheet numbers them, and columns from 0. Both ends are included.
type cellRange struct{ top, left, bottom, right int }

// A markedCell is shown as a percentage, or has a formula with no saved result.
type markedCell struct {
	column  int
	unsaved bool
}

// unsavedFormula stands in a cell for the result that its formula lacks. XML cannot hold it.
const unsavedFormula = "\ufffe"

// sheetXML returns the part of a workbook that holds a worksheet.
func sheetXML(archive *zip.Reader, book *excelize.File, sheet string) ([]byte, error) {
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	read := func(ending string) ([]byte, error) {
		for _, member := range archive.File {
			if strings.HasSuffix(strings.ToLower(strings.ReplaceAll(member.Name, `\`, "/")), strings.ToLower(ending)) {
				file, err := member.Open()
				if err != nil {
					return nil, err
				}
				return io.ReadAll(file)
			}
		}
		return nil, fmt.Errorf("%s: %w", ending, fs.ErrNotExist)
	}
	data, err := read("workbook.xml.rels")
	if err == nil {
		err = xml.Unmarshal(data, &links)
	}
	for _, s := range book.WorkBook.Sheets.Sheet {
		for _, link := range links.Relationship {
			if s.Name == sheet && link.ID == s.ID {
				return read(path.Clean("/" + strings.ReplaceAll(link.Target, `\`, "/"))[1:])
			}
		}
	}
	return nil, errors.Join(err, fmt.Errorf("worksheet %s is missing", quote(sheet)))
}

var quotedInFormat = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^]]*]`)

// percentStyles returns the styles that show a number as a hundred times what it is.
func percentStyles(book *excelize.File) map[string]bool {
	const wholePercent, decimalPercent = 9, 10 // built-in formats
	percent := map[int]bool{wholePercent: true, decimalPercent: true}
	styles := map[string]bool{}
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return styles
	}
	if book.Styles.NumFmts != nil {
		for _, f := range book.Styles.NumFmts.NumFmt {
			percent[f.NumFmtID] = strings.Contains(quotedInFormat.ReplaceAllString(f.FormatCode, ""), "%")
		}
	}
	for i, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID != nil && percent[*style.NumFmtID] {
			styles[strconv.Itoa(i)] = true
		}
	}
	return styles
}

// A markReader goes through a worksheet's XML.
type markReader struct {
	sheetMarks
	percent map[string]bool

	row, column int
	cell        struct {
		style, kind, value string
		formula, hasValue  bool
	}
	inValue  bool
	zeros    []cellRange // the formulas whose saved result is 0
	computed bool        // some formula has another
}

func readMarks(archive *zip.Reader, book *excelize.File, sheet string) (sheetMarks, error) {
	data, err := sheetXML(archive, book, sheet)
	r := markReader{sheetMarks: sheetMarks{marked: map[int][]markedCell{}}, percent: percentStyles(book)}
	has := func(sign string) bool { return bytes.Contains(data, []byte(sign)) }
	if err != nil || len(r.percent) == 0 && !slices.ContainsFunc([]string{"mergeCell", "<f", ":f>", ":f "}, has) {
		return r.sheetMarks, err
	}
	for decoder := xml.NewDecoder(bytes.NewReader(data)); err == nil; {
		var token xml.Token
		switch token, err = decoder.RawToken(); token := token.(type) {
		case xml.StartElement:
			err = r.open(token)
		case xml.CharData:
			if r.inValue {
				r.cell.value += string(token)
			}
		case xml.EndElement:
			if r.inValue = false; token.Name.Local == "c" {
				r.closeCell()
			}
		}
	}
	if !errors.Is(err, io.EOF) {
		return r.sheetMarks, err
	}
	// Some programs that cannot calculate save 0 for every formula, and ask for a calculation on opening.
	if calc := book.WorkBook.CalcPr; calc != nil && calc.FullCalcOnLoad != nil && *calc.FullCalcOnLoad && !r.computed {
		for _, at := range r.zeros {
			r.marked[at.top] = append(r.marked[at.top], markedCell{at.left, true})
		}
	}
	return r.sheetMarks, nil
}

func (r *markReader) open(element xml.StartElement) (err error) {
	attribute := func(name string) string {
		if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return element.Attr[i].Value
		}
		return ""
	}
	switch element.Name.Local {
	case "row":
		if r.row, r.column = r.row+1, 0; attribute("r") != "" {
			r.row, err = strconv.Atoi(attribute("r"))
		}
	case "c":
		if r.column++; attribute("r") != "" {
			r.column, _, err = excelize.CellNameToCoordinates(attribute("r"))
		}
		r.cell.style, r.cell.kind, r.cell.value, r.cell.formula, r.cell.hasValue = attribute("s"), attribute("t"), "", false, false
	case "f":
		r.cell.formula = true
	case "v", "is":
		r.cell.hasValue, r.inValue = true, true
	case "mergeCell":
		if from, to, ok := strings.Cut(attribute("ref"), ":"); ok {
			left, top, errFrom := excelize.CellNameToCoordinates(from)
			right, bottom, errTo := excelize.CellNameToCoordinates(to)
			r.merged, err = append(r.merged, cellRange{top, left - 1, bottom, right - 1}), errors.Join(errFrom, errTo)
		}
	}
	return err
}

func (r *markReader) closeCell() {
	cell := r.cell
	isText := cell.kind == "str" || cell.kind == "inlineStr" // whose saved result may well be empty
	switch {
	case !cell.formula:
	case cell.value == "" && (!isText || !cell.hasValue):
		r.marked[r.row] = append(r.marked[r.row], markedCell{r.column - 1, true})
	case cell.value == "0":
		r.zeros = append(r.zeros, cellRange{top: r.row, left: r.column - 1})
	default:
		r.computed = true
	}
	if r.percent[cell.style] && (cell.kind == "" || cell.kind == "n") {
		r.marked[r.row] = append(r.marked[r.row], markedCell{column: r.column - 1})
	}
}
