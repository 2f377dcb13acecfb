package des

import (
	"context"
	"fmt"
	"math"
)

// An Engine holds the clock and the pending events of one simulation. Make one with [NewEngine].
type Engine struct {
	now      Time
	kinds    []registered
	sequence uint32 // of the newest key; breaks ties in order of scheduling
	issued   uint64 // handles given out; survives Reset, so that old handles stay stale
	fired    int64
	limit    int64
	trace    func(Event)
	halted   bool
	err      error
	broken   error // a failed Register; survives Reset
	queue    queue
}

// An Event describes a fired event to a tracing hook.
type Event struct {
	Time Time
	Kind string
}

// NewEngine returns an engine at time zero with no kinds of event.
func NewEngine() *Engine {
	e := &Engine{limit: math.MaxInt64}
	e.Reset()
	return e
}

// Reset drops every pending event and turns the clock back to zero, ready for another
// replication. Kinds, the tracing hook, the event limit and allocated memory are kept.
func (e *Engine) Reset() {
	e.queue.clear()
	for _, kind := range e.kinds {
		kind.reset()
	}
	e.now, e.sequence, e.fired = 0, 0, 0
	e.halted, e.err = e.broken != nil, e.broken
}

// Now returns the simulated time.
func (e *Engine) Now() Time { return e.now }

// Pending returns the number of events waiting to fire.
func (e *Engine) Pending() int { return e.queue.len() }

// Fired returns the number of events fired since the last Reset.
func (e *Engine) Fired() int64 { return e.fired }

// Limit makes Run fail with [ErrTooManyEvents] when n events have fired since the last Reset, and
// another is due.
func (e *Engine) Limit(n int64) { e.limit = n }

// Trace sets a hook that is called before each event's handler. Nil removes it.
func (e *Engine) Trace(hook func(Event)) { e.trace = hook }

// Stop ends the run when the current handler returns. Run then returns err, which may be nil.
// The engine stays stopped until it is Reset, and the first error is the one kept.
func (e *Engine) Stop(err error) {
	e.halted = true
	if e.err == nil {
		e.err = err
	}
}

// Run fires the events that are due before until, and leaves the clock there; with [Never] it runs
// until no event is left. It returns early if ctx ends, a handler calls [Engine.Stop], an event is
// scheduled in the past, or the model is running away ([ErrStalled], [ErrTooManyEvents]).
func (e *Engine) Run(ctx context.Context, until Time) error {
	until = min(until, Never)
	watch := watchdog{instant: -1}
	for !e.halted {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !e.advance(until) {
			if !e.halted && until < Never {
				e.now = max(e.now, until)
			}
			break
		}
		watch.check(e, until)
	}
	return e.err
}

// advance fires a batch of events, and reports whether more may be due before until.
func (e *Engine) advance(until Time) bool {
	for n := watchInterval; n > 0 && !e.halted; n-- {
		k := e.queue.top()
		if k.time() >= until {
			return false
		}
		if e.fired >= e.limit {
			e.Stop(fmt.Errorf("%w: more than %d by time %v", ErrTooManyEvents, e.limit, k.time()))
			return false
		}
		e.queue.take()
		e.now = k.time()
		e.fired++
		e.kinds[k.kind()].fire(k.slot())
	}
	return !e.halted
}

// Cancel withdraws a pending event. It reports false, and does nothing, if the event has already
// fired or been cancelled.
func (e *Engine) Cancel(h Handle) bool {
	if !e.pending(h) {
		return false
	}
	e.queue.remove(h.kind, h.slot)
	e.kinds[h.kind].vacate(h.slot)
	return true
}

// Move gives a pending event a new time, and the last place among its equals there. The handle
// stays valid. Move reports false, and does nothing, if the event has fired or been cancelled.
func (e *Engine) Move(h Handle, t Time) bool {
	if !e.pending(h) {
		return false
	}
	if t < e.now {
		e.refusePast(e.kinds[h.kind].label(), t)
		return false
	}
	sequence := e.nextSequence()
	e.queue.push(e.queue.remove(h.kind, h.slot).scheduled(t, sequence))
	return true
}

func (e *Engine) pending(h Handle) bool {
	return h.id != 0 && int(h.kind) < len(e.kinds) && e.kinds[h.kind].holds(h)
}

func (e *Engine) nextSequence() uint32 {
	if e.sequence == math.MaxUint32 {
		e.sequence = e.queue.renumber()
	}
	e.sequence++
	return e.sequence
}

func (e *Engine) refusePast(kind string, t Time) {
	e.Stop(fmt.Errorf("%w: %s at %v, when the time is %v", ErrPast, kind, t, e.now))
}
