package des

import "fmt"

// Priority orders the events of one instant: the lower fires first.
type Priority int8

// A Handle names one scheduled event, so that it can be cancelled or moved. The zero Handle, and
// the handle of an event that is over, are harmless: they match nothing.
type Handle struct {
	id   uint64
	slot uint32
	kind uint8
}

// A Kind is a type of event: it schedules payloads of type T, and hands each to its handler when
// the time comes.
type Kind[T any] struct {
	engine  *Engine
	handler func(T)
	slots   []slot[T]
	free    uint32 // the first vacant slot; len(slots) if there is none
	rank    uint64 // the priority, as it stands in a key
	index   uint8
	name    string
}

// A slot holds a pending event's payload.
type slot[T any] struct {
	id      uint64 // of its handle; 0 when vacant
	next    uint32 // the next vacant slot
	payload T
}

// registered is what an engine needs of a Kind, whatever its payload.
type registered interface {
	fire(slot uint32)
	holds(Handle) bool
	vacate(slot uint32)
	label() string
	reset()
}

// Register adds a kind of event to an engine. The name appears in traces and errors. An engine
// takes 256 kinds, each with up to 16 million events pending; past that, Run returns an error.
func Register[T any](e *Engine, name string, priority Priority, handler func(T)) *Kind[T] {
	k := &Kind[T]{engine: e, handler: handler, name: name, rank: uint64(int(priority) + 128)}
	if len(e.kinds) == maxKinds {
		e.broken = fmt.Errorf("cannot register %s: an engine takes %d kinds of event", name, maxKinds)
		e.Stop(e.broken)
		return k
	}
	k.index = uint8(len(e.kinds))
	e.kinds = append(e.kinds, k)
	return k
}

// After schedules an event to fire when delay has passed.
func (k *Kind[T]) After(delay Time, payload T) Handle {
	return k.At(k.engine.now+min(delay, Never), payload)
}

// At schedules an event to fire at time t. An event at [Never] does not fire unless it is moved.
// A time in the past stops the run with [ErrPast].
func (k *Kind[T]) At(t Time, payload T) Handle {
	e := k.engine
	if t < e.now {
		e.refusePast(k.name, t)
		return Handle{}
	}
	if int(k.free) == len(k.slots) && !k.grow() {
		return Handle{}
	}
	i := k.free
	s := &k.slots[i]
	k.free = s.next
	e.issued++
	s.id, s.payload = e.issued, payload
	e.queue.push(key{k.rank, uint64(k.index)<<24 | uint64(i)}.scheduled(t, e.nextSequence()))
	return Handle{id: s.id, slot: i, kind: k.index}
}

func (k *Kind[T]) grow() bool {
	// A kind that was refused has no index of its own, and must not reach the queue.
	if k.engine.broken != nil {
		return false
	}
	if len(k.slots) == maxSlots {
		k.engine.Stop(fmt.Errorf("%w: %d of kind %s are pending", ErrTooManyEvents, maxSlots, k.name))
		return false
	}
	k.engine.queue.admit(k.index, k.free)
	k.slots = append(k.slots, slot[T]{next: k.free + 1})
	return true
}

func (k *Kind[T]) fire(i uint32) {
	e, payload := k.engine, k.slots[i].payload
	k.vacate(i)
	if e.trace != nil {
		e.trace(Event{Time: e.now, Kind: k.name})
	}
	k.handler(payload)
}

func (k *Kind[T]) vacate(i uint32) {
	k.slots[i] = slot[T]{next: k.free}
	k.free = i
}

func (k *Kind[T]) holds(h Handle) bool {
	return int(h.slot) < len(k.slots) && k.slots[h.slot].id == h.id
}

func (k *Kind[T]) label() string { return k.name }

func (k *Kind[T]) reset() {
	clear(k.slots)
	k.slots, k.free = k.slots[:0], 0
}
