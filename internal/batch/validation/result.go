package validation

import (
	"fmt"
	"iter"

	"github.com/fulmar-sim/fulmar/experiments"
)

// Format is the version of the JSON form of a [Result].
const Format = 1

// A Result is the published studies, rerun.
type Result struct {
	Format   int     `json:"format"`
	Study    string  `json:"study"` // always validate, to tell it from other results
	Version  string  `json:"version"`
	Seed     uint64  `json:"seed"`
	Required int     `json:"required"` // the figures that have a tolerance
	Missed   int     `json:"missed"`   // those of them that are outside it
	Studies  []Study `json:"studies"`
}

// A Study is one paper's tables.
type Study struct {
	Name   string  `json:"name"` // of the built-in example that it runs
	Source string  `json:"source"`
	Note   string  `json:"note,omitempty"`
	Tables []Table `json:"tables"`
}

// A Table is figures of one kind.
type Table struct {
	Title     string   `json:"title"`     // with their unit
	Reference string   `json:"reference"` // what they are compared with: Published, or Exact
	Decimals  int      `json:"decimals"`  // that are worth showing
	Note      string   `json:"note,omitempty"`
	Figures   []Figure `json:"figures"`
}

// A Figure is one of Fulmar's beside the one that it is compared with.
type Figure struct {
	Name string `json:"name"`
	// Published is one figure, or the two ends of a range, or empty where the paper gives none.
	Published    []float64            `json:"published,omitempty"`
	Ours         float64              `json:"ours"`
	CI95         experiments.Interval `json:"ci95"` // of no width, if Ours is exact
	Replications int                  `json:"replications,omitempty"`
	// Difference is Ours less Published, or less the nearer end of its range; 0 inside that range.
	Difference float64   `json:"difference"`
	Tolerance  Tolerance `json:"tolerance,omitzero"`
	Status     Status    `json:"status"`
	Note       string    `json:"note,omitempty"`
}

// A Status says what a figure is evidence of.
type Status string

// The first two are within their tolerance.
const (
	// Reproduced comes from the paper's own inputs.
	Reproduced Status = "reproduced"
	// Calibrated rests on inputs that the paper omits, and that were chosen with its results in view.
	Calibrated Status = "calibrated"
	// ContextOnly has no tolerance.
	ContextOnly Status = "context only"
	// Missed is outside its tolerance.
	Missed Status = "missed"
)

// Figures yields every figure, with its study.
func (r *Result) Figures() iter.Seq2[*Study, *Figure] {
	return func(yield func(*Study, *Figure) bool) {
		for i := range r.Studies {
			for _, t := range r.Studies[i].Tables {
				for j := range t.Figures {
					if !yield(&r.Studies[i], &t.Figures[j]) {
						return
					}
				}
			}
		}
	}
}

func (r *Result) tally() {
	for _, f := range r.Figures() {
		if f.Status != ContextOnly {
			r.Required++
		}
		if f.Status == Missed {
			r.Missed++
		}
	}
}

// Verdict sums the result up in a sentence.
func (r *Result) Verdict() string {
	switch {
	case r.Missed > 0:
		return fmt.Sprintf("Outside their tolerance: %d of the %d required figures.", r.Missed, r.Required)
	case r.Required == 0:
		return "None of these figures has a tolerance to meet."
	}
	return fmt.Sprintf("All %d required figures are within their tolerance.", r.Required)
}
