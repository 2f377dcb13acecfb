package report

import (
	"strconv"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

// startColour is for the scenario as it was given. No policy has it.
const startColour chart.Colour = 0x87929e

func (se *search) front() figure {
	if len(se.Front) == 0 {
		return figure{}
	}
	second := se.money.metric(se.Objectives[1].Metric)
	at := func(c experiments.Candidate) chart.Point {
		return point(c.Metrics[second.key].Mean, c.Metrics[se.aim.key])
	}
	front := chart.Series{Name: "the front", Style: se.style, Kind: chart.Dots}
	for _, c := range se.Front {
		front.Points = append(front.Points, at(c))
	}
	return figure{
		Name: "pareto-front", Title: "The Pareto front",
		Caption: "Along the front, neither objective can be bettered without worsening the other. Whiskers are 95% intervals.",
		chart: chart.Plot{X: second.axis(), Y: se.aim.axis(), Series: []chart.Series{
			{Style: chart.Style{Colour: chart.Faint}, Kind: chart.Backdrop, Points: front.Points},
			{Name: "the starting values", Style: chart.Style{Colour: startColour, Shape: chart.Square}, Kind: chart.Dots, Points: []chart.Point{at(se.Start)}},
			front, spotlight("the best "+se.aim.lower(), at(se.Best)),
		}},
	}
}

func (se *search) behind() figure {
	if len(se.Front) > 0 {
		return figure{}
	}
	rows := chart.Rows{X: se.aim.changeAxis(se.aim.name + ", behind the best"), Columns: []string{"Behind"}, Rules: []float64{0}}
	for i, c := range se.contenders() {
		r := chart.Row{Name: c.name, Figures: []string{""}}
		colour := se.style.Colour
		if c.Candidate == &se.Start {
			colour = startColour
		}
		if i > 0 {
			r.Marks, r.Figures[0] = []chart.Mark{chart.Bar{To: c.Behind.Mean, Colour: colour}, whisker(c.Behind.CI95)}, signed(se.gapScale(), c.Behind.Mean)
		}
		rows.Rows = append(rows.Rows, r)
	}
	return figure{
		Name: "finalists", Title: "How far each is behind the best", chart: rows,
		Caption: "The differences are paired. A finalist whose 95% interval reaches zero may be as good.",
	}
}

// history plots something of the leading candidate against the work done.
func (se *search) history(y chart.Axis, of func(experiments.Step) experiments.Estimate, levels ...chart.Level) chart.Chart {
	if len(se.History) < 2 {
		return nil
	}
	var points []chart.Point
	for _, step := range se.History {
		points = append(points, point(float64(step.ReplicationsUsed), of(step)))
	}
	return chart.Plot{
		X: chart.Axis{Label: "Replications used (count)", Zero: true, Whole: true}, Y: y, Levels: levels,
		Series: []chart.Series{{Name: "the leader", Style: se.style, Points: coarsen(points)}},
	}
}

func (se *search) progress() figure {
	return figure{
		Name: "search-progress", Title: "Search progress", Wide: len(se.Variables)%2 == 0,
		Caption: "The leader's figure is the one that put it in the lead, so it is rough and flatters it. The band is its 95% interval.",
		chart: se.history(se.aim.axis(), func(s experiments.Step) experiments.Estimate { return s.Objective },
			chart.Level{Name: "the best, measured afresh", Y: se.Best.Metrics[se.aim.key].Mean, Colour: bestColour},
			chart.Level{Name: "the starting values", Y: se.Start.Metrics[se.aim.key].Mean, Colour: startColour}),
	}
}

const bestColour chart.Colour = 0xb5566b

func (se *search) paths() (figures []figure) {
	for i, name := range output.ShortNames(se.Variables) {
		v := se.Variables[i]
		levels := []chart.Level{{Name: "the best", Y: se.Best.Values[v.Path].Number, Colour: bestColour}}
		if start, ok := se.Start.Values[v.Path]; ok {
			levels = append(levels, chart.Level{Name: "the starting value", Y: start.Number, Colour: startColour})
		}
		value := func(s experiments.Step) experiments.Estimate {
			return experiments.Estimate{Mean: s.Values[v.Path].Number}
		}
		figures = append(figures, figure{
			Name: "search-path-" + strconv.Itoa(i+1), Title: "The leader's " + name, Caption: "The range searched was " + rangeOf(v) + ".",
			chart: se.history(variableAxis(v), value, levels...),
		})
	}
	return figures
}
