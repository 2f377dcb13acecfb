package models

import "github.com/fulmar-sim/fulmar/models/internal/ledger"

// Research models do thousands of preventive jobs that take no time and need nothing but the visit.
// Such a job cannot wait, be interrupted or go stale, so it is spared the making of an order: it is
// noted while the policy has the crew on site, and done when the policy returns.

// immediate reports whether nothing could make a fleet's work wait, once it is on site.
func (f *Fleet) immediate() bool {
	v := f.spec
	return !f.takesTime && !f.usesPool && v.Speed == 0 && v.TransferTime == 0 && !v.SetTerm()
}

// readyOnTheSpot returns the boat that would do jobs on the spot now, or nil.
func (f *Fleet) readyOnTheSpot() *boat {
	if f.immediate() && f.sim.port == nil {
		for _, b := range f.boats {
			if b.phase == ready {
				return b
			}
		}
	}
	return nil
}

// noteOnTheSpot takes the job if it is one for the boat that the policy has on site.
func (p *Planner) noteOnTheSpot(part *Part, restores float64) bool {
	t := part.population.preventive
	if p.spotBoat == nil || t.fleets[0] != p.spotBoat.fleet || t.store != nil || part.preventive != nil || part.doomed > 0 || part.asset.team.order != nil {
		return false
	}
	if part.spotJob == 0 {
		p.spotJobs = append(p.spotJobs, part)
	}
	part.spotJob = max(part.spotJob, restores)
	return true
}

func (p *Planner) workOnTheSpot() {
	b, s := p.spotBoat, p.sim
	p.spotBoat = nil
	if len(p.spotJobs) == 0 {
		return
	}
	b.prepareTrip()
	b.beginTrip()
	for _, part := range p.spotJobs {
		restores, t := part.spotJob, part.population.preventive
		part.spotJob = 0
		b.access(part.asset)
		cost := part.pay(ledger.Replacement, t, restores)
		if s.serial++; s.trace != nil {
			b.recordSpotJob(part, cost)
		}
		part.benefit(restores, nil)
	}
	p.spotJobs = p.spotJobs[:0]
	b.deploy()
}

// recordSpotJob gives the trace the records that an order would have left.
func (b *boat) recordSpotJob(part *Part, cost float64) {
	o := order{orderDetails: orderDetails{serial: b.fleet.sim.serial, asset: part.asset, part: part, task: part.population.preventive}}
	o.record("order", nil, 0)
	o.record("send", b, float64(o.technicians()))
	o.record("done", b, cost)
}
