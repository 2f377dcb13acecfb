package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
)

// A Level is a point in a part's wear that a policy can watch for.
type Level struct{ level plant.Level }

// AgeReaches is the level at which [Part.Age] is at least age.
func AgeReaches(age des.Time) Level { return Level{plant.Level{Measure: plant.VirtualAge, Time: age}} }

// UsedReaches is the level at which [Part.Used] is at least share.
func UsedReaches(share float64) Level {
	return Level{plant.Level{Measure: plant.UsedLife, Value: share}}
}

// HealthFallsTo is the level at which [Part.Health] is at most index.
func HealthFallsTo(index float64) Level {
	return Level{plant.Level{Measure: plant.HealthIndex, Value: index}}
}

// SinceWork is the level at which a span of calendar time has passed since the part's last preventive
// work. Other work winds that time back by the share that it restores.
func SinceWork(span des.Time) Level { return Level{plant.Level{Measure: plant.SinceWork, Time: span}} }

// Watch asks for a [Threshold] whenever one of a component's parts reaches a level. Work on the
// part, or a jump in its age, sets the watch again; if the level is still reached, it fires at once.
func (s *Setup) Watch(p *Population, level Level) Signal {
	signal, operator := s.NewSignal(), s.operator
	for _, part := range p.parts {
		part.part.Watch(level.level, func() { operator.offer(Opportunity{Kind: Threshold, Part: part, Signal: signal}) })
	}
	return signal
}
