// Package table reads a table from the bytes of a file, however it was saved: as delimited or
// whitespace-separated text, an xlsx workbook or Parquet, gzipped or not. It finds the header among
// titles and comments, and reads numbers and dates by looking at a whole column. What could be read
// in two ways is refused. The package prints nothing and opens no file.
package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A Table is at least one row of data under named columns. It is not safe for concurrent use.
type Table struct {
	Name    string // of the file, with the worksheet if there are several
	Columns []*Column
	Above   []string  // the titles and comments above the header
	Notes   note.List // what was assumed or left out; reading numbers and times adds to them

	lines     []int32 // of each row in the file
	separator byte    // of a text file
	typed     bool    // numbers were stored as numbers, so a point is always a decimal point
	from1904  bool    // serial dates count from 1904
}

// A Column is one column of a [Table].
type Column struct {
	Name  string // as written, and possibly empty
	Unit  string // from the row of units or from brackets in the name; may be empty
	Group string // the name in the row above that spans this column, if there is such a row

	table *Table
	cell  func(row int) string
}

// Len returns the number of rows of data.
func (t *Table) Len() int { return len(t.lines) }

// Line returns the line of the file, or row of the worksheet, that holds a row of data.
func (t *Table) Line(row int) int { return int(t.lines[row]) }

// Errorf returns an error that begins with the file's name and the row's line.
func (t *Table) Errorf(row int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", t.Name, t.Line(row), fmt.Errorf(format, args...))
}

// Notef adds a note, unless the table has it already.
func (t *Table) Notef(format string, args ...any) { t.Notes.Add(note.New(format, args...)) }

// Find returns the column named by the earliest alias that names any, or nil. Letter case,
// spaces, punctuation and a unit in brackets are ignored, though an exact match comes first.
func (t *Table) Find(aliases ...string) *Column {
	for _, alias := range aliases {
		if found := t.matches(alias); len(found) > 0 {
			return found[0]
		}
	}
	return nil
}

// Need is like [Table.Find], but it is an error if no column matches, or if two match equally well.
// The error lists the table's columns.
func (t *Table) Need(aliases ...string) (*Column, error) {
	for _, alias := range aliases {
		switch found := t.matches(alias); {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return nil, fmt.Errorf("%s: %d columns are called %q (%s); rename all but one", t.Name, len(found), alias, List(found))
		}
	}
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = c.Name
	}
	if meant, ok := spell.Closest(aliases[0], names); ok {
		return nil, fmt.Errorf("%s: there is no column %q; did you mean %q?", t.Name, aliases[0], meant)
	}
	return nil, fmt.Errorf("%s: there is no column %q; the columns are %s", t.Name, aliases[0], List(t.Columns))
}

func (t *Table) matches(alias string) []*Column {
	key := Fold(alias)
	for _, matches := range []func(*Column) bool{
		func(c *Column) bool { return c.Name == alias },
		func(c *Column) bool { return key != "" && Fold(c.Name) == key },
		func(c *Column) bool { return key != "" && c.Key() == key },
	} {
		if found := t.Select(matches); len(found) > 0 {
			return found
		}
	}
	return nil
}

// Select returns the columns that pass a test, from left to right.
func (t *Table) Select(test func(*Column) bool) []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return !test(c) })
}

// firstColumns returns the columns that are worth searching by content: a cell costs more to reach
// the further right it lies.
func (t *Table) firstColumns() []*Column { return t.Columns[:min(len(t.Columns), 50)] }

// List names columns for a message, and cuts a long list short.
func List(columns []*Column) string {
	const most = 30
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		if c.Name != "" {
			names = append(names, quote(c.Name))
		}
	}
	if len(columns) > most {
		names = append(names, fmt.Sprintf("and %d more", len(columns)-most))
	}
	return strings.Join(names, ", ")
}

// quote quotes a cell for a message, and cuts a long one short.
func quote(cell string) string {
	const most = 60
	if len(cell) > most {
		cell = strings.ToValidUTF8(cell[:most], "") + "…"
	}
	return strconv.Quote(cell)
}

// Text returns a cell without its quotes and the spaces around it. A cell that a short row lacks is
// empty.
func (c *Column) Text(row int) string { return c.cell(row) }

// Errorf returns an error that begins with the file's name, the row's line and the column's name.
func (c *Column) Errorf(row int, format string, args ...any) error {
	return c.table.Errorf(row, "column %s: %w", quote(c.Name), fmt.Errorf(format, args...))
}

// Key returns the column's folded name, without any unit in brackets.
func (c *Column) Key() string {
	name, _ := cutBrackets(c.Name)
	return Fold(name)
}

// Fold reduces a name to its letters and digits, in lower case and without accents.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// cutBrackets parts "Power [kW]" into "Power" and "kW".
func cutBrackets(name string) (before, inside string) {
	name = norm.NFKC.String(name)
	for _, pair := range []string{"()", "[]", "{}"} {
		if open := strings.LastIndexByte(name, pair[0]); open >= 0 && strings.HasSuffix(name, pair[1:]) {
			return strings.TrimSpace(name[:open]), strings.TrimSpace(name[open+1 : len(name)-1])
		}
	}
	return name, ""
}
