package charter

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Where a class has several boats, the standard rule looks ahead at whether one more is of any use.

// A job is all the orders on one asset, which takes one team, or one tow, at a time.
type job struct {
	site        *work.Site
	ready, work des.Time
	begun       bool // so that a charter's end does not stop it
}

// A slot is a boat's room for one team.
type slot struct {
	*Boat
	free des.Time
}

// mergeJobs turns s.orders into s.jobs, and returns the fewest technicians that any needs.
func (s *Standard) mergeJobs() (team int) {
	slices.SortFunc(s.orders, func(a, b *work.Order) int { return cmp.Or(a.Site.Index-b.Site.Index, a.Serial-b.Serial) })
	team, s.jobs = math.MaxInt, s.jobs[:0]
	for _, o := range s.orders {
		if len(s.jobs) == 0 || s.jobs[len(s.jobs)-1].site != o.Site {
			s.jobs = append(s.jobs, job{site: o.Site, ready: des.Never})
		}
		j := &s.jobs[len(s.jobs)-1]
		if j.ready, j.begun = min(j.ready, o.Ready()), j.begun || o.Begun; o.Task.Tow {
			team = 0 // the work is the port's
		} else {
			j.work, team = min(j.work+o.Remaining, des.Never), min(team, o.Task.Technicians)
		}
	}
	return team
}

// counted yields the hire's engaged boats, but for one whose release is being weighed.
func (s *Standard) counted(h *Hire) iter.Seq[*Boat] {
	return func(yield func(*Boat) bool) {
		for b := range h.engaged {
			if b != s.without && !yield(b) {
				return
			}
		}
	}
}

// saturated reports whether the boats that will be there at a given time have room for all the teams of
// a size that the technicians, or the quay, allow.
func (s *Standard) saturated(h *Hire, team int, at des.Time) bool {
	teams, until := 0, des.Never
	for b := range s.counted(h) {
		if b.joins <= at && at < b.expires {
			teams, until = teams+b.Fleet.TeamsEach(team), min(until, b.expires)
		}
	}
	if teams < h.Fleet.MostTeams(team) {
		return false
	}
	s.again = min(s.again, until-(at-s.Engine.Now()))
	return true
}

// hopeless says as much of all the work that h might be called for, without going through a long backlog.
func (s *Standard) hopeless(h *Hire) bool {
	team, urgent := math.MaxInt, false
	for _, n := range h.needs {
		if t := n.Task; len(t.Expected) > 0 || n.Request > work.Opportune {
			return false
		} else if t.Queued.Orders > 0 {
			team, urgent = min(team, t.Technicians), urgent || t.Queued.Urgent > 0
		}
	}
	arrival, _ := s.arrival(h, 0, urgent)
	return team == math.MaxInt || s.saturated(h, team, arrival+h.Fleet.HirePassage())
}

// wouldHelp reports whether one more boat, at the farm from a given time, could begin any of s.orders sooner
// than those that are hired could at best: taking the shortest first, with no time for transfers.
func (s *Standard) wouldHelp(h *Hire, joins des.Time) bool {
	f, now, team := h.Fleet, s.Engine.Now(), s.mergeJobs()
	if s.saturated(h, team, joins) {
		return false
	}
	s.slots = s.slots[:0]
	for b := range s.counted(h) {
		from := max(b.joins, now)
		for free := range b.Slots(team, len(s.jobs)) {
			s.slots = append(s.slots, slot{b, max(free, from)})
		}
		s.again = min(s.again, b.Start(from, 0).Last+1)
	}
	slices.SortStableFunc(s.jobs, func(a, b job) int {
		switch {
		case a.begun == b.begun:
			return cmp.Compare(a.ready+a.work, b.ready+b.work)
		case a.begun: // it can wait, since it does not have to start within a charter
			return +1
		}
		return -1
	})
	for _, j := range s.jobs {
		rival := f.Start(max(joins, j.ready), 0).Open
		var first *slot
		for i := range s.slots {
			if c := &s.slots[i]; (j.begun || max(c.free, j.ready) < c.expires) && (first == nil || c.free < first.free) {
				first = c
			}
		}
		if first == nil {
			return true
		}
		from := max(first.free, j.ready)
		if first.Start(from, 0).Open > rival {
			return true
		}
		first.free = first.Finish(from, j.work, rival)
	}
	return false
}
