package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// complete pays for a finished job and gives the part the good of it.
func (o *order) complete(b *boat) {
	a, p := o.asset, o.part
	if o.isHaul() {
		a.endTow(b)
		return
	}
	a.sim.noteOrder("done", o, b, p.pay(o.line, o.task, o.restores))
	if o.spare >= 0 {
		o.task.store.use()
	}
	if p.healthState != nil {
		a.settleHealth() // while the part still counts as failed
	}
	restores, mode, followUp, urgency := o.restores, o.mode, o.followUp, o.urgency
	o.close()
	if p.benefit(restores, mode); followUp > restores {
		p.orderPreventive(followUp, urgency)
	}
	if a.berth != onSite || a.haul != nil {
		a.reviewTow()
	}
}

// pay books a task on the part, counts it as done, and returns its cost.
func (p *Part) pay(line ledger.Line, t *task, restores float64) float64 {
	s, tally, share := p.sim, &p.population.tally, 1.0
	switch {
	case line == ledger.Replacement && restores < 1:
		tally.repairs++
		line, share = ledger.PartialRepair, s.model.farm.PartialRepair.share(restores)
	case line == ledger.Replacement:
		tally.replacements++
	case line == ledger.Service:
		tally.services++
	}
	cost := float64(t.FixedCost) + float64(t.Cost)*share
	s.books.Book(p.population.accounts[line], cost)
	s.books.orders.done++
	return cost
}

// share returns the part of a replacement's cost that a repair restoring q costs.
func (r *PartialRepair) share(q float64) float64 {
	if r.CostExponent == 2 {
		return q * q
	}
	return math.Pow(q, r.CostExponent)
}

// benefit gives the part the good of work that restores a share of its age, and that has mended
// the given mode if that is not nil.
func (p *Part) benefit(restores float64, repaired *mode) {
	if restores == 1 {
		p.dropOrders()
	}
	if restores > 0 || repaired != nil && repaired.life != nil || p.healthState != nil {
		p.restore(restores, repaired)
	}
}

// dropOrders drops the repairs and preventive work that a part's replacement has made needless.
func (p *Part) dropOrders() {
	if p.healthState != nil {
		p.asset.settleHealth()
	}
	for i := len(p.asset.orders) - 1; i >= 0; i-- {
		if o := p.asset.orders[i]; o.part == p && o.duty == nil {
			o.drop()
		}
	}
}
