package models

import (
	"cmp"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// A pool is the farm's technicians who are on no boat.
//
// Fleets that share it could starve each other: boats that sail at dawn would take, every day, the
// people whom a larger job needs at eight. So the first order in line that finds too few stakes a
// claim, and orders behind it get only those whom the claim can spare.
type pool struct {
	sim      *Simulation
	users    []*Fleet
	free     int
	claim    *order
	claimant *Fleet
}

func (p *pool) reset() {
	p.free, p.claim, p.claimant = cmp.Or(p.sim.model.farm.Technicians.Count, math.MaxInt32), nil, nil
}

// technicians returns the size of the team that a boat must find for the order.
func (o *order) technicians() int {
	if o.isHaul() {
		return 0
	}
	return o.task.Technicians
}

// staff finds the boat a team for an order, or says what it lacks.
func (b *boat) staff(o *order) cause {
	f, p, n := b.fleet, &b.fleet.sim.pool, o.technicians()
	if seats := f.spec.Passengers; seats > 0 && b.working+n > seats {
		return forVessel
	}
	if !f.usesPool {
		return running
	}
	// Those aboard are the boat's to use, unless it has no shift to bring them back for a claimant.
	short := n - b.idle
	if n > 0 && short > p.spare(o, f) && (short > 0 || !f.backfills) {
		if b.mayBoard() {
			p.stake(o, f)
		}
		return forCrew
	}
	if short > 0 && !b.mayBoard() {
		return forVessel
	}
	p.free -= max(short, 0)
	b.idle = max(-short, 0)
	p.forget(o)
	return running
}

func (b *boat) atQuayside() bool { return b.passage == 0 || b.setOut == b.fleet.sim.now() }

// mayBoard reports whether the boat can take on more technicians. One with no shift to end its trip
// goes back for them.
func (b *boat) mayBoard() bool { return !b.fleet.backfills || b.atQuayside() }

// hands returns the largest team that the boat could still send.
func (b *boat) hands() int {
	f, hands := b.fleet, math.MaxInt
	if f.usesPool {
		hands = b.idle
		if b.mayBoard() {
			hands += f.sim.pool.free
		}
	}
	if seats := f.spec.Passengers; seats > 0 {
		hands = min(hands, seats-b.working)
	}
	return hands
}

// spare returns how many technicians the order may take. A claim does not bind the fleet that made
// it, whose own backlog keeps its orders in line, nor a job that will be over before that fleet can work.
func (p *pool) spare(o *order, f *Fleet) int {
	if p.claim == nil || p.claimant == f || !p.claim.outranks(o) {
		return p.free
	}
	if p.claimant.catchUp(); p.claimant.window.Open > min(f.window.Close, p.sim.now()+max(o.remaining, des.Day)) {
		return p.free
	}
	return p.free - p.claim.technicians()
}

func (p *pool) stake(o *order, f *Fleet) {
	if len(p.users) > 1 && (p.claim == nil || o.outranks(p.claim)) {
		p.claim, p.claimant = o, f
	}
}

// forget lifts the order's claim, if it has one.
func (p *pool) forget(o *order) {
	if p.claim == o {
		p.claim, p.claimant = nil, nil
		p.giveBack(0)
	}
}

func (p *pool) forgetFleet(f *Fleet) {
	if p.claimant == f {
		p.forget(p.claim)
	}
}

func (p *pool) giveBackAt(t des.Time, n int) {
	if t > p.sim.now() {
		p.sim.events.ashore.At(t, n)
	} else {
		p.giveBack(n)
	}
}

func (p *pool) giveBack(n int) {
	p.free += n
	for _, f := range p.users {
		if f.queued > 0 {
			f.nudge()
		}
	}
}
