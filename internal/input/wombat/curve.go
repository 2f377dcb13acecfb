package wombat

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A point of a power curve is in m/s and kW.
type point struct{ wind, power float64 }

// readCurve returns the steps of a turbine's power curve, or nil if it has none.
func readCurve(v value) []point {
	b := v.block()
	defer b.close()
	width, t := b.key("bin_width").between(0.01, 10, 0.5), b.need("file").table("turbines")
	if t == nil {
		return nil
	}
	defer b.lib.passOn(t)
	var columns [2][]float64
	for i, name := range []string{"windspeed_ms", "power_kw"} {
		c, err := t.Need(name)
		if err == nil {
			columns[i], err = c.Numbers()
		}
		if !b.lib.include(t.Name, err) {
			return nil
		}
	}
	var points []point
	for row, wind := range columns[0] {
		power := columns[1][row]
		if !(wind >= 0 && wind <= 100 && power >= 0 && power <= maxAmount) {
			b.lib.fault(place{file: t.Name, line: t.Line(row)}, "each row needs a wind speed from 0 to 100 m/s, and a power of zero or more")
		} else if power > 0 {
			points = append(points, point{wind, power})
		}
	}
	steps := staircase(points, width)
	if len(steps) < 2 {
		b.lib.fault(place{file: t.Name}, "a power curve needs power above zero at two wind speeds or more")
	}
	return steps
}

// staircase cuts the span of the points into equal bins no wider than width, and returns each bin's
// lower edge and its power: the mean of its points or, with none, one between its neighbours'.
// The last step is the cut-out speed itself.
func staircase(points []point, width float64) []point {
	const slack = 1e-9 // keeps a point that is on an edge in the bin above it
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		low, high = min(low, p.wind), max(high, p.wind)
	}
	if high-low < 2*riser {
		return nil
	}
	bins := math.Ceil((high-low)/width - slack)
	width = (high - low) / bins
	steps, counts := make([]point, int(bins)+1), make([]float64, int(bins)+1)
	for _, p := range points {
		i := int((p.wind-low)/width + slack)
		counts[i]++
		steps[i].power += (p.power - steps[i].power) / counts[i]
	}
	for i := range steps {
		steps[i].wind = low + float64(i)*width
		if counts[i] == 0 {
			ahead := slices.IndexFunc(counts[i:], func(n float64) bool { return n > 0 })
			steps[i].power = steps[i-1].power + (steps[i+ahead].power-steps[i-1].power)/float64(ahead+1)
		}
	}
	return steps
}

// riser is the width, in m/s, over which Fulmar's table climbs from one step to the next.
const riser = 1e-5

// curveCSV draws the steps as points, between which Fulmar interpolates.
func curveCSV(steps []point) []byte {
	var csv strings.Builder
	csv.WriteString("wind speed (m/s),power (kW)\n")
	for i, step := range steps {
		if i > 0 && steps[i-1].power != step.power {
			fmt.Fprintf(&csv, "%s,%s\n", number(step.wind-riser), number(steps[i-1].power))
		}
		if i == 0 || i == len(steps)-1 || steps[i-1].power != step.power {
			fmt.Fprintf(&csv, "%s,%s\n", number(step.wind), number(step.power))
		}
	}
	return []byte(csv.String())
}
