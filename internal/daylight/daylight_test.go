package daylight_test

import (
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/daylight"
)

func TestDaysAreAsLongAsTheAlmanacHasThem(t *testing.T) {
	const june, december = 171, 354
	for _, c := range []struct {
		place    string
		latitude float64
		day      int
		length   string
	}{
		{"London", 51.51, june, "16h38m"}, {"London", 51.51, december, "7h50m"}, {"Sydney", -33.87, june, "9h54m"},
		{"the equator", 0, 79, "12h7m"}, {"Tromsø", 69.65, june, "24h"}, {"Tromsø", 69.65, december, "0h"}, {"the pole", 90, december, "0h"},
	} {
		want, _ := time.ParseDuration(c.length)
		if got := 24*time.Hour - 2*daylight.Sunrise(c.latitude, c.day); (got - want).Abs() > 3*time.Minute {
			t.Errorf("day %d in %s lasts %v, want %v", c.day, c.place, got, want)
		}
	}
}
