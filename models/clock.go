package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// A clock counts an asset's operating or calendar time, and rings the bells that are set on it:
// failures, damages, alarms, services and the policy's thresholds.
//
// However many bells it has, a clock keeps one event in the queue, and that event is moved only to
// bring it forward. So a stop, or a repair that postpones a failure, costs the queue nothing: the
// event fires early, finds nothing due, and is scheduled again.
type clock struct {
	engine  *des.Engine
	sim     *Simulation
	due     []des.Time // for each bell, the reading at which it rings
	rings   []func()
	soonest des.Time // no bell is due before this reading
	lag     des.Time // how far a running clock is behind the simulation's
	held    des.Time // the reading of a paused clock, or des.Never while it runs
	event   des.Handle
	waiting bool // event is pending, or being handled
}

// A bell is one thing that can fall due on a clock.
type bell struct {
	clock *clock
	index int
}

func (c *clock) add(ring func()) bell {
	c.due = append(c.due, des.Never)
	c.rings = append(c.rings, ring)
	return bell{c, len(c.due) - 1}
}

// reset silences every bell. The clock is left paused, so that setting them schedules nothing.
func (c *clock) reset() {
	for i := range c.due {
		c.due[i] = des.Never
	}
	c.soonest, c.lag, c.held, c.event, c.waiting = des.Never, 0, 0, des.Handle{}, false
}

func (c *clock) read() des.Time { return min(c.engine.Now()-c.lag, c.held) }

func (c *clock) running() bool { return c.held == des.Never }

func (c *clock) pause() { c.held = c.read() }

func (c *clock) resume() {
	c.lag, c.held = c.engine.Now()-c.held, des.Never
	if !c.waiting {
		c.schedule()
	}
}

// set makes the bell ring when its clock reads due, or at once if that has passed.
func (b bell) set(due des.Time) {
	b.clock.due[b.index] = due
	if due < b.clock.soonest {
		b.clock.hasten(due)
	}
}

func (b bell) silence() { b.clock.due[b.index] = des.Never }

func (c *clock) hasten(due des.Time) {
	c.soonest = due
	if c.engine.Cancel(c.event) {
		c.waiting = false
	}
	if !c.waiting {
		c.schedule()
	}
}

func (c *clock) schedule() {
	if at := c.soonest + c.lag; c.running() && at < c.sim.model.end {
		c.event, c.waiting = c.sim.events.wear.At(max(at, c.engine.Now()), c), true
	}
}

// fire rings the bell that is due, if there is one, and waits for the next.
func (c *clock) fire() {
	if c.soonest = slices.Min(c.due); c.running() && c.soonest <= c.read() {
		i := slices.Index(c.due, c.soonest)
		c.due[i] = des.Never
		c.rings[i]()
		c.soonest = slices.Min(c.due)
	}
	c.waiting = false
	c.schedule()
}
