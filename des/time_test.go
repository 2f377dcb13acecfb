package des_test

import (
	"math"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
)

func TestTimesRoundsAndSaturates(t *testing.T) {
	for x, want := range map[float64]des.Time{
		1.5: 1500, 0.0014: 1, 0.0016: 2, -2: -2000, 1e30: des.Never, -1e30: -des.Never, math.Inf(1): des.Never, math.NaN(): des.Never,
	} {
		if got := des.Second.Times(x); got != want {
			t.Errorf("a second times %v is %d, want %d", x, got, want)
		}
	}
}

func TestTimeIsWrittenInAUnitThatSuitsIt(t *testing.T) {
	for want, time := range map[string]des.Time{
		"0s": 0, "0.001s": 1, "1.5min": 90 * des.Second, "7.5h": 450 * des.Minute, "36h": 36 * des.Hour, "-2d": -2 * des.Day,
		"4.5d": 108 * des.Hour, "493d": 493 * des.Day, "20y": 20 * des.Year, "1.5y": 3 * des.Year / 2, "never": 2 * des.Never,
	} {
		if got := time.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
