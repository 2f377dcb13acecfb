package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A task is a [Task] with its names resolved.
type task struct {
	*Task
	name     string
	fleets   []*Fleet // those that can do it
	caller   *Fleet   // the one that its orders call, if any needs calling
	store    *store
	lanes    int      // the first of the backlog's lanes for its priority
	duration des.Time // where that is constant
	varies   bool
}

func (s *Simulation) newTask(name string, spec *Task) *task {
	t := &task{Task: spec, name: name, lanes: firstLane(s.priorities, spec.Priority)}
	if constant, ok := spec.Duration.(life.Constant); ok {
		t.duration = constant.Mean()
	} else {
		t.varies = spec.Duration != nil
	}
	if i := slices.IndexFunc(s.stores, func(st *store) bool { return st.spec.Name == spec.Spare }); i >= 0 {
		t.store = s.stores[i]
	}
	for _, name := range s.model.farm.vesselsFor(spec) {
		t.fleets = append(t.fleets, s.fleets[slices.IndexFunc(s.fleets, func(f *Fleet) bool { return f.Name() == name })])
	}
	if len(t.fleets) == 0 {
		t.fleets = []*Fleet{s.remote()}
	}
	for _, f := range t.fleets {
		f.expect(t)
	}
	hired := func(h Hire) int { return slices.IndexFunc(t.fleets, func(f *Fleet) bool { return f.spec.Hire == h }) }
	if i := hired(OnRequest); i >= 0 && hired(Permanent) < 0 {
		t.caller = t.fleets[i]
	}
	return t
}
