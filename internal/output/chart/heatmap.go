package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A HeatMap shows a value in each cell of a grid, whose axes have Names.
type HeatMap struct {
	X, Y, Z Axis
	Cells   []Cell // any that is missing is left blank
	Format  func(float64) string
}

// A Cell is the value in one column and row, counted from the bottom left.
type Cell struct {
	Column, Row int
	Value       float64
	Ringed      bool
}

// shade runs from pale yellow to dark blue. It grows steadily darker, so it can be read without colour.
func shade(share float64) Colour {
	stops := [...]Colour{0xfbf8d4, 0xb9e2b9, 0x54b5c0, 0x2873ad, 0x1b2a6b}
	at := share * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	return stops[i].towards(stops[i+1], at-float64(i))
}

func (s span) share(x float64) float64 {
	if s.low >= s.high {
		return 0
	}
	return (x - s.low) / (s.high - s.low)
}

func (ch HeatMap) stack(width vg.Length) []part {
	values := nothing()
	for _, cell := range ch.Cells {
		values.include(cell.Value)
	}
	return []part{
		caption(ch.Z.Label, width, draw.XLeft),
		{38, func(c draw.Canvas) { ch.drawScale(c, values) }},
		caption(ch.Y.Label, width, draw.XLeft),
		{min(vg.Length(len(ch.Y.Names))*42+24, plotHeight(width)+40), func(c draw.Canvas) { ch.draw(c, values) }},
		caption(ch.X.Label, width, draw.XCenter),
	}
}

func (ch HeatMap) drawScale(c draw.Canvas, values span) {
	const steps = 40
	width := min(c.Size().X, 260)
	for i := range steps {
		left := c.Min.X + width*vg.Length(i)/steps
		fill(c, shade(float64(i)/(steps-1)), box(left, c.Max.Y-10, left+width/steps+0.5, c.Max.Y))
	}
	write(c, ch.Format(values.low), c.Min.X, c.Max.Y-20, draw.XLeft, Muted)
	write(c, ch.Format(values.high), c.Min.X+width, c.Max.Y-20, draw.XRight, Muted)
}

func (ch HeatMap) draw(c draw.Canvas, values span) {
	p := newPlot()
	ch.X.horizontal(&p.X, ch.X.frame(nothing()), c.Size().X-50)
	ch.Y.vertical(&p.Y, ch.Y.frame(nothing()), c.Size().Y-24)
	p.Add(painter(func(c draw.Canvas, x, y func(float64) vg.Length) {
		size := vg.Point{X: x(1) - x(0), Y: y(1) - y(0)}
		labelled := size.Y >= lineHeight && widest([]string{ch.Format(values.low), ch.Format(values.high)})+4 <= size.X
		half := size.Scale(0.5).Add(vg.Point{X: 0.3, Y: 0.3}) // small cells overlap, or their seams would show
		if labelled {
			half = size.Scale(0.5).Sub(vg.Point{X: 0.7, Y: 0.7})
		}
		var rings []vg.Path
		for _, cell := range ch.Cells {
			if !finite(cell.Value) {
				continue
			}
			at, share := vg.Point{X: x(float64(cell.Column)), Y: y(float64(cell.Row))}, values.share(cell.Value)
			area := vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}
			if fill(c, shade(share), area); labelled {
				write(c, ch.Format(cell.Value), at.X, at.Y, draw.XCenter, Ink.towards(white, math.Floor(share+0.36)))
			}
			if cell.Ringed {
				rings = append(rings, area.Path())
			}
		}
		c.SetLineStyle(stroke(0xd55e00, 2.5))
		for _, ring := range rings {
			c.Stroke(ring)
		}
	}))
	p.Draw(c)
}
