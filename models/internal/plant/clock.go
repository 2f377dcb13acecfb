package plant

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// A Clock counts an asset's operating or calendar time, and fires the timers that are set on it:
// failures, damages, alarms, services and the policy's thresholds.
//
// However many timers it has, a clock has one entry in the agenda, and that entry is changed only to
// bring it forward. So a stop, or a repair that postpones a failure, costs next to nothing: the
// entry is put right if and when it comes to be the first.
type Clock struct {
	engine  *des.Engine
	agenda  *agenda
	entry   int        // in the agenda, once it has a timer
	due     []des.Time // for each timer, the reading at which it fires
	actions []func()
	soonest des.Time // no timer is due before this reading,
	exact   bool     // and one is due at it
	lag     des.Time // how far a running clock is behind the simulation's
	held    des.Time // the reading of a paused clock, or des.Never while it runs
}

// A Timer is one thing that can fall due on a clock.
type Timer struct {
	clock *Clock
	index int
}

// NewTimer returns a timer that is not set. Make it before the first replication.
func (c *Clock) NewTimer(action func()) Timer {
	if len(c.due) == 0 {
		c.entry = c.agenda.enrol(c)
	}
	c.due = append(c.due, des.Never)
	c.actions = append(c.actions, action)
	return Timer{c, len(c.due) - 1}
}

// reset clears every timer. The clock is left paused, so that setting them schedules nothing.
func (c *Clock) reset() {
	for i := range c.due {
		c.due[i] = des.Never
	}
	c.soonest, c.exact, c.lag, c.held = des.Never, false, 0, 0
}

// Read returns the time that the clock has counted.
func (c *Clock) Read() des.Time { return min(c.engine.Now()-c.lag, c.held) }

func (c *Clock) pause() { c.held = c.Read() }

func (c *Clock) resume() {
	c.lag, c.held = c.engine.Now()-c.held, des.Never
	c.hasten(c.soonest)
}

// Set makes the timer fire when its clock reads due, or at once if that has passed.
func (t Timer) Set(due des.Time) {
	t.clock.due[t.index], t.clock.exact = due, false
	if due < t.clock.soonest {
		t.clock.hasten(due)
	}
}

func (t Timer) clear() { t.clock.due[t.index], t.clock.exact = des.Never, false }

// hasten is kept out of line so that Set, which seldom needs it, is inlined.
//
//go:noinline
func (c *Clock) hasten(due des.Time) {
	if c.soonest = due; c.held == des.Never && due < des.Never {
		c.agenda.hasten(c.entry, due+c.lag)
	}
}

// next returns when the clock will really fire next, as things stand.
func (c *Clock) next() des.Time {
	if !c.exact {
		c.soonest, c.exact = slices.Min(c.due), true
	}
	if c.held < des.Never {
		return des.Never
	}
	return min(c.soonest+c.lag, des.Never)
}

// fire fires the timer that next has found to be the first.
func (c *Clock) fire() {
	i := slices.Index(c.due, c.soonest)
	c.due[i], c.exact = des.Never, false
	c.actions[i]()
}
