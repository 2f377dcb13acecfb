package des_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
)

// ticking starts an event that comes back after every period.
func ticking(e *des.Engine, period des.Time) {
	var tick *des.Kind[int]
	tick = des.Register(e, "tick", 0, func(int) { tick.After(period, 0) })
	tick.At(0, 0)
}

func wantError(t *testing.T, err, kind error, text string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v; want %q with %q", err, kind, text)
	}
}

func TestRunStopsShortOfUntilAndResumes(t *testing.T) {
	e := des.NewEngine()
	ticking(e, des.Day)
	for _, c := range []struct {
		until, now des.Time
		fired      int64
	}{{3 * des.Day, 3 * des.Day, 3}, {des.Day, 3 * des.Day, 3}, {3*des.Day + 1, 3*des.Day + 1, 4}} {
		if err := e.Run(t.Context(), c.until); err != nil || e.Now() != c.now || e.Fired() != c.fired {
			t.Errorf("until %v: %d fired by %v (%v)", c.until, e.Fired(), e.Now(), err)
		}
	}
}

func TestAnEventAtNeverWaitsToBeMoved(t *testing.T) {
	e := des.NewEngine()
	kind := des.Register(e, "event", 0, func(int) {})
	kind.At(des.Hour, 0)
	if err := e.Run(t.Context(), des.Day); err != nil {
		t.Fatal(err)
	}
	h := kind.After(math.MaxInt64, 0)
	if err := e.Run(t.Context(), math.MaxInt64); err != nil || e.Pending() != 1 || e.Now() != des.Day {
		t.Fatalf("%d pending at %v (%v)", e.Pending(), e.Now(), err)
	}
	e.Move(h, 10_000*des.Year)
	if err := e.Run(t.Context(), des.Never); err != nil || e.Now() != 10_000*des.Year {
		t.Errorf("the run ended at %v (%v)", e.Now(), err)
	}
}

func TestStaleHandlesMatchNothing(t *testing.T) {
	e := des.NewEngine()
	kind := des.Register(e, "event", 0, func(int) {})
	stale := []des.Handle{{}, kind.At(1, 0), kind.At(1, 0)}
	e.Reset()
	stale = append(stale, kind.At(1, 0))
	if err := e.Run(t.Context(), 2); err != nil {
		t.Fatal(err)
	}
	stale = append(stale, kind.At(5, 0))
	e.Cancel(stale[4])
	kind.At(5, 0) // takes the slot that the others had
	for i, h := range stale {
		if e.Move(h, 9) || e.Cancel(h) || e.Pending() != 1 {
			t.Errorf("stale handle %d matched an event", i)
		}
	}
}

func TestThePastIsRefused(t *testing.T) {
	for name, offend := range map[string]func(*des.Engine, *des.Kind[int]){
		"At":    func(_ *des.Engine, k *des.Kind[int]) { k.At(des.Hour, 0) },
		"After": func(_ *des.Engine, k *des.Kind[int]) { k.After(-des.Hour, 0) },
		"Move":  func(e *des.Engine, k *des.Kind[int]) { e.Move(k.After(1, 0), des.Hour) },
	} {
		t.Run(name, func(t *testing.T) {
			e := des.NewEngine()
			var kind *des.Kind[int]
			kind = des.Register(e, "repair", 0, func(int) { offend(e, kind) })
			kind.At(2*des.Hour, 0)
			wantError(t, e.Run(t.Context(), des.Year), des.ErrPast, "repair at 1h, when the time is 2h")
		})
	}
}

func TestALoopAtOneInstantIsNamed(t *testing.T) {
	e, traced := des.NewEngine(), int64(0)
	var ping, pong *des.Kind[int]
	ping = des.Register(e, "ping", 0, func(int) { pong.After(0, 0) })
	pong = des.Register(e, "pong", 0, func(int) { ping.After(0, 0) })
	ping.At(des.Day, 0)
	e.Trace(func(des.Event) { traced++ })
	wantError(t, e.Run(t.Context(), des.Year), des.ErrStalled, "at 1d; its last events were: ping, pong, ping")
	if traced != e.Fired() {
		t.Errorf("the hook saw %d of %d events", traced, e.Fired())
	}
}

func TestACrowdedInstantIsNotAStall(t *testing.T) {
	e := des.NewEngine()
	kind := des.Register(e, "event", 0, func(struct{}) {})
	for range 1_200_000 {
		kind.At(des.Day, struct{}{})
	}
	if err := e.Run(t.Context(), des.Never); err != nil {
		t.Error(err)
	}
}

