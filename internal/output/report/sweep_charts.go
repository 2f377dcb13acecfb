package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// A dimension is a variable of a sweep, and those of its values that a chart shows.
type dimension struct {
	experiments.Variable
	number  int // among the variables, from 1
	name    string
	values  []experiments.Value // in order, if they are numbers
	places  map[experiments.Value]int
	numeric bool
	thinned bool
}

// dimensions returns the variables that have several values. Of more than about the most, every n-th
// is kept, in step with the cheapest.
func (sv *survey) dimensions(most int) (dimensions []dimension) {
	for i, name := range output.ShortNames(sv.Variables) {
		d := dimension{Variable: sv.Variables[i], number: i + 1, name: name, places: map[experiments.Value]int{}, numeric: true}
		var all []experiments.Value
		seen := map[experiments.Value]bool{}
		for _, p := range sv.Points {
			if v := p.Values[d.Path]; !seen[v] {
				all, seen[v], d.numeric = append(all, v), true, d.numeric && v.Text == ""
			}
		}
		if d.numeric {
			slices.SortFunc(all, func(a, b experiments.Value) int { return cmp.Compare(a.Number, b.Number) })
		}
		stride := (len(all) + most - 1) / most
		for j := slices.Index(all, sv.best.point.Values[d.Path]) % stride; j < len(all); j += stride {
			d.places[all[j]], d.values = len(d.values), append(d.values, all[j])
		}
		if d.thinned = stride > 1; len(d.values) > 1 {
			dimensions = append(dimensions, d)
		}
	}
	return dimensions
}

func (d dimension) namedAxis() chart.Axis {
	axis := chart.Axis{Label: d.Path}
	for _, v := range d.values {
		axis.Names = append(axis.Names, d.Format(v))
	}
	return axis
}

func variableAxis(v experiments.Variable) chart.Axis {
	return chart.Axis{Label: withUnit(v.Path, v.Unit), Whole: v.Integer}
}

// slice returns the entries, cheapest first, that differ from the cheapest point only along some
// dimensions, and a caption that says so.
func (sv *survey) slice(along ...dimension) (entries []entry, caption string) {
	held := slices.DeleteFunc(slices.Clone(sv.Variables), func(v experiments.Variable) bool {
		return slices.ContainsFunc(along, func(d dimension) bool { return d.Path == v.Path })
	})
	for _, e := range sv.ranked {
		elsewhere := slices.ContainsFunc(held, func(v experiments.Variable) bool { return e.point.Values[v.Path] != sv.best.point.Values[v.Path] })
		unshown := slices.ContainsFunc(along, func(d dimension) bool {
			_, shown := d.places[e.point.Values[d.Path]]
			return !shown
		})
		if !elsewhere && !unshown {
			entries = append(entries, e)
		}
	}
	if len(held) > 0 {
		caption = "With " + output.Assignments(held, sv.best.point.Values) + ", as at the cheapest point. "
	}
	if slices.ContainsFunc(along, func(d dimension) bool { return d.thinned }) {
		caption += "There are too many values to show them all. "
	}
	return entries, caption
}

// A view is a metric that a sweep's charts show, and its word in the names of their files.
type view struct {
	word string
	metric
}

// views leaves out availability where no point changes it.
func (sv *survey) views() []view {
	views := []view{{"cost", sv.money.metric(totalCost)}}
	if slices.ContainsFunc(sv.ranked, func(e entry) bool { return e.Metrics[availability].Mean != sv.best.Metrics[availability].Mean }) {
		views = append(views, view{"availability", sv.money.metric(availability)})
	}
	return views
}

func (sv *survey) curves() (figures []figure) {
	for _, d := range sv.dimensions(mostPoints) {
		entries, caption := sv.slice(d)
		if sv.best.point.Replications > 1 {
			caption += "Each mean has its 95% interval."
		}
		for _, v := range sv.views() {
			figures = append(figures, figure{
				Name: fmt.Sprintf("sweep-%s-%d", v.word, d.number), Title: v.name + " by " + d.name, Caption: caption,
				chart: sv.curve(d, v.metric, entries),
			})
		}
	}
	return figures
}

func (sv *survey) curve(d dimension, m metric, entries []entry) chart.Plot {
	axis, kind := variableAxis(d.Variable), chart.Line
	if !d.numeric {
		axis, kind = d.namedAxis(), chart.Dots
	}
	at := func(e entry) chart.Point {
		if v := e.point.Values[d.Path]; !d.numeric {
			return point(float64(d.places[v]), e.Metrics[m.key])
		}
		return point(e.point.Values[d.Path].Number, e.Metrics[m.key])
	}
	var ranked []chart.Series
	for _, e := range entries {
		i := slices.IndexFunc(ranked, func(s chart.Series) bool { return s.Name == e.Name })
		if i < 0 {
			i, ranked = len(ranked), append(ranked, chart.Series{Name: e.Name, Style: styleOf(sv.scenario, e.Name), Kind: kind})
		}
		ranked[i].Points = append(ranked[i].Points, at(e))
	}
	for _, s := range ranked {
		slices.SortFunc(s.Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	}
	series := append(foreground(ranked, sv.best.point.Policies[0].Name), spotlight("the cheapest", at(sv.best)))
	return chart.Plot{X: axis, Y: m.axis(), Series: series}
}

// spotlight rings a point that another series has drawn.
func spotlight(name string, at chart.Point) chart.Series {
	return chart.Series{Name: name, Style: chart.Style{Colour: chart.Ink, Shape: chart.Ring}, Kind: chart.Dots, Points: []chart.Point{{X: at.X, Y: at.Y}}}
}

// heatMaps has each pair of the first few dimensions, under the cheapest policy.
func (sv *survey) heatMaps() (figures []figure) {
	const mostDimensions, mostCells = 4, 40
	dimensions := sv.dimensions(mostCells)
	dimensions = dimensions[:min(len(dimensions), mostDimensions)]
	for i, x := range dimensions {
		for _, y := range dimensions[i+1:] {
			entries, caption := sv.slice(x, y)
			for _, v := range sv.views() {
				heat := chart.HeatMap{X: x.namedAxis(), Y: y.namedAxis(), Z: v.axis(), Format: v.scale(sv.best.Metrics[v.key]).Format}
				for _, e := range entries {
					if e.Name == sv.best.Name {
						column, row := x.places[e.point.Values[x.Path]], y.places[e.point.Values[y.Path]]
						heat.Cells = append(heat.Cells, chart.Cell{Column: column, Row: row, Value: e.Metrics[v.key].Mean, Ringed: e == sv.best})
					}
				}
				figures = append(figures, figure{
					Name: fmt.Sprintf("heat-map-%s-%d-%d", v.word, x.number, y.number), Title: v.name + " under " + sv.best.Name,
					Caption: caption + heatCaption(heat), chart: heat,
				})
			}
		}
	}
	return figures
}

func heatCaption(heat chart.HeatMap) string {
	if len(heat.Cells) < len(heat.X.Names)*len(heat.Y.Names) {
		return "The cheapest point is outlined, and those that the scenario rejects are blank."
	}
	return "The cheapest point is outlined."
}
