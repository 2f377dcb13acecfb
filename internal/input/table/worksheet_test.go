package table_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// dressed returns a workbook of one table at B2, after a change to it and with parts of its XML replaced.
func dressed(t *testing.T, rows [][]any, change func(*excelize.File) error, replacements ...string) string {
	book, err := excelize.OpenReader(bytes.NewReader(workbook(t, sheet{"S", rows})))
	must(t, err)
	must(t, change(book))
	saved, err := book.WriteToBuffer()
	must(t, err)
	archive, err := zip.NewReader(bytes.NewReader(saved.Bytes()), int64(saved.Len()))
	must(t, err)
	var file strings.Builder
	writer := zip.NewWriter(&file)
	for _, member := range archive.File {
		from, errOpen := member.Open()
		to, errCreate := writer.Create(member.Name)
		must(t, errOpen, errCreate)
		text, errRead := io.ReadAll(from)
		_, err := strings.NewReplacer(replacements...).WriteString(to, string(text))
		must(t, errRead, err)
	}
	must(t, writer.Close())
	return file.String()
}

func TestMergedCellsHaveTheirValueThroughout(t *testing.T) {
	for _, c := range []struct {
		name, merged string
		rows         [][]any
		want         string
	}{
		{"down", "C3:C5", [][]any{{"id", "feeds"}, {"A", "OSS"}, {"B"}, {"C"}, {"D"}}, "id|feeds / 3:A|OSS / 4:B|OSS / 5:C|OSS / 6:D|"},
		{"down and across", "C3:D4", [][]any{{"id", "x", "y"}, {"A", 5}, {"B"}, {"C", 1, 2}}, "id|x|y / 3:A|5|5 / 4:B|5|5 / 5:C|1|2"},
		{"a title", "B2:D2", [][]any{{"Our farm"}, {"", "x", "y"}, {"A", 1, 2}}, "|x|y / 4:A|1|2"},
		{"a wide column", "B2:C2 B3:C3", [][]any{{"id", nil, "x", "y"}, {"A", nil, 1, 2}}, "id||x|y / 3:A|A|1|2"},
		{"a tall row", "B3:B4 C3:C4", [][]any{{"id", "x"}, {"A", 1}, {}, {"B", 2}}, "id|x / 3:A|1 / 5:B|2"},
		{"names beside units", "B2:B3 C2:C3", [][]any{{"id", "type", "x"}, {nil, nil, "km"}, {"A", "t", 1}}, "id|type|x{km} / 4:A|t|1"},
	} {
		tab := read(t, dressed(t, c.rows, func(book *excelize.File) error {
			for cells := range strings.FieldsSeq(c.merged) {
				must(t, book.MergeCell("S", cells[:2], cells[3:]))
			}
			return nil
		}))
		if got := sketch(tab); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestAPercentageIsReadAsItIsShown(t *testing.T) {
	for _, c := range []struct {
		name  string
		style excelize.Style
		want  string
	}{
		{"power (%)", excelize.Style{NumFmt: 9}, "[7 100]"},
		{"power (%)", excelize.Style{CustomNumFmt: new("0.0%")}, "[7 100]"},
		{"power (%)", excelize.Style{CustomNumFmt: new(`0.0"%"`)}, "[0.07 1]"},
		{"share", excelize.Style{NumFmt: 10}, "[0.07 1]"},
	} {
		tab := read(t, dressed(t, [][]any{{"n", c.name}, {1, 0.07}, {2, 1}}, func(book *excelize.File) error {
			style, err := book.NewStyle(&c.style)
			must(t, err)
			return book.SetCellStyle("S", "C3", "C4", style)
		}))
		if got, err := tab.Columns[1].Numbers(); fmt.Sprint(got) != c.want {
			t.Errorf("%+v: got %v, %v", c, got, err)
		}
	}
}

func TestAFormulaWithNoSavedResultRefusesOnlyItsColumn(t *testing.T) {
	const unsaved = `f:4: column "x": the formulas have no saved results`
	const written, toCalculate = ` t="str"><f>1+1</f>`, `<calcPr fullCalcOnLoad="1" `
	for _, c := range []struct{ cell, calculation, want string }{
		{written, "<calcPr ", unsaved},
		{`><f>1+1</f><v></v>`, "<calcPr ", unsaved},
		{`><f>1+1</f><v>0</v>`, toCalculate, unsaved},
		{`><f>1+1</f><v>2</v>`, toCalculate, "[5 2]"},
		{`><f>1-1</f><v>0</v>`, "<calcPr ", "[5 0]"},
		{` t="str"><f>""</f><v></v>`, "<calcPr ", "[5 NaN]"},
	} {
		tab := read(t, dressed(t, [][]any{{"n", "x"}, {1, 5}, {2}}, func(book *excelize.File) error {
			return book.SetCellFormula("S", "C4", "1+1")
		}, written, c.cell, "<calcPr ", c.calculation))
		got, err := tab.Columns[1].Numbers()
		if !strings.Contains(fmt.Sprint(got, err), c.want) {
			t.Errorf("%s: got %v, %v", c.cell, got, err)
		}
		_, err = tab.Need("n")
		must(t, err)
	}
}

const wasp = `<?xml version="1.0" encoding="windows-1252"?>
<WindTurbineGenerator>
<PerformanceTable AirDensity="1.1"><StartStopStrategy LowSpeedCutIn="3" HighSpeedCutOut="25"/><DataTable>
<DataPoint WindSpeed="4" PowerOutput="10"/><DataPoint WindSpeed="12" PowerOutput="90"/></DataTable></PerformanceTable>
<PerformanceTable AirDensity="1.23"><StartStopStrategy LowSpeedCutIn="4" HighSpeedCutOut="20"/><DataTable>
<DataPoint WindSpeed="2" PowerOutput="0"/><DataPoint WindSpeed="10" PowerOutput="800"/>
<DataPoint WindSpeed="30" PowerOutput="600"/></DataTable></PerformanceTable>
</WindTurbineGenerator>`

func TestAWAsPCurveRunsFromCutInToCutOut(t *testing.T) {
	const header = "wind speed (m/s){m/s}|power (W){W} / "
	for sheet, want := range map[string]string{"": "6:4|200 / 6:10|800 / 6:20|700", "1": "4:4|10 / 4:12|90 / 4:25|90"} {
		tab, err := table.Read("f", []byte(wasp), table.Options{Sheet: sheet})
		if must(t, err); sketch(tab) != header+want || (len(tab.Notes) == 0) != (sheet != "") {
			t.Errorf("curve %q is %s, with notes %v", sheet, sketch(tab), tab.Notes)
		}
	}
	_, err := table.Read("f", []byte(wasp), table.Options{Sheet: "3"})
	wantError(t, err, "(1 at 1.1, 2 at 1.23 kg/m³)")
	wantError(t, readAll([]byte(strings.Replace(wasp, `"600"`, `"6OO"`, 1))), `f:7: the WAsP file cannot be read: PowerOutput is "6OO"`)
	wantError(t, readAll([]byte(wasp[:300])), "f:5: the WAsP file cannot be read")
}
