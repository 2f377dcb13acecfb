package failurelog

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A log is the failures of a table that lie within a study.
type log struct {
	Study
	Options
	table                *table.Table
	columns              columns
	turbines, components register
	parts                map[key]int
	failures             map[key][]failure // by component
}

// A failure is one row of a log.
type failure struct {
	turbine, position key
	at                des.Time // from the start of the study
	row               int
}

func read(name string, data []byte, study Study, options Options) (*log, error) {
	order, err := table.ParseDateOrder(options.DateOrder)
	if err != nil {
		return nil, fmt.Errorf("--date-order: %w", err)
	}
	t, err := table.Read(name, data, table.Options{Key: "--", Sheet: options.Sheet, Where: options.Where, Suits: func(t *table.Table) bool {
		_, err := findColumns(t, study, options)
		return err == nil
	}})
	if err != nil {
		return nil, err
	}
	l := &log{
		Study: study, Options: options, table: t,
		turbines: newRegister(), components: newRegister(), parts: map[key]int{}, failures: map[key][]failure{},
	}
	if l.columns, err = findColumns(t, study, options); err != nil {
		return nil, err
	}
	for _, component := range slices.Sorted(maps.Keys(study.Parts)) {
		if l.parts[keyOf(component)] != 0 {
			return nil, fmt.Errorf("--parts names %q twice", component)
		}
		l.parts[keyOf(component)] = study.Parts[component]
	}
	times, err := l.columns.date.Times(table.TimeOptions{Order: order, OrderKey: "--date-order"})
	if err != nil {
		return nil, err
	}
	l.noteColumns(times)
	if err := l.readRows(times); err != nil {
		return nil, err
	}
	l.turbines.note(t, "turbines")
	l.components.note(t, "components")
	return l, l.checkParts()
}

func (l *log) noteColumns(times table.Times) {
	t, c := l.table, l.columns
	turbines := "every row was taken to be of the one turbine"
	if c.turbine != nil {
		turbines = fmt.Sprintf("turbines were read from %v", c.turbine)
	}
	t.Notef("%s, components from %v and dates from %s", turbines, c.component, table.List(c.date.Columns()))
	if unread := t.Select(func(column *table.Column) bool { return column.Name != "" && !slices.Contains(c.all(), column) }); len(unread) > 0 {
		t.Notef("every row was taken as one failure, whatever it has under %s; --where keeps only some", table.List(unread))
	}
	if times.Shift > 0 {
		t.Notef("times were moved to UTC, in which --from and --to are also taken")
	}
	midMonth := func(unix int64) bool { return unix != table.NoTime && dateOf(unix).Day() != 1 }
	if t.Len() > 2 && !slices.ContainsFunc(times.Unix, midMonth) {
		t.Notef("every date is the first of a month; if the log gives only months or years, first lives come out too short")
	}
}

func (l *log) readRows(times table.Times) error {
	var empty, incomplete, early, late []int
	for row, unix := range times.Unix {
		lacking := l.lacking(row, unix)
		switch {
		case lacking != nil && !slices.ContainsFunc(l.columns.all(), func(c *table.Column) bool { return c.Text(row) != "" }):
			empty = append(empty, row)
		case unix != table.NoTime && l.since(unix) < 0:
			early = append(early, row)
		case unix != table.NoTime && l.since(unix) >= l.length():
			late = append(late, row)
		case lacking == nil:
			if err := l.add(row, l.since(unix)); err != nil {
				return err
			}
		case l.SkipIncomplete:
			incomplete = append(incomplete, row)
		default:
			return lacking.Errorf(row, "%s, so this failure cannot be placed; fill it in, or leave out such rows with --skip-incomplete", describeBlank(lacking.Text(row)))
		}
	}
	l.noteRows(empty, "left out, for having no turbine, component or date: %s")
	l.noteRows(incomplete, "left out as incomplete, which makes the lives come out too long: %s")
	l.noteRows(early, "left out, for being before --from: %s; they suggest that parts were not new on that day, as the fit assumes")
	l.noteRows(late, "left out, for being after --to: %s")
	if len(l.failures) == 0 {
		return fmt.Errorf("%s: no failure can be counted from %s to %s (%d before, %d after, %d incomplete); check --from, --to and --date-order",
			l.table.Name, day(l.From), day(l.To), len(early), len(late), len(empty)+len(incomplete))
	}
	return nil
}

func describeBlank(cell string) string {
	if cell == "" {
		return "the cell is blank"
	}
	return fmt.Sprintf("%.40q says nothing", cell)
}

// lacking returns the first column that a row needs but has left blank, or nil. A component may be
// called anything that has a letter or digit, since it is then plain to see in the result.
func (l *log) lacking(row int, unix int64) *table.Column {
	c := l.columns
	wordless := func(column *table.Column) bool { return table.Fold(column.Text(row)) == "" }
	switch {
	case c.turbine != nil && (wordless(c.turbine) || table.IsMissing(c.turbine.Text(row))):
		return c.turbine
	case wordless(c.component):
		return c.component
	case unix == table.NoTime:
		return c.date.Columns()[0]
	case c.position != nil && table.IsMissing(c.position.Text(row)) && l.parts[keyOf(c.component.Text(row))] > 1:
		return c.position
	}
	return nil
}

func (l *log) add(row int, at des.Time) error {
	c := l.columns
	if len(c.component.Text(row)) > maxName {
		return c.component.Errorf(row, "the name is longer than %d bytes; shorten it, or name another column with --component-column", maxName)
	}
	f, component := failure{turbine: l.turbines.add(c.turbineOf(row)), at: at, row: row}, l.components.add(c.component.Text(row))
	if c.position != nil && !table.IsMissing(c.position.Text(row)) {
		f.position = keyOf(c.position.Text(row))
	}
	switch {
	case len(l.turbines.spellings) > l.Turbines:
		return c.turbine.Errorf(row, "%.60q makes %d turbines in the log, but --turbines says that the fleet has %d; raise that, or mend a misspelt name",
			c.turbine.Text(row), len(l.turbines.spellings), l.Turbines)
	case len(l.components.spellings) > maxComponents:
		return c.component.Errorf(row, "there are more than %d components; name a column of their kinds with --component-column", maxComponents)
	}
	l.failures[component] = append(l.failures[component], f)
	return nil
}

func (l *log) checkParts() error {
	for _, name := range slices.Sorted(maps.Keys(l.Parts)) {
		if l.failures[keyOf(name)] != nil {
			continue
		}
		var known []string
		for _, k := range l.components.sorted() {
			known = append(known, l.components.name(k))
		}
		return fmt.Errorf("%s: --parts: %s", l.table.Name, spell.Unknown("component", name, known))
	}
	return nil
}

// noteRows adds a note about some rows, if there are any. The format has one verb, for their lines.
func (l *log) noteRows(rows []int, format string) {
	if len(rows) == 0 {
		return
	}
	lines := make([]string, len(rows))
	for i, row := range slices.Sorted(slices.Values(rows)) {
		lines[i] = strconv.Itoa(l.table.Line(row))
	}
	label := "line" + strings.Repeat("s", min(len(rows)-1, 1))
	l.table.Notef(format, fmt.Sprintf("%s (%s %s)", display.Plural(len(rows), "row"), label, shortList(lines, ", ")))
}

func dateOf(unix int64) time.Time { return time.Unix(unix, 0).UTC() }
func day(t time.Time) string      { return t.Format(time.DateOnly) }
