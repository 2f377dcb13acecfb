package output

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// SensitivityText returns the function that writes a sensitivity analysis for a terminal.
func SensitivityText(r *experiments.SensitivityResult) func(io.Writer) error {
	return func(w io.Writer) error {
		heading := fmt.Sprintf("%s\nPolicy %s, seed %d, %s in all. Costs are %s. ± is the 95%% interval.\nAs the scenario stands, %s is %s.\n",
			r.Scenario, r.Policy, r.Seed, display.Plural(r.ReplicationsUsed, "replication"), Yearly(r.Currency),
			r.Metric, MetricScale(r.Metric, r.Base.Mean).Mean(r.Base))
		return writeSections(w, heading, swingTable(r), indexTable(r), SensitivityWarnings(r).String(), SensitivityVerdict(r).String()+"\n")
	}
}

func swingTable(r *experiments.SensitivityResult) string {
	var g display.Grid
	widest := r.Influences[0]
	scale := gapScale(r.Metric, widest.Low, widest.High)
	g.Row("One at a time", "Low", "High", "Change at low", "Change at high")
	for _, i := range r.Influences {
		g.Row(i.Path, i.Format(experiments.Value{Number: i.Range.Low}), i.Format(experiments.Value{Number: i.Range.High}), scale.Change(i.Low), scale.Change(i.High))
	}
	return g.String()
}

func indexTable(r *experiments.SensitivityResult) string {
	if r.NoIndices != "" {
		return "There are no Sobol indices: " + r.NoIndices + ".\n"
	}
	if r.Samples == 0 {
		return ""
	}
	var g display.Grid
	share := func(i *experiments.Index) string {
		return Scale{Unit: 0.01, Suffix: "%", Decimals: 1}.Mean(experiments.Estimate{Mean: i.Value, CI95: i.CI95})
	}
	g.Row("Share of the variance ("+display.Plural(r.Samples, "sample")+")", "Alone", "With interactions")
	for _, i := range r.Influences {
		g.Row(i.Path, share(i.First), share(i.Total))
	}
	return g.String()
}

// SensitivityVerdict says which input matters most. It is empty where there is only one.
func SensitivityVerdict(r *experiments.SensitivityResult) Sentence {
	if len(r.Influences) < 2 {
		return Sentence{}
	}
	if r.Samples == 0 {
		if widest := r.Influences[0]; !widest.Low.CI95.Contains(0) || !widest.High.CI95.Contains(0) {
			return About(widest.Path, "has the widest swing.")
		}
		return Sentence{After: "Even the widest swing could be chance."}
	}
	ranked := slices.SortedStableFunc(slices.Values(r.Influences), func(a, b experiments.Influence) int { return cmp.Compare(b.Total.Value, a.Total.Value) })
	if ranked[0].Total.CI95.Low <= ranked[1].Total.CI95.High {
		return Sentence{After: ranked[0].Path + " and " + ranked[1].Path + " matter most; the sample is too small to put them in order."}
	}
	return About(ranked[0].Path, "matters most.")
}

// SensitivityFiles returns the CSV file of a sensitivity analysis.
func SensitivityFiles(r *experiments.SensitivityResult) []File {
	header := []string{"path", "unit", "low", "high", "policy", "metric", "measure", "estimate", "ci95_low", "ci95_high"}
	return []File{{"summary.csv", CSV(header, func(s *Sheet) {
		for _, i := range r.Influences {
			row := func(measure string, x float64, interval experiments.Interval) {
				s.Text(i.Path, i.Unit).Numbers(i.Range.Low, i.Range.High).Text(r.Policy, r.Metric, measure).Numbers(x, interval.Low, interval.High).End()
			}
			row("change_at_low", i.Low.Mean, i.Low.CI95)
			row("change_at_high", i.High.Mean, i.High.CI95)
			row("swing", i.Swing.Mean, i.Swing.CI95)
			if r.Samples > 0 {
				row("first_order", i.First.Value, i.First.CI95)
				row("total_order", i.Total.Value, i.Total.CI95)
			}
		}
	})}}
}
