package survey

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Text writes the survey for a terminal. With a fit, it is YAML, with all else in comments.
func (s *Survey) Text() string {
	text := fmt.Sprintf("%s: a built-in climate, measured over %d synthetic years\n", s.Climate, syntheticYears)
	if s.Reading != nil {
		text = s.describe()
	}
	text += "\n" + s.Access.heading() + "\n"
	if s.Fit != nil && s.Fit.Access != nil {
		text += compare(s.Access, *s.Fit.Access)
	} else {
		text += s.Access.table()
	}
	if s.Fit == nil {
		return text
	}
	return display.Comment(text) + s.Fit.YAML
}

func (r *Reading) describe() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s from %s to %s, every %v\n\n", r.File, display.Plural(r.Rows, "row"), spaced(r.First), spaced(r.Last), des.Minute.Times(r.StepMinutes))
	r.Wind.describe(&b, "Wind", "%.2f m/s")
	r.Wave.describe(&b, "Waves", "%.2f m")
	if r.Period.Column != nil {
		r.Period.describe(&b, "Period", "%.1f s")
	}
	if r.Direction.Column != nil {
		r.Direction.describe(&b, "Direction", "%.0f°")
	}
	if r.Temperature.Column != nil {
		r.Temperature.describe(&b, "Temperature", "%.1f °C")
	}
	if r.Visibility.Column != nil {
		r.Visibility.describe(&b, "Visibility", "%.0f m")
	}
	b.WriteString("\n" + describeGaps(r.Gaps))
	if len(r.Years) == 0 {
		fmt.Fprintf(&b, "Not for simulation as it is: %s.\n", r.Unusable)
	} else {
		fmt.Fprintf(&b, "A simulation can use %s: %s.\n", display.Plural(len(r.Years), "year"), runs(r.Years))
	}
	return b.String()
}

func (v Variable) describe(b *strings.Builder, label, mean string) {
	if v.Column == nil {
		fmt.Fprintf(b, "%-12s none\n", label)
		return
	}
	height := ""
	if v.Height > 0 {
		height = fmt.Sprintf(" at %g m", v.Height)
	}
	fmt.Fprintf(b, "%-12s column %q, in %s%s: %s, mean "+mean+"\n", label, *v.Column, v.Unit, height, display.Plural(v.Valid, "value"), v.Mean)
}

func spaced(stamp string) string { return strings.Replace(stamp, "T", " ", 1) }

func describeGaps(gaps []Gap) string {
	const most = 5
	if len(gaps) == 0 {
		return "No gap is too long to fill.\n"
	}
	text := display.Plural(len(gaps), "gap") + " too long to fill"
	if len(gaps) > most {
		text += "; the longest (--json lists all)"
	}
	text += ":\n"
	longest := slices.SortedStableFunc(slices.Values(gaps), func(a, b Gap) int { return cmp.Compare(b.Hours, a.Hours) })
	for _, gap := range longest[:min(len(longest), most)] {
		text += fmt.Sprintf("  %s, %.0f h from %s\n", gap.Variable, gap.Hours, spaced(gap.Start))
	}
	return text
}

// runs writes rising years as "2003-2005, 2007".
func runs(years []int) string {
	var parts []string
	for first := 0; first < len(years); {
		last := first
		for last+1 < len(years) && years[last+1] == years[last]+1 {
			last++
		}
		part := strconv.Itoa(years[first])
		if last > first {
			part += "-" + strconv.Itoa(years[last])
		}
		parts, first = append(parts, part), last+1
	}
	return strings.Join(parts, ", ")
}

