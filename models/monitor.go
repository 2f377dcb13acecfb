package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// monitorState is what a part has if its strategy bought it a monitor.
type monitorState struct {
	detections  draws
	falseAlarms draws
	falseAlarm  bell
}

func (p *Part) addMonitor() {
	monitor := p.population.monitor
	p.monitorState = &monitorState{
		detections:  draws{key: p.key.Named("detection")},
		falseAlarms: draws{key: p.key.Named("false alarm")},
		falseAlarm: p.clock.add(func() {
			p.awaitFalseAlarm()
			p.raiseAlarm("false")
		}),
	}
	for i := range p.modes {
		m := &p.modes[i]
		name := m.failure.task.name
		if m.life == nil || len(monitor.Detects) > 0 && !slices.Contains(monitor.Detects, name) {
			continue
		}
		m.detectable = true
		m.alarm = p.clock.add(func() {
			if m.detected {
				m.detected = false
				p.raiseAlarm(name)
			}
		})
	}
}

func (p *Part) resetMonitor() {
	p.detections.n, p.falseAlarms.n = 0, 0
	p.awaitFalseAlarm()
}

func (p *Part) awaitFalseAlarm() {
	if rate := p.population.monitor.FalseAlarms; rate > 0 {
		p.falseAlarm.set(rate.Next(p.clock.read(), 1, p.sim.draw(&p.falseAlarms)))
	}
}

func (m *mode) armAlarm() {
	due := des.Never
	if monitor := m.part.population.monitor; m.detected {
		due = m.part.birth + m.failureAge - monitor.Interval.Times(monitor.Efficiency)
	}
	m.alarm.set(due)
}

// raiseAlarm orders the part's replacement, whatever the policy.
func (p *Part) raiseAlarm(reason string) {
	if p.doomed > 0 {
		return
	}
	s := p.sim
	p.alarmed = true
	s.notePart(Alarm.String(), p, reason, 0)
	p.orderPreventive(1, Urgent)
	s.offer(Opportunity{Kind: Alarm, Part: p})
}
