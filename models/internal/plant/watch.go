package plant

import "github.com/fulmar-sim/fulmar/des"

// A Level is a point in a part's wear: a Time for its age or the span since work, and else a Value.
type Level struct {
	Measure Measure
	Time    des.Time
	Value   float64
}

// A Measure is a way of telling how worn a part is.
type Measure int

// The measures. The first two go by the part's own clock, and the others by the calendar.
const (
	VirtualAge Measure = iota
	UsedLife
	HealthIndex
	SinceWork
)

// A watch is a level on one part.
type watch struct {
	Level
	timer Timer
}

// Watch calls reached whenever the part reaches a level. Work on the part, or a jump in its age,
// sets the watch again.
func (p *Part) Watch(level Level, reached func()) {
	clock := p.clock
	if level.Time = min(level.Time, des.Never); level.Measure > UsedLife {
		clock = &p.Asset.calendar
	}
	p.watches = append(p.watches, watch{level, clock.NewTimer(reached)})
}

// aim turns a share of the part's predicted life into an age, when that prediction has changed.
func (w *watch) aim(p *Part) {
	if w.Measure == UsedLife {
		if w.Time = p.predicted.Times(w.Value); w.Time.In(p.predicted) < w.Value {
			w.Time++ // so that Used agrees
		}
	}
}

// due returns the reading of its clock at which the level is reached.
func (w *watch) due(p *Part) des.Time {
	if w.Measure <= UsedLife {
		return p.birth + w.Time
	}
	return w.dueByCalendar(p)
}

func (w *watch) dueByCalendar(p *Part) des.Time {
	switch {
	case w.Measure == SinceWork:
		return p.worked + w.Time
	case p.healthState == nil:
		return des.Never
	}
	return p.path.Reaches(w.Value)
}
