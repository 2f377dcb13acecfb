package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/output/chart"
	"github.com/fulmar-sim/fulmar/internal/student"
)

const (
	// mostLines is how many lines a reader can follow in one chart. Any more are drawn in grey.
	mostLines = 5
	// mostPoints is about as many as a line has pixels to show.
	mostPoints = 200
)

// foreground orders the series of policies, given cheapest first, for drawing. The cheapest few and
// the baseline keep their names and colours.
func foreground(ranked []chart.Series, baseline string) []chart.Series {
	var named, others []chart.Series
	for i, s := range ranked {
		switch {
		case len(s.Points) == 0:
		case i < mostLines-1 || s.Name == baseline || len(ranked) <= mostLines+1:
			named = append(named, s)
		default:
			others = append(others, chart.Series{Name: "other policies", Style: chart.Style{Colour: chart.Faint}, Points: s.Points, Kind: chart.Backdrop})
		}
	}
	slices.Reverse(named)
	return append(others, named...)
}

// lines returns a series for each policy that has points.
func (c *comparison) lines(points func(*policy) []chart.Point) []chart.Series {
	var ranked []chart.Series
	for _, p := range c.ranked {
		ranked = append(ranked, chart.Series{Name: p.Name, Style: p.style, Points: points(p)})
	}
	return foreground(ranked, c.baseline.Name)
}

// course returns a column of a policy's table as points from x = first on. Only the cheapest policy's
// have intervals, as more bands would hide the lines.
func (c *comparison) course(p *policy, table, column string, first float64) (points []chart.Point) {
	_, col := p.Column(table, column)
	for i := 0; col != nil && i < len(col.Mean); i++ {
		at := chart.Point{X: first + float64(i), Y: col.Mean[i]}
		if col.Margin != nil && p == c.best {
			at.Low, at.High = at.Y-col.Margin[i], at.Y+col.Margin[i]
		}
		points = append(points, at)
	}
	return points
}

// coarsen replaces runs of points with their means, if there are too many to draw.
func coarsen(points []chart.Point) (fewer []chart.Point) {
	for run := range slices.Chunk(points, max((len(points)+mostPoints-1)/mostPoints, 1)) {
		var mean chart.Point
		n := float64(len(run))
		for _, p := range run {
			mean = chart.Point{X: mean.X + p.X/n, Y: mean.Y + p.Y/n, Low: mean.Low + p.Low/n, High: mean.High + p.High/n}
		}
		fewer = append(fewer, mean)
	}
	return fewer
}

// varies reports whether there is anything to see in some series: more than one point, and more than one value.
func varies(series []chart.Series) bool {
	return slices.ContainsFunc(series, func(s chart.Series) bool {
		return len(s.Points) > 1 && slices.ContainsFunc(s.Points, func(p chart.Point) bool { return p.Y != series[0].Points[0].Y })
	})
}

// yearly returns a plot with a point for each year, or nil if it would show nothing.
func (c *comparison) yearly(y chart.Axis, points func(*policy) []chart.Point, levels ...chart.Level) chart.Chart {
	series := c.lines(func(p *policy) []chart.Point { return coarsen(points(p)) })
	if !varies(series) {
		return nil
	}
	return chart.Plot{X: chart.Axis{Label: "Time (years)", Whole: true, Zero: true}, Y: y, Series: series, Levels: levels}
}

func (c *comparison) costSoFar(p *policy) []chart.Point {
	return c.course(p, "years", "cumulative_discounted_cost", 1)
}

func (c *comparison) cumulativeCost() figure {
	return figure{
		Name: "cumulative-cost", Title: "Cumulative discounted cost", Caption: "Direct cost and lost revenue, to the end of each year. It ends at the life-cycle cost.",
		chart: c.yearly(chart.Axis{Label: "Cost so far (" + c.money.String() + ", discounted)", Zero: true}, c.costSoFar),
	}
}

func (c *comparison) payback() figure {
	base := c.costSoFar(c.baseline)
	saved := func(p *policy) (points []chart.Point) {
		for i, own := range c.costSoFar(p) {
			if p != c.baseline && i < len(base) {
				points = append(points, chart.Point{X: own.X, Y: base[i].Y - own.Y})
			}
		}
		return points
	}
	f := figure{
		Name: "payback", Title: "Payback against " + c.baseline.Name, Caption: "A policy has paid back once its line stays above zero.",
		chart: c.yearly(chart.Axis{Label: "Saved so far (" + c.money.String() + ", discounted)"}, saved, chart.Level{Name: c.baseline.Name, Colour: c.baseline.style.Colour}),
	}
	if year := c.best.PaybackYear; year > 0 {
		f.Caption += fmt.Sprintf(" For %s, that is in year %d.", c.best.Name, year)
	}
	return f
}

