package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/input/table"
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

// CurveOptions override what [ReadPowerCurve] would guess. The zero value guesses everything.
type CurveOptions struct {
	WindColumn, PowerColumn string
	WindUnit, PowerUnit     string
	Sheet                   string // or the number of a curve in a WAsP file
	Where                   []string
}

// curveKey begins the options' names in messages.
const curveKey = "power_curve."

// ReadPowerCurve reads a table of wind speed and power. The header or the options must give the unit of
// power, unless the curve peaks at 1 and so is normalised.
func ReadPowerCurve(name string, data []byte, options CurveOptions) (*PowerCurve, error) {
	t, err := table.Read(name, data, table.Options{Key: curveKey, Sheet: options.Sheet, Where: options.Where, Suits: func(t *table.Table) bool {
		_, _, err := options.columns(t)
		return err == nil
	}})
	if err != nil {
		return nil, err
	}
	wind, power, err := options.columns(t)
	if err != nil {
		return nil, err
	}
	points, err := readPoints(t, wind, power)
	if err != nil {
		return nil, err
	}
	peak := slices.MaxFunc(points, func(a, b point) int { return cmp.Compare(a.power, b.power) })
	speedUnit, errSpeed := options.speedUnit(t, wind, points[len(points)-1])
	powerUnit, errPower := options.powerUnit(t, power, peak)
	if err := cmp.Or(errSpeed, errPower); err != nil {
		return nil, err
	}
	curve := &PowerCurve{Normalised: powerUnit.isShare(), Notes: t.Notes.In(t.Name).Strings()}
	for _, p := range points {
		curve.Wind, curve.Power = append(curve.Wind, p.wind*speedUnit.scale), append(curve.Power, p.power*powerUnit.scale)
	}
	return curve, nil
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
			return power.Errorf(p.row, "line %d gives another power for the speed %g; choose one curve with %swhere", t.Line(points[i-1].row), p.wind, curveKey)
		case p.power < -0.02*peak || peak == 0:
			return power.Errorf(p.row, "%s is not a turbine's output; the curve must rise above zero and not fall below", power.Text(p.row))
		case p.power < 0:
			points[i].power = 0
			t.Notef("small negative powers were taken as 0")
		}
	}
	return nil
}
