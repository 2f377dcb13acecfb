// Package table reads a table from the bytes of a file, however it was saved: as delimited or
// whitespace-separated text, an xlsx workbook, Parquet or a WAsP power curve, gzipped or not. It finds
// the header among titles and comments, and reads numbers and dates by looking at a whole column. What
// could be read in two ways is refused. The package prints nothing and opens no file.
package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A Table is at least one row of data under named columns. It is not safe for concurrent use.
type Table struct {
	Name    string // of the file, with the worksheet if there are several
	Columns []*Column
	Above   []string  // the titles and comments above the header
	Notes   note.List // what was assumed or left out; reading numbers and times adds to them

	header    int     // the line that has the names, or 0 if none does
	lines     []int32 // of each row in the file
	kept      []int32 // the rows that [Options.Where] kept, or nil if it is not given
	separator byte    // of a text file
	typed     bool    // numbers were stored as numbers, so a point is always a decimal point
	from1904  bool    // serial dates count from 1904
	periods   bool    // see [Options.Periods]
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

// Seen lists the columns, for a message that one was not found, with the first that was tried and could
// not be read.
func (t *Table) Seen() string {
	text := "the columns are " + List(t.Columns)
	if t.header > 0 {
		text += fmt.Sprintf(", on line %d", t.header)
	}
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.fault != nil }); i >= 0 {
		text += fmt.Sprintf(" (%v)", t.Columns[i].fault)
	}
	return text
}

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

// Need is like [Table.Find], but it is an error if no column matches, if two match equally well, or if
// the one that does cannot be read.
func (t *Table) Need(aliases ...string) (*Column, error) {
	for _, alias := range aliases {
		switch found := t.matches(alias); {
		case len(found) == 1:
			return found[0], found[0].Check()
		case len(found) > 1:
			return nil, fmt.Errorf("%s: %d columns are called %q: %s", t.Name, len(found), alias, List(found))
		}
	}
	names := make([]string, len(t.Columns))
	for i, c := range t.Columns {
		names[i] = c.Name
	}
	if meant, ok := spell.Closest(aliases[0], names); ok {
		return nil, fmt.Errorf("%s: there is no column %q; did you mean %q?", t.Name, aliases[0], meant)
	}
	return nil, fmt.Errorf("%s: there is no column %q; %s", t.Name, aliases[0], t.Seen())
}

// Named returns the column that a user has chosen: by its name, or else by its position among the
// table's columns, as 3 or #3.
func (t *Table) Named(given string) (*Column, error) {
	given = strings.TrimSpace(given)
	position, err := strconv.Atoi(strings.TrimPrefix(given, "#"))
	switch {
	case err != nil || slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Name == given }):
		return t.Need(given)
	case position < 1 || position > len(t.Columns):
		return nil, fmt.Errorf("%s: there is no column %d, counting from 1; %s", t.Name, position, t.Seen())
	}
	c := t.Columns[position-1]
	t.Notef("column %d is %s", position, quote(c.Name))
	return c, c.Check()
}

// AllNamed is like [Table.Named], but takes a list with commas unless one column has that for its name.
func (t *Table) AllNamed(given string) ([]*Column, error) {
	names := strings.Split(given, ",")
	if slices.ContainsFunc(t.matches(given), func(c *Column) bool { return strings.Contains(c.Name, ",") }) {
		names = []string{given}
	}
	columns := make([]*Column, len(names))
	for i, name := range names {
		var err error
		if columns[i], err = t.Named(name); err != nil {
			return nil, err
		}
		if slices.Contains(columns[:i], columns[i]) {
			return nil, fmt.Errorf("%s: column %v is named twice", t.Name, columns[i])
		}
	}
	return columns, nil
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

// FirstColumns returns the columns that are worth searching by content: a cell costs more to reach
// the further right it lies.
func (t *Table) FirstColumns() []*Column { return t.Columns[:min(len(t.Columns), 50)] }