func TestTheLimitIsExactHoweverARunIsDivided(t *testing.T) {
	for _, stride := range []des.Time{des.Day, des.Never} {
		e := des.NewEngine()
		ticking(e, des.Hour)
		e.Limit(5000)
		var err error
		for err == nil && e.Now() < des.Year {
			err = e.Run(t.Context(), e.Now()+stride)
		}
		if wantError(t, err, des.ErrTooManyEvents, "more than 5000"); e.Fired() != 5000 {
			t.Errorf("%d events fired", e.Fired())
		}
	}
}

func TestCancelledEventsDoNotCountTowardsTheLimit(t *testing.T) {
	e := des.NewEngine()
	kind := des.Register(e, "event", 0, func(int) {})
	e.Limit(1)
	kind.At(1, 0)
	e.Cancel(kind.At(2, 0))
	if err := e.Run(t.Context(), des.Never); err != nil {
		t.Error(err)
	}
}

func TestAContextInterruptsARunWithoutSpoilingIt(t *testing.T) {
	e := des.NewEngine()
	ticking(e, des.Hour)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	des.Register(e, "interrupt", 0, func(int) { cancel() }).At(des.Day, 0)
	if wantError(t, e.Run(ctx, des.Never), context.Canceled, ""); e.Now() > des.Year {
		t.Errorf("the run went on until %v", e.Now())
	}
	if err := e.Run(t.Context(), des.Year); err != nil || e.Fired() != 8766+1 {
		t.Errorf("%d events fired (%v)", e.Fired(), err)
	}
}

func TestStopKeepsItsFirstErrorUntilReset(t *testing.T) {
	e, first := des.NewEngine(), errors.New("first")
	kind := des.Register(e, "stop", 0, func(err error) { e.Stop(err); e.Stop(errors.New("second")) })
	kind.At(1, first)
	kind.At(1, nil)
	for range 2 {
		if wantError(t, e.Run(t.Context(), des.Day), first, ""); e.Now() != 1 || e.Pending() != 1 {
			t.Errorf("%d pending at %v", e.Pending(), e.Now())
		}
	}
	e.Reset()
	if err := e.Run(t.Context(), des.Day); err != nil || e.Fired() != 0 {
		t.Errorf("after Reset, %d fired (%v)", e.Fired(), err)
	}
}

func TestAnEngineTakes256Kinds(t *testing.T) {
	e := des.NewEngine()
	var got, want []int
	for i := range 256 {
		des.Register(e, "kind", des.Priority(127-i), func(int) { got = append(got, i) }).At(0, 0)
		want = append(want, 255-i)
	}
	if err := e.Run(t.Context(), des.Never); err != nil || !slices.Equal(got, want) {
		t.Fatalf("got %v, %v", got, err)
	}
	extra := des.Register(e, "extra", 0, func(int) {})
	e.Reset()
	for range 100 {
		e.Cancel(extra.At(0, 0))
		extra.At(0, 0)
	}
	kind := des.Register(e, "another", 0, func(int) {})
	e.Move(kind.At(0, 0), 1)
	if err := e.Run(t.Context(), des.Never); err == nil || !strings.Contains(err.Error(), "cannot register extra") {
		t.Errorf("got %v", err)
	}
}

func TestAWarmEngineAllocatesNothing(t *testing.T) {
	type job struct {
		name    string
		timeout des.Handle
	}
	e, stream := des.NewEngine(), new(des.Stream)
	timeout := des.Register(e, "timeout", 1, func(int) {})
	var work *des.Kind[job]
	work = des.Register(e, "work", 0, func(j job) {
		e.Move(j.timeout, e.Now()+des.Year)
		e.Cancel(j.timeout)
		work.After(des.Day.Times(stream.Exponential()), job{j.name, timeout.After(des.Year, stream.IntN(9))})
	})
	e.Trace(func(des.Event) {})
	allocations := testing.AllocsPerRun(3, func() {
		e.Reset()
		*stream = des.Seed(1, 0).Stream(des.Named("work"))
		for range 200 {
			work.At(0, job{name: "job"})
		}
		if err := e.Run(t.Context(), 100*des.Day); err != nil {
			t.Fatal(err)
		}
	})
	if allocations != 0 || e.Fired() < 10_000 {
		t.Errorf("%v allocations in %d events", allocations, e.Fired())
	}
}
