package des

import (
	"errors"
	"fmt"
	"strings"

	"github.com/emirpasic/gods/queues/circularbuffer"
)

// Errors that end a run. [Engine.Run] wraps them with the details.
var (
	ErrPast          = errors.New("event scheduled in the past")
	ErrStalled       = errors.New("the model loops without time passing")
	ErrTooManyEvents = errors.New("too many events")
)

const (
	// watchInterval is the number of events between looks at the context and the clock.
	watchInterval = 4096
	// stallLimit is how many events one instant may breed, beyond those that were waiting for it.
	stallLimit = 1 << 20
	// lastEvents is how many events a stall's error lists.
	lastEvents = 12
)

// A watchdog stops a run that would never end. It looks only now and then, so it costs the event
// loop nothing.
type watchdog struct {
	instant Time
	budget  int64 // the count of fired events by which the clock must have left instant
}

func (w *watchdog) check(e *Engine, until Time) {
	switch {
	case e.now != w.instant:
		w.instant, w.budget = e.now, e.fired+int64(e.Pending())+stallLimit
	case e.fired > w.budget:
		loop := sample(e, until)
		e.Stop(fmt.Errorf("%w at %v; its last events were: %s", ErrStalled, w.instant, loop))
	}
}

// sample lets a looping model run a little further, and lists the events that it ends on.
func sample(e *Engine, until Time) string {
	ring, hook := circularbuffer.New(lastEvents), e.trace
	defer e.Trace(hook)
	e.Trace(func(event Event) {
		ring.Enqueue(event.Kind)
		if hook != nil {
			hook(event)
		}
	})
	e.advance(until)
	names := make([]string, 0, lastEvents)
	for _, name := range ring.Values() {
		names = append(names, fmt.Sprint(name))
	}
	return strings.Join(names, ", ")
}
