package chart

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Mark is a [Bar], [Whisker], [Dot], [Violin] or [Pair] in a row. One that is not finite is left out.
type Mark interface {
	reach() []float64
	paint(c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length)
}

// A Bar covers a range.
type Bar struct {
	From, To float64
	Colour   Colour
}

func (b Bar) reach() []float64 { return []float64{b.From, b.To} }

func (b Bar) paint(c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length) {
	if half := min(0.33*height, 15); b.From != b.To {
		fill(c, b.Colour, box(x(b.From), middle-half, x(b.To), middle+half))
	}
}

// A Whisker shows an interval.
type Whisker struct{ Low, High float64 }

func (w Whisker) reach() []float64 { return []float64{w.Low, w.High} }

func (w Whisker) paint(c draw.Canvas, x func(float64) vg.Length, middle, _ vg.Length) {
	const serif = 3.5
	if w.Low == w.High {
		return
	}
	var path vg.Path
	for _, end := range w.reach() {
		path.Move(vg.Point{X: x(end), Y: middle - serif})
		path.Line(vg.Point{X: x(end), Y: middle + serif})
	}
	path.Move(vg.Point{X: x(w.Low), Y: middle})
	path.Line(vg.Point{X: x(w.High), Y: middle})
	c.SetLineStyle(draw.LineStyle{Color: white.wash(0.7), Width: 3}) // so that it shows on a dark bar
	c.Stroke(path)
	c.SetLineStyle(stroke(Ink, 1.2))
	c.Stroke(path)
}

// A Dot marks one value.
type Dot struct {
	X     float64
	Style Style
}

func (d Dot) reach() []float64 { return []float64{d.X} }

func (d Dot) paint(c draw.Canvas, x func(float64) vg.Length, middle, _ vg.Length) {
	at := vg.Point{X: x(d.X), Y: middle}
	c.DrawGlyphNoClip(Style{Colour: white, Shape: d.Style.Shape}.glyph(5.2), at)
	c.DrawGlyphNoClip(d.Style.glyph(3.8), at)
}

// A Pair is two sets of marks, one above the other.
type Pair [2][]Mark

func (p Pair) reach() (values []float64) {
	for _, mark := range slices.Concat(p[:]...) {
		if finite(mark.reach()...) {
			values = append(values, mark.reach()...)
		}
	}
	return values
}

func (p Pair) paint(c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length) {
	paintAll(p[0], c, x, middle+0.19*height, 0.55*height)
	paintAll(p[1], c, x, middle-0.19*height, 0.55*height)
}

func paintAll(marks []Mark, c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length) {
	for _, mark := range marks {
		if finite(mark.reach()...) {
			mark.paint(c, x, middle, height)
		}
	}
}

// A Violin shows the shape of a distribution, from its least value to its greatest.
type Violin struct {
	span
	density []float64 // at even steps across the span
	colour  Colour
}

// NewViolin smooths values with a Gaussian kernel, whose width is by Silverman's rule of thumb. They
// are first counted into bins, so that a million cost little more than a hundred.
func NewViolin(values []float64, colour Colour) Violin {
	const steps = 40
	v := Violin{span: nothing(), colour: colour}
	if v.include(values...); v.low >= v.high {
		return v
	}
	var places, counts [steps + 1]float64
	for _, x := range values {
		if finite(x) {
			counts[int(math.Round(v.share(x)*steps))]++
		}
	}
	floats.Span(places[:], 0, steps)
	width := max(0.9*stat.StdDev(places[:], counts[:])*math.Pow(float64(len(values)), -0.2), 1)
	v.density = make([]float64, len(places))
	for i, at := range places {
		for j, count := range counts {
			z := (at - places[j]) / width
			v.density[i] += count * math.Exp(-z*z/2)
		}
	}
	return v
}

func (v Violin) reach() []float64 { return []float64{v.low, v.high} }

func (v Violin) paint(c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length) {
	if v.density == nil {
		return
	}
	var above, below []vg.Point
	step, unit := (v.high-v.low)/float64(len(v.density)-1), 0.42*height/vg.Length(slices.Max(v.density))
	for i, density := range v.density {
		at, half := x(v.low+float64(i)*step), unit*vg.Length(density)+0.4
		above, below = append(above, vg.Point{X: at, Y: middle + half}), append(below, vg.Point{X: at, Y: middle - half})
	}
	slices.Reverse(below)
	c.FillPolygon(v.colour, append(above, below...))
}
