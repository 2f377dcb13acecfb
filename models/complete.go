package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// complete pays for a finished job and gives the part the good of it.
func (o *order) complete(b *boat) {
	if o.isHaul() {
		o.asset.endTow(b)
		return
	}
	a, p, s := o.asset, o.part, o.asset.sim
	line, cost := o.bill()
	s.books.Book(p.population.accounts[line], cost)
	s.books.orders.done++
	s.noteOrder("done", o, b, cost)
	if o.spare >= 0 {
		o.task.store.use()
	}
	if p.healthState != nil {
		a.settleHealth()
	}

	restores, mode := o.restores, o.mode
	o.close()
	if restores == 1 && len(a.orders) > 0 {
		p.dropOrders()
	}
	if restores > 0 || mode != nil && mode.life != nil || p.healthState != nil {
		p.restore(restores, mode)
	}
	if a.berth != onSite || a.haul != nil {
		a.reviewTow()
	}
}

// bill returns the ledger line and the cost of the order's task, and counts it as done.
func (o *order) bill() (ledger.Line, float64) {
	tally, share := &o.part.population.tally, 1.0
	line := o.line
	switch {
	case line == ledger.Service:
		tally.services++
	case line == ledger.Replacement && o.restores == 1:
		tally.replacements++
	case line == ledger.Replacement:
		tally.repairs++
		line, share = ledger.PartialRepair, o.asset.sim.model.farm.PartialRepair.share(o.restores)
	}
	return line, float64(o.task.FixedCost) + float64(o.task.Cost)*share
}

// share returns the part of a replacement's cost that a repair restoring q costs.
func (r PartialRepair) share(q float64) float64 {
	if r.CostExponent == 2 {
		return q * q
	}
	return math.Pow(q, r.CostExponent)
}

// dropOrders drops the repairs and preventive work that a part's replacement has made needless.
func (p *Part) dropOrders() {
	for i := len(p.asset.orders) - 1; i >= 0; i-- {
		if o := p.asset.orders[i]; o.part == p && o.duty == nil {
			o.drop()
		}
	}
}
