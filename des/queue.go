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

func (k key) time() Time       { return Time(k.hi >> 8) }
func (k key) sequence() uint32 { return uint32(k.lo >> 32) }
func (k key) kind() uint8      { return uint8(k.lo >> 24) }
func (k key) slot() uint32     { return uint32(k.lo) & (maxSlots - 1) }

// before is 1 if a sorts before b and 0 if not. It compiles to two subtractions and no branch,
// which matters because the outcome is a coin toss that no predictor can learn.
func before(a, b key) int {
	_, borrow := bits.Sub64(a.lo, b.lo, 0)
	_, borrow = bits.Sub64(a.hi, b.hi, borrow)
	return int(borrow)
}

// last sorts after every event. It pads the heap, so that each node has four children to compare.
var last = key{math.MaxUint64, math.MaxUint64}

// root is the index of the heap's top. Starting at 3 puts each group of siblings on one cache line.
const root = 3

// A queue is a 4-ary min-heap of keys.
//
// Most handlers schedule another event. So taking the top only leaves a hole there, which the
// next push fills with one sift instead of two.
type queue struct {
	keys []key // the heap is keys[root:end]; the rest is last
	end  int
	hole bool
}

func (q *queue) len() int {
	if q.hole {
		return q.end - root - 1
	}
	return q.end - root
}

func (q *queue) clear() {
	if q.keys == nil {
		q.grow()
	}
	for i := root; i < q.end; i++ {
		q.keys[i] = last
	}
	q.end, q.hole = root, false
}

func (q *queue) grow() {
	q.keys = append(q.keys, slices.Repeat([]key{last}, max(len(q.keys), 64))...)
}

func (q *queue) push(k key) {
	if q.hole {
		q.hole = false
		q.sink(root, k)
		return
	}
	if q.end == len(q.keys) {
		q.grow()
	}
	keys, i := q.keys, q.end
	q.end++
	for i > root {
		parent := i>>2 + 2
		if before(k, keys[parent]) == 0 {
			break
		}
		keys[i] = keys[parent]
		i = parent
	}
	keys[i] = k
}

// top returns the first key, or last if there is none.
func (q *queue) top() key {
	if q.hole {
		q.fillHole()
	}
	return q.keys[root]
}

// take removes the key that top returned.
func (q *queue) take() { q.hole = true }

func (q *queue) fillHole() {
	q.hole = false
	q.end--
	k := q.keys[q.end]
	q.keys[q.end] = last
	if q.end > root {
		q.sink(root, k)
	}
}

// sink puts k in its place at or below the vacant node i.
func (q *queue) sink(i int, k key) {
	keys, end := q.keys, q.end
	for first := (i - 2) << 2; first < end; first = (i - 2) << 2 {
		children := (*[4]key)(keys[first : first+4])
		left := before(children[1], children[0])
		right := 2 + before(children[3], children[2])
		least := left ^ (left^right)&-before(children[right&3], children[left&3])
		child := children[least&3]
		if before(child, k) == 0 {
			break
		}
		keys[i] = child
		i = first + least
	}
	keys[i] = k
}

// filter drops the keys that keep rejects and returns the others, which are again a heap.
func (q *queue) filter(keep func(key) bool) []key {
	q.top()
	end := root
	for i := root; i < q.end; i++ {
		k := q.keys[i]
		q.keys[i] = last
		if keep(k) {
			q.keys[end] = k
			end++
		}
	}
	q.end = end
	for i := (end-1)>>2 + 2; i >= root; i-- {
		q.sink(i, q.keys[i])
	}
	return q.keys[root:end]
}
