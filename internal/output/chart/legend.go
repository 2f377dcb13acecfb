package chart

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Key is one entry of a legend.
type Key struct {
	Label string
	Style Style
	Line  bool // drawn through its marker
	Plain bool // with no marker
}

// Swatch returns the key of an area.
func Swatch(label string, colour Colour) Key {
	return Key{Label: label, Style: Style{Colour: colour, Shape: Square}}
}

func (k Key) sampleWidth() vg.Length {
	if k.Line {
		return 20
	}
	return 10
}

// legend sets keys in lines beneath a chart. Plot's own is one column, and lies over the data.
func legend(keys []Key, width vg.Length) part {
	const gap, pitch = 5, lineHeight + 2
	if len(keys) == 0 {
		return part{draw: func(draw.Canvas) {}}
	}
	var next vg.Point
	places, labels := make([]vg.Point, len(keys)), make([]string, len(keys))
	for i, key := range keys {
		labels[i] = shorten(key.Label, width-key.sampleWidth()-gap)
		size := key.sampleWidth() + gap + measure(labels[i])
		if next.X > 0 && next.X+size > width {
			next = vg.Point{Y: next.Y + pitch}
		}
		places[i] = next
		next.X += size + 14
	}
	return part{next.Y + pitch + 6, func(c draw.Canvas) {
		for i, key := range keys {
			x, y, size := c.Min.X+places[i].X, c.Max.Y-6-places[i].Y-pitch/2, key.sampleWidth()
			radius := vg.Length(4.5)
			if key.Line {
				c.StrokeLine2(key.Style.line(2), x, y, x+size, y)
				radius = 3.2
			}
			if key.Style.Shape == Ring {
				radius = 3
			}
			if !key.Plain {
				c.DrawGlyphNoClip(key.Style.glyph(radius), vg.Point{X: x + size/2, Y: y})
			}
			write(c, labels[i], x+size+gap, y, draw.XLeft, Ink)
		}
	}}
}
