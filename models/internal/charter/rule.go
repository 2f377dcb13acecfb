package charter

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Rule decides which vessel is called, when, and when it leaves. It only answers: the [Broker]
// asks whenever the answer may have changed, and carries it out.
type Rule interface {
	// Choose returns the hire that would be called for work that is ready at a given time, or nil if
	// none is on request.
	Choose(n *Need, ready des.Time, urgent bool) *Hire
	// Call says whether one more boat of a hire should be called now.
	Call(*Hire) Decision
	// Keep says whether a boat that is on no trip should stay. If it should not, it may also say
	// before when none should come again.
	Keep(*Boat) (keep bool, notBefore des.Time)
}

// A Decision is a rule's answer on a call.
type Decision struct {
	Call, Urgent bool
	Again        des.Time // when to ask again, though nothing else has changed, if that is later than now
}

// A Need is one reason to have a vessel: the orders of a task, or a policy's request for a visit.
type Need struct {
	Able    []*Hire      // any of which will do
	Task    *work.Task   // has no orders if the policy names a fleet
	Request work.Urgency // of the policy; Opportune is none
	From    des.Time     // when the work that it asks for will have a spare
}
