package table

import (
	"fmt"
	"slices"
	"strings"
)

// keep leaves only the rows that meet a condition, COLUMN=VALUE.
func (t *Table) keep(condition string) error {
	name, want, ok := strings.Cut(condition, "=")
	if !ok {
		return fmt.Errorf("%s is not of the form COLUMN=VALUE", quote(condition))
	}
	c, err := t.Named(name)
	if err != nil {
		return err
	}
	want = strings.TrimSpace(want)
	number, _, isNumber := parseNumber(want)
	var kept, lines []int32
	for row := range t.Len() {
		cell := c.Text(row)
		if x, _, ok := parseNumber(cell); strings.EqualFold(cell, want) || isNumber && ok && x == number {
			kept, lines = append(kept, int32(t.stored(row))), append(lines, t.lines[row])
		}
	}
	if kept == nil {
		values, _ := c.Values()
		return fmt.Errorf("%s: no row has %s under %v, which has %s", t.Name, quote(want), c, values)
	}
	t.Notef("%d of %d rows have %s under %v; the others were passed over", len(kept), t.Len(), quote(want), c)
	t.kept, t.lines = kept, lines
	return nil
}

// stored returns a row's place among all that the file has.
func (t *Table) stored(row int) int {
	if t.kept == nil {
		return row
	}
	return int(t.kept[row])
}

// Values lists the different cells of a column for a message, and reports whether those are all: few
// enough to be the names of sites or areas.
func (c *Column) Values() (list string, all bool) {
	const most = 60
	var seen []string
	for row := 0; row < c.table.Len() && len(seen) <= most; row++ {
		if cell := c.Text(row); !slices.Contains(seen, cell) {
			seen = append(seen, cell)
		}
	}
	shown := seen[:min(len(seen), 12)]
	for i, cell := range shown {
		shown[i] = quote(cell)
	}
	if list = strings.Join(shown, ", "); len(seen) > len(shown) {
		list += " and more"
	}
	return list, len(seen) <= most
}
