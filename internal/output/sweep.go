package output

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// A sweepRow is one policy at one point.
type sweepRow struct {
	point  *experiments.Point
	policy *experiments.PolicyResult
}

func (r sweepRow) cost() experiments.Estimate   { return r.policy.Metrics[totalCost] }
func (r sweepRow) excess() experiments.Estimate { return r.point.Excess[r.policy.Name] }

func sweepRows(r *experiments.SweepResult) (rows []sweepRow) {
	for i := range r.Points {
		for j := range r.Points[i].Policies {
			rows = append(rows, sweepRow{&r.Points[i], &r.Points[i].Policies[j]})
		}
	}
	return rows
}

func cheapestRow(r *experiments.SweepResult) sweepRow {
	point := &r.Points[r.Cheapest.Point]
	i := slices.IndexFunc(point.Policies, func(p experiments.PolicyResult) bool { return p.Name == r.Cheapest.Policy })
	return sweepRow{point, &point.Policies[i]}
}

// SweepText returns the function that writes a sweep for a terminal.
func SweepText(r *experiments.SweepResult) func(io.Writer) error {
	return func(w io.Writer) error {
		rows := sweepRows(r)
		byReplications := func(a, b sweepRow) int { return a.point.Replications - b.point.Replications }
		fewest, most := slices.MinFunc(rows, byReplications).point.Replications, slices.MaxFunc(rows, byReplications).point.Replications
		each := display.Plural(most, "replication")
		if fewest < most {
			each = strconv.Itoa(fewest) + " to " + each
		}
		heading := fmt.Sprintf("%s\n%s, %s each, seed %d. Costs are %s.\n± is the 95%% interval of the mean.\n",
			r.Scenario, display.Plural(len(r.Points), "point"), each, r.Seed, Yearly(r.Currency))
		return writeSections(w, heading, sweepTable(r, rows), skippedPoints(r), SweepWarnings(r).String(), SweepVerdict(r).String()+"\n")
	}
}

// writeSections writes those that are not blank, with a line between them.
func writeSections(w io.Writer, sections ...string) error {
	_, err := io.WriteString(w, strings.Join(slices.DeleteFunc(sections, func(s string) bool { return strings.TrimSpace(s) == "" }), "\n"))
	return err
}

func sweepTable(r *experiments.SweepResult, rows []sweepRow) string {
	const most, instead = 200, 20
	var (
		g       display.Grid
		caption string
	)
	if len(rows) > most {
		caption = fmt.Sprintf("The %d cheapest of %s; --out or --json gives all.\n", instead, display.Plural(len(rows), "result"))
		rows = slices.SortedStableFunc(slices.Values(rows), func(a, b sweepRow) int { return cmp.Compare(a.cost().Mean, b.cost().Mean) })[:instead]
	}
	cheapest := cheapestRow(r)
	money := ScaleFor(cheapest.cost().Mean)
	g.Row(slices.Concat([]string{"Policy"}, ShortNames(r.Variables), []string{"Total cost", "Above cheapest", "Time available"})...)
	for _, row := range rows {
		excess := money.Change(row.excess())
		if row == cheapest {
			excess = "cheapest"
		}
		figures := []string{money.Mean(row.cost()), excess, Percent().Mean(row.policy.Metrics["availability_time"])}
		g.Row(slices.Concat([]string{row.policy.Name}, ValueCells(r.Variables, row.point.Values), figures)...)
	}
	return caption + g.String()
}

func skippedPoints(r *experiments.SweepResult) string {
	const most = 5
	var b strings.Builder
	count := 0
	for _, p := range r.Points {
		if p.Skipped == "" {
			continue
		}
		if count++; count <= most {
			fmt.Fprintf(&b, "Skipped %s: %s\n", Assignments(r.Variables, p.Values), p.Skipped)
		}
	}
	if count > most {
		fmt.Fprintf(&b, "and %d more.\n", count-most)
	}
	return b.String()
}

// SweepVerdict says which point and policy are cheapest, and whether that is beyond doubt.
func SweepVerdict(r *experiments.SweepResult) Verdict {
	rows, cheapest := sweepRows(r), cheapestRow(r)
	if len(rows) < 2 {
		return Verdict{}
	}
	rivals := 0
	for _, row := range rows {
		lead := row.excess().CI95
		if row.policy.Values(totalCost) == nil && math.IsInf(lead.Low, 0) { // unpaired, which errs towards doubt
			lead.Low = row.cost().CI95.Low - cheapest.cost().CI95.High
		}
		if row != cheapest && lead.Low <= 0 {
			rivals++
		}
	}
	others := ""
	if rivals > 0 {
		others = display.Plural(rivals, "other")
	}
	answer := About(cheapest.policy.Name, "is cheapest with %s.", Assignments(r.Variables, cheapest.point.Values))
	return Verdict{answer, leadCaveat(r.Header, cheapest.point.Replications, others, SweepWarnings(r))}
}

// HasReplications reports whether a sweep kept the values of all its replications.
func HasReplications(r *experiments.SweepResult) bool {
	return !slices.ContainsFunc(sweepRows(r), func(row sweepRow) bool { return row.policy.Values(totalCost) == nil })
}

// SweepReplications returns how many rows a sweep's replications.csv has.
func SweepReplications(r *experiments.SweepResult) (rows int) {
	for _, row := range sweepRows(r) {
		rows += row.point.Replications
	}
	return rows
}

// SweepFiles returns the CSV files of a sweep.
func SweepFiles(r *experiments.SweepResult) []File {
	lead := append(valueColumns(r.Variables), "policy")
	files := []File{
		{"summary.csv", CSV(slices.Concat(lead, []string{"metric"}, EstimateColumns(), DifferenceColumns()), func(s *Sheet) {
			for _, row := range sweepRows(r) {
				for _, metric := range r.MetricNames {
					if e, ok := row.policy.Metrics[metric]; ok {
						s.values(r.Variables, row.point.Values).Text(row.policy.Name, metric).Estimate(e).Difference(*row.policy, metric).End()
					}
				}
			}
		})},
		{"points.csv", CSV(slices.Concat(lead, []string{"replications"}, r.MetricNames, []string{"skipped"}), func(s *Sheet) {
			for _, point := range r.Points {
				writePoint(s, r, point)
			}
		})},
	}
	if !HasReplications(r) {
		return files
	}
	return append(files, File{"replications.csv", CSV(slices.Concat(lead, []string{"replication"}, r.MetricNames), func(s *Sheet) {
		for _, row := range sweepRows(r) {
			s.replicates(row.point.Replications, r.MetricNames, row.policy.Values, func() *Sheet {
				return s.values(r.Variables, row.point.Values).Text(row.policy.Name)
			})
		}
	})})
}

// writePoint adds a row of means for each policy, or one blank row with the reason for skipping the point.
func writePoint(s *Sheet, r *experiments.SweepResult, point experiments.Point) {
	policies := point.Policies
	if point.Skipped != "" {
		policies = []experiments.PolicyResult{{}}
	}
	for _, p := range policies {
		s.values(r.Variables, point.Values).Text(p.Name).Numbers(float64(point.Replications))
		for _, metric := range r.MetricNames {
			if e, ok := p.Metrics[metric]; ok {
				s.Numbers(e.Mean)
			} else {
				s.Text("")
			}
		}
		s.Text(point.Skipped).End()
	}
}
