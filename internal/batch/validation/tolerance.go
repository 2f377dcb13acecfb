package validation

import (
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
)

// A Tolerance says how near a figure must come. With the zero value, the figure is context only.
type Tolerance struct {
	Rule Rule    `json:"rule"`
	Size float64 `json:"size,omitempty"`
}

// A Rule is a way of measuring nearness.
type Rule string

// The rules.
const (
	Relative Rule = "relative"  // within Size times the published figure
	Absolute Rule = "absolute"  // within Size of it, or of its range
	Margins  Rule = "margins"   // within Size times the margin of our 95% interval
	SameSign Rule = "same sign" // on the same side of zero
)

// String writes the tolerance for a table.
func (t Tolerance) String() string {
	switch {
	case t.Rule == Relative:
		return fmt.Sprintf("%.3g%%", 100*t.Size)
	case t.Rule == Absolute && t.Size == 0:
		return "in range"
	case t.Rule == Absolute:
		return fmt.Sprint(t.Size)
	case t.Rule == Margins:
		return fmt.Sprintf("%g margins", t.Size)
	}
	return string(t.Rule)
}

// Room returns how far a figure may lie from the published one, under a rule that bounds the gap.
func (t Tolerance) Room(f Figure) float64 {
	switch t.Rule {
	case Relative:
		return t.Size * math.Abs(f.Published[0])
	case Margins:
		return t.Size * f.CI95.Margin()
	default:
		return t.Size
	}
}

// admits is false for a figure that is not a number.
func (t Tolerance) admits(f Figure) bool {
	switch t.Rule {
	case Relative, Absolute, Margins:
		return math.Abs(f.Difference) <= t.Room(f)
	default:
		return f.Ours*f.Published[0] > 0
	}
}

// A measure is a figure of ours.
type measure struct {
	mean, margin float64
	replications int
}

// times changes its unit.
func (m measure) times(factor float64) measure {
	return measure{m.mean * factor, m.margin * factor, m.replications}
}

// beside returns the measure as context for a published figure or range, or for none.
func (m measure) beside(name string, published ...float64) Figure {
	f := Figure{
		Name: name, Published: published, Ours: m.mean, Replications: m.replications, Status: ContextOnly,
		CI95: experiments.Interval{Low: m.mean - m.margin, High: m.mean + m.margin},
	}
	if len(published) > 0 {
		f.Difference = m.mean - min(max(m.mean, slices.Min(published)), slices.Max(published))
	}
	return f
}

// require gives the figure a tolerance, and the given status if it is within it.
func (f Figure) require(status Status, t Tolerance) Figure {
	if f.Tolerance, f.Status = t, Missed; t.admits(f) {
		f.Status = status
	}
	return f
}

func (f Figure) noting(note string) Figure {
	f.Note = note
	return f
}
