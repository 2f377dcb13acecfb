package output

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// A ranked candidate has the name of its place: best, tied, finalist, front or start.
type ranked struct {
	role string
	*experiments.Candidate
}

func rankedCandidates(r *experiments.Optimum) []ranked {
	rows := []ranked{{"best", &r.Best}}
	for i := 1; i < len(r.Front); i++ {
		rows = append(rows, ranked{"front", &r.Front[i]})
	}
	for i, f := range r.Finalists {
		role := "finalist"
		if f.Tied {
			role = "tied"
		}
		rows = append(rows, ranked{role, &r.Finalists[i]})
	}
	return append(rows, ranked{"start", &r.Start})
}

// OptimumReplications returns how many rows a search's replications.csv has.
func OptimumReplications(r *experiments.Optimum) int {
	return len(rankedCandidates(r)) * r.Replications
}

// OptimumText returns the function that writes the result of a search for a terminal.
func OptimumText(r *experiments.Optimum) func(io.Writer) error {
	return func(w io.Writer) error {
		heading := fmt.Sprintf("%s\nPolicy %s: %s.\nMethod %s, seed %d: %s on %s", r.Scenario, r.Policy, goal(r),
			r.Method, r.Seed, display.Plural(r.Tried, "candidate"), display.Plural(r.ReplicationsUsed, "replication"))
		if r.Rejected > 0 {
			heading += fmt.Sprintf("; the scenario rejected %d more", r.Rejected)
		}
		heading += fmt.Sprintf(".\nThe figures are from %s. Costs are %s. ± is the 95%% interval of the mean.\n",
			display.Plural(r.Replications, "fresh replication"), Yearly(r.Currency))
		return writeSections(w, heading, candidateTable(r), OptimumWarnings(r).String(), strings.Join(OptimumVerdict(r), "\n")+"\n", howToRun(r))
	}
}

func goal(r *experiments.Optimum) string {
	var aims, limits []string
	for _, o := range r.Objectives {
		aims = append(aims, map[bool]string{false: "lowest ", true: "highest "}[o.Maximize]+o.Metric)
	}
	for _, c := range r.Constraints {
		limits = append(limits, c.String())
	}
	return strings.TrimSuffix(strings.Join(aims, " against ")+", with "+strings.Join(limits, " and "), ", with ")
}

// shownMetrics returns the objectives, and then the metrics that are constrained.
func shownMetrics(r *experiments.Optimum) (metrics []string) {
	for _, o := range r.Objectives {
		metrics = append(metrics, o.Metric)
	}
	for _, c := range r.Constraints {
		if !slices.Contains(metrics, c.Metric) {
			metrics = append(metrics, c.Metric)
		}
	}
	return metrics
}

func optimumScale(r *experiments.Optimum, metric string) Scale {
	return MetricScale(metric, max(math.Abs(r.Best.Metrics[metric].Mean), math.Abs(r.Start.Metrics[metric].Mean)))
}

// gapScale returns the scale for differences in a metric, which are often too small for its own.
func gapScale(metric string, gaps ...experiments.Estimate) Scale {
	size := 0.0
	for _, gap := range gaps {
		if size = max(size, math.Abs(gap.Mean)); !math.IsInf(gap.CI95.Margin(), 0) {
			size = max(size, gap.CI95.Margin())
		}
	}
	return MetricScale(metric, size)
}

func candidateTable(r *experiments.Optimum) string {
	var g display.Grid
	rows, metrics := rankedCandidates(r), shownMetrics(r)
	header, gaps := append([]string{""}, ShortNames(r.Variables)...), []experiments.Estimate{}
	for _, metric := range metrics {
		header = append(header, Label(metric))
	}
	for _, row := range rows {
		gaps = append(gaps, row.Behind)
	}
	g.Row(append(header, "Behind the best")...)
	for _, row := range rows {
		cells := append([]string{row.role}, ValueCells(r.Variables, row.Values)...)
		for _, metric := range metrics {
			cells = append(cells, optimumScale(r, metric).Mean(row.Metrics[metric]))
		}
		if cells = append(cells, ""); row.role != "best" {
			cells[len(cells)-1] = gapScale(metrics[0], gaps...).Change(row.Behind)
		}
		if !row.Feasible {
			cells = append(cells, "breaks a constraint")
		}
		g.Row(cells...)
	}
	return g.String()
}

