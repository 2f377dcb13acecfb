package wakeup_test

import (
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
)

func TestACallComesOnceAtTheEarliestTimeAndThenAsItsAnswerSays(t *testing.T) {
	var (
		engine   = des.NewEngine()
		call     *wakeup.Call
		answered []des.Time
	)
	next := map[des.Time]des.Time{3: 8, 8: des.Never, 20: des.Never}
	call = wakeup.New(engine, "call", 0, func() des.Time {
		answered = append(answered, engine.Now())
		call.By(engine.Now()) // the answer has the last word
		return next[engine.Now()]
	})
	des.Register(engine, "ask late", 0, call.By).At(20, 15)
	for _, at := range []des.Time{5, 3, 4, des.Never} {
		call.By(at)
	}
	if err := engine.Run(t.Context(), 100); err != nil {
		t.Fatal(err)
	}
	if want := []des.Time{3, 8, 20}; !slices.Equal(answered, want) {
		t.Errorf("answered at %d, want %d", answered, want)
	}
}
