package output

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/policies/exact"
)

// Exact is the exact solution of a damage-count scenario.
type Exact struct {
	Format   int         `json:"format"`
	Study    string      `json:"study"`
	Scenario string      `json:"scenario"`
	Currency string      `json:"currency"`
	Best     *ExactCost  `json:"best"` // nil if no count is cheaper than all larger ones
	Counts   []ExactCost `json:"counts"`
}

// An ExactCost is the long-run cost of calling the vessel at one count of minor damages.
type ExactCost struct {
	Count   int     `json:"dispatch_at"`
	PerDay  float64 `json:"cost_per_day"`
	PerYear float64 `json:"total_cost_per_year"`
}

// NewExact lists a solution's costs for the counts from 1 to upTo.
func NewExact(s *scenario.Scenario, blades *exact.DamageCount, best exact.Optimum, upTo int) *Exact {
	at := func(n int) ExactCost {
		cost := blades.CostPerDay(n)
		return ExactCost{n, cost, cost * des.Year.In(des.Day)}
	}
	e := &Exact{Format: experiments.Format, Study: "exact", Scenario: s.Name, Currency: s.Currency}
	for n := 1; n <= upTo; n++ {
		e.Counts = append(e.Counts, at(n))
	}
	if best.Count > 0 {
		e.Best = new(at(best.Count))
	}
	return e
}

// Text writes the solution for a terminal.
func (e *Exact) Text(w io.Writer) error {
	size := ScaleFor(e.Counts[0].PerDay)
	daily, yearly := Scale{Unit: 1, Decimals: 1}, ScaleFor(e.Counts[0].PerYear)
	if size.Unit == 1 {
		daily.Decimals = size.Decimals + 2
	}
	var g display.Grid
	g.Row("N", strings.TrimSpace(e.Currency+" a day"), "a year")
	for _, c := range e.Counts {
		mark := ""
		if e.Best != nil && c.Count == e.Best.Count {
			mark = "best"
		}
		g.Row(strconv.Itoa(c.Count), daily.Format(c.PerDay), yearly.Format(c.PerYear), mark)
	}
	verdict := fmt.Sprintf("There is no best count: none up to %d is cheaper than every larger one.", exact.MaxCount)
	if e.Best != nil {
		verdict = fmt.Sprintf("N* = %d, at %s a day.", e.Best.Count, strings.TrimSpace(daily.Format(e.Best.PerDay)+" "+e.Currency))
	}
	_, err := fmt.Fprintf(w, "%s\nThe exact long-run cost of calling the vessel at the N-th minor damage.\n\n%s\n%s\n", e.Scenario, &g, verdict)
	return err
}
