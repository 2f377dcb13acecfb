package output

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/leftout"
)

// A Verdict is what a study found. The zero value is that of a study with nothing to compare.
type Verdict struct {
	Answer Sentence
	Caveat string // how sure the answer is; may be empty
}

func (v Verdict) String() string {
	if v.Caveat == "" {
		return v.Answer.String()
	}
	return v.Answer.String() + " " + v.Caveat
}

// A Sentence is kept in parts, so that a page can mark the policy or input that it picks out. One
// that picks out none is all in After.
type Sentence struct{ Before, Name, After string }

func (s Sentence) String() string { return s.Before + s.Name + s.After }

// About returns a sentence that opens with a name.
func About(name, format string, args ...any) Sentence {
	return Sentence{Name: name, After: " " + fmt.Sprintf(format, args...)}
}

const rareCostCaveat = "That is not certain until the rare cost is known."

// leadCaveat says how sure the cheapest's lead is. The rivals are those it may not really beat, if any.
func leadCaveat(h experiments.Header, replications int, rivals string, warnings Warnings) string {
	switch {
	case replications == 1:
		return "One replication cannot say whether that is chance."
	case rivals != "":
		return "Its lead over " + rivals + " could be chance."
	case warnings.Has(experiments.RareCost):
		return rareCostCaveat
	case slices.Contains(h.LeftOut, leftout.RareCheck):
		return "Its lead holds at the 95% level, unless a rare failure was missed; that was not checked."
	}
	return "Its lead is beyond doubt at the 95% level."
}

// RunVerdict says which policy is cheapest, by how much, and whether that is beyond doubt.
func RunVerdict(r *experiments.Result) Verdict {
	if len(r.Policies) < 2 {
		return Verdict{}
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
		tie := Verdict{Answer: About(best.Name, "and %s cost the same, and no policy costs less.", against.Name)}
		if RunWarnings(r).Has(experiments.RareCost) {
			tie.Caveat = rareCostCaveat
		}
		return tie
	}
	answer := About(best.Name, "is cheapest: %s a year (%.1f%%) less than %s.",
		strings.TrimSpace(CostScale(r).Mean(saving)+" "+r.Currency), 100*saving.Mean/cost, against.Name)

	var rivals []string
	for _, p := range ranked[1:] {
		if p.Less(&best, totalCost).CI95.Contains(0) {
			rivals = append(rivals, p.Name)
		}
	}
	return Verdict{answer, leadCaveat(r.Header, r.Replications, strings.Join(rivals, " and "), RunWarnings(r))}
}
