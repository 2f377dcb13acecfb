package bench

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
)

// A holdModel is the classic test of an event queue: each of a fixed number of entities has one
// event pending, and when that fires it schedules the next, an exponential time later.
type holdModel struct {
	pending int
	ties    bool // delays are whole hours, so that many events share each instant
	cancels bool // every other event also cancels a random entity's event and schedules it afresh
}

func (m holdModel) String() string {
	name := fmt.Sprint("pending=", m.pending)
	if m.ties {
		name += ",ties"
	}
	if m.cancels {
		name += ",cancels"
	}
	return name
}

// A holdScript makes the model's choices, in the same way and at the same cost for every queue.
type holdScript struct {
	holdModel
	stream des.Stream
	fired  int
	record *[]firing // nil in benchmarks
}

type firing struct {
	time   des.Time
	entity int
}

func (m holdModel) script(record *[]firing) *holdScript {
	return &holdScript{holdModel: m, stream: des.Seed(1, 0).Stream(des.Named("hold")), record: record}
}

func (s *holdScript) delay() des.Time {
	if s.ties {
		return des.Time(s.stream.Exponential()*8) * des.Hour
	}
	return des.Time(s.stream.Exponential() * float64(des.Day))
}

// fire notes an event, and says whose event it cancels, if anyone's.
func (s *holdScript) fire(now des.Time, entity int) (victim int, cancel bool) {
	if s.record != nil {
		*s.record = append(*s.record, firing{now, entity})
	}
	if s.fired++; s.cancels && s.fired%2 == 0 {
		return s.stream.IntN(s.pending), true
	}
	return 0, false
}

func newFulmarHold(tb testing.TB, m holdModel, record *[]firing) workload {
	script, engine, handles := m.script(record), des.NewEngine(), make([]des.Handle, m.pending)
	var hold *des.Kind[int]
	schedule := func(entity int) {
		if handle := hold.After(script.delay(), entity); m.cancels {
			handles[entity] = handle
		}
	}
	hold = des.Register(engine, "hold", 0, func(entity int) {
		schedule(entity)
		if victim, cancel := script.fire(engine.Now(), entity); cancel {
			engine.Cancel(handles[victim])
			schedule(victim)
		}
	})
	for entity := range m.pending {
		schedule(entity)
	}
	// An engine runs to a time and not to a count, so it goes in strides of some hundred events.
	stride := 256 * des.Day / des.Time(m.pending)
	return func(n int) int {
		start := script.fired
		for script.fired < start+n {
			if err := engine.Run(context.Background(), engine.Now()+stride); err != nil {
				tb.Fatal(err)
			}
		}
		return script.fired - start
	}
}

func holdModels(sizes ...int) (models []holdModel) {
	for _, n := range sizes {
		models = append(models, holdModel{pending: n}, holdModel{pending: n, ties: true}, holdModel{pending: n, cancels: true})
	}
	return models
}

func BenchmarkHold(b *testing.B) {
	for _, m := range holdModels(100, 1000, 10_000, 1_000_000) {
		b.Run(m.String(), func(b *testing.B) {
			fulmar, heap, gods := newFulmarHold(b, m, nil), newHeapHold(m, nil), newGodsHold(m, nil)
			// A queue is tidier when it has just been filled than it ever is again.
			for _, run := range []workload{fulmar, heap, gods} {
				run(2 * m.pending)
			}
			beside(b, fulmar, baseline{"heap", heap}, baseline{"gods", gods})
		})
	}
}

func TestHoldBaselinesFireTheSameSequence(t *testing.T) {
	for _, m := range append(holdModels(1, 100, 1000, 10_000), holdModel{pending: 100, ties: true, cancels: true}) {
		var fulmar, heap, gods []firing
		n := newFulmarHold(t, m, &fulmar)(30_000)
		newHeapHold(m, &heap)(n)
		newGodsHold(m, &gods)(n)
		if len(fulmar) < 30_000 || !slices.Equal(fulmar, heap) || !slices.Equal(fulmar, gods) {
			t.Errorf("%v: the queues disagree within %d events", m, len(fulmar))
		}
	}
}
