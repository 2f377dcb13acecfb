package models

import "github.com/fulmar-sim/fulmar/des"

// A Level is a point in a part's wear that a policy can watch for.
type Level struct {
	measure measure
	time    des.Time
	value   float64
}

type measure int

const (
	virtualAge measure = iota
	usedLife
	healthIndex
	sinceWork
)

// AgeReaches is the level at which [Part.Age] is at least age.
func AgeReaches(age des.Time) Level { return Level{measure: virtualAge, time: age} }

// UsedReaches is the level at which [Part.Used] is at least share.
func UsedReaches(share float64) Level { return Level{measure: usedLife, value: share} }

// HealthFallsTo is the level at which [Part.Health] is at most index.
func HealthFallsTo(index float64) Level { return Level{measure: healthIndex, value: index} }

// SinceWork is the level at which a span of calendar time has passed since work last restored the part.
func SinceWork(span des.Time) Level { return Level{measure: sinceWork, time: span} }

// Watch asks for a [Threshold] whenever one of a component's parts reaches a level. Work on the
// part, or a jump in its age, sets the watch again; if the level is still reached, it fires at once.
func (s *Setup) Watch(p *Population, level Level) Signal {
	signal, sim := s.NewSignal(), s.sim
	level.time = min(level.time, des.Never)
	for _, part := range p.parts {
		clock := part.clock
		if level.measure == sinceWork || level.measure == healthIndex {
			clock = &part.asset.calendar
		}
		part.watches = append(part.watches, watch{level, clock.add(func() {
			sim.offer(Opportunity{Kind: Threshold, Part: part, Signal: signal})
		})})
	}
	return signal
}

// A watch is a level on one part.
type watch struct {
	Level
	bell bell
}

// aim turns a share of the part's predicted life into an age, when that prediction has changed.
func (w *watch) aim(p *Part) {
	if w.measure == usedLife {
		w.time = p.predicted.Times(w.value) + 1 // past any rounding, so that Used agrees
	}
}

func (w *watch) arm(p *Part) {
	due := p.birth + w.time
	if w.measure > usedLife {
		due = w.dueByCalendar(p)
	}
	w.bell.set(due)
}

func (w *watch) dueByCalendar(p *Part) des.Time {
	switch {
	case w.measure == sinceWork:
		return p.worked + w.time
	case p.healthState == nil:
		return des.Never
	}
	return p.path.Reaches(w.value)
}
