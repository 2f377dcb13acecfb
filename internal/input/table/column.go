package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Column is one column of a [Table].
type Column struct {
	Name   string   // as written, and possibly empty; one that is repeated has what tells it apart added
	Unit   string   // from the row of units or from brackets in the name; may be empty
	Group  string   // the title that spans this column in the row above, if there is such a row
	Below  []string // its cells in the header's further rows, such as "m/s", "Avg" or "80 m"
	Legend string   // what a line above the header, such as "FF = wind (in 0.1 m/s)", says of it

	table *Table
	cell  func(row int) string
	load  func() error // nil once it has run, or if there is nothing to load
	fault error
}

// Check returns an error if the column's cells cannot be had. Such a column does no harm until it is
// used, so this is checked where it is chosen or read as numbers or times.
func (c *Column) Check() error {
	if load := c.load; load != nil {
		c.load = nil
		c.fault = load()
	}
	return c.fault
}

// Text returns a cell without its quotes and the spaces around it. A cell that a short row lacks is
// empty.
func (c *Column) Text(row int) string { return c.cell(c.table.stored(row)) }

// Errorf returns an error that begins with the file's name, the row's line and the column's name.
func (c *Column) Errorf(row int, format string, args ...any) error {
	return c.table.Errorf(row, "column %v: %w", c, fmt.Errorf(format, args...))
}

// String names the column for a message, with its position if its name does not tell it apart.
func (c *Column) String() string {
	if c.Name != "" && !slices.ContainsFunc(c.table.Columns, func(other *Column) bool { return other != c && other.Name == c.Name }) {
		return quote(c.Name)
	}
	return fmt.Sprintf("%s (#%d)", quote(c.Name), slices.Index(c.table.Columns, c)+1)
}

// Key returns the column's folded name, without any unit in brackets.
func (c *Column) Key() string {
	name, _ := cutBrackets(c.Name)
	return Fold(name)
}

// List names columns for a message, and cuts a long list short.
func List(columns []*Column) string {
	const most = 30
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		names = append(names, c.String())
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
