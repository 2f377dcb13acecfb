package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// A Record is one line in the story of a replication. Fields that do not apply are zero.
//
//	Event                        Detail                          Value
//	failure, incident,
//	major damage                 the failure's name              the share of output left
//	damage                                                       the group's minor damages
//	alarm                        the failure's name, or false
//	missed                       the service's name
//	order                        the task's name                 its hours of work
//	send                         the same                        technicians in the team
//	start                        the same                        hours of work in this spell
//	pause                        the same                        hours of work left
//	done, drop                   the same                        its cost
//	output                       why the asset is stopped        its share of full output
//	delay                        what held the vessel up         for how many hours, up to Time
//	call                         ordinary, expedited, campaign   the cost
//	hire, release, back
//	set out                                                      hours of passage
//	abort                        the task's name, if by its limits
//	hold                         the tow's name                  hours lost to the weather
//	port call                                                    hours away from the site
//	extend
//	reorder, delivery            the spare's name                units on the shelf
//
// An output record whose Detail is "waiting" names the Vessel that the asset waits for, and that
// vessel's delay records say why. A delay is recorded when it is known, which may be after later
// records; the others come in order of time. A [Process] adds records of its own.
type Record struct {
	Time      des.Time
	Event     string
	Asset     string
	Component string
	Vessel    string
	Boat      int // which of the vessel's Count, from 1
	Order     int // numbers the order, from 1
	Detail    string
	Value     float64

	// Running totals from the start of the horizon, or of the warm-up while that lasts.
	Cost   float64 // direct cost and lost revenue
	Energy float64 // MWh
}

// Trace sets a function to be given the records of the replications that follow. It changes no
// result. Nil turns tracing off.
func (s *Simulation) Trace(record func(Record)) {
	if s.books.Trace = nil; record != nil {
		s.books.Trace = func(r books.Record) { record(Record(r)) }
	}
}
