package failurelog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// columns are those of a table that make it a log. position may be nil, and so may turbine in the
// log of one.
type columns struct {
	turbine, component, position *table.Column
	date                         table.TimeColumns
}

func findColumns(t *table.Table, study Study, o Options) (c columns, err error) {
	turbines := []string{
		"turbine", "turbine id", "turbine name", "turbine no", "turbine nr", "turbine number", "wind turbine", "wtg", "wtg id", "wtg no", "wt", "wt id",
		"wea", "asset", "asset id", "asset name", "unit", "unit id", "machine", "machine id", "anlage",
	}
	if named := o.TurbineColumn != "" || t.Find(turbines...) != nil; named || study.Turbines > 1 {
		if c.turbine, err = findColumn(t, "turbine", o.TurbineColumn, turbines...); !named {
			return c, fmt.Errorf("%w, or give --turbines 1 if this is the log of one turbine", err)
		} else if err != nil {
			return c, err
		}
	}
	c.component, err = findColumn(t, "component", o.ComponentColumn,
		"failed component", "component name", "component type", "main component", "failed part", "part", "part name",
		"subassembly", "assembly", "subsystem", "system", "equipment", "komponente", "bauteil", "message")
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
	all := slices.Concat([]*table.Column{c.turbine, c.component}, c.date.Columns(), []*table.Column{c.position})
	return slices.DeleteFunc(all, func(c *table.Column) bool { return c == nil })
}

func (c columns) turbineOf(row int) string {
	if c.turbine == nil {
		return "the turbine"
	}
	return c.turbine.Text(row)
}

func findColumn(t *table.Table, role, given string, aliases ...string) (c *table.Column, err error) {
	if given != "" {
		c, err = t.Named(given)
		return c, advise(err, "check", role)
	}
	c, err = t.Need(append([]string{role}, aliases...)...)
	return c, advise(err, "name it with", role)
}

func advise(err error, remedy, role string) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w; %s --%s-column", err, remedy, role)
}

// findDate will not choose among dates that do not say which is the failure's, since a log often has
// those of installation and repair as well.
func findDate(t *table.Table, given string) (table.TimeColumns, error) {
	aliases := []string{
		"failure date", "date of failure", "failure date time", "date failed", "failed on", "failed at", "fault date", "ausfalldatum",
		"date", "event date", "time of failure", "failure time", "datum",
		"timestamp start", "event start", "fault start", "alarm start", "stop start", "downtime start",
	}
	if given != "" {
		columns, err := t.TimeNamed(given)
		return columns, advise(err, "check", "date")
	}
	if t.Find(aliases...) != nil {
		c, err := t.Need(aliases...)
		if err != nil {
			return table.TimeColumns{}, advise(err, "name it with", "date")
		}
		return t.TimeFrom(c), nil
	}
	found, ok := t.FindTime()
	if !ok {
		return found, fmt.Errorf("%s: no column gives the date; %s; name one with --date-column", t.Name, t.Seen())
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
