// Package layoutfile reads a wind farm's layout from a table. It prints nothing and opens no file.
package layoutfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// A Row is one asset, and the cable that leaves it towards the grid.
type Row struct {
	ID, Type     string
	X, Y         float64 // m east and north
	Feeds, Cable string
	Line         int
}

// Options override what [Read] would guess. A column is given by its name or its position.
type Options struct {
	IDColumn, TypeColumn, FeedsColumn, CableColumn string
	XColumn, YColumn                               string
	Unit                                           string // of x and y: a length, or degrees
	Sheet                                          string
	Where                                          []string // as in [table.Options]
}

// key begins the options' names in messages.
const key = "farm.layout."

var idNames = []string{"id", "name", "asset", "turbine", "turbine id", "turbine name", "asset id", "wtg", "wtg id"}

// Read returns a table's rows, and notes on what it assumed.
func Read(name string, data []byte, o Options) (rows []Row, notes []string, err error) {
	t, err := table.Read(name, data, table.Options{Key: key, Sheet: o.Sheet, Where: o.Where, Suits: func(t *table.Table) bool {
		return t.Find(append([]string{o.IDColumn}, idNames...)...) != nil
	}})
	if err != nil {
		return nil, nil, err
	}
	id, errID := column(t, "id", o.IDColumn, idNames...)
	kind, errKind := column(t, "type", o.TypeColumn, "type")
	feeds, errFeeds := column(t, "feeds", o.FeedsColumn, "feeds")
	cable, errCable := column(t, "cable", o.CableColumn, "cable")
	if err := cmp.Or(errID, errKind, errFeeds, errCable); err != nil {
		return nil, nil, err
	}
	if id == nil {
		return nil, nil, fmt.Errorf(`%s: there is no column "id", to name the assets; %s; %s`, t.Name, t.Seen(), advice("id_column", "NAME"))
	}
	x, y, used, err := o.positions(t)
	if err != nil {
		return nil, nil, err
	}
	used = append(used, id, kind, feeds, cable)
	ignored := t.Select(func(c *table.Column) bool { return c.Name != "" && !slices.Contains(used, c) })
	if len(ignored) > 0 {
		t.Notef("ignored %s; a layout has id, type, x and y or latitude and longitude, feeds and cable, or the columns that keys such as %sx_column name",
			table.List(ignored), key)
	}
	for i := range t.Len() {
		row := Row{ID: id.Text(i), Type: cell(kind, i), X: x[i], Y: y[i], Feeds: cell(feeds, i), Cable: cell(cable, i), Line: t.Line(i)}
		if row.ID == "" {
			return nil, nil, id.Errorf(i, "is blank; each asset needs a name")
		}
		if strings.ContainsFunc(row.ID, unicode.IsControl) {
			return nil, nil, id.Errorf(i, "%q has a line break or control character; a name is one line", row.ID)
		}
		rows = append(rows, row)
	}
	matchFeeds(rows)
	return rows, t.Notes.In(t.Name).Strings(), refuseUntypedSubstation(t, rows, id, ignored)
}

// advice says how to set an option, since a layout is mostly given as a bare file name.
func advice(option, value string) string {
	return fmt.Sprintf("write the layout as {file: FILE, %s: %s}", option, value)
}

// column returns the column that is given, or else the one that has a usual name, or nil.
func column(t *table.Table, role, given string, names ...string) (c *table.Column, err error) {
	switch {
	case given != "":
		if c, err = t.Named(given); err != nil {
			err = fmt.Errorf("%s%s_column: %w", key, role, err)
		}
	case t.Find(names...) != nil:
		if c, err = t.Need(names...); c == nil {
			err = fmt.Errorf("%w; to choose one, %s", err, advice(role+"_column", "POSITION"))
		}
	}
	return c, err
}

func cell(c *table.Column, row int) string {
	if c == nil {
		return ""
	}
	return c.Text(row)
}

func matchFeeds(rows []Row) {
	ids := make([]string, len(rows))
	for i, row := range rows {
		ids[i] = row.ID
	}
	spelling := Spellings(ids)
	for i := range rows {
		rows[i].Feeds = spelling(rows[i].Feeds)
	}
}

// Spellings returns a function that gives a name as names spells it, if just one differs from it only
// in letter case.
func Spellings(names []string) func(name string) string {
	byCase := map[string][]string{}
	for _, name := range names {
		byCase[strings.ToLower(name)] = append(byCase[strings.ToLower(name)], name)
	}
	return func(name string) string {
		if found := byCase[strings.ToLower(name)]; len(found) == 1 {
			return found[0]
		}
		return name
	}
}

var (
	substationName = regexp.MustCompile(`(?i)(^|[^\pL])(sub[ _-]?station|oss[a-d]?|osp[a-d]?|ohvs)($|[^\pL])`)
	kindOfAsset    = regexp.MustCompile(`type|kind|category|class|structure`)
)

// refuseUntypedSubstation refuses a row that would be taken as a turbine for want of a type, though its
// name or a column that is ignored shows it to be a substation.
func refuseUntypedSubstation(t *table.Table, rows []Row, id *table.Column, ignored []*table.Column) error {
	for _, c := range append([]*table.Column{id}, ignored...) {
		var is func(row int) bool
		switch {
		case c == id, kindOfAsset.MatchString(c.Key()):
			is = func(row int) bool { return substationName.MatchString(c.Text(row)) }
		case strings.Contains(c.Key(), "substation") || strings.HasPrefix(c.Key(), "oss"):
			named := map[string]bool{}
			for row := range rows {
				named[strings.ToLower(c.Text(row))] = true
			}
			is = func(row int) bool { return named[strings.ToLower(rows[row].ID)] && !allDigits(rows[row].ID) }
		default:
			continue
		}
		first, count := -1, 0
		for row := range rows {
			if is(row) {
				if count++; first < 0 && rows[row].Type == "" {
					first = row
				}
			}
		}
		if first >= 0 && 2*count <= len(rows) { // or else the turbines are named after theirs
			return t.Errorf(first, `%q is a substation by column %v, but has no type and so would be a turbine; give it one of the scenario's types in a column "type" `+
				`(or %s), write turbine there if it is one, or bring in a WOMBAT layout with fulmar import`, rows[first].ID, c, advice("type_column", "NAME"))
		}
	}
	return nil
}

// allDigits is true of a number, which a turbine and a substation may well share.
func allDigits(name string) bool { return strings.Trim(name, "0123456789") == "" }
