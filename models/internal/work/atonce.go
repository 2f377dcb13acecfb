package work

import (
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// Research models do thousands of preventive jobs that take no time and need nothing but the visit.
// Such a job cannot wait, be interrupted or go stale, so it is spared the making of an order: it is
// noted while the policy has the crew on site, and done when the policy returns.
type atOnce struct {
	backlog *Backlog // of the fleet that is on site, while jobs are being noted
	parts   []*Part
}

// NoteJobs begins to note the jobs for a fleet that is on site, and that nothing could keep waiting.
func (office *Office) NoteJobs(b *Backlog) {
	if office.quay == nil {
		office.atOnce.backlog = b
	}
}

func (p *Part) noteAtOnce(q float64) bool {
	jobs := &p.task.office.atOnce
	if jobs.backlog != p.task.Backlogs[0] || p.task.Store != nil || p.site.HasTeam() {
		return false
	}
	if p.atOnce == 0 {
		jobs.parts = append(jobs.parts, p)
	}
	p.atOnce = max(p.atOnce, q)
	return true
}

// StopNoting ends what NoteJobs began, and reports whether there are jobs for [Office.DoNoted].
func (office *Office) StopNoting() bool {
	office.atOnce.backlog = nil
	return len(office.atOnce.parts) > 0
}

// DoNoted has a boat do the jobs that were noted.
func (office *Office) DoNoted(by *books.Log) {
	for _, p := range office.atOnce.parts {
		restores := p.atOnce
		p.atOnce = 0
		by.Access(p.site.Index)
		by.Transfer()
		cost := p.task.pay(ledger.Replacement, restores)
		if office.serial++; office.books.Trace != nil { // the records that an order would have left
			o := Order{office: office, details: details{Serial: office.serial, Site: p.site, Part: p, Task: p.task}}
			o.record("order", nil, 0)
			o.record("send", by, float64(o.Technicians()))
			o.record("done", by, cost)
		}
		if restores == 1 {
			p.dropOrders()
		}
		p.Overhaul(restores)
	}
	office.atOnce.parts = office.atOnce.parts[:0]
}
