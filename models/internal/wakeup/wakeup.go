// Package wakeup keeps one event in the queue for the earliest of many times.
package wakeup

import "github.com/fulmar-sim/fulmar/des"

// answering is the time of a call that is being answered. It is before any other, so that nothing
// which the answer does schedules a second event.
const answering = -des.Never

// A Call wakes its owner by the earliest time that has been asked for.
type Call struct {
	at     des.Time // of the event, or des.Never if there is none
	event  des.Handle
	engine *des.Engine
	kind   *des.Kind[*Call]
	answer func() des.Time
}

// New returns a call whose answer does what is due, and returns when next to wake. That must allow for
// whatever was asked for during the answer.
func New(engine *des.Engine, name string, priority des.Priority, answer func() (next des.Time)) *Call {
	return &Call{at: des.Never, engine: engine, kind: des.Register(engine, name, priority, (*Call).fire), answer: answer}
}

// Reset forgets the event, once the engine has.
func (c *Call) Reset() { c.at = des.Never }

// By makes the call come no later than t, or at once if that has passed.
func (c *Call) By(t des.Time) {
	if t < c.at {
		c.schedule(t)
	}
}

func (c *Call) schedule(t des.Time) {
	if t = max(t, c.engine.Now()); c.at == des.Never {
		c.event = c.kind.At(t, c)
	} else {
		c.engine.Move(c.event, t)
	}
	c.at = t
}

func (c *Call) fire() {
	c.at = answering
	next := c.answer()
	c.at = des.Never
	c.By(next)
}
