package datafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A reader turns one source into values of a variable, and keeps notes on how.
type reader struct {
	table    *table.Table
	source   source
	variable weather.Variable
	quantity quantity
	options  Options

	unit    unit
	assumed bool // the unit is not given
	notes   note.List
}

func (r *reader) notef(format string, args ...any) { r.notes.Add(note.New(format, args...)) }

// values returns the variable in each row, in the model's unit, with NaN where it is missing.
func (r *reader) values() ([]float64, error) {
	if r.variable == weather.Direction {
		return r.directions(r.source.columns[0])
	}
	if len(r.source.columns) == 1 {
		return r.column(r.source.columns[0])
	}
	r.quantity.low = -r.quantity.high
	east, errEast := r.column(r.source.columns[0])
	north, errNorth := r.column(r.source.columns[1])
	if err := cmp.Or(errEast, errNorth); err != nil {
		return nil, err
	}
	for row := range east {
		east[row] = math.Hypot(east[row], north[row])
	}
	r.notef("wind speed was derived from the components %q and %q", r.source.columns[0].Name, r.source.columns[1].Name)
	return east, nil
}

func (r *reader) column(c *table.Column) ([]float64, error) {
	values, err := c.Numbers(r.options.Missing...)
	if errors.Is(err, table.ErrNotNumber) {
		err = note.Advise(err, "if it stands for a missing value, list it in weather.missing")
	}
	if err != nil {
		return nil, err
	}
	if r.unit, err = r.unitOf(c, values); err != nil {
		return nil, err
	}
	r.dropMarkers(values)
	for row, x := range values {
		values[row] = x*r.unit.scale + r.unit.offset
	}
	return values, r.dropImpossible(c, values)
}

// unitOf returns the unit that the options give, or the file, or else the one that the values suggest.
func (r *reader) unitOf(c *table.Column, values []float64) (unit, error) {
	if isSeaState(r.variable) {
		return r.seaStateUnit(c, values)
	}
	q := r.quantity
	u, given := q.units.named(r.options.unit(r.variable))
	if s := q.sourceOf(c); !given && s.twoUnits {
		return u, note.Advise(fmt.Errorf("%s: the header gives column %v two units", r.table.Name, c), "take one out, or for wind and waves set weather.%v_unit", r.variable)
	} else if !given {
		u = s.unit
	}
	if u.name == "" {
		if u = q.unitInProse(c, r.table.Above); u.name != "" {
			r.notef("%s is in %s, by the text above the header", q.name, u.name)
		}
	}
	if u.name != "" && (given || !hasLooseFactor(c)) {
		if u != q.units[0] {
			r.notef("%s was converted from %s to %s", q.name, u.name, q.units[0].name)
		}
		return u, nil
	}
	hasOption := q.usual > 0
	remedy, advise := fmt.Sprintf("set weather.%v_unit", r.variable), note.Advise
	if !hasOption {
		remedy = "put the unit in brackets after its name"
		advise = func(err error, format string, args ...any) error {
			return fmt.Errorf("%w; %s", err, fmt.Sprintf(format, args...))
		}
	}
	if isForeignUnit(c) {
		return u, advise(fmt.Errorf("%s: the unit of column %q is not one of %v, or one of those with a scale before it, as in 0.1 %s",
			r.table.Name, c.Name, q.units, q.units[0].name), "convert it, or %s", remedy)
	}
	typical := typicalOf(values)
	u = q.units[0]
	switch {
	case r.variable == weather.Temperature && typical > 150:
		u, _ = q.units.named("K")
	case r.variable == weather.Visibility && typical < 200, r.variable == weather.Temperature && typical > 40:
		return u, advise(fmt.Errorf("%s: column %q gives no unit, and its mean of %.3g is unlikely to be in %s", r.table.Name, c.Name, typical, u.name),
			"%s (%v)", remedy, q.units)
	case q.usual > 0 && typical > q.usual:
		remedy = fmt.Sprintf("as its high mean of %.3g suggests, %s", typical, remedy)
	}
	r.assumed = true
	n := note.New("column %q gives no unit and was taken to be in %s", c.Name, u.name).Advise("if it is not, %s", remedy)
	if !hasOption {
		n = note.New("%v", n)
	}
	r.notes.Add(n)
	return u, nil
}

// isForeignUnit reports whether a column plainly has a unit, though none that is known.
func isForeignUnit(c *table.Column) bool {
	return hasLooseFactor(c) || strings.Contains(c.Legend, "in 0.") || strings.Contains(c.Unit, "/") && !table.IsMissing(c.Unit) || slices.ContainsFunc(wordsOf(c.Name+" "+c.Unit), func(word string) bool {
		return hasWord("bft beaufort dm mm inch inches tenths per", word)
	})
}

func hasLooseFactor(c *table.Column) bool {
	return slices.ContainsFunc([]string{c.Name, c.Unit, c.Legend}, looseFactor.MatchString)
}

// typicalOf returns the mean of the values that are not markers, or NaN if there are none.
func typicalOf(values []float64) float64 {
	mean, n := 0.0, 0
	for _, x := range values {
		if math.Abs(x) < 1e6 && !isNines(x) {
			mean, n = mean+x, n+1
		}
	}
	return mean / float64(n)
}

