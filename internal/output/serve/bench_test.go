package serve

import (
	"context"
	"net/http/httptest"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A hasty browser hangs up as soon as it has an estimate.
type hasty struct {
	*httptest.ResponseRecorder
	hangUp func()
}

func (h hasty) Flush() { h.hangUp() }

// BenchmarkChange times the default example from a changed number to its first estimate, and to its last.
func BenchmarkChange(b *testing.B) {
	s, err := scenario.Load("north-sea")
	if err != nil {
		b.Fatal(err)
	}
	v, err := New(s, experiments.Options{Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	answer(v, post(b.Context(), "/run", "")) // as the page does when it opens
	for _, estimate := range []string{"first", "last"} {
		b.Run(estimate, func(b *testing.B) {
			for b.Loop() {
				ctx, cancel := context.WithCancel(b.Context())
				w := hasty{httptest.NewRecorder(), cancel}
				if estimate == "last" {
					w.hangUp = func() {}
				}
				v.ServeHTTP(w, post(ctx, "/run", "vessels.ctv.count=3"))
				cancel()
			}
		})
	}
}
