package output

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
)

// RunFiles returns the CSV files of a comparison of policies.
func RunFiles(r *experiments.Result) []File {
	summary := slices.Concat([]string{"policy", "metric"}, EstimateColumns(), DifferenceColumns())
	return []File{
		{"summary.csv", CSV(summary, func(s *Sheet) {
			for _, p := range r.Policies {
				for _, metric := range r.MetricNames {
					s.Text(p.Name, metric).Estimate(p.Metrics[metric]).Difference(p, metric).End()
				}
			}
		})},
		{"replications.csv", CSV(slices.Concat([]string{"policy", "replication"}, r.MetricNames), func(s *Sheet) {
			for _, p := range r.Policies {
				writeReplications(s, r, p)
			}
		})},
		{"breakdown.csv", CSV([]string{"policy", "table", "row", "column", "mean", "margin95"}, func(s *Sheet) {
			for _, p := range r.Policies {
				for _, t := range p.Tables {
					writeTable(s, p.Name, t)
				}
			}
		})},
	}
}

// DifferenceColumns names the cells that [Sheet.Difference] adds.
func DifferenceColumns() []string {
	return []string{"difference", "difference_ci95_low", "difference_ci95_high"}
}

// Difference adds a policy's paired difference from the first, which for that one is blank.
func (s *Sheet) Difference(p experiments.PolicyResult, metric string) *Sheet {
	if d, ok := p.Difference[metric]; ok {
		return s.Numbers(d.Mean, d.CI95.Low, d.CI95.High)
	}
	return s.Text("", "", "")
}

func writeReplications(s *Sheet, r *experiments.Result, p experiments.PolicyResult) {
	columns := make([][]float64, len(r.MetricNames))
	for i, metric := range r.MetricNames {
		if values := p.Values(metric); slices.Min(values) == slices.Max(values) {
			columns[i] = []float64{values[0]} // a million copies of a constant are not worth keeping
		} else {
			columns[i] = values
		}
	}
	for n := range r.Replications {
		s.Text(p.Name).Numbers(float64(r.First + n))
		for _, values := range columns {
			s.Numbers(values[n%len(values)])
		}
		s.End()
	}
}

func writeTable(s *Sheet, policy string, t experiments.Table) {
	for i, row := range t.Rows {
		for _, c := range t.Columns {
			margin := math.NaN()
			if c.Margin != nil {
				margin = c.Margin[i]
			}
			s.Text(policy, t.Name, row, c.Name).Numbers(c.Mean[i], margin).End()
		}
	}
}
