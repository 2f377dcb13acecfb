package output

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
)

// Verdict says which policy is cheapest, by how much, and whether that is beyond doubt. It is empty
// where there is nothing to compare.
func Verdict(r *experiments.Result) string {
	if len(r.Policies) < 2 {
		return ""
	}
	ranked := slices.Clone(r.Policies)
	slices.SortStableFunc(ranked, func(a, b experiments.PolicyResult) int {
		return cmp.Compare(a.Metrics[totalCost].Mean, b.Metrics[totalCost].Mean)
	})
	best, against := ranked[0], r.Policies[0]
	if against.Name == best.Name {
		against = ranked[1]
	}
	saving, cost := against.Less(&best, totalCost), against.Metrics[totalCost].Mean
	if saving.Mean == 0 {
		return fmt.Sprintf("%s and %s cost the same, and no policy costs less.", best.Name, against.Name)
	}
	verdict := fmt.Sprintf("%s is cheapest: %s a year (%.1f%%) less than %s.",
		best.Name, strings.TrimSpace(CostScale(r).Mean(saving)+" "+r.Currency), 100*saving.Mean/cost, against.Name)

	var rivals []string
	for _, p := range ranked[1:] {
		if p.Less(&best, totalCost).CI95.Contains(0) {
			rivals = append(rivals, p.Name)
		}
	}
	switch {
	case r.Replications == 1:
		return verdict + " One replication cannot say whether that is chance."
	case len(rivals) > 0:
		return verdict + " Its lead over " + strings.Join(rivals, " and ") + " could be chance."
	}
	return verdict + " Its lead is beyond doubt at the 95% level."
}
