package experiments

import (
	"cmp"

	"github.com/fulmar-sim/fulmar/internal/input/policyname"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// MaxReplications is the most that one policy may be given at one point of a study.
const MaxReplications = 10_000_000

const defaultReplications = 500

// Options say how a study is run. The zero value runs every policy on all cores.
type Options struct {
	Policies []string // those to run, of which the first is the baseline; none is all
	Seed     uint64   // 0 is a seed like any other; the command's default is 1

	// Replications is how many to run; 0 is the scenario's own number, or else 500. With Precision,
	// it is the most that may be run, and 0 is 100,000.
	Replications int
	// Precision, if above 0, adds replications until the 95% interval of each policy's total cost
	// reaches no further than this share either side of its mean.
	Precision float64
	// First is the number of the first replication, so that any one can be rerun alone.
	First int

	Executor Executor       // nil is Local{}
	Progress func(Progress) // called, one call at a time, as work is done
	// Outlined, if set, is called by [Run] and [Sweep] before any batch is run. It must not keep or change the outline.
	Outlined func(*Outline)
}

// Progress is how far a study has got, in replications. Total may grow as it learns what it needs.
type Progress struct{ Done, Total int }

// ErrRequest is wrapped by the error for a study that cannot be run as it was asked for.
var ErrRequest = request.Err

// resolve checks the options against a scenario, and returns them with their defaults filled in.
func (o Options) resolve(s *scenario.Scenario) (Options, error) {
	switch {
	case o.Replications < 0 || o.Replications > MaxReplications:
		return o, request.Refuse("%d replications is out of range; ask for 1 to %d", o.Replications, MaxReplications)
	case o.First < 0 || o.First > 1e9:
		return o, request.Refuse("the first replication must be numbered from 0 to 1000000000")
	case !(o.Precision >= 0 && o.Precision < 1):
		return o, request.Refuse("a precision of %g is out of range; ask for one such as 1%%", o.Precision)
	case o.Precision > 0:
		o.Replications = cmp.Or(o.Replications, precisionLimit)
	default:
		o.Replications = cmp.Or(o.Replications, min(s.Replications, MaxReplications), defaultReplications)
	}
	if o.Executor == nil {
		o.Executor = Local{}
	}
	var err error
	o.Policies, err = policyname.Resolve(s, o.Policies)
	return o, err
}
