package plant

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Monitor warns of failures that have a life.
type Monitor struct {
	Detectability float64  // the probability that a coming failure is detected
	Warning       des.Time // by which the alarm precedes it
	FalseAlarms   life.Rate
	Detects       []string // the failures that it can see; none is all
}

// monitorState is what a part has if its strategy bought it a monitor.
type monitorState struct {
	falseAlarms draw.Series
	falseAlarm  Timer
}

func (p *Part) addMonitor() {
	detects := p.Component.Monitor.Detects
	p.monitorState = &monitorState{
		falseAlarms: draw.Series{Key: p.Key.Named("false alarm")},
		falseAlarm: p.clock.NewTimer(func() {
			p.awaitFalseAlarm()
			p.raiseAlarm("false")
		}),
	}
	for _, i := range p.Component.byName {
		m := &p.Modes[i]
		if m.life == nil || len(detects) > 0 && !slices.Contains(detects, m.Failure.Name) {
			continue
		}
		m.detectable = true
		m.alarm = p.clock.NewTimer(func() {
			if m.detected {
				m.detected = false
				p.raiseAlarm(m.Failure.Name)
			}
		})
	}
}

func (p *Part) resetMonitor() {
	p.falseAlarms.Rewind()
	p.awaitFalseAlarm()
}

func (p *Part) awaitFalseAlarm() {
	if rate := p.Component.Monitor.FalseAlarms; rate > 0 {
		p.falseAlarm.Set(rate.Next(p.clock.Read(), 1, p.plant.draws.Next(&p.falseAlarms)))
	}
}

func (m *Mode) setAlarm() {
	due := des.Never
	if m.detected {
		due = m.Part.birth + m.failureAge - m.Part.Component.Monitor.Warning
	}
	m.alarm.Set(due)
}

func (p *Part) raiseAlarm(reason string) {
	if !p.AwaitsReplacement() {
		p.alarmed = true
		p.Note("alarm", reason, 0)
		p.plant.listener.Alarmed(p)
	}
}
