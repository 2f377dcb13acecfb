package portable

import (
	"crypto/sha256"
	"fmt"

	"github.com/fulmar-sim/fulmar/experiments"
)

// A Key identifies a batch among those of one scenario.
type Key [16]byte

// KeyOf returns a batch's key.
func KeyOf(b experiments.Batch) Key {
	text := fmt.Appendf(nil, "%d %d %d %t", b.Seed, b.From, b.To, b.Tables)
	word := func(w string) { text = fmt.Appendf(text, " %d:%s", len(w), w) }
	word(b.Policy)
	word(b.Without)
	for _, s := range b.Settings {
		word(s.Path)
		word(s.Value)
	}
	sum := sha256.Sum256(text)
	return Key(sum[:len(Key{})])
}
