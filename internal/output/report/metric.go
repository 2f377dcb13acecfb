package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
	"github.com/fulmar-sim/fulmar/models"
)

const (
	totalCost     = "total_cost_per_year"
	lifeCycleCost = "life_cycle_cost"
	availability  = "availability_time"
	energy        = "energy_mwh_per_year"
)

// A metric is one of a result's figures, in words.
type metric struct {
	key, name, unit string
	share           bool
}

// A currency is what a scenario's money is counted in. It may have no name.
type currency string

func (c currency) String() string { return cmp.Or(string(c), "money") }

func (c currency) yearly() string { return c.String() + " a year" }

func (c currency) metric(key string) metric {
	m := metric{key: key, name: output.Label(key), share: output.MetricScale(key, 0) == output.Percent()}
	switch {
	case m.share:
		m.unit = "%"
	case key == lifeCycleCost:
		m.unit = c.String() + ", discounted"
	case key == "mean_health":
		m.unit = "index, 0 to 10"
	case key == "final_backlog":
		m.unit = "orders"
	case strings.HasSuffix(key, "_cost_per_year") || key == "lost_revenue_per_year":
		m.unit = c.yearly()
	case key == energy || key == "emissions_tonnes_per_year":
		m.name, m.unit, _ = strings.Cut(m.name, ", ")
	case strings.HasSuffix(m.name, " a year"):
		m.name, m.unit = strings.TrimSuffix(m.name, " a year"), "a year"
	}
	return m
}

func (m metric) label() string { return withUnit(m.name, m.unit) }

func (m metric) lower() string { return strings.ToLower(m.name) }

func (m metric) axis() chart.Axis { return chart.Axis{Label: m.label(), Percent: m.share} }

// changeAxis is for differences in the metric.
func (m metric) changeAxis(label string) chart.Axis {
	if m.share {
		m.unit = "percentage points"
	}
	return chart.Axis{Label: withUnit(label, m.unit), Percent: m.share, Zero: true}
}

// scale returns the scale that suits the largest of some estimates of the metric.
func (m metric) scale(estimates ...experiments.Estimate) output.Scale {
	size := 0.0
	for _, e := range estimates {
		size = max(size, math.Abs(e.Mean))
	}
	return output.MetricScale(m.key, size)
}

// fact gives an estimate of the metric, with its unit and margin beneath.
func (m metric) fact(label string, e experiments.Estimate) fact {
	scale := m.scale(e)
	var notes []string
	if margin := e.CI95.Margin(); !math.IsInf(margin, 0) {
		notes = append(notes, "± "+scale.Format(margin))
	}
	if !m.share {
		notes = append(notes, m.unit)
	}
	return fact{label, typeset(scale.Format(e.Mean)), strings.Join(notes, " ")}
}

func withUnit(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + unit + ")"
}

func point(x float64, e experiments.Estimate) chart.Point {
	return chart.Point{X: x, Y: e.Mean, Low: e.CI95.Low, High: e.CI95.High}
}

func whisker(i experiments.Interval) chart.Whisker {
	return chart.Whisker(i)
}

// styleOf returns a policy's look. It goes by the policy's place in the scenario, so it is the same in
// every report of that scenario, whichever policies were run.
func styleOf(s *scenario.Scenario, policy string) chart.Style {
	return chart.StyleOf(max(slices.IndexFunc(s.Strategies, func(st models.Strategy) bool { return st.Name == policy }), 0))
}

// aYear writes a yearly amount for a sentence.
func (c currency) aYear(amount string) string {
	return strings.TrimSpace(amount+" "+string(c)) + " a year"
}

const marginNote = "± is the 95% interval of the mean."
