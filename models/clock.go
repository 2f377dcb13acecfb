package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// A clock counts an asset's operating or calendar time, and rings the bells that are set on it:
// failures, damages, alarms, services and the policy's thresholds.
//
// However many bells it has, a clock has one entry in the agenda, and that entry is changed only to
// bring it forward. So a stop, or a repair that postpones a failure, costs next to nothing: the
// entry is put right if and when it comes to be the first.
type clock struct {
	engine  *des.Engine
	agenda  *agenda
	entry   int        // in the agenda, once it has a bell
	due     []des.Time // for each bell, the reading at which it rings
	rings   []func()
	soonest des.Time // no bell is due before this reading
	lag     des.Time // how far a running clock is behind the simulation's
	held    des.Time // the reading of a paused clock, or des.Never while it runs
}

// A bell is one thing that can fall due on a clock.
type bell struct {
	clock *clock
	index int
}

func (c *clock) add(ring func()) bell {
	if len(c.due) == 0 {
		c.entry = c.agenda.enrol(c)
	}
	c.due = append(c.due, des.Never)
	c.rings = append(c.rings, ring)
	return bell{c, len(c.due) - 1}
}

// reset silences every bell. The clock is left paused, so that setting them schedules nothing.
func (c *clock) reset() {
	for i := range c.due {
		c.due[i] = des.Never
	}
	c.soonest, c.lag, c.held = des.Never, 0, 0
}

func (c *clock) read() des.Time { return min(c.engine.Now()-c.lag, c.held) }

func (c *clock) pause() { c.held = c.read() }

func (c *clock) resume() {
	c.lag, c.held = c.engine.Now()-c.held, des.Never
	c.hasten(c.soonest)
}

// set makes the bell ring when its clock reads due, or at once if that has passed.
func (b bell) set(due des.Time) {
	b.clock.due[b.index] = due
	if due < b.clock.soonest {
		b.clock.hasten(due)
	}
}

func (b bell) silence() { b.clock.due[b.index] = des.Never }

// hasten is kept out of line so that set, which seldom needs it, is inlined.
//
//go:noinline
func (c *clock) hasten(due des.Time) {
	if c.soonest = due; c.held == des.Never && due < des.Never {
		c.agenda.hasten(c.entry, due+c.lag)
	}
}

// next returns when the clock will really ring next, as things stand.
func (c *clock) next() des.Time {
	if c.soonest = slices.Min(c.due); c.held < des.Never {
		return des.Never
	}
	return min(c.soonest+c.lag, des.Never)
}

// ring rings the bell that next has found to be the first.
func (c *clock) ring() {
	i := slices.Index(c.due, c.soonest)
	c.due[i] = des.Never
	c.rings[i]()
}
