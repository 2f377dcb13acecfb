package output

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/text"
)

// A Sheet writes CSV cell by cell. Text stays text when a spreadsheet opens it.
type Sheet struct {
	writer *csv.Writer
	row    []string
}

// CSV returns the function that writes a sheet with the given header, and the rows that fill adds.
func CSV(header []string, fill func(*Sheet)) func(io.Writer) error {
	return func(w io.Writer) error {
		s := &Sheet{writer: csv.NewWriter(w)}
		s.Text(header...).End()
		fill(s)
		s.writer.Flush()
		return s.writer.Error()
	}
}

// Text adds cells of text to the row.
func (s *Sheet) Text(cells ...string) *Sheet {
	for _, cell := range cells {
		s.row = append(s.row, text.SpreadsheetSafe(cell))
	}
	return s
}

// Numbers adds numbers to the row, with every digit. One that is not finite is left blank.
func (s *Sheet) Numbers(values ...float64) *Sheet {
	for _, x := range values {
		cell := ""
		if size := math.Abs(x); size == 0 || size >= 1e-6 && size < 1e18 {
			cell = strconv.FormatFloat(x, 'f', -1, 64)
		} else if size <= math.MaxFloat64 {
			cell = strconv.FormatFloat(x, 'g', -1, 64)
		}
		s.row = append(s.row, cell)
	}
	return s
}

// EstimateColumns names the cells that [Sheet.Estimate] adds.
func EstimateColumns() []string {
	return []string{"mean", "ci95_low", "ci95_high", "q10", "q50", "q90"}
}

// Estimate adds an estimate's figures to the row.
func (s *Sheet) Estimate(e experiments.Estimate) *Sheet {
	return s.Numbers(e.Mean, e.CI95.Low, e.CI95.High, e.Q10, e.Q50, e.Q90)
}

// End finishes the row.
func (s *Sheet) End() {
	_ = s.writer.Write(s.row) // the writer keeps its first error, which CSV returns
	s.row = s.row[:0]
}
