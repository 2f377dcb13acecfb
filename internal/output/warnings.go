package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// Warnings are a study's, each with the policies, points or candidates that it is about.
type Warnings []warning

type warning struct {
	experiments.Warning
	about []string
}

func (ws *Warnings) add(about string, warnings []experiments.Warning) {
	for _, w := range warnings {
		i := slices.IndexFunc(*ws, func(earlier warning) bool { return earlier.Warning == w })
		if i < 0 {
			i, *ws = len(*ws), append(*ws, warning{Warning: w})
		}
		if !slices.Contains((*ws)[i].about, about) {
			(*ws)[i].about = append((*ws)[i].about, about)
		}
	}
}

// Has reports whether there is one of a kind.
func (ws Warnings) Has(kind experiments.WarningKind) bool {
	return slices.ContainsFunc(ws, func(w warning) bool { return w.Kind == kind })
}

// Lines returns the first few of each kind in words, since a sweep may have thousands.
func (ws Warnings) Lines() (lines []string) {
	const most = 3
	shown, left := map[experiments.WarningKind]int{}, 0
	for _, w := range ws {
		if shown[w.Kind]++; shown[w.Kind] > most {
			left++
			continue
		}
		about := strings.Join(w.about[:min(len(w.about), most)], "; ")
		if len(w.about) > most {
			about += fmt.Sprintf("; and %d more", len(w.about)-most)
		}
		lines = append(lines, "Warning ("+about+"): "+w.Message)
	}
	if left > 0 {
		lines = append(lines, "The JSON has "+display.Plural(left, "more warning")+" like these.")
	}
	return lines
}

func (ws Warnings) String() string { return strings.Join(ws.Lines(), "\n") + "\n" }

// RunWarnings returns the warnings of a comparison of policies.
func RunWarnings(r *experiments.Result) (ws Warnings) {
	for _, p := range r.Policies {
		ws.add(p.Name, p.Warnings)
	}
	return ws
}

// SweepWarnings returns the warnings of a sweep, with those of its cheapest result first.
func SweepWarnings(r *experiments.SweepResult) (ws Warnings) {
	for _, row := range slices.Insert(sweepRows(r), 0, cheapestRow(r)) {
		if len(row.policy.Warnings) > 0 {
			ws.add(row.policy.Name+" with "+Assignments(r.Variables, row.point.Values), row.policy.Warnings)
		}
	}
	return ws
}

// OptimumWarnings returns the warnings of a search's candidates.
func OptimumWarnings(r *experiments.Optimum) (ws Warnings) {
	for _, row := range rankedCandidates(r) {
		ws.add(row.role, row.Warnings)
	}
	return ws
}

// SensitivityWarnings returns the warnings of a sensitivity analysis.
func SensitivityWarnings(r *experiments.SensitivityResult) (ws Warnings) {
	ws.add(r.Policy, r.Warnings)
	return ws
}
