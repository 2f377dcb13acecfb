package des

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/emirpasic/gods/queues/priorityqueue"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

// An entry is the oracle's idea of a scheduled event.
type entry struct {
	time      Time
	priority  Priority
	order, id int
}

func compareEntries(x, y any) int {
	a, b := x.(*entry), y.(*entry)
	return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.priority, b.priority), cmp.Compare(a.order, b.order))
}

// twins does everything both to an engine and to the gods priority queue, and compares them.
type twins struct {
	t       *rapid.T
	random  *rand.Rand
	spread  int64 // of delays; a small one makes ties
	engine  *Engine
	kinds   []*Kind[int]
	oracle  *priorityqueue.Queue
	live    map[int]*entry // by id; the oracle's other entries are dead
	handles []Handle       // by id, including those of events that are over
	order   int
	budget  int // of actions left to handlers
}

var priorities = []Priority{0, math.MinInt8, math.MaxInt8, 0}

func newTwins(t *rapid.T) *twins {
	w := &twins{
		t: t, engine: NewEngine(), oracle: priorityqueue.NewWith(compareEntries), live: map[int]*entry{},
		random: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)),
		spread: rapid.SampledFrom([]int64{1, 5, 1000, int64(100 * Year)}).Draw(t, "spread"),
	}
	for _, priority := range priorities {
		w.kinds = append(w.kinds, Register(w.engine, "event", priority, w.handle))
	}
	return w
}

func (w *twins) expect(id int, at Time, priority Priority) {
	w.order++
	w.live[id] = &entry{at, priority, w.order, id}
	w.oracle.Enqueue(w.live[id])
}

func (w *twins) later() Time {
	if w.random.IntN(30) == 0 {
		return Never
	}
	return w.engine.Now() + Time(w.random.Int64N(w.spread))
}

// anyID favours recent events, which are the likeliest to be pending.
func (w *twins) anyID() int {
	return len(w.handles) - 1 - w.random.IntN(min(len(w.handles), 2*len(w.live)+3))
}

func (w *twins) schedule() {
	id, kind, at := len(w.handles), w.random.IntN(len(w.kinds)), w.later()
	w.handles = append(w.handles, w.kinds[kind].At(at, id))
	w.expect(id, at, priorities[kind])
}

func (w *twins) cancel() {
	id := w.anyID()
	if got, want := w.engine.Cancel(w.handles[id]), w.live[id] != nil; got != want {
		w.t.Fatalf("Cancel(%d) = %v", id, got)
	}
	delete(w.live, id)
}

func (w *twins) move() {
	id, at := w.anyID(), w.later()
	if got, want := w.engine.Move(w.handles[id], at), w.live[id] != nil; got != want {
		w.t.Fatalf("Move(%d) = %v", id, got)
	}
	if old := w.live[id]; old != nil {
		w.expect(id, at, old.priority)
	}
}

// nearlyExhaust skips to the last few sequence numbers, which a real run takes minutes to reach.
func (w *twins) nearlyExhaust() {
	w.engine.sequence = max(w.engine.sequence, math.MaxUint32-w.random.Uint32N(20))
}

func (w *twins) next() *entry {
	for top, ok := w.oracle.Peek(); ok; top, ok = w.oracle.Peek() {
		if e := top.(*entry); w.live[e.id] == e {
			return e
		}
		w.oracle.Dequeue()
	}
	return &entry{time: Never, id: -1}
}

func (w *twins) handle(id int) {
	if want := w.next(); id != want.id || w.engine.Now() != want.time || want.time == Never {
		w.t.Fatalf("event %d fired at %d; want %+v", id, w.engine.Now(), want)
	}
	delete(w.live, id)
	for ; w.budget > 0 && w.random.IntN(4) > 0; w.budget-- {
		[]func(){w.schedule, w.schedule, w.cancel, w.move}[w.random.IntN(4)]()
	}
	w.checkPending()
}

func (w *twins) checkPending() {
	if got := w.engine.Pending(); got != len(w.live) {
		w.t.Fatalf("%d events are pending, want %d", got, len(w.live))
	}
}

func (w *twins) run(until Time) {
	w.budget = 500
	if err := w.engine.Run(context.Background(), until); err != nil {
		w.t.Fatal(err)
	}
	if next := w.next(); next.time < until || until < Never && w.engine.Now() != until {
		w.t.Fatalf("a run until %d ended at %d, before %+v", until, w.engine.Now(), next)
	}
}

func TestEngineAgreesWithTheGodsQueue(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		w := newTwins(t)
		w.schedule()
		many := func(action func()) func(*rapid.T) {
			return func(t *rapid.T) {
				for range rapid.IntRange(1, 400).Draw(t, "times") {
					action()
				}
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"schedule": many(w.schedule),
			"cancel":   many(w.cancel),
			"move":     many(w.move),
			"run":      func(*rapid.T) { w.run(w.later()) },
			"exhaust":  func(*rapid.T) { w.nearlyExhaust() },
			"reset":    func(*rapid.T) { w.engine.Reset(); clear(w.live) },
			"":         func(*rapid.T) { w.checkPending() },
		})
		w.run(Never)
	})
}

func TestRenumberingKeepsOrderAndHandles(t *testing.T) {
	e, fired := NewEngine(), ""
	kind := Register(e, "letter", 0, func(letter string) { fired += letter })
	e.sequence = math.MaxUint32 - 4
	a, b := kind.At(1, "a"), kind.At(1, "b")
	e.Cancel(kind.At(1, "x"))
	kind.At(1, "c")
	e.Move(a, 1)
	kind.At(1, "d")
	if e.sequence != 5 || !e.Move(b, 1) {
		t.Fatalf("the sequence is at %d, or a handle was lost", e.sequence)
	}
	if err := e.Run(t.Context(), Never); err != nil || fired != "cadb" {
		t.Errorf("got %q, %v", fired, err)
	}
}

func TestCancelledEventsDoNotPileUp(t *testing.T) {
	e := NewEngine()
	kind := Register(e, "timeout", 0, func(int) {})
	h := kind.At(Year, 0)
	for range 10_000 {
		e.Move(h, Year)
		e.Cancel(kind.At(Year, 0))
	}
	if keys, slots := len(e.queue.keys), len(kind.slots); keys > 128 || slots > 2 {
		t.Errorf("one pending event takes %d keys and %d slots", keys, slots)
	}
}
