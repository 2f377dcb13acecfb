package ledger

import "github.com/fulmar-sim/fulmar/des"

// A Gauge integrates a count over time: vessels on hire, turbines stopped, spares on the shelf.
// It works in whole ticks, so no rounding builds up.
type Gauge struct {
	count int
	since des.Time
	total des.Time
}

// Add changes the count from now on.
func (g *Gauge) Add(now des.Time, delta int) {
	g.total, g.since = g.Total(now), now
	g.count += delta
}

// Count returns the present count.
func (g *Gauge) Count() int { return g.count }

// Total returns the integral up to now, since the last Take.
func (g *Gauge) Total(now des.Time) des.Time { return g.total + des.Time(g.count)*(now-g.since) }

// Take returns the Total and starts the next from zero.
func (g *Gauge) Take(now des.Time) des.Time {
	total := g.Total(now)
	g.total, g.since = 0, now
	return total
}
