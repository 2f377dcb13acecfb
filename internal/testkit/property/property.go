// Package property runs property tests from a fixed seed, so that a failure is never the luck of the
// day. Only tests may import it. To explore further: go test -rapid.seed=0 -rapid.checks=10000
package property

import (
	"flag"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

var seeded sync.Once

// Check is [rapid.Check], with seed 1 unless the command line gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	seeded.Do(func() {
		given := false
		flag.Visit(func(f *flag.Flag) { given = given || f.Name == "rapid.seed" })
		if given {
			return
		}
		if err := flag.Set("rapid.seed", "1"); err != nil {
			t.Fatal(err)
		}
	})
	rapid.Check(t, property)
}
