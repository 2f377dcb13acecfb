package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// An Axis says what is measured along one side of a chart. Its range is that of the data.
type Axis struct {
	Label   string   // with its unit
	Percent bool     // the values are shares of 1
	Zero    bool     // the range includes 0
	Whole   bool     // there are no ticks between whole numbers
	Log     bool     // the values are all above 0
	Names   []string // of the values 0, 1, 2 and so on
}

// A span is a range of values. It grows from [nothing].
type span struct{ low, high float64 }

func nothing() span { return span{math.Inf(1), math.Inf(-1)} }

func (s *span) include(values ...float64) {
	for _, x := range values {
		if finite(x) {
			s.low, s.high = min(s.low, x), max(s.high, x)
		}
	}
}

// frame returns the range to show for some data: never empty, and with some room at each end.
func (a Axis) frame(data span) span {
	switch {
	case len(a.Names) > 0:
		return span{-0.5, float64(len(a.Names)) - 0.5}
	case data.low > data.high:
		return span{1, 2}
	case a.Log:
		return span{data.low / 1.1, data.high * 1.1}
	case a.Zero:
		data.include(0)
	}
	room := 0.04 * (data.high - data.low)
	if size := math.Abs(data.high); room <= 1e-10*size {
		if room = 0.01 * size; a.Whole || size == 0 {
			room = 1
		}
	}
	room = max(room, 1e-9) // any less is rounding, and its labels would be wider than the chart
	shown := span{data.low - room, data.high + room}
	if a.Zero && data.low == 0 {
		shown.low = 0
	}
	return shown
}

// ticks returns as many round ticks as fit in a length, each needing the room that its label is said to.
// Plot's own ticker cannot be told how much room there is.
func (a Axis) ticks(s span, length vg.Length, room func(label string) vg.Length) []plot.Tick {
	place := func(t plot.Tick) vg.Length { return length * vg.Length(a.scale().Normalize(s.low, s.high, t.Value)) }
	crowded := func(ticks []plot.Tick) bool {
		for i := 1; i < len(ticks); i++ {
			if place(ticks[i])-place(ticks[i-1]) < (room(ticks[i-1].Label)+room(ticks[i].Label))/2 {
				return true
			}
		}
		return false
	}
	most := max(len(a.Names), 12)
	ticks := a.atMost(s, most)
	for most > 2 && crowded(ticks) {
		most = most * 3 / 4
		fewer := a.atMost(s, most)
		if len(fewer) < 2 { // one tick would give no scale
			return []plot.Tick{ticks[0], ticks[len(ticks)-1]}
		}
		ticks = fewer
	}
	return ticks
}

func (a Axis) atMost(s span, most int) (ticks []plot.Tick) {
	if len(a.Names) > 0 {
		for i := 0; i < len(a.Names); i += (len(a.Names) + most - 1) / most {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: a.Names[i]})
		}
		return ticks
	}
	if a.Log {
		for power := math.Ceil(math.Log10(s.low)); math.Pow(10, power) <= s.high; power++ {
			x := math.Pow(10, power)
			ticks = append(ticks, plot.Tick{Value: x, Label: a.format(x, x, x)})
		}
		return ticks
	}
	step := roundUp((s.high - s.low) / float64(most))
	if a.Whole {
		step = max(step, 1)
	}
	for i := math.Ceil(s.low / step); i*step <= s.high; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: a.format(i*step, step, max(-s.low, s.high))})
	}
	return ticks
}

// roundUp returns the least of 1, 2 and 5 times a power of ten that is no less than x.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

// format writes a value to the nearest step, in the unit that suits figures as large as size.
func (a Axis) format(x, step, size float64) string {
	unit, suffix := 1.0, ""
	switch {
	case a.Percent:
		unit, suffix = 0.01, "%"
	case x == 0:
		return "0"
	case size >= 1e9:
		unit, suffix = 1e9, "bn"
	case size >= 1e6:
		unit, suffix = 1e6, "M"
	case size >= 1e4:
		unit, suffix = 1e3, "k"
	}
	decimals := max(int(math.Ceil(-math.Log10(step/unit)-1e-9)), 0)
	text := strconv.FormatFloat(math.Abs(x/unit), 'f', decimals, 64) + suffix
	if x < 0 {
		return "−" + text
	}
	return text
}

func (a Axis) scale() plot.Normalizer {
	if a.Log {
		return plot.LogScale{}
	}
	return plot.LinearScale{}
}

// set makes one of a plot's axes show a range, with its ticks labelled and no line.
func (a Axis) set(axis *plot.Axis, s span, ticks []plot.Tick) {
	axis.Min, axis.Max, axis.Scale, axis.Tick.Marker = s.low, s.high, a.scale(), plot.ConstantTicks(ticks)
	axis.Width, axis.Tick.Length, axis.Padding = 0, 0, 5
	axis.Tick.Label.Font, axis.Tick.Label.Color = typeface(), Muted
}

func across(label string) vg.Length { return max(measure(label)+18, 44) }

func (a Axis) horizontal(axis *plot.Axis, s span, length vg.Length) {
	room := across
	if len(a.Names) > 0 {
		names := make([]string, len(a.Names))
		for i, name := range a.Names {
			names[i] = shorten(name, max(length/vg.Length(len(names))-6, 70))
		}
		a.Names, room = names, func(label string) vg.Length { return measure(label) + 5 }
	}
	a.set(axis, s, a.ticks(s, length, room))
}

func (a Axis) vertical(axis *plot.Axis, s span, length vg.Length) {
	room := vg.Length(30)
	if len(a.Names) > 0 {
		names := make([]string, len(a.Names))
		for i, name := range a.Names {
			names[i] = shorten(name, 100)
		}
		a.Names, room = names, lineHeight
	}
	a.set(axis, s, a.ticks(s, length, func(string) vg.Length { return room }))
}

func newPlot() *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	return p
}

// A painter is a function that draws within a plot's axes.
type painter func(c draw.Canvas, x, y func(float64) vg.Length)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	paint(c, x, y)
}