func (c *comparison) bands() string {
	if c.Replications == 1 {
		return ""
	}
	return " The band is the 95% interval for " + c.best.Name + "."
}

func (c *comparison) availabilityByYear() figure {
	return figure{
		Name: "availability-by-year", Title: "Availability by year", Caption: "The share of turbine time not stopped." + c.bands(),
		chart: c.yearly(c.money.metric(availability).axis(), func(p *policy) []chart.Point { return c.course(p, "years", availability, 1) }),
	}
}

func (c *comparison) health() figure {
	return figure{
		Name: "health", Title: "Health over time", Caption: "The mean of the parts that have a health index; 10 is new." + c.bands(),
		chart: c.yearly(c.money.metric("mean_health").axis(), func(p *policy) []chart.Point { return c.course(p, "years", "mean_health", 1) }),
	}
}

func (c *comparison) availabilityByMonth() figure {
	series := c.lines(func(p *policy) []chart.Point { return c.course(p, "months", availability, 0) })
	if !varies(series) {
		return figure{}
	}
	months := chart.Axis{Label: "Month"}
	names, _ := c.best.means("months", availability)
	for _, name := range names {
		months.Names = append(months.Names, name[:3])
	}
	return figure{
		Name: "availability-by-month", Title: "Availability by month", Caption: "Each month's mean over all the years." + c.bands(),
		chart: chart.Plot{X: months, Y: c.money.metric(availability).axis(), Series: series},
	}
}

// fewestToConverge is where a running mean starts. Before it, intervals are so wide that they would dwarf the rest.
const fewestToConverge = 5

// runningMean returns the mean of the first n values and its 95% interval, for n ever further apart.
func runningMean(values []float64) (points []chart.Point) {
	const looks = 60
	if len(values) < 2*fewestToConverge {
		return nil
	}
	growth := math.Pow(float64(len(values))/fewestToConverge, 1.0/looks)
	mean, squares, next := 0.0, 0.0, float64(fewestToConverge)
	for i, x := range values {
		n, delta := float64(i+1), x-mean
		mean += delta / n
		squares += delta * (x - mean)
		if n >= next || i == len(values)-1 {
			margin := student.T(i+1) * math.Sqrt(squares/(n-1)/n)
			points, next = append(points, chart.Point{X: n, Y: mean, Low: mean - margin, High: mean + margin}), n*growth
		}
	}
	return points
}

func (c *comparison) replicationAxis() chart.Axis {
	if c.Replications >= 1000 {
		return chart.Axis{Label: "Replications (count, log scale)", Log: true}
	}
	return chart.Axis{Label: "Replications (count)", Whole: true}
}

func (c *comparison) convergence() figure {
	series := c.lines(func(p *policy) []chart.Point { return runningMean(p.Values(totalCost)) })
	if !varies(series) {
		return figure{}
	}
	return figure{
		Name: "convergence", Title: "The means, as replications are added", Caption: "Bands are 95% intervals for the chance in the replications alone. Four times as many halve them.",
		chart: chart.Plot{X: c.replicationAxis(), Y: c.money.metric(totalCost).axis(), Series: series},
	}
}

// leadConvergence follows the closest contest, which is the one that takes most replications to settle.
func (c *comparison) leadConvergence() figure {
	if c.alone() {
		return figure{}
	}
	next := c.ranked[1]
	leads := slices.Clone(next.Values(totalCost))
	for i, cost := range c.best.Values(totalCost) {
		leads[i] -= cost
	}
	series := []chart.Series{{Name: c.best.Name, Style: c.best.style, Points: runningMean(leads)}}
	if !varies(series) {
		return figure{}
	}
	return figure{
		Name: "lead", Title: "The lead of " + c.best.Name + " over " + next.Name, Caption: "The two cheapest, paired. The lead is beyond doubt where its 95% band is clear of zero.",
		chart: chart.Plot{
			X: c.replicationAxis(), Y: c.money.metric(totalCost).changeAxis("Saving in total cost"),
			Series: series, Levels: []chart.Level{{Name: next.Name, Colour: next.style.Colour}},
		},
	}
}
