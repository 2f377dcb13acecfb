package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Mark is a [Bar], [Whisker], [Dot] or [Histogram] in a row. One that is not finite is left out.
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
	if b.From != b.To {
		fill(c, b.Colour, box(x(b.From), middle-0.33*height, x(b.To), middle+0.33*height))
	}
}

// A Whisker shows an interval.
type Whisker struct {
	Low, High float64
	Colour    Colour
}

func (w Whisker) reach() []float64 { return []float64{w.Low, w.High} }

func (w Whisker) paint(c draw.Canvas, x func(float64) vg.Length, middle, _ vg.Length) {
	const serif = 3.5
	line := stroke(w.Colour, 1.3)
	c.StrokeLine2(line, x(w.Low), middle, x(w.High), middle)
	for _, end := range w.reach() {
		c.StrokeLine2(line, x(end), middle-serif, x(end), middle+serif)
	}
}

// A Dot marks one value.
type Dot struct {
	X     float64
	Style Style
}

func (d Dot) reach() []float64 { return []float64{d.X} }

func (d Dot) paint(c draw.Canvas, x func(float64) vg.Length, middle, _ vg.Length) {
	at := vg.Point{X: x(d.X), Y: middle}
	c.DrawGlyphNoClip(Style{Colour: white, Shape: d.Style.Shape}.glyph(4.8), at)
	c.DrawGlyphNoClip(d.Style.glyph(3.8), at)
}

// A Histogram shows a distribution, mirrored about the middle of its row.
type Histogram struct {
	span
	counts []int
	colour Colour
}

// NewHistogram counts values into equal bins, of which there are more for a larger sample (Rice's rule).
func NewHistogram(values []float64, colour Colour) Histogram {
	const mostBins = 40
	h := Histogram{span: nothing(), colour: colour}
	if h.include(values...); h.low >= h.high {
		return h
	}
	h.counts = make([]int, min(int(math.Ceil(2*math.Cbrt(float64(len(values))))), mostBins))
	for _, v := range values {
		if finite(v) {
			h.counts[min(int((v-h.low)/(h.high-h.low)*float64(len(h.counts))), len(h.counts)-1)]++
		}
	}
	return h
}

func (h Histogram) reach() []float64 { return []float64{h.low, h.high} }

func (h Histogram) paint(c draw.Canvas, x func(float64) vg.Length, middle, height vg.Length) {
	if h.counts == nil {
		return
	}
	var above, below []vg.Point
	bin, unit := (h.high-h.low)/float64(len(h.counts)), 0.43*height/vg.Length(slices.Max(h.counts))
	for i, count := range h.counts {
		for edge := i; edge <= i+1; edge++ {
			at, half := x(h.low+float64(edge)*bin), unit*vg.Length(count)
			above, below = append(above, vg.Point{X: at, Y: middle + half}), append(below, vg.Point{X: at, Y: middle - half})
		}
	}
	slices.Reverse(below)
	c.FillPolygon(h.colour, append(above, below...))
}
