package bench

import (
	"cmp"

	"github.com/emirpasic/gods/queues/priorityqueue"

	"github.com/fulmar-sim/fulmar/des"
)

type godsEvent struct {
	time      des.Time
	sequence  uint64
	entity    int
	cancelled bool
}

func compareEvents(x, y any) int {
	a, b := x.(*godsEvent), y.(*godsEvent)
	if a.time != b.time {
		return cmp.Compare(a.time, b.time)
	}
	return cmp.Compare(a.sequence, b.sequence)
}

// newGodsHold runs the hold model on the gods priority queue. That cannot remove an event, so a
// cancelled one is marked, and skipped when its time comes. Events are reused.
func newGodsHold(m holdModel, record *[]firing) workload {
	script, queue := m.script(record), priorityqueue.NewWith(compareEvents)
	now, sequence := des.Time(0), uint64(0)
	current, spare := make([]*godsEvent, m.pending), []*godsEvent{}
	schedule := func(event *godsEvent, entity int) {
		sequence++
		*event = godsEvent{time: now + script.delay(), sequence: sequence, entity: entity}
		queue.Enqueue(event)
	}
	replace := func(entity int) {
		if len(spare) == 0 {
			spare = append(spare, new(godsEvent))
		}
		current[entity], spare = spare[len(spare)-1], spare[:len(spare)-1]
		schedule(current[entity], entity)
	}
	for entity := range current {
		replace(entity)
	}
	return func(n int) int {
		for last := script.fired + n; script.fired < last; {
			top, _ := queue.Dequeue()
			event := top.(*godsEvent)
			if event.cancelled {
				spare = append(spare, event)
				continue
			}
			now = event.time
			schedule(event, event.entity)
			if victim, cancel := script.fire(now, event.entity); cancel {
				current[victim].cancelled = true
				replace(victim)
			}
		}
		return n
	}
}
