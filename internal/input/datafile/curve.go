package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A PowerCurve is a turbine's output at rising wind speeds.
type PowerCurve struct {
	Wind       []float64 // m/s
	Power      []float64 // kW, or shares of rated power if Normalised
	Normalised bool
	Notes      []string // each begins with the file's name
}

const normalised = "normalised"

func powerUnits() units {
	return units{
		{name: "kW", spellings: "kw kilowatt kilowatts", scale: 1},
		{name: "MW", spellings: "mw megawatt megawatts", scale: 1000},
		{name: "W", spellings: "w watt watts", scale: 0.001},
		{name: normalised, spellings: "normalised normalized norm pu perunit fraction share relative", scale: 1},
		{name: normalised, spellings: "percent pct", scale: 0.01},
	}
}

// ReadPowerCurve reads a table of wind speed and power. The header must give the unit of power,
// unless the curve peaks at 1 and so is normalised.
func ReadPowerCurve(name string, data []byte) (*PowerCurve, error) {
	t, err := table.Read(name, data, table.Options{Suits: func(t *table.Table) bool {
		_, _, err := curveColumns(t)
		return err == nil
	}})
	if err != nil {
		return nil, err
	}
	wind, power, err := curveColumns(t)
	if err != nil {
		return nil, err
	}
	points, err := readPoints(t, wind, power)
	if err != nil {
		return nil, err
	}
	peak := slices.MaxFunc(points, func(a, b point) int { return cmp.Compare(a.power, b.power) })
	speedUnit, errSpeed := curveSpeedUnit(t, wind, points[len(points)-1])
	powerUnit, errPower := curvePowerUnit(t, power, peak)
	if err := cmp.Or(errSpeed, errPower); err != nil {
		return nil, err
	}
	curve := &PowerCurve{Normalised: powerUnit.name == normalised, Notes: t.Notes.In(t.Name).Strings()}
	for _, p := range points {
		curve.Wind, curve.Power = append(curve.Wind, p.wind*speedUnit.scale), append(curve.Power, p.power*powerUnit.scale)
	}
	return curve, nil
}

func curveColumns(t *table.Table) (wind, power *table.Column, err error) {
	speeds, _ := findSources(t, weather.Wind, Options{})
	powers := t.Select(isPower)
	if plain := t.Select(func(c *table.Column) bool { return isPower(c) && isElectrical(c) }); len(plain) > 0 {
		powers = plain
	}
	switch {
	case len(speeds) == 0 || len(powers) == 0:
		err = fmt.Errorf(`%s: a power curve needs columns such as "wind speed (m/s)" and "power (kW)"; the columns are %s`, t.Name, table.List(t.Columns))
	case len(powers) > 1:
		err = fmt.Errorf("%s: several columns look like power (%s); keep one", t.Name, table.List(powers))
	default:
		wind, power = speeds[0].columns[0], powers[0]
	}
	return wind, power, err
}

func isPower(c *table.Column) bool {
	key := table.Fold(c.Name)
	contains := func(stem string) bool { return strings.Contains(key, stem) }
	if slices.ContainsFunc([]string{"coef", "density", "reactive", "sound", "std"}, contains) || slices.Contains(wordsOf(c.Name), "cp") {
		return false
	}
	return slices.ContainsFunc([]string{"power", "output", "leistung"}, contains) || hasWord("p pel pkw pmw kw mw", c.Key())
}

func isElectrical(c *table.Column) bool {
	return !slices.ContainsFunc(wordsOf(c.Name), func(word string) bool { return hasWord("aero aerodynamic mech mechanical rotor shaft rated", word) })
}

type point struct {
	wind, power float64
	row         int
}

// readPoints returns two points or more, in order of speed.
func readPoints(t *table.Table, wind, power *table.Column) ([]point, error) {
	speeds, errSpeeds := wind.Numbers()
	powers, errPowers := power.Numbers()
	if err := cmp.Or(errSpeeds, errPowers); err != nil {
		return nil, err
	}
	var points []point
	for row := range speeds {
		p := point{speeds[row], powers[row], row}
		switch {
		case math.IsNaN(p.wind) && math.IsNaN(p.power):
			continue
		case !(p.wind >= 0):
			return nil, wind.Errorf(row, "%q is not a wind speed of zero or more; mend the cell or remove the row", wind.Text(row))
		case math.IsNaN(p.power):
			return nil, power.Errorf(row, "the power is missing; give it, or remove the row")
		}
		points = append(points, p)
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.wind, b.wind) })
	points = slices.CompactFunc(points, func(a, b point) bool { return a.wind == b.wind && a.power == b.power })
	// A second point at the last speed is the drop to nothing at cut-out, which a curve has anyway.
	if n := len(points); n > 2 && points[n-1].wind == points[n-2].wind && points[n-1].power == 0 {
		points = points[:n-1]
	}
	if len(points) < 2 {
		return nil, fmt.Errorf("%s: a power curve needs at least two points", t.Name)
	}
	return points, checkPoints(t, power, points)
}

// checkPoints refuses two powers at one speed, and sets to zero what an idle turbine draws.
func checkPoints(t *table.Table, power *table.Column, points []point) error {
	peak := 0.0
	for _, p := range points {
		peak = max(peak, p.power)
	}
	for i, p := range points {
		switch {
		case i > 0 && p.wind == points[i-1].wind:
			return power.Errorf(p.row, "line %d gives another power for the speed %g; keep one curve in a file", t.Line(points[i-1].row), p.wind)
		case p.power < -0.02*peak || peak == 0:
			return power.Errorf(p.row, "%s is not a turbine's output; the curve must rise above zero and not fall below", power.Text(p.row))
		case p.power < 0:
			points[i].power = 0
			t.Notef("small negative powers were taken as 0")
		}
	}
	return nil
}

func curveSpeedUnit(t *table.Table, c *table.Column, last point) (unit, error) {
	q := quantityOf(weather.Wind)
	u := q.headingOf(c).unit
	if u.name == "" {
		if u = q.units[0]; isForeignUnit(c) || last.wind > 45 {
			return u, c.Errorf(last.row, "speeds up to %g do not look like m/s; put one of %v in brackets after the column's name", last.wind, q.units)
		}
		t.Notef("column %q gives no unit and was taken to be in m/s", c.Name)
	}
	if last.wind*u.scale > q.high {
		return u, c.Errorf(last.row, "%g %s is not a possible wind speed; check the cell and the unit", last.wind, u.name)
	}
	return u, nil
}

func curvePowerUnit(t *table.Table, c *table.Column, peak point) (unit, error) {
	all := powerUnits()
	label := strings.ToLower(strings.ReplaceAll(c.Name+" "+c.Unit, "%", " percent "))
	u, _ := all.cutFrom(append([]string{"power"}, wordsOf(label)...))
	if u.name == "" {
		if u, _ = all.named(normalised); math.Abs(peak.power-1) > 0.05 {
			return u, c.Errorf(peak.row, "the curve peaks at %g, but in what unit is not given; put kW, MW or W in brackets after the column's name", peak.power)
		}
		t.Notef("column %q peaks at about 1 and was taken as a share of rated power", c.Name)
	}
	low, high := 1.0, 50_000.0
	if u.name == normalised {
		low, high = 0.8, 1.2
	}
	if x := peak.power * u.scale; x < low || x > high {
		return u, c.Errorf(peak.row, "a peak of %g (%s) is not that of a turbine; check the unit in the column's name", peak.power, u.name)
	}
	return u, nil
}
