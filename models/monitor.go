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

// MonitorCost returns the discounted cost, over the horizon, of monitoring a component on every
// asset that has it. It is 0 for a component with no monitor.
func (m *Model) MonitorCost(component string) Money {
	f := &m.farm
	i := slices.IndexFunc(f.Components, func(c Component) bool { return c.Name == component })
	if i < 0 || f.Components[i].Monitoring == nil {
		return 0
	}
	monitor := f.Components[i].Monitoring
	each := float64(monitor.Investment)
	for k, factor := range m.discount {
		span := min(month, f.Horizon-des.Time(k)*month)
		each += float64(monitor.RunningCost) * span.In(des.Year) * m.inflation(k/12) * factor
	}
	total := 0.0
	for _, p := range f.Layout {
		if slices.Contains(f.Components[i].On, p.Type) {
			total += each
		}
	}
	return Money(total)
}
