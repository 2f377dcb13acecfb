package models

import "github.com/fulmar-sim/fulmar/des"

// draws is a series of independent streams, one for each time that something is drawn. The n-th
// is the same however many numbers the earlier ones gave.
type draws struct {
	key des.Key
	n   int
}

// draw returns the next stream of a series. It is good until the next call.
func (s *Simulation) draw(d *draws) *des.Stream {
	s.stream = s.seed.Stream(d.key + des.Key(d.n))
	d.n++
	return &s.stream
}
