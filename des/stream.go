package des

import (
	"math/bits"
	"math/rand/v2"
)

// A Key names a random stream. Keys are built up from the names and numbers that say whose stream
// it is and what it is for:
//
//	life := des.Named("gearbox").Index(7).Named("life")
//	stream := des.Seed(seed, replication).Stream(life)
//
// A stream depends on nothing but its keys. So the n-th life of gearbox 7 is the same whatever
// else the model draws, and in whatever order replications run: common random numbers.
type Key uint64

// Seed returns the key of one replication of an experiment.
func Seed(seed uint64, replication int) Key { return Key(0).mix(seed).Index(replication) }

// Named returns the key for a name.
func Named(name string) Key { return Key(0).Named(name) }

// Named returns the key of a named thing within k.
func (k Key) Named(name string) Key {
	for i := range len(name) {
		k = k.mix(uint64(name[i]))
	}
	return k.mix(^uint64(len(name)))
}

// Index returns the key of the i-th thing within k.
func (k Key) Index(i int) Key { return k.mix(uint64(i)) }

// mix absorbs a word, with the finaliser of SplitMix64 (Steele, Lea and Flood 2014).
func (k Key) mix(word uint64) Key {
	x := bits.RotateLeft64(uint64(k), 23) + (word+1)*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return Key(x ^ x>>31)
}

// Stream returns, from its start, the stream that name has in the replication k.
func (k Key) Stream(name Key) Stream {
	var s Stream
	s.pcg.Seed(uint64(k.mix(uint64(name))), uint64(name.mix(^uint64(k))))
	return s
}

// A Stream is a sequence of random numbers. It is a 16-byte value, cheap to make, and a copy
// replays what the original will give. A *Stream is a [rand.Source], as gonum's distributions want.
//
// Drawing from a local Stream may move it to the heap. On a hot path, keep it in a field or a slice.
type Stream struct{ pcg rand.PCG }

// Uint64 returns 64 random bits.
func (s *Stream) Uint64() uint64 { return s.pcg.Uint64() }

// Float64 returns a uniform number strictly between 0 and 1.
func (s *Stream) Float64() float64 { return (float64(s.Uint64()>>12) + 0.5) / (1 << 52) }

// IntN returns a uniform integer from 0 to n-1, or 0 if n is not positive.
func (s *Stream) IntN(n int) int { return rand.New(&s.pcg).IntN(max(n, 1)) }

// Exponential returns an exponential number with mean 1.
func (s *Stream) Exponential() float64 { return rand.New(&s.pcg).ExpFloat64() }

// Normal returns a normal number with mean 0 and standard deviation 1.
func (s *Stream) Normal() float64 { return rand.New(&s.pcg).NormFloat64() }
