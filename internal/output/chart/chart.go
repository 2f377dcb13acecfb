// Package chart draws charts as SVG, with gonum/plot. It knows nothing of wind farms and opens no file.
//
// A chart is a description with no size. [SVG] lays it out for a width, with text of one size at every
// width, so that a chart for a phone is drawn afresh and not shrunk.
package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart is a [Plot], [Rows] or a [HeatMap].
type Chart interface {
	// stack returns the chart's parts from top to bottom.
	stack(width vg.Length) []part
}

// A part is a strip of a chart, as wide as the whole.
type part struct {
	height vg.Length
	draw   func(draw.Canvas)
}

// SVG draws a chart so many pixels wide, as an element that can be a file or part of a page. The title
// is for those who cannot see it. The same arguments give the same bytes.
func SVG(c Chart, title string, width int) string {
	const margin = 2
	w := vg.Length(width)
	parts, height := c.stack(w-2*margin), vg.Length(2*margin)
	for _, p := range parts {
		height += p.height
	}
	height = vg.Length(math.Ceil(float64(height)))
	canvas, top := newCanvas(title, w, height), height-margin
	for _, p := range parts {
		p.draw(draw.Canvas{Canvas: canvas, Rectangle: box(margin, top-p.height, w-margin, top)})
		top -= p.height
	}
	return canvas.finish()
}

func box(left, bottom, right, top vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: right, Y: top}}
}

func finite(values ...float64) bool {
	for _, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return false
		}
	}
	return true
}
