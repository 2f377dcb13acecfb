package bench

import (
	"container/heap"

	"github.com/fulmar-sim/fulmar/des"
)

type heapEvent struct {
	time     des.Time
	sequence uint64
	entity   int
	index    int // in the heap, so that the event can be cancelled
}

type eventHeap []*heapEvent

func (h eventHeap) Len() int { return len(h) }

func (h eventHeap) Less(i, j int) bool {
	if h[i].time != h[j].time {
		return h[i].time < h[j].time
	}
	return h[i].sequence < h[j].sequence
}

func (h eventHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *eventHeap) Push(x any) {
	event := x.(*heapEvent)
	event.index = len(*h)
	*h = append(*h, event)
}

func (h *eventHeap) Pop() any {
	event := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return event
}

// newHeapHold runs the hold model on container/heap. Each entity reuses its one event, so nothing
// is allocated. Like any general event loop, it pops an event before it knows what will follow.
func newHeapHold(m holdModel, record *[]firing) workload {
	script, events, queue := m.script(record), make([]heapEvent, m.pending), new(eventHeap)
	now, sequence := des.Time(0), uint64(0)
	schedule := func(event *heapEvent) {
		sequence++
		event.time, event.sequence = now+script.delay(), sequence
		heap.Push(queue, event)
	}
	for entity := range events {
		events[entity].entity = entity
		schedule(&events[entity])
	}
	return func(n int) int {
		for range n {
			event := heap.Pop(queue).(*heapEvent)
			now = event.time
			schedule(event)
			if victim, cancel := script.fire(now, event.entity); cancel {
				schedule(heap.Remove(queue, events[victim].index).(*heapEvent))
			}
		}
		return n
	}
}
