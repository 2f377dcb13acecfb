package work

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Task is what one kind of job takes.
type Task struct {
	Name            string
	Duration        life.Distribution // hands-on time; nil is none
	Technicians     int
	Tow             bool // it is done in port, and its fleets are tugs
	Unbroken        bool
	Stop            Stop
	Rank            int // of its priority among the farm's, the highest being 0
	Cost, FixedCost float64
	Store           *Store     // of its spare, if it needs one
	Backlogs        []*Backlog // of the fleets that can do it
	Account         *books.Component
	Index           int // among the office's

	// Chartered says that a vessel might have to be called for it. Only then is demand counted.
	Chartered bool
	Queued    Demand
	Expected  []*Order // that count as demand ahead of their spares

	office   *Office
	constant des.Time // the duration, unless it varies
	varies   bool
}

// Demand counts the queued orders of a task that want a vessel to come for them.
type Demand struct{ Orders, Urgent int }

func (d *Demand) count(o *Order, delta int) {
	if d.Orders += delta; o.Urgency == Urgent {
		d.Urgent += delta
	}
}

// A Stop says when work keeps its asset from running.
type Stop int

// The ways in which work stops an asset, as package models describes them.
const (
	WhileWorking Stop = iota
	UntilDone
	NoStop
)

// Urgency says whether an order brings a vessel, and on what terms.
type Urgency uint8

// The degrees of urgency, as package models describes them.
const (
	Opportune Urgency = iota
	Ordinary
	Urgent
)

// AddTask adds a task, for orders to use.
func (office *Office) AddTask(t Task) *Task {
	if constant, ok := t.Duration.(life.Constant); ok {
		t.constant = constant.Mean()
	} else {
		t.varies = t.Duration != nil
	}
	t.Index, t.office = len(office.tasks), office
	for _, b := range t.Backlogs {
		b.Tasks = append(b.Tasks, &t)
	}
	office.tasks = append(office.tasks, &t)
	return &t
}

// TakesTime reports whether a job of the task may last beyond the instant at which it starts.
func (t *Task) TakesTime() bool { return t.varies || t.constant > 0 || t.Tow }
