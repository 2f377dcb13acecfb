package policies

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models"
)

// A reliabilityTrigger calls vessels when the farm's mean reliability is low and there is work
// that would raise it. It sleeps until the crossing that it predicts; stops and repairs put that
// off, so on waking it predicts again. It does not foresee shocks.
type reliabilityTrigger struct {
	Reliability
	crew     *opportunist
	turbines []*models.Asset
	scopes   []scope // that share vessels
	timer    models.Signal
	signals  []models.Signal // the timer, and a part being in a band

	asleepUntil des.Time
	calling     scope      // those whose visit is yet to come
	calls       []des.Time // those within the last period
}

func newReliabilityTrigger(p Reliability, crew *opportunist, setup *models.Setup) *reliabilityTrigger {
	t := &reliabilityTrigger{Reliability: p, crew: crew, timer: setup.NewSignal()}
	if p.DispatchBelow == 0 {
		return t
	}
	t.scopes = crew.scope.byVessel()
	t.turbines, t.signals = setup.Turbines(), []models.Signal{t.timer}
	for i, component := range crew.scope {
		t.signals = append(t.signals, setup.Watch(component, unreliability(component, crew.ladders[i][0].from)))
	}
	return t
}

func (t *reliabilityTrigger) decide(o models.Opportunity, plan *models.Planner) {
	switch {
	case o.Kind == models.Start:
		t.asleepUntil, t.calling, t.calls = 0, t.calling[:0], t.calls[:0]
	case o.Kind == models.CrewOnSite:
		t.calling = slices.DeleteFunc(t.calling, func(p *models.Population) bool { return slices.Contains(p.Fleets(), o.Fleet) })
	case (slices.Contains(t.signals, o.Signal) || o.Kind == models.WorkLeft) && plan.Now() >= t.asleepUntil:
		t.review(plan)
	}
}

func (t *reliabilityTrigger) review(plan *models.Planner) {
	now := plan.Now()
	t.calls = slices.DeleteFunc(t.calls, func(call des.Time) bool { return call+t.Period <= now })
	t.asleepUntil = now + firstTime(func(further des.Time) bool { return threshold.Reached(t.DispatchBelow, t.meanReliability(further)) })
	if t.MaxDispatches > 0 && len(t.calls) >= t.MaxDispatches {
		t.asleepUntil = max(t.asleepUntil, t.calls[0]+t.Period)
	}
	if t.asleepUntil > now {
		plan.SetTimer(t.timer, t.asleepUntil)
		return
	}
	called := false
	for _, served := range t.scopes {
		called = t.call(served, plan) || called
	}
	if called {
		t.calls = append(t.calls, now)
	}
}

// call asks for the work that is due on some components that share vessels, and reports whether that is a new call.
func (t *reliabilityTrigger) call(served scope, plan *models.Planner) (isNew bool) {
	// A vessel that is coming, or at it already, needs no call; but another may, if that one cannot work.
	busy := slices.ContainsFunc(served, func(p *models.Population) bool { return inHand(p) || slices.Contains(t.calling, p) })
	before := served.called()
	for _, component := range served {
		switch jobs := t.crew.due(slices.Index(t.crew.scope, component)); {
		case busy && len(component.Fleets()) == 1, slices.Contains(t.calling, component):
			orderAhead(plan, component, jobs)
		case callFor(plan, component, jobs) && (!busy || served.called() > before):
			t.calling, isNew = append(t.calling, component), true
		}
	}
	return isNew
}

// called returns a count that rises whenever a vessel is called for the scope's preventive work.
func (s scope) called() (n int) {
	for _, component := range s {
		for _, f := range component.Fleets() {
			n += f.Called()
		}
	}
	return n
}

// inHand reports whether a vessel for the component's preventive work is coming, or at it already.
func inHand(component *models.Population) bool {
	return slices.ContainsFunc(component.Fleets(), func(f *models.Fleet) bool {
		return f.Called() > 0 || f.OnHire() > 0 && slices.ContainsFunc(component.Parts(), (*models.Part).Ordered)
	})
}

// meanReliability is over turbines, each being its parts in series, after a further span of ageing.
func (t *reliabilityTrigger) meanReliability(further des.Time) float64 {
	sum := 0.0
	for _, turbine := range t.turbines {
		product := 1.0
		for _, part := range turbine.Parts() {
			product *= part.Reliability(further)
		}
		sum += product
	}
	return sum / float64(len(t.turbines))
}

// firstTime returns, to the hour, the first time from which a condition holds for good.
func firstTime(holds func(des.Time) bool) des.Time {
	if holds(0) {
		return 0
	}
	before, after := des.Time(0), 64*des.Hour
	for ; !holds(after); before, after = after, 4*after {
		if after > models.MaxSpan {
			return des.Never
		}
	}
	for after-before > des.Hour {
		if middle := (before + after) / (2 * des.Hour) * des.Hour; holds(middle) {
			after = middle
		} else {
			before = middle
		}
	}
	return after
}
