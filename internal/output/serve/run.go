package serve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// An update is one line of the answer to /run. The last has Problems, or is Final.
type update struct {
	HTML         string    `json:"html,omitempty"`
	Replications int       `json:"replications,omitempty"`
	Of           int       `json:"of,omitempty"`
	Final        bool      `json:"final,omitempty"`
	Note         string    `json:"note,omitempty"`
	Problems     []problem `json:"problems,omitempty"`
}

// run streams ever better estimates. A bad value is an answer like any other, since it may come to
// light only after some have been sent.
func (v *Server) run(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/x-ndjson")
	send := func(u update) {
		// These fail only if the browser has gone, and that cancels the study.
		_ = json.NewEncoder(w).Encode(u)
		_ = http.NewResponseController(w).Flush()
	}
	variant, problems := v.form.apply(r.PostForm)
	if problems != nil {
		send(update{Problems: problems})
		return
	}
	shown := false
	err := v.refine(r.Context(), variant, func(result *experiments.Result) error {
		html, err := v.page.results(result, v.baseline(variant))
		if err == nil {
			send(update{HTML: html, Replications: result.Replications, Of: v.options.Replications})
			shown = true
		}
		return err
	})
	switch late := errors.Is(err, context.DeadlineExceeded); {
	case late && shown:
		send(update{Final: true, Note: v.tooLong()})
	case late:
		send(update{Problems: []problem{{Message: v.tooLong()}}})
	case err != nil:
		send(update{Problems: blame(err, r.PostForm)})
	default:
		send(update{Final: true})
	}
}

func (v *Server) tooLong() string {
	return fmt.Sprintf("The page gives a study %g seconds, and this one needs more. Download the scenario and use fulmar run.", v.limits.time.Seconds())
}

// refine studies a variant with more and more replications, and shows each result.
func (v *Server) refine(ctx context.Context, variant *scenario.Scenario, show func(*experiments.Result) error) error {
	const flicker = 100 * time.Millisecond // an estimate that comes sooner would be replaced before it was read
	start, total := time.Now(), v.options.Replications
	var result *experiments.Result
	for _, n := range stages(total) {
		var err error
		if result, err = v.study(ctx, variant, n); err != nil {
			return err
		}
		if result.Replications == total || time.Since(start) > flicker || ctx.Err() != nil {
			if err := show(result); err != nil {
				return err
			}
		}
		if result.Replications == total {
			break
		}
	}
	// The first change may have cut short the study of the original, with which this one is compared.
	if original := v.original.Load(); original == nil || original.Replications < total {
		if _, err := v.study(ctx, v.scenario, total); err == nil {
			return show(result)
		}
	}
	return nil
}

// stages returns the sizes of the studies that lead up to one. Each starts afresh, so that the last
// is exactly that of the command line; they grow fast enough for that to waste little.
func stages(total int) (sizes []int) {
	const first = 4 // with fewer, Student's interval is too wide to say anything
	for n := first; 4*n <= total || n == first && 2*n <= total; n *= 4 {
		sizes = append(sizes, n)
	}
	return append(sizes, total)
}

// study returns a result of at least n replications.
func (v *Server) study(ctx context.Context, s *scenario.Scenario, n int) (*experiments.Result, error) {
	unchanged := s == v.scenario
	if kept := v.original.Load(); unchanged && kept != nil && kept.Replications >= n {
		return kept, nil
	}
	options := v.options
	options.Replications = n
	result, err := experiments.Run(ctx, s, options)
	for unchanged && err == nil {
		if kept := v.original.Load(); kept != nil && kept.Replications >= n || v.original.CompareAndSwap(kept, result) {
			break
		}
	}
	return result, err
}

// baseline returns the result that a variant's is compared with, or nil.
func (v *Server) baseline(variant *scenario.Scenario) *experiments.Result {
	if variant == v.scenario {
		return nil
	}
	return v.original.Load()
}
