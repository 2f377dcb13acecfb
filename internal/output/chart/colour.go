package chart

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Colour is 0xRRGGBB.
type Colour uint32

// The colours of all that is not data.
const (
	Ink   Colour = 0x1c2733
	Muted Colour = 0x566573
	Faint Colour = 0xc3cbd3
	grid  Colour = 0xe6eaee
	white Colour = 0xffffff
)

// RGBA implements [color.Color].
func (c Colour) RGBA() (r, g, b, a uint32) { return c.wash(1).RGBA() }

func (c Colour) wash(opacity float64) color.NRGBA {
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: uint8(255 * opacity)}
}

// Pale returns a light tint of the colour.
func (c Colour) Pale() Colour { return c.towards(white, 0.62) }

func (c Colour) towards(other Colour, share float64) (mixed Colour) {
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(uint8(c>>shift)), float64(uint8(other>>shift))
		mixed |= Colour(from+(to-from)*share+0.5) << shift
	}
	return mixed
}

// Hex writes a colour as CSS does.
func Hex(c color.Color) string {
	rgb := color.NRGBAModel.Convert(c).(color.NRGBA)
	return fmt.Sprintf("#%02x%02x%02x", rgb.R, rgb.G, rgb.B)
}

// A Shape is the outline of a marker.
type Shape int

// The shapes.
const (
	Circle Shape = iota
	Square
	Triangle
	Diamond
	Wedge
	Ring // around a marker of another series; no series is given it
)

// A Style is how one series looks.
type Style struct {
	Colour Colour
	Shape  Shape
	Dashed bool
}

// StyleOf returns the style of the i-th series. The colours are from the sets that Okabe and Ito, and
// Paul Tol, made for colour-blind readers. Markers differ too, and tell apart the first fifty.
func StyleOf(i int) Style {
	colours := [...]Colour{0x44546a, 0xe69f00, 0x56b4e9, 0x009e73, 0xcc79a7, 0x999933, 0x332288, 0xd55e00, 0x882255, 0x0072b2}
	round := i / len(colours)
	return Style{Colour: colours[i%len(colours)], Shape: Shape(i+round) % Ring, Dashed: round%2 == 1}
}

func (s Style) line(width vg.Length) draw.LineStyle {
	line := draw.LineStyle{Color: s.Colour, Width: width}
	if s.Dashed {
		line.Dashes = []vg.Length{5, 3}
	}
	return line
}

func (s Style) glyph(radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.Colour, Radius: radius, Shape: s.Shape}
}

// DrawGlyph implements [draw.GlyphDrawer].
func (s Shape) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var corners []vg.Point
	switch s {
	case Square:
		corners = []vg.Point{{X: -.9, Y: -.9}, {X: .9, Y: -.9}, {X: .9, Y: .9}, {X: -.9, Y: .9}}
	case Triangle:
		corners = []vg.Point{{X: -1.2, Y: -.9}, {X: 1.2, Y: -.9}, {Y: 1.2}}
	case Diamond:
		corners = []vg.Point{{X: -1.25}, {Y: -1.25}, {X: 1.25}, {Y: 1.25}}
	case Wedge:
		corners = []vg.Point{{X: -1.2, Y: .9}, {X: 1.2, Y: .9}, {Y: -1.2}}
	case Ring:
		var ring vg.Path
		ring.Move(at.Add(vg.Point{X: 1.6 * style.Radius}))
		ring.Arc(at, 1.6*style.Radius, 0, 2*math.Pi)
		c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1.5})
		c.Stroke(ring)
		return
	default:
		c.SetColor(style.Color)
		draw.CircleGlyph{}.DrawGlyph(c, style, at)
		return
	}
	for i, corner := range corners {
		corners[i] = at.Add(corner.Scale(style.Radius))
	}
	c.FillPolygon(style.Color, corners)
}

func fill(c draw.Canvas, colour color.Color, r vg.Rectangle) {
	c.SetColor(colour)
	c.Fill(r.Path())
}

func stroke(colour Colour, width vg.Length) draw.LineStyle { return Style{Colour: colour}.line(width) }