// checkMean refuses wind or waves that no site has, unless the options give their unit. A storm may
// excuse a short record whose unit is stated, and a constant one is taken to be made up for a trial.
func (r *reader) checkMean(values []float64, mean float64, length time.Duration) error {
	const (
		faint = 2 // m/s, as of a current that passed for the wind
		storm = 7 * 24 * time.Hour
	)
	q := r.quantity
	first := values[slices.IndexFunc(values, func(x float64) bool { return !math.IsNaN(x) })]
	if q.usual == 0 || !slices.ContainsFunc(values, func(x float64) bool { return x != first && !math.IsNaN(x) }) {
		return nil
	}
	switch {
	case r.variable == weather.Wind && mean < faint && length > storm:
		r.notes.Add(note.New("the mean wind is only %.2g m/s", mean).Advise("if %v is not the wind, set weather.wind_column", r.source))
	case r.options.unit(r.variable) != "":
	case r.assumed && mean > 1.6*q.usual:
		return note.Advise(fmt.Errorf("%s: column %v gives no unit, and its mean of %.3g is unlikely to be in %s", r.table.Name, r.source, mean, r.unit.name),
			"set weather.%v_unit (%v, or with a scale, such as 0.1 %s)", r.variable, q.units, r.unit.name)
	case mean > 2*q.usual && length > storm:
		return note.Advise(fmt.Errorf("%s: column %v is said to be in %s, but no site has a mean %s of %.3g %s", r.table.Name, r.source, r.unit.name, q.name, mean, q.units[0].name),
			"to correct or confirm the unit, set weather.%v_unit", r.variable)
	}
	return nil
}

// noteRivals says which other columns might have been meant and why they were not read. It refuses to
// choose between equals.
func (r *reader) noteRivals(worse, others []source) error {
	for i, other := range worse {
		if _, worse[i].against = r.options.compare(r.variable, r.source, other); worse[i].against == "" {
			return note.Advise(fmt.Errorf("%s: both %v and %v look like %s", r.table.Name, r.source, other, r.quantity.name),
				"choose one with weather.%v_column, by its name or position", r.variable)
		}
	}
	rivals := slices.Concat(worse, slices.DeleteFunc(others, func(s source) bool { return s.rank == never || !r.quantity.isAkin(s.heading) }))
	if len(rivals) > 0 {
		r.notes.Add(note.New("%s was read from %v rather than %s", r.quantity.name, r.source, reasons(rivals)).
			Advise("to change that, set weather.%v_column", r.variable))
	} else if r.source.rank == perhaps || isSeaState(r.variable) && r.options.column(r.variable) == "" {
		r.notes.Add(note.New("column %v was taken to be %s", r.source, r.quantity.name).Advise("if it is not, set weather.%v_column", r.variable))
	}
	return nil
}

func (r *reader) height() float64 {
	given, named := r.options.WindHeight, r.source.height
	if stated := heightInProse(r.table.Above); given == 0 && named == 0 && stated > 0 && !r.options.Exact {
		r.notes.Add(note.New("the wind is at %g m, by the text above the header", stated).Advise("if it is not, set weather.wind_height"))
		return stated
	}
	switch {
	case given == 0 && named == 0:
		r.notes.Add(note.New("the height of the wind is not given").Advise("if it is not hub height, set weather.wind_height"))
	case given != 0 && named != 0 && given != named:
		r.notef("the wind is taken to be at %g m, as weather.wind_height says, though its column says %g m", given, named)
	}
	return cmp.Or(given, named)
}

// hourly puts the values on a grid of hours and fills its short gaps.
func (r *reader) hourly(line *timeline, values []float64) (*grid, error) {
	samples, conflicts, err := line.samples(r.source.columns[0], values, r.quantity.geometry)
	if err != nil {
		return nil, err
	}
	name := r.quantity.name
	if conflicts != "" {
		r.notef("%s: %s", name, conflicts)
	}
	// A buoy may report waves less often than wind.
	step := line.step
	if own, times := usualStep(samples.times); times >= 3 && own <= 24*time.Hour {
		step = max(step, own)
	}
	g := averaged(samples)
	g.shift, g.limit = hoursIn(line.shift), max(hours(r.options.maxGap()/time.Hour), hoursIn(step))
	g.holdLast(hoursIn(step))
	filled := g.interpolate(r.quantity.geometry)
	if days := g.fillLeapDays(hoursIn(step)); days > 0 {
		r.notes.Add(note.New("%s is missing on 29 February, so the day before was repeated, in %s", name, count(days, "year")))
	}
	switch {
	case step > time.Hour:
		r.notef("%s comes every %s and was interpolated to hours, which hides shorter storms and calms", name, spell(step))
	case filled > 0:
		r.notes.Add(note.New("%s: gaps of up to %dh were interpolated, %s in all", name, g.limit, count(filled, "hour")).On(note.FilledGaps))
	}
	if step < time.Hour {
		r.notef("%s was averaged over each hour", name)
	}
	if len(g.gaps) > 0 {
		longest := slices.MaxFunc(g.gaps, func(a, b span) int { return cmp.Compare(a.length(), b.length()) })
		r.notes.Add(note.New("%s has %s longer than weather.max_gap (%dh), left unfilled; the longest is %dh from %v",
			name, count(len(g.gaps), "gap"), g.limit, longest.length(), longest.from).On(note.LongGaps))
	}
	if stuck, x := g.longestRun(func(x float32) bool { return x != 0 }); (r.quantity.usual > 0 || r.variable == weather.Direction) &&
		stuck.length() >= max(48, 4*hoursIn(step)) && stuck.length() < g.length() {
		r.notes.Add(note.New("%s stays at %g %s for %dh from %v", name, x, r.quantity.units[0].name, stuck.length(), stuck.from).
			Advise("if that stands for a missing value, list it in weather.missing as the file writes it"))
	}
	if calm, _ := g.longestRun(func(x float32) bool { return x == 0 }); calm.length() >= 24 && r.variable != weather.Temperature {
		r.notes.Add(note.New("%s is exactly 0 for %dh from %v", name, calm.length(), calm.from).
			Advise("if 0 stands for a missing value, list it in weather.missing"))
	}
	return g, nil
}