// OptimumVerdict says what a search gained, and how sure that is, a sentence at a time.
func OptimumVerdict(r *experiments.Optimum) []string {
	if !r.Best.Feasible {
		return []string{"No candidate meets the constraints; the first comes nearest."}
	}
	sentences := []string{gain(r)}
	if OptimumWarnings(r).Has(experiments.RareCost) {
		sentences = append(sentences, rareCostCaveat)
	}
	tied := 0
	for _, f := range r.Finalists {
		if f.Tied {
			tied++
		}
	}
	if tied > 0 {
		sentences = append(sentences, display.Plural(tied, "other finalist")+" cannot be told apart from it.")
	}
	if len(r.Front) > 0 {
		sentences = append(sentences, "The front has "+display.Plural(len(r.Front), "point")+".")
	}
	for i, name := range ShortNames(r.Variables) {
		v := r.Variables[i]
		x := r.Best.Values[v.Path].Number
		floor := x == 0 || x == 1 && v.Integer // there is seldom anything below these
		if len(r.Front) == 0 && (x == v.Range.Low && !floor || x == v.Range.High) {
			sentences = append(sentences, name+" is at the end of its range, and a wider one may do better.")
		}
	}
	return sentences
}

func gain(r *experiments.Optimum) string {
	metric := r.Objectives[0].Metric
	amount := gapScale(metric, r.Saving).Mean(r.Saving)
	if start := r.Start.Metrics[metric].Mean; start != 0 && MetricScale(metric, 0) != Percent() {
		amount += fmt.Sprintf(" (%.1f%%)", 100*r.Saving.Mean/math.Abs(start))
	}
	switch {
	case r.Saving.CI95.Low > 0:
		return "The best beats the starting values by " + amount + "."
	case !r.Start.Feasible:
		return "The starting values break a constraint. The best does not, and gains " + amount + " on them."
	case r.Saving.Mean == 0 && r.Saving.Q10 == r.Saving.Q90:
		return "Nothing was found that beats the starting values."
	case r.Saving.CI95.High < 0:
		return "The starting values beat everything that was found in these ranges: the best gains " + amount + " on them."
	}
	return "The best gains " + amount + " on the starting values, which could be chance."
}

func howToRun(r *experiments.Optimum) string {
	flags := []string{"--policy", r.Policy}
	for _, v := range r.Variables {
		flags = append(flags, "--set", v.Path+"="+v.Format(r.Best.Values[v.Path]))
	}
	return "To run the best: " + ShellWords(flags...) + "\n"
}

// OptimumFiles returns the CSV files of a search.
func OptimumFiles(r *experiments.Optimum) []File {
	columns := slices.Concat([]string{"role"}, valueColumns(r.Variables))
	lead := func(s *Sheet, row ranked) *Sheet { return s.Text(row.role).values(r.Variables, row.Values) }
	return []File{
		{"summary.csv", CSV(slices.Concat(columns, []string{"feasible", "metric"}, EstimateColumns()), func(s *Sheet) {
			for _, row := range rankedCandidates(r) {
				for _, metric := range r.MetricNames {
					if e, ok := row.Metrics[metric]; ok {
						lead(s, row).Text(strconv.FormatBool(row.Feasible), metric).Estimate(e).End()
					}
				}
			}
		})},
		{"replications.csv", CSV(slices.Concat(columns, []string{"replication"}, r.MetricNames), func(s *Sheet) {
			for _, row := range rankedCandidates(r) {
				s.replicates(r.Replications, r.MetricNames, row.Replicates, func() *Sheet { return lead(s, row) })
			}
		})},
		{"history.csv", CSV(slices.Concat([]string{"stage", "replications_used"}, valueColumns(r.Variables), EstimateColumns()), func(s *Sheet) {
			for _, step := range r.History {
				s.Text(step.Stage).Numbers(float64(step.ReplicationsUsed)).values(r.Variables, step.Values).Estimate(step.Objective).End()
			}
		})},
	}
}
