package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func (o CurveOptions) columns(t *table.Table) (wind, power *table.Column, err error) {
	speeds, others, _ := findSources(t, weather.Wind, Options{})
	for i := 1; i < len(speeds); i++ {
		_, against := Options{}.compare(weather.Wind, speeds[0], speeds[i])
		speeds[i].against = cmp.Or(against, "later")
	}
	wind, errWind := chooseColumn(t, "wind", o.WindColumn, slices.Concat(speeds, others), min(len(speeds), 1))

	var powers []source
	for _, c := range t.Columns {
		powers = append(powers, powerSource(c))
	}
	slices.SortStableFunc(powers, func(a, b source) int { return cmp.Compare(a.rank, b.rank) })
	equals := slices.DeleteFunc(slices.Clone(powers), func(s source) bool { return s.rank != powers[0].rank || s.rank >= unknown })
	power, errPower := chooseColumn(t, "power", o.PowerColumn, powers, len(equals))
	if err = cmp.Or(errWind, errPower); err == nil && wind == power {
		err = fmt.Errorf("%s: column %v would be both the wind and the power; set %swind_column and %[3]spower_column", t.Name, wind, curveKey)
	}
	return wind, power, err
}

// chooseColumn returns the column that is given, or else the first of the sources, of which so many are
// equally the best.
func chooseColumn(t *table.Table, role, given string, sources []source, best int) (*table.Column, error) {
	key := curveKey + role + "_column"
	switch {
	case given != "":
		c, err := t.Named(given)
		if err != nil {
			err = fmt.Errorf("%s: %w", key, err)
		}
		return c, err
	case best == 0:
		return nil, fmt.Errorf(`%s: a power curve needs columns such as "wind speed (m/s)" and "power (kW)"; those passed over for the %s are %s; name one with %s`,
			t.Name, role, reasons(sources), key)
	case best > 1:
		var columns []*table.Column
		for _, s := range sources[:best] {
			columns = append(columns, s.columns[0])
		}
		return nil, fmt.Errorf("%s: several columns look like %s (%s); choose one with %s", t.Name, role, table.List(columns), key)
	}
	if rivals := slices.DeleteFunc(slices.Clone(sources[1:]), func(s source) bool { return s.rank >= unknown }); len(rivals) > 0 {
		t.Notes.Add(note.New("%s was read from %v rather than %s", role, sources[0], reasons(rivals)).Advise("to change that, set %s", key))
	}
	return sources[0].columns[0], nil
}

func powerSource(c *table.Column) source {
	key, words := table.Fold(c.Name), wordsOf(c.Name)
	contains := func(stem string) bool { return strings.Contains(key, stem) }
	s := source{columns: []*table.Column{c}}
	switch {
	case slices.ContainsFunc([]string{"coef", "density", "reactive", "sound", "std"}, contains) || slices.Contains(words, "cp"):
		s.rank, s.against = never, "named as something else"
	case !slices.ContainsFunc([]string{"power", "output", "leistung"}, contains) && !hasWord("p pel pkw pmw kw mw", c.Key()):
		s.rank, s.against = unknown, "no known name for it"
	case slices.ContainsFunc(words, func(word string) bool { return hasWord("aero aerodynamic mech mechanical rotor shaft rated", word) }):
		s.rank, s.against = perhaps, "not the electrical output"
	}
	return s
}

func (o CurveOptions) speedUnit(t *table.Table, c *table.Column, last point) (unit, error) {
	q := quantityOf(weather.Wind)
	u, ok := q.units.named(o.WindUnit)
	switch {
	case o.WindUnit != "" && !ok:
		return u, fmt.Errorf("%swind_unit: %q is not one of %v", curveKey, o.WindUnit, q.units)
	case !ok && !hasLooseFactor(c):
		u = q.sourceOf(c).unit
	}
	if u.name == "" {
		if u = q.units[0]; isForeignUnit(c) || last.wind > 45 {
			return u, c.Errorf(last.row, "speeds up to %g do not look like m/s; set %swind_unit to one of %v", last.wind, curveKey, q.units)
		}
		t.Notef("column %v gives no unit and was taken to be in m/s", c)
	}
	if last.wind*u.scale > q.high {
		return u, c.Errorf(last.row, "%g %s is not a possible wind speed; check the cell and the unit", last.wind, u.name)
	}
	return u, nil
}

func (o CurveOptions) powerUnit(t *table.Table, c *table.Column, peak point) (unit, error) {
	all := powerUnits()
	label := cmp.Or(o.PowerUnit, c.Name+" "+c.Unit)
	u, _ := all.cutFrom(append([]string{"power"}, wordsOf(strings.ToLower(strings.ReplaceAll(spellScales(label), "%", " percent ")))...))
	switch {
	case u.name == "" && o.PowerUnit != "":
		return u, fmt.Errorf("%spower_unit: %q is not one of kW, MW, W, %% or share", curveKey, o.PowerUnit)
	case o.PowerUnit == "" && hasLooseFactor(c), u.name == "" && math.Abs(peak.power-1) > 0.05:
		return u, c.Errorf(peak.row, "the curve peaks at %g, but in what unit is not given; set %spower_unit to kW, MW, W or %%", peak.power, curveKey)
	case u.name == "":
		u, _ = all.named(normalised)
		t.Notef("column %v peaks at about 1 and was taken as a share of rated power", c)
	}
	low, high := 1.0, 50_000.0
	if u.isShare() {
		low, high = 0.8, 1.2
	}
	if x := peak.power * u.scale; x < low || x > high {
		return u, c.Errorf(peak.row, "a peak of %g (%s) is not that of a turbine; check the unit, or set %spower_unit", peak.power, u.name, curveKey)
	}
	return u, nil
}

func (u unit) isShare() bool { return strings.HasSuffix(u.name, normalised) }
