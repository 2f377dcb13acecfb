package datafile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// MaxYears is the longest time that a file of weather or prices may span.
const MaxYears = 200

// A timeline puts the rows of a table in order of time.
type timeline struct {
	table   *table.Table
	columns []*table.Column // that give the time
	unix    []int64         // of each row
	rows    []int32         // those that have a time, earliest first
	step    time.Duration
	shift   time.Duration // the most that a time was moved to bring it to UTC
	key     string
}

// timeOptions are the user's word on a table's times. Their keys in a scenario begin with key.
type timeOptions struct {
	key, column, order string
	offset             time.Duration
	monthly            bool
}

func (o timeOptions) columns(t *table.Table) (table.TimeColumns, error) {
	if o.column != "" {
		columns, err := t.TimeNamed(o.column)
		if err != nil {
			err = fmt.Errorf("%stime_column: %w", o.key, err)
		}
		return columns, err
	}
	columns, found := t.FindTime()
	if !found {
		return columns, note.Advise(fmt.Errorf("%s: no column gives the date; %s", t.Name, t.Seen()),
			"name one with %stime_column, or several, such as year,month,day,hour", o.key)
	}
	return columns, nil
}

func (o timeOptions) read(t *table.Table, columns table.TimeColumns) (table.Times, error) {
	order, err := table.ParseDateOrder(o.order)
	if err != nil {
		return table.Times{}, fmt.Errorf("%sdate_order: %w", o.key, err)
	}
	if o.offset.Abs() > 14*time.Hour {
		return table.Times{}, fmt.Errorf("%sutc_offset: %v is not within 14 hours of UTC", o.key, o.offset)
	}
	times, err := columns.Times(table.TimeOptions{Order: order, OrderKey: o.key + "date_order", Offset: o.offset, Monthly: o.monthly})
	if plain := times.Zoned && times.Shift == 0 && len(columns.Columns()) == 1; !plain { // one column in UTC leaves nothing to assume
		n := note.New("times were read from %s", table.List(columns.Columns())).On(note.Times)
		if times.Zoned || o.offset != 0 {
			n.Text += "; they are given here in UTC"
		} else {
			n = n.Advise("they give no zone and were taken as written (%sutc_offset moves them to UTC)", o.key)
		}
		t.Notes.Add(n)
	}
	return times, err
}

func readTimeline(t *table.Table, options timeOptions) (*timeline, error) {
	columns, err := options.columns(t)
	if err != nil {
		return nil, err
	}
	times, err := options.read(t, columns)
	if err != nil {
		return nil, err
	}
	line := &timeline{table: t, columns: columns.Columns(), unix: times.Unix, shift: times.Shift, key: options.key, rows: make([]int32, 0, t.Len())}
	for row, at := range times.Unix {
		if at != table.NoTime {
			line.rows = append(line.rows, int32(row))
		}
	}
	if blank := slices.Index(times.Unix, table.NoTime); len(line.rows) == 0 {
		return nil, note.Advise(t.Errorf(0, "no row has a date"), "name the column of dates with %stime_column", options.key)
	} else if blank >= 0 {
		t.Notef("rows without a time were passed over: %d, the first on line %d", t.Len()-len(line.rows), t.Line(blank))
	}
	line.sort()
	if line.last().Year()-line.first().Year() >= MaxYears {
		return nil, t.Errorf(int(line.rows[len(line.rows)-1]), "the dates run from %d (line %d) to %d, past the limit of %d years; mend the date or cut the file",
			line.first().Year(), t.Line(int(line.rows[0])), line.last().Year(), MaxYears)
	}
	line.findStep()
	return line, nil
}

func (l *timeline) sort() {
	byTime := func(a, b int32) int { return cmp.Compare(l.unix[a], l.unix[b]) }
	if slices.IsSortedFunc(l.rows, byTime) {
		return
	}
	slices.SortFunc(l.rows, func(a, b int32) int { return cmp.Or(byTime(a, b), cmp.Compare(a, b)) })
	l.table.Notef("the rows were not oldest first, and were sorted")
}

func (l *timeline) findStep() {
	times := make([]int64, len(l.rows))
	for i, row := range l.rows {
		times[i] = l.unix[row]
	}
	times = slices.Compact(times)
	if repeats := len(l.rows) - len(times); repeats > 0 {
		l.table.Notef("a time is repeated in %s; each time counts once", count(repeats, "row"))
	}
	l.step, _ = usualStep(times)
	l.step = cmp.Or(l.step, time.Hour)
}

func (l *timeline) first() time.Time { return time.Unix(l.unix[l.rows[0]], 0).UTC() }
func (l *timeline) last() time.Time  { return time.Unix(l.unix[l.rows[len(l.rows)-1]], 0).UTC() }

// usualStep returns the commonest interval between rising times, the shortest of equals, and how often
// it comes.
func usualStep(times []int64) (step time.Duration, most int) {
	counts := map[int64]int{}
	for i := 1; i < len(times); i++ {
		counts[times[i]-times[i-1]]++
	}
	for seconds, n := range counts {
		if d := time.Duration(seconds) * time.Second; n > most || n == most && d < step {
			step, most = d, n
		}
	}
	return step, most
}

// spell writes a step as a scenario would.
func spell(d time.Duration) string {
	switch {
	case d >= 48*time.Hour:
		return fmt.Sprintf("%.4gd", d.Hours()/24)
	case d >= time.Hour:
		return fmt.Sprintf("%.4gh", d.Hours())
	}
	return fmt.Sprintf("%.4gmin", d.Minutes())
}
