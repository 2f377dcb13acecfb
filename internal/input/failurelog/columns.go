package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// columns are those of a table that make it a log. position may be nil.
type columns struct {
	turbine, component, position *table.Column
	date                         table.TimeColumns
}

func findColumns(t *table.Table, o Options) (c columns, err error) {
	c.turbine, err = findColumn(t, "turbine", o.TurbineColumn,
		"turbine id", "turbine name", "turbine no", "turbine nr", "turbine number", "wind turbine", "wtg", "wtg id", "wtg no", "wt", "wt id",
		"wea", "asset", "asset id", "asset name", "unit", "unit id", "machine", "machine id", "anlage")
	if err != nil {
		return c, err
	}
	c.component, err = findColumn(t, "component", o.ComponentColumn,
		"failed component", "component name", "component type", "main component", "failed part", "part", "part name",
		"subassembly", "assembly", "subsystem", "system", "equipment", "komponente", "bauteil")
	if err != nil {
		return c, err
	}
	if o.PositionColumn != "" {
		if c.position, err = findColumn(t, "position", o.PositionColumn); err != nil {
			return c, err
		}
	}
	if c.date, err = findDate(t, o.DateColumn); err != nil {
		return c, err
	}
	used := c.all()
	for i, column := range used {
		if slices.Contains(used[:i], column) {
			return c, fmt.Errorf("%s: column %q would be read as two things; name the others with --turbine-column, --component-column or --date-column", t.Name, column.Name)
		}
	}
	return c, nil
}

func (c columns) all() []*table.Column {
	all := append([]*table.Column{c.turbine, c.component}, c.date.Columns()...)
	if c.position != nil {
		all = append(all, c.position)
	}
	return all
}

func findColumn(t *table.Table, role, given string, aliases ...string) (*table.Column, error) {
	names, remedy := append([]string{role}, aliases...), "; name it with"
	if given != "" {
		names, remedy = []string{given}, "; check"
	}
	c, err := t.Need(names...)
	if err != nil {
		return nil, fmt.Errorf("%w%s --%s-column", err, remedy, role)
	}
	return c, nil
}

// findDate will not choose among dates that do not say which is the failure's, since a log often has
// those of installation and repair as well.
func findDate(t *table.Table, given string) (table.TimeColumns, error) {
	aliases := []string{
		"failure date", "date of failure", "failure date time", "date failed", "failed on", "failed at", "fault date", "ausfalldatum",
		"date", "event date", "time of failure", "failure time", "datum",
	}
	if given != "" || t.Find(aliases...) != nil {
		name := given
		if name == "" {
			name = aliases[slices.IndexFunc(aliases, func(alias string) bool { return t.Find(alias) != nil })]
		}
		c, err := findColumn(t, "date", name)
		if err != nil {
			return table.TimeColumns{}, err
		}
		return t.TimeFrom(c), nil
	}
	found, ok := t.FindTime()
	if !ok {
		return found, fmt.Errorf("%s: no column gives the date; the columns are %s; name one with --date-column", t.Name, table.List(t.Columns))
	}
	rivals := t.Select(func(c *table.Column) bool { return !slices.Contains(found.Columns(), c) && holdsDates(c) })
	if first := found.Columns()[0]; len(rivals) > 0 || mentions(first, "install", "commission") {
		return found, fmt.Errorf("%s: the date of failure cannot be told from %s; name it with --date-column", t.Name, table.List(append(found.Columns(), rivals...)))
	}
	return found, nil
}

func mentions(c *table.Column, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(c.Key(), word) })
}

// holdsDates goes by the name first, since a cost or a serial number can pass for a date.
func holdsDates(c *table.Column) bool {
	if !mentions(c, "date", "time", "start", "end", "install", "commission", "repair", "fail", "report", "close") {
		return false
	}
	return slices.ContainsFunc([]table.DateOrder{table.DayFirst, table.MonthFirst}, func(order table.DateOrder) bool {
		_, err := c.Times(table.TimeOptions{Order: order})
		return err == nil
	})
}
