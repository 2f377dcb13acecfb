package des

import (
	"math"
	"math/bits"
	"slices"
)

// A key is a queue entry. Read as one 128-bit number it sorts in firing order, and its low bits
// say where the event's payload is:
//
//	hi: time (56 bits) | priority (8)
//	lo: sequence (32)  | kind (8) | slot (24)
type key struct{ hi, lo uint64 }

const (
	maxKinds = 1 << 8
	maxSlots = 1 << 24
)

func (k key) time() Time   { return Time(k.hi >> 8) }
func (k key) kind() uint8  { return uint8(k.lo >> 24) }
func (k key) slot() uint32 { return uint32(k.lo) & (maxSlots - 1) }

// scheduled returns k with another time and sequence number.
func (k key) scheduled(t Time, sequence uint32) key {
	return key{uint64(min(t, Never))<<8 | k.hi&math.MaxUint8, uint64(sequence)<<32 | k.lo&math.MaxUint32}
}

// before is 1 if a sorts before b and 0 if not. It compiles to two subtractions and no branch,
// which matters because the outcome is a coin toss that no predictor can learn.
func before(a, b key) int {
	_, borrow := bits.Sub64(a.lo, b.lo, 0)
	_, borrow = bits.Sub64(a.hi, b.hi, borrow)
	return int(borrow)
}

// lesser returns the key that sorts first, and 0 if that is a or 1 if it is b, again with no branch.
func lesser(a, b key) (which int, k key) {
	which = before(b, a)
	mask := uint64(-which)
	return which, key{a.hi ^ (a.hi^b.hi)&mask, a.lo ^ (a.lo^b.lo)&mask}
}

// last sorts after every event. It pads the heap, so that each node has four children to compare.
var last = key{math.MaxUint64, math.MaxUint64}

// root is the index of the heap's top. Starting at 3 puts each group of siblings on one cache line.
const root = 3

// A queue is a 4-ary min-heap of keys, which knows where each one is.
//
// Most handlers schedule another event, and most cancelled events are replaced. So removing a key
// only leaves a hole, which the next push fills with one sift instead of two.
type queue struct {
	keys   []key // the heap is keys[root:end]; the rest is last
	end    int
	hole   int                // the index of the vacant node, or 0 if there is none
	places [maxKinds][]uint32 // the index of each key, by its kind and slot
}

func (q *queue) len() int { return q.end - root - min(q.hole, 1) }

func (q *queue) clear() {
	if q.keys == nil {
		q.grow()
	}
	for i := root; i < q.end; i++ {
		q.keys[i] = last
	}
	q.end, q.hole = root, 0
}

func (q *queue) grow() {
	q.keys = append(q.keys, slices.Repeat([]key{last}, max(len(q.keys), 64))...)
}

// admit makes room to track a slot, which must be at most one past those that its kind has used.
func (q *queue) admit(kind uint8, slot uint32) {
	q.places[kind] = append(q.places[kind][:slot], 0)
}

func (q *queue) push(k key) {
	i := q.hole
	q.hole = 0
	if i == 0 {
		if q.end == len(q.keys) {
			q.grow()
		}
		i = q.end
		q.end++
	}
	q.sift(i, k)
}

// top returns the first key, or last if there is none.
func (q *queue) top() key {
	if q.hole != 0 {
		q.fillHole()
	}
	return q.keys[root]
}

// take removes the key that top returned.
func (q *queue) take() { q.hole = root }

// remove takes out the key of a pending event, and returns it.
func (q *queue) remove(kind uint8, slot uint32) key {
	q.top()
	q.hole = int(q.places[kind][slot])
	return q.keys[q.hole]
}

func (q *queue) fillHole() {
	i := q.hole
	q.hole = 0
	q.end--
	k := q.keys[q.end]
	q.keys[q.end] = last
	if i < q.end {
		q.sift(i, k)
	}
}

// sift puts k in its place, above or below the vacant node i.
func (q *queue) sift(i int, k key) {
	for i > root && before(k, q.keys[i>>2+2]) == 1 {
		parent := i>>2 + 2
		q.put(i, q.keys[parent])
		i = parent
	}
	for first := (i - 2) << 2; first < q.end; first = (i - 2) << 2 {
		children := (*[4]key)(q.keys[first : first+4])
		left, leftKey := lesser(children[0], children[1])
		right, rightKey := lesser(children[2], children[3])
		side, child := lesser(leftKey, rightKey)
		if before(child, k) == 0 {
			break
		}
		q.put(i, child)
		i = first + (left ^ (left^(2+right))&-side)
	}
	q.put(i, k)
}

func (q *queue) put(i int, k key) {
	q.keys[i] = k
	q.places[k.kind()][k.slot()] = uint32(i)
}

// renumber gives the keys the sequence numbers from 1 up, in the same order, and returns the last.
func (q *queue) renumber() uint32 {
	q.top()
	// A sorted array is a heap.
	slices.SortFunc(q.keys[root:q.end], func(a, b key) int { return before(b, a) - before(a, b) })
	for i := root; i < q.end; i++ {
		q.put(i, q.keys[i].scheduled(q.keys[i].time(), uint32(i-root+1)))
	}
	return uint32(q.len())
}
