package chart

import (
	"sort"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	textSize   = 12
	lineHeight = 16
)

func typeface() font.Font { return font.Font{Typeface: "Liberation", Variant: "Sans", Size: textSize} }

// measure returns the width of a line. The font lacks the scripts of East Asia, which are an em wide.
func measure(text string) (width vg.Length) {
	face := font.DefaultCache.Lookup(typeface(), textSize)
	rest := strings.Map(func(r rune) rune {
		if r >= 0x2e80 {
			width += textSize
			return -1
		}
		return r
	}, text)
	return width + face.Width(rest)
}

func widest(texts []string) (width vg.Length) {
	for _, text := range texts {
		width = max(width, measure(text))
	}
	return width
}

// write draws a line of text whose middle is at the height y.
func write(c draw.Canvas, text string, x, y vg.Length, align draw.XAlignment, colour Colour) {
	if text != "" {
		c.SetColor(colour)
		c.FillString(font.Face{}, vg.Point{X: x + vg.Length(align)*measure(text), Y: y - 0.35*textSize}, text)
	}
}

// shorten makes a name fit by dropping its middle, since names that are alike differ most at their ends.
func shorten(name string, width vg.Length) string {
	if measure(name) <= width {
		return name
	}
	runes := []rune(name)
	keep := func(n int) string { return string(runes[:(n+1)/2]) + "…" + string(runes[len(runes)-n/2:]) }
	return keep(max(sort.Search(len(runes), func(n int) bool { return measure(keep(n)) > width })-1, 0))
}

// wrap breaks text into lines at its spaces.
func wrap(text string, width vg.Length) (lines []string) {
	for _, word := range strings.FieldsFunc(text, unicode.IsSpace) {
		if last := len(lines) - 1; last >= 0 && measure(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, shorten(word, width))
		}
	}
	return lines
}

// caption is the part that names an axis. It is level even for the upright axis, which is easier to read.
func caption(text string, width vg.Length, align draw.XAlignment) part {
	lines := wrap(text, width)
	return part{vg.Length(len(lines))*lineHeight + 4, func(c draw.Canvas) {
		for i, line := range lines {
			write(c, line, c.X(-float64(align)), c.Max.Y-2-(vg.Length(i)+0.5)*lineHeight, align, Ink)
		}
	}}
}
