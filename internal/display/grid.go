package display

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Grid lays out a table for a terminal: its first column to the left, and the figures to the right.
type Grid struct{ rows [][]string }

// Row adds a row.
func (g *Grid) Row(cells ...string) { g.rows = append(g.rows, cells) }

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// String returns the table, a line to a row.
func (g *Grid) String() string {
	var widths []int
	for _, row := range g.rows {
		widths = append(widths, make([]int, max(len(row)-len(widths), 0))...)
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var b strings.Builder
	for _, row := range g.rows {
		cells := slices.Clone(row)
		for i, cell := range cells {
			if padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell)); i == 0 {
				cells[i] = cell + padding
			} else {
				cells[i] = padding + cell
			}
		}
		b.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	return b.String()
}
