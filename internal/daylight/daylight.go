// Package daylight says when the sun is up, on a clock whose noon is the sun's.
package daylight

import (
	"math"
	"time"
)

// Sunrise returns how long after midnight the sun rises on a day of the year, counted from 0, at a
// latitude in degrees north. It sets as long before the next midnight. That is 0 where the sun does not
// set, and 12 hours where it does not rise.
//
// This is the sunrise equation, with Cooper's (1969) declination, and is good to a few minutes.
func Sunrise(latitude float64, day int) time.Duration {
	const (
		degree  = math.Pi / 180
		horizon = -0.833 * degree // for refraction, and the sun's own radius
	)
	declination := 23.45 * degree * math.Sin(2*math.Pi*float64(285+day)/365)
	cosine := (math.Sin(horizon) - math.Sin(latitude*degree)*math.Sin(declination)) / (math.Cos(latitude*degree) * math.Cos(declination))
	halfDay := math.Acos(min(max(cosine, -1), 1)) / math.Pi * 12
	return time.Duration(math.Round((12-halfDay)*60)) * time.Minute
}
