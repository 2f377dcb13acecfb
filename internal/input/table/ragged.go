package table

import (
	"slices"
	"strings"
)

// checkWidths refuses rows whose cells may have slipped into the wrong columns. In a worksheet they
// cannot slip, so a remark beside the table does no harm.
func (t *Table) checkWidths(d dialect, rows []string, columns int) error {
	fits := func(row string) bool { return d.fits(row, columns) }
	first := slices.IndexFunc(rows, func(row string) bool { return !t.typed && !fits(row) })
	if first < 0 {
		return nil
	}
	remedy := "put quotes round a cell that holds the separator (a decimal comma, say), or name the extra column"
	bad := first
	if d.spaced() {
		remedy = "where spaces part the cells, each needs a value, such as NA, and each name must be one word"
		if full := slices.IndexFunc(rows, fits); full >= 0 {
			bad = d.firstSlipped(rows, rows[full])
		}
	}
	if bad < 0 {
		t.Notef("rows that lack the last column, the first on line %d, were taken to be blank there", t.Line(first))
		return nil
	}
	return t.Errorf(bad, "this row has %d cells but the header has %d; %s", len(d.cells(rows[bad])), columns, remedy)
}

// firstSlipped returns the first row that is neither full nor plainly short of only its last cell, or -1.
// That is plain where padded cells line up with those of a full row, or where each column keeps to a
// number of decimals and the last two differ in it.
func (d dialect) firstSlipped(rows []string, full string) int {
	model := d.places(full)
	last := len(model) - 1
	padded := strings.Contains(strings.TrimSpace(full), "  ")
	unaligned, regular := -1, last > 0 && model[last].decimals != model[last-1].decimals
	for i, row := range rows {
		places := d.places(row)
		if len(places) != last && len(places) != last+1 {
			return i
		}
		agree := func(same func(a, b place) bool) bool { return slices.EqualFunc(places, model[:len(places)], same) }
		regular = regular && agree(func(a, b place) bool { return a.decimals == b.decimals })
		if unaligned < 0 && len(places) == last && (!padded || !agree(func(a, b place) bool { return a.from == b.from || a.to == b.to })) {
			unaligned = i
		}
	}
	if regular {
		return -1
	}
	return unaligned
}

// A place is where a cell lies in its line, counted in bytes, and how many of those follow a point.
type place struct{ from, to, decimals int }

func (d dialect) places(record string) (places []place) {
	for rest, more := d.skipPadding(record), true; more && len(places) <= MaxColumns; {
		var cell string
		from := len(record) - len(rest)
		cell, rest, more = d.cutCell(rest)
		_, fraction, _ := strings.Cut(cell, ".")
		places = append(places, place{from, from + len(cell), len(fraction)})
	}
	return places
}
