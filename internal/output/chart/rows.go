package chart

import (
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Rows is a chart of named rows along one axis: bars, intervals or distributions, with figures beside them.
type Rows struct {
	X       Axis
	Keys    []Key
	Columns []string // the headings of the rows' figures
	Rows    []Row
	Rules   []float64 // values at which a line crosses all rows
}

// A Row is one thing that is compared with the others.
type Row struct {
	Name    string
	Marks   []Mark // the last is drawn on top
	Figures []string
}

// A rowLayout shares out the width of [Rows].
type rowLayout struct {
	names      vg.Length   // 0 if they are so long that each has a line above its row
	columns    []vg.Length // each with the gap before it
	figures    vg.Length
	pitch, row vg.Length // from one row to the next, and of its marks
}

func (ch Rows) layout(width vg.Length) rowLayout {
	row := min(max(160/vg.Length(len(ch.Rows)), 26), 72)
	l := rowLayout{pitch: row, row: row}
	for i, heading := range ch.Columns {
		texts := []string{heading}
		for _, row := range ch.Rows {
			texts = append(texts, row.Figures[i])
		}
		l.columns = append(l.columns, widest(texts)+10)
		l.figures += l.columns[i]
	}
	for _, row := range ch.Rows {
		l.names = max(l.names, measure(row.Name)+10)
	}
	if l.names > 0.42*(width-l.figures) {
		l.names, l.row = 0, min(row, 34)
		l.pitch = l.row + lineHeight
	}
	return l
}

func (ch Rows) stack(width vg.Length) []part {
	const ticks = 20
	l := ch.layout(width)
	var parts []part
	if len(ch.Columns) > 0 {
		parts = append(parts, part{lineHeight, func(c draw.Canvas) { l.writeFigures(c, ch.Columns, c.Center().Y, Muted) }})
	}
	body := part{l.pitch*vg.Length(len(ch.Rows)) + ticks, func(c draw.Canvas) { ch.draw(c, l) }}
	label := caption(ch.X.Label, width, draw.XCenter)
	if centred := label.draw; measure(ch.X.Label) <= width-l.names-l.figures {
		label.draw = func(c draw.Canvas) { centred(draw.Crop(c, l.names, -l.figures, 0, 0)) }
	}
	return append(parts, body, label, legend(ch.Keys, width))
}

func (l rowLayout) writeFigures(c draw.Canvas, figures []string, y vg.Length, colour Colour) {
	x := c.Max.X - l.figures
	for i, width := range l.columns {
		x += width
		write(c, figures[i], x, y, draw.XRight, colour)
	}
}

func (ch Rows) draw(whole draw.Canvas, l rowLayout) {
	data := nothing()
	data.include(ch.Rules...)
	for _, row := range ch.Rows {
		for _, mark := range row.Marks {
			data.include(mark.reach()...)
		}
	}
	const overhang = 16 // of the first tick's label, which plot makes no room for
	area := draw.Crop(whole, max(l.names, overhang), -l.figures, 0, 0)
	p := newPlot()
	p.HideY()
	p.Y.Min, p.Y.Max, p.Y.Padding = 0, 1, 0
	ch.X.horizontal(&p.X, ch.X.frame(data), area.Size().X-15)
	p.Add(&plotter.Grid{Vertical: stroke(grid, 1)}, painter(func(c draw.Canvas, x, _ func(float64) vg.Length) {
		for i, row := range ch.Rows {
			middle := whole.Max.Y - vg.Length(i+1)*l.pitch + l.row/2
			l.writeName(whole, row.Name, middle)
			l.writeFigures(whole, row.Figures, middle, Ink)
			paintAll(row.Marks, c, x, middle, l.row)
			for _, rule := range ch.Rules {
				c.StrokeLine2(stroke(Muted, 1), x(rule), middle-l.row/2, x(rule), middle+l.row/2)
			}
		}
	}))
	p.Draw(area)
}

func (l rowLayout) writeName(c draw.Canvas, name string, middle vg.Length) {
	if l.names > 0 {
		write(c, name, c.Min.X+l.names-10, middle, draw.XRight, Ink)
		return
	}
	name, y := shorten(name, c.Size().X), middle+l.row/2+lineHeight/2-2
	fill(c, white, box(c.Min.X, y-lineHeight/2+1, c.Min.X+measure(name)+2, y+lineHeight/2-1))
	write(c, name, c.Min.X, y, draw.XLeft, Ink)
}
