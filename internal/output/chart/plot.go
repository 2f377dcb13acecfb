package chart

import (
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Plot shows series against two axes.
type Plot struct {
	X, Y   Axis
	Series []Series // the last is drawn on top
	Levels []Level
}

// A Series is a line, or a set of points.
type Series struct {
	Name   string // for the legend, where each name stands once; none leaves it out
	Style  Style
	Points []Point
	Kind   Kind
}

// A Kind is a way to draw a series.
type Kind int

// The kinds of series.
const (
	Line     Kind = iota // with a few markers, and its intervals as a band
	Backdrop             // a thin line and no more
	Dots                 // with their intervals as whiskers
)

// A Point has an interval about Y if Low is below High. What is not finite is left out.
type Point struct{ X, Y, Low, High float64 }

func (p Point) hasInterval() bool { return p.Low < p.High && finite(p.Low, p.High) }

// A Level is a line across a plot, to compare with.
type Level struct {
	Name   string
	Y      float64
	Colour Colour
}

func (l Level) style() Style { return Style{Colour: l.Colour, Dashed: true} }

func plotHeight(width vg.Length) vg.Length { return min(150+width/4, 330) }

func (ch Plot) stack(width vg.Length) []part {
	return []part{
		caption(ch.Y.Label, width, draw.XLeft),
		{plotHeight(width), ch.draw},
		caption(ch.X.Label, width, draw.XCenter),
		legend(ch.keys(), width),
	}
}

func (ch Plot) keys() (keys []Key) {
	add := func(key Key) {
		if key.Label != "" && !slices.ContainsFunc(keys, func(k Key) bool { return k.Label == key.Label }) {
			keys = append(keys, key)
		}
	}
	for _, s := range slices.Backward(ch.Series) {
		add(Key{Label: s.Name, Style: s.Style, Line: s.Kind != Dots, Plain: s.Kind == Backdrop})
	}
	for _, l := range ch.Levels {
		add(Key{Label: l.Name, Style: l.style(), Line: true, Plain: true})
	}
	return keys
}

func (ch Plot) extent() (x, y span) {
	x, y = nothing(), nothing()
	for _, s := range ch.Series {
		for _, p := range s.Points {
			x.include(p.X)
			if y.include(p.Y); p.hasInterval() && s.Kind != Backdrop {
				y.include(p.Low, p.High)
			}
		}
	}
	for _, l := range ch.Levels {
		y.include(l.Y)
	}
	return x, y
}

func (ch Plot) draw(c draw.Canvas) {
	p := newPlot()
	xs, ys := ch.extent()
	p.Add(&plotter.Grid{Horizontal: stroke(grid, 1)}, painter(ch.paint))
	ch.X.horizontal(&p.X, ch.X.frame(xs), c.Size().X-45)
	ch.Y.vertical(&p.Y, ch.Y.frame(ys), c.Size().Y-25)
	p.X.LineStyle, p.X.Tick.LineStyle, p.X.Tick.Length, p.X.Padding = stroke(Faint, 1), stroke(Faint, 1), 7, 0
	p.Draw(draw.Crop(c, 0, 0, 0, -4))
}

func (ch Plot) paint(c draw.Canvas, x, y func(float64) vg.Length) {
	series := slices.Clone(ch.Series)
	for i, s := range series {
		series[i].Points = slices.DeleteFunc(slices.Clone(s.Points), func(p Point) bool { return !finite(p.X, p.Y) })
		series[i].paintIntervals(c, x, y)
	}
	for _, l := range ch.Levels {
		c.StrokeLine2(l.style().line(1.4), c.Min.X, y(l.Y), c.Max.X, y(l.Y))
	}
	for i, s := range series {
		s.paint(c, x, y, i)
	}
}

func (s Series) paintIntervals(c draw.Canvas, x, y func(float64) vg.Length) {
	if s.Kind == Backdrop || !slices.ContainsFunc(s.Points, Point.hasInterval) {
		return
	}
	var lows, highs []vg.Point
	for _, p := range s.Points {
		if !p.hasInterval() { // a band closes here, and does not pass over
			p.Low, p.High = p.Y, p.Y
		}
		lows, highs = append(lows, vg.Point{X: x(p.X), Y: y(p.Low)}), append(highs, vg.Point{X: x(p.X), Y: y(p.High)})
	}
	if s.Kind == Line && len(lows) > 1 {
		slices.Reverse(highs)
		c.FillPolygon(s.Style.Colour.wash(0.14), append(lows, highs...))
		return
	}
	for i := range lows {
		c.StrokeLines(stroke(s.Style.Colour.towards(white, 0.35), 1.4), []vg.Point{lows[i], highs[i]})
	}
}

// paint draws the series. A long line has a marker now and then, staggered by its place among the others.
func (s Series) paint(c draw.Canvas, x, y func(float64) vg.Length, place int) {
	const mostMarkers = 16
	points := make([]vg.Point, len(s.Points))
	for i, p := range s.Points {
		points[i] = vg.Point{X: x(p.X), Y: y(p.Y)}
	}
	radius, every := vg.Length(3.2), 1
	switch {
	case s.Kind == Dots:
		radius = 4.2
	case s.Kind == Backdrop && len(points) > 1:
		c.StrokeLines(s.Style.line(1), points)
		return
	case len(points) > mostMarkers:
		every = len(points) / 5
		fallthrough
	default:
		c.StrokeLines(s.Style.line(1.8), points)
	}
	for i := place * max(every/6, 1) % every; i < len(points); i += every {
		c.DrawGlyphNoClip(s.Style.glyph(radius), points[i])
	}
}
