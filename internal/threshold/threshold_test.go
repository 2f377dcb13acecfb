package threshold_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/internal/threshold"
)

// Whole numbers say what is so on paper.
func TestSharesAgreeWithWholeNumbers(t *testing.T) {
	for n := 1; n <= 300; n++ {
		for perMille := 1; perMille <= 1000; perMille++ {
			share, want := float64(perMille)/1000, (perMille*n+999)/1000
			if got := threshold.Count(share, n); got != want {
				t.Fatalf("%v of %d is %d, want %d", share, n, got, want)
			}
			of := func(k int) float64 { return 3.3 * float64(k) / (3.3 * float64(n)) }
			if !threshold.Reached(of(want), share) || threshold.Reached(of(want-1), share) {
				t.Fatalf("%v of %d is not first reached at %d", share, n, want)
			}
		}
	}
}

func TestAReadingIsNotAboveWhatItWasWrittenAs(t *testing.T) {
	for hundredths := -6000; hundredths <= 10_000; hundredths++ {
		x := float64(hundredths) / 100
		if reading := float64(float32(x)); threshold.Above(reading, x) || threshold.Above(x, reading) || !threshold.Above(reading, x-0.01) {
			t.Fatalf("%v was read as %v", x, reading)
		}
	}
}
