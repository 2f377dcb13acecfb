package charter

import (
	"cmp"
	"iter"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Where a class has several boats, or needs the quay, the standard rule looks ahead at whether one more is of any use.

// A job is all the orders on one asset, which takes one team, or one tow, at a time.
type job struct {
	site        *work.Site
	ready, work des.Time
	inPort      des.Time    // the work of orders that await their spares, and then a tow
	longest     *work.Order // whose team it is taken to need
	begun       bool        // so that a charter's end does not stop it
}

// team returns the technicians whom a boat must carry for a task.
func team(t *work.Task) int {
	if t.Tow {
		return 0
	}
	return t.Technicians
}

// mergeJobs turns s.orders into s.jobs, in the order in which boats would get through them soonest.
func (s *Standard) mergeJobs() {
	slices.SortFunc(s.orders, func(a, b *work.Order) int { return cmp.Or(a.Site.Index-b.Site.Index, a.Serial-b.Serial) })
	s.jobs = s.jobs[:0]
	for _, o := range s.orders {
		if len(s.jobs) == 0 || s.jobs[len(s.jobs)-1].site != o.Site {
			s.jobs = append(s.jobs, job{site: o.Site, ready: des.Never, longest: o})
		}
		j := &s.jobs[len(s.jobs)-1]
		if j.ready, j.begun = min(j.ready, o.Ready()), j.begun || o.Begun; o.Remaining > j.longest.Remaining {
			j.longest = o
		}
		if o.Task.Tow {
			j.inPort = min(j.inPort+o.Remaining, des.Never)
		} else {
			j.work = min(j.work+o.Remaining, des.Never)
		}
	}
	slices.SortStableFunc(s.jobs, func(a, b job) int { return cmp.Or(a.rank()-b.rank(), cmp.Compare(a.ready+a.work, b.ready+b.work)) })
}

func (j *job) rank() int {
	switch {
	case j.site.AtQuay(): // it frees a berth
		return -1
	case j.begun: // it can wait, since it does not have to start within a charter
		return +1
	}
	return 0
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

// saturated reports whether the boats that will be there at a given time have room for all the teams for
// a task that the technicians, or the quay, allow.
func (s *Standard) saturated(h *Hire, t *work.Task, at des.Time) bool {
	teams, until := 0, des.Never
	for b := range s.counted(h) {
		if b.joins <= at && at < b.expires {
			teams, until = teams+b.Fleet.TeamsEach(team(t)), min(until, b.expires)
		}
	}
	if teams < h.Fleet.MostTeams(team(t)) {
		return false
	}
	s.again = min(s.again, until-(at-s.Engine.Now()))
	return true
}

// hopeless says as much of all the work that h might be called for, without going through a long backlog.
func (s *Standard) hopeless(h *Hire) bool {
	urgent := false
	for _, n := range h.needs {
		if len(n.Task.Expected) > 0 || n.Request > work.Opportune {
			return false
		}
		urgent = urgent || n.Task.Queued.Urgent > 0
	}
	arrival, _ := s.arrival(h, 0, urgent)
	return !slices.ContainsFunc(h.needs, func(n *Need) bool {
		return n.Task.Queued.Orders > 0 && !s.saturated(h, n.Task, arrival+h.Fleet.HirePassage())
	})
}

// helpsFrom says whether one more boat, at the farm from a given time, could begin any of s.orders sooner
// than those that are hired could at best: taking the shortest first, with no time for transfers. If so it
// returns that time, or else when the quay will have room for the job; and if not, [des.Never].
func (s *Standard) helpsFrom(h *Hire, joins des.Time) des.Time {
	f, now := h.Fleet, s.Engine.Now()
	if !slices.ContainsFunc(s.orders, func(o *work.Order) bool { return !s.saturated(h, o.Task, joins) }) {
		return des.Never
	}
	if s.mergeJobs(); s.jobs[0].longest.Task.Tow {
		f.Berths(&s.berths)
	}
	for b := range s.counted(h) {
		b.load.Of(b.Boat)
		if s.again = min(s.again, b.Start(max(b.joins, now), 0).Last+1); b.joins > now {
			s.again = min(s.again, b.joins) // its teams may not fit as well as they could
		}
	}
	for _, j := range s.jobs {
		fetch, berth, cleared := j.longest.Task.Tow && !j.site.AtQuay(), des.Time(0), true
		if fetch {
			berth = s.berths.FreeBy(1)
		}
		if berth > 0 { // it has first to be cleared, by a tow back
			_, cleared = s.book(h, 0, job{ready: berth}, joins)
		}
		j.ready = max(j.ready, berth)
		done, begins := s.book(h, team(j.longest.Task), j, joins)
		if !cleared || !begins {
			return max(joins, berth)
		}
		if fetch {
			s.berths.Take(1, f.PortDone(done, j.inPort+j.site.PortWork()))
		}
	}
	return des.Never
}

// book gives a job to the counted boat that first has room for its team, within its charter, and returns
// when it would be done. It fails if none could begin as soon as a boat that joins at a given time.
func (s *Standard) book(h *Hire, team int, j job, joins des.Time) (done des.Time, ok bool) {
	var (
		first *Boat
		from  des.Time
	)
	for b := range s.counted(h) {
		free := max(b.load.RoomBy(team), b.joins, s.Engine.Now())
		if (j.begun || max(free, j.ready) < b.expires) && (first == nil || free < from) {
			first, from = b, free
		}
	}
	rival := h.Fleet.Start(max(joins, j.ready), 0).Open
	if from = max(from, j.ready); first == nil || first.Start(from, 0).Open > rival {
		return 0, false
	}
	done = first.Finish(from, j.work, rival)
	first.load.Add(team, done)
	return done, true
}