func (a Access) heading() string {
	var limits []string
	if a.Limits.Wave > 0 {
		limits = append(limits, fmt.Sprintf("waves up to %.4g m", a.Limits.Wave))
	}
	if points := a.Limits.WaveByPeriod; points != nil {
		limits = append(limits, "waves by period up to "+listPoints(points, " s"))
	}
	if points := a.Limits.WaveByDirection; points != nil {
		limits = append(limits, "waves by direction up to "+listPoints(points, "°"))
	}
	if a.Limits.Wind > 0 {
		wind := fmt.Sprintf("wind up to %.4g m/s", a.Limits.Wind)
		if a.windHeight > 0 {
			wind += fmt.Sprintf(" at %g m", a.windHeight)
		}
		limits = append(limits, wind)
	}
	if a.Limits.Visibility > 0 {
		limits = append(limits, fmt.Sprintf("visibility from %.0f m", a.Limits.Visibility))
	}
	if a.Limits.Daylight {
		limits = append(limits, fmt.Sprintf("daylight at latitude %g°", *a.Limits.Latitude))
	}
	return fmt.Sprintf("Access with %s, for a window of %g h\n", strings.Join(limits, " and "), a.WindowHours)
}

func listPoints[P point](points []P, unit string) string {
	parts := make([]string, len(points))
	for i, p := range points {
		limit := weather.WaveLimit(p)
		parts[i] = fmt.Sprintf("%.4g m at %.4g%s", limit.Wave, limit.At, unit)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// A column is one figure of the monthly table.
type column struct {
	name, unit string
	cell       func(Period) string
}

// columns leaves out a variable that the weather lacks.
func (a Access) columns() []column {
	share := func(f Figure) string { return (100 * f).format("%.0f%%") }
	var all []column
	if a.All.WindMean.known() {
		all = append(all, column{"Wind", "m/s", func(p Period) string { return p.WindMean.format("%.1f") }})
	}
	if a.All.WaveMean.known() {
		all = append(all, column{"Waves", "m", func(p Period) string { return p.WaveMean.format("%.2f") }})
	}
	return append(all,
		column{"Within", "limits", func(p Period) string { return share(p.Within) }},
		column{"Window", "open", func(p Period) string { return share(p.Windows) }},
		column{"Mean", "wait, h", func(p Period) string { return p.MeanWait.format() }},
		column{"Median", "wait, h", func(p Period) string { return p.MedianWait.format() }},
		column{"90th pct", "wait, h", func(p Period) string { return p.P90Wait.format() }},
	)
}

func (f Figure) format(verb string) string {
	if !f.known() {
		return "-"
	}
	return fmt.Sprintf(verb, f)
}

func (w Wait) format() string {
	if w.AtLeast {
		return w.Hours.format("≥%.0f")
	}
	return w.Hours.format("%.0f")
}

func (a Access) table() string { return tabulate(a.columns(), a) }

func compare(record, climate Access) string {
	text := fmt.Sprintf("Each cell has the record / the fitted climate, over %d synthetic years.\n\n", syntheticYears) + tabulate(record.columns(), record, climate)
	if r := record.All.Correlation; r.known() && record.coversYear() {
		text += fmt.Sprintf("The correlation of wind and waves is %.2f / %s.\n", r, climate.All.Correlation.format("%.2f"))
	}
	return text
}

func (a Access) coversYear() bool { return !slices.ContainsFunc(a.Months[:], Period.isEmpty) }

// tabulate sets sources side by side, in the months that the first has. Their totals are given only
// where they cover the same seasons.
func tabulate(columns []column, sources ...Access) string {
	var grid display.Grid
	row := func(label string, cell func(column) string) {
		cells := []string{label}
		for _, c := range columns {
			cells = append(cells, cell(c))
		}
		grid.Row(cells...)
	}
	figures := func(label string, period func(Access) Period) {
		row(label, func(c column) string {
			var parts []string
			for _, source := range sources {
				parts = append(parts, c.cell(period(source)))
			}
			return strings.Join(parts, " / ")
		})
	}
	row("", func(c column) string { return c.name })
	row("Month", func(c column) string { return c.unit })
	for month, p := range sources[0].Months {
		if !p.isEmpty() {
			figures(time.Month(month + 1).String()[:3], func(a Access) Period { return a.Months[month] })
		}
	}
	if len(sources) == 1 || sources[0].coversYear() {
		figures("All", func(a Access) Period { return a.All })
	}
	text := grid.String() + "\nWindow open is the share of hours at which a whole window begins.\nWaits run from any hour until one does.\n"
	if strings.Contains(text, "≥") {
		text += "≥ marks a lower bound: the longest waits ran into a gap or the end of the record.\n"
	}
	return text
}
