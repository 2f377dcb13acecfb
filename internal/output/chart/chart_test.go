package chart

import (
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"
)

type picture struct {
	Title string `xml:"title"`
	Texts []struct {
		X     float64 `xml:"x,attr"`
		Words string  `xml:",chardata"`
	} `xml:"text"`
	Paths []struct {
		D    string `xml:"d,attr"`
		Fill string `xml:"fill,attr"`
	} `xml:"path"`
}

func parse(t rapid.TB, svg string) (p picture) {
	t.Helper()
	if err := xml.Unmarshal([]byte(svg), &p); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestABarEndsAtTheTickOfItsValue(t *testing.T) {
	rows := Rows{X: Axis{Zero: true}, Rows: []Row{{Name: "a", Marks: []Mark{Bar{To: 4e6, Colour: 0x123456}}}, {Name: "b", Marks: []Mark{Dot{X: 9e6}}}}}
	for _, width := range []int{340, 1040} {
		p, end, tick := parse(t, SVG(rows, "", width)), 0.0, math.NaN()
		for _, path := range p.Paths {
			if path.Fill == "#123456" {
				end, _ = strconv.ParseFloat(regexp.MustCompile(`L([\d.]+)`).FindStringSubmatch(path.D)[1], 64)
			}
		}
		for _, text := range p.Texts {
			if text.Words == "4M" {
				tick = text.X + float64(measure("4M"))/2
			}
		}
		if !(math.Abs(end-tick) < 0.2) {
			t.Errorf("at %d pixels the bar ends at %v, and the tick is at %v", width, end, tick)
		}
	}
}

func TestABandClosesAtAPointThatHasNoInterval(t *testing.T) {
	series := Series{Style: Style{Colour: 0x123456}, Points: []Point{{0, 5, 4, 6}, {1, 5, 5, 5}, {2, 5, 4, 6}}}
	for _, path := range parse(t, SVG(Plot{Series: []Series{series}}, "", 500)).Paths {
		if path.Fill == "#123456" { // the band, which is drawn before the markers
			if corners := strings.Split(path.D, "L"); len(corners) != 6 || corners[1] != corners[4] {
				t.Errorf("the band is %s", path.D)
			}
			return
		}
	}
	t.Error("there is no band")
}

func TestNamesStayText(t *testing.T) {
	for _, name := range []string{"<script>", "=SUM(A1)", `"&amp;'`, "]]>"} {
		p := parse(t, SVG(Rows{Rows: []Row{{Name: name}}}, name, 500))
		if last := p.Texts[len(p.Texts)-1].Words; p.Title != name || last != name {
			t.Errorf("%s became %s and %s", name, p.Title, last)
		}
	}
}

func TestAnyDataMakeSoundSVG(t *testing.T) {
	value := rapid.OneOf(rapid.Float64Range(-1e15, 1e15), rapid.SampledFrom([]float64{0, 1, 1 + 1e-15, 1e-41, 5e-324, math.NaN(), math.Inf(1), math.Inf(-1)}))
	notANumber := regexp.MustCompile(`"[^"<>]*(NaN|Inf)[^"<>]*"`)
	rapid.Check(t, func(t *rapid.T) {
		v, name := rapid.SliceOfN(value, 4, 4).Draw(t, "values"), rapid.String().Draw(t, "name")
		axis := Axis{Label: name, Percent: rapid.Bool().Draw(t, "percent"), Zero: rapid.Bool().Draw(t, "zero"), Whole: rapid.Bool().Draw(t, "whole")}
		named, points := Axis{Names: []string{name, "b"}}, []Point{{v[0], v[1], v[2], v[3]}, {v[3], v[2], v[1], v[0]}}
		for _, c := range []Chart{
			Plot{X: axis, Y: axis, Series: []Series{{Name: name, Points: points}, {Kind: Dots, Points: points}, {}}},
			Rows{X: axis, Keys: []Key{{Label: name}}, Rows: []Row{{Name: name, Marks: []Mark{Bar{From: v[0], To: v[1]}, Pair{{Whisker{v[2], v[3]}}}, NewViolin(v, Ink)}}}},
			HeatMap{X: named, Y: named, Cells: []Cell{{Value: v[0]}, {Row: 1, Value: v[1], Ringed: true}}, Format: func(float64) string { return "x" }},
		} {
			svg := SVG(c, name, rapid.IntRange(300, 1100).Draw(t, "width"))
			if parse(t, svg); notANumber.MatchString(svg) {
				t.Fatalf("%T has %s", c, notANumber.FindString(svg))
			}
		}
	})
}

func TestTicksSayWhereTheyAre(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := math.Pow(10, rapid.Float64Range(-3, 12).Draw(t, "size"))
		low := size * rapid.Float64Range(-1, 1).Draw(t, "low")
		axis := Axis{Percent: rapid.Bool().Draw(t, "percent")}
		shown := axis.frame(span{low, low + size*rapid.Float64Range(1e-4, 1).Draw(t, "width")})
		ticks := axis.ticks(shown, vg.Length(rapid.IntRange(120, 1000).Draw(t, "length")), across)
		if len(ticks) < 2 {
			t.Fatalf("%v has the ticks %v, which give no scale", shown, ticks)
		}
		for _, tick := range ticks {
			read, err := strconv.ParseFloat(strings.NewReplacer("−", "-", "%", "e-2", "k", "e3", "M", "e6", "bn", "e9").Replace(tick.Label), 64)
			if err != nil || math.Abs(read-tick.Value) > 1e-6*(shown.high-shown.low) {
				t.Fatalf("%v is labelled %s", tick.Value, tick.Label)
			}
		}
	})
}

func TestAViolinHasTheShapeOfItsDistribution(t *testing.T) {
	values := make([]float64, 100_000)
	for i := range values {
		values[i] = distuv.UnitNormal.Quantile((float64(i) + 0.5) / float64(len(values)))
	}
	v := NewViolin(values, Ink)
	for i, density := range v.density {
		x := v.low + (v.high-v.low)*float64(i)/float64(len(v.density)-1)
		if got, want := density/slices.Max(v.density), math.Exp(-x*x/2); math.Abs(got-want) > 0.03 {
			t.Errorf("at %.2f it is %.3f of its peak, want %.3f", x, got, want)
		}
	}
}

func TestFiftyStylesDiffer(t *testing.T) {
	seen := map[Style]bool{}
	for i := range 50 {
		style := StyleOf(i)
		if style.Dashed = false; seen[style] {
			t.Errorf("style %d has been used", i)
		}
		seen[style] = true
	}
}

func TestTheHeatScaleOnlyDarkens(t *testing.T) {
	last := math.Inf(1)
	for i := range 51 {
		c := shade(float64(i) / 50).wash(1)
		light := 0.2126*float64(c.R) + 0.7152*float64(c.G) + 0.0722*float64(c.B)
		if light >= last {
			t.Errorf("step %d is no darker than the one before", i)
		}
		last = light
	}
}
