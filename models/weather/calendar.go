package weather

import "github.com/fulmar-sim/fulmar/des"

// YearStart returns the time of 00:00 on 1 January of a simulated year, counted from 0. Years are
// whole days, so that the weather keeps step with the shifts; every fourth has 366.
func YearStart(year int) des.Time { return des.Time(year*1461/4) * des.Day }

// Locate returns the simulated year that t falls in, and the time since its start.
func Locate(t des.Time) (year int, within des.Time) {
	year = int((uint64(t)/uint64(des.Day)*4 + 3) / 1461)
	return year, t - YearStart(year)
}
