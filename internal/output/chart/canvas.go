package chart

import (
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A canvas writes SVG in place of plot's own vgsvg, whose output is several times the size, names a
// font that few readers have with no other to fall back on, and is not XML if a name has a control
// character. It draws lines, arcs and level text, which is all that these charts have.
type canvas struct {
	svg    strings.Builder
	height vg.Length
	pen
	saved []pen
}

type pen struct {
	colour color.Color
	width  vg.Length
	dashes []vg.Length
}

func newCanvas(title string, width, height vg.Length) *canvas {
	c := &canvas{height: height}
	vg.Initialize(c)
	// The fonts have the same widths as the one with which text is measured.
	fmt.Fprintf(&c.svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" role="img" `+
		`font-family="Arial,'Liberation Sans',Helvetica,sans-serif" font-size="%[3]d" stroke-linejoin="round"><title>%[4]s</title>`+
		`<rect width="%[1]s" height="%[2]s" fill="#fff"/>`+"\n", number(width), number(height), textSize, escape(title))
	return c
}

func (c *canvas) finish() string { return c.svg.String() + "</svg>\n" }

func (c *canvas) SetLineWidth(width vg.Length)                { c.width = width }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *canvas) SetColor(colour color.Color)                 { c.colour = colour }
func (c *canvas) Push()                                       { c.saved = append(c.saved, c.pen) }
func (c *canvas) Pop()                                        { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *canvas) Rotate(float64)                      {}
func (c *canvas) Translate(vg.Point)                  {}
func (c *canvas) Scale(_, _ float64)                  {}
func (c *canvas) DrawImage(vg.Rectangle, image.Image) {}

func (c *canvas) Stroke(path vg.Path) {
	if c.width <= 0 || len(path) == 0 {
		return
	}
	fmt.Fprintf(&c.svg, `<path d="%s" fill="none"%s`, c.trace(path), c.paint("stroke"))
	if c.width != 1 {
		fmt.Fprintf(&c.svg, ` stroke-width="%s"`, number(c.width))
	}
	if len(c.dashes) > 0 {
		lengths := make([]string, len(c.dashes))
		for i, dash := range c.dashes {
			lengths[i] = number(dash)
		}
		fmt.Fprintf(&c.svg, ` stroke-dasharray="%s"`, strings.Join(lengths, " "))
	}
	c.svg.WriteString("/>\n")
}

func (c *canvas) Fill(path vg.Path) {
	fmt.Fprintf(&c.svg, "<path d=\"%s\"%s/>\n", c.trace(path), c.paint("fill"))
}

func (c *canvas) FillString(_ font.Face, at vg.Point, text string) {
	fmt.Fprintf(&c.svg, "<text x=\"%s\" y=\"%s\"%s>%s</text>\n", number(at.X), number(c.height-at.Y), c.paint("fill"), escape(text))
}

func (c *canvas) trace(path vg.Path) string {
	var d strings.Builder
	for _, step := range path {
		switch step.Type {
		case vg.MoveComp:
			d.WriteString("M" + c.point(step.Pos))
		case vg.LineComp:
			d.WriteString("L" + c.point(step.Pos))
		case vg.ArcComp: // in halves, as one arc of SVG cannot be a whole circle
			for _, angle := range []float64{step.Start + step.Angle/2, step.Start + step.Angle} {
				end := step.Pos.Add(vg.Point{X: vg.Length(math.Cos(angle)), Y: vg.Length(math.Sin(angle))}.Scale(step.Radius))
				fmt.Fprintf(&d, "A%[1]s %[1]s 0 0 0 %s", number(step.Radius), c.point(end))
			}
		case vg.CloseComp:
			d.WriteString("Z")
		}
	}
	return d.String()
}

func (c *canvas) point(p vg.Point) string { return number(p.X) + " " + number(c.height-p.Y) }

func (c *canvas) paint(attribute string) string {
	paint := fmt.Sprintf(` %s="%s"`, attribute, Hex(c.colour))
	if alpha := color.NRGBAModel.Convert(c.colour).(color.NRGBA).A; alpha < 255 {
		paint += fmt.Sprintf(` %s-opacity="%.2f"`, attribute, float64(alpha)/255)
	}
	return paint
}

func number(l vg.Length) string {
	return strconv.FormatFloat(math.Round(float64(l)*10)/10+0, 'f', -1, 64) // adding 0 turns -0 into 0
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder takes all that it is given
	return escaped.String()
}
