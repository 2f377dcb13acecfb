package wombat

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// The kinds of system, which Fulmar names as WOMBAT does.
const (
	turbine    = "turbine"
	substation = "substation"
	cable      = "cable"
)

// A system is the definition of a turbine, a substation or a cable.
type system struct {
	name, kind    string
	capacity      float64 // kW
	worth         float64 // of which materials may be a share
	hasShares     bool    // some are
	curve         []point
	subassemblies []subassembly // those to which something happens
	place         place
}

type subassembly struct {
	name     string
	failures []failure
	services []service
}

// A task is what a failure and a maintenance entry have in common.
type task struct {
	description      string
	hours, materials float64
	codes            []string
	reduction        float64
	level            int
	place            place
}

type failure struct {
	task
	scale, shape float64 // scale is in WOMBAT's years
	replacement  bool
}

type service struct {
	task
	frequency float64
	unit      string // days, months or years
	dated     bool   // it keeps to the calendar
	start     time.Time
}

// isShare reports whether the task's materials are a share of its system's worth.
func (t task) isShare() bool { return t.materials > 0 && t.materials <= 1 }

func (s subassembly) tasks() (tasks []task) {
	for _, f := range s.failures {
		tasks = append(tasks, f.task)
	}
	for _, m := range s.services {
		tasks = append(tasks, m.task)
	}
	return tasks
}

func readSystem(v value, name, kind string) *system {
	b := v.block()
	s := &system{name: name, kind: kind, place: b.place}
	if kind == cable {
		s.addSubassembly(name, b)
		return s
	}
	s.capacity = b.need("capacity_kw").amount()
	s.worth = s.capacity * b.need("capex_kw").amount()
	if curve := b.key("power_curve"); kind == turbine {
		s.curve = readCurve(curve)
	}
	for _, key := range b.rest() {
		if part := b.entries[key]; part.isBlock() {
			s.addSubassembly(key, part.block())
		} else {
			part.fault("WOMBAT takes every other key of a %s for a subassembly, with a name, maintenance and failures; take this one out", kind)
		}
	}
	return s
}

func (s *system) addSubassembly(name string, b *block) {
	part := subassembly{name: name}
	failures := b.need("failures")
	_, older := failures.byLevel()
	for _, entry := range failures.tasks() {
		if f := readFailure(entry.block()); f.scale > 0 {
			part.failures = append(part.failures, f)
		}
	}
	for _, entry := range b.need("maintenance").tasks() {
		if m := readService(entry.block(), older); m.frequency > 0 {
			part.services = append(part.services, m)
		}
	}
	b.skip("name")
	b.close()
	if len(part.failures)+len(part.services) > 0 {
		s.subassemblies = append(s.subassemblies, part)
		s.hasShares = s.hasShares || slices.ContainsFunc(part.tasks(), task.isShare)
	}
}

// tasks returns the entries of a list of failures or of maintenance.
func (v value) tasks() []value {
	entries, older := v.byLevel()
	if !older {
		entries = v.items()
	}
	if len(entries) > maxCount {
		v.fault("has %d entries; the limit is %d", len(entries), maxCount)
		return nil
	}
	return entries
}

// byLevel returns the failures of a library from before v0.10, which are keyed by their severity.
func (v value) byLevel() (entries []value, ok bool) {
	if !v.isBlock() {
		return nil, false
	}
	b := v.block()
	for _, name := range b.names {
		entries = append(entries, b.entries[name])
	}
	return entries, !slices.ContainsFunc(entries, func(entry value) bool { return !entry.isBlock() })
}

func readTask(b *block, description string) task {
	t := task{
		description: description,
		hours:       b.need("time").amount(),
		materials:   b.need("materials").amount(),
		codes:       b.need("service_equipment").codes(),
		reduction:   b.key("operation_reduction").between(0, 1, 0),
		level:       b.key("level").whole(-1e6, 1e6, 0),
		place:       b.place,
	}
	if given := b.key("description"); given.isScalar() {
		t.description = cmp.Or(given.node.Value, description)
	}
	return t
}

func readFailure(b *block) failure {
	defer b.close()
	sound := len(b.lib.problems)
	f := failure{scale: b.need("scale").amount(), shape: b.need("shape").amount(), replacement: b.key("replacement").boolean()}
	if (f.scale == 0) != (f.shape == 0) && len(b.lib.problems) == sound {
		b.fault("scale and shape must both be above zero, or both 0 to switch the failure off")
	}
	b.need("operation_reduction")
	b.need("level")
	f.task = readTask(b, "failure")
	return f
}

// readService reads a maintenance entry. Only older libraries keep a fraction of a day.
func readService(b *block, older bool) service {
	defer b.close()
	m := service{task: readTask(b, "routine maintenance"), start: b.key("start_date").date()}
	m.frequency = b.need("frequency").between(0, 1e6, 0)
	basis := b.key("frequency_basis").choice("days", "months", "years", "date-days", "date-months", "date-years")
	m.unit, m.dated = strings.CutPrefix(basis, "date-")
	if whole := float64(int(m.frequency)); whole != m.frequency && (!older || basis != "days") {
		b.lib.note(m.description, "the frequency %g is cut to %g, as in WOMBAT", m.frequency, whole)
		m.frequency = whole
	}
	return m
}
