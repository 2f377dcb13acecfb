package models

import (
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// An operator hears what happens on the farm. It orders what is ordered under every strategy, and
// offers the policy its opportunity.
type operator struct {
	office  *work.Office
	broker  *charter.Broker
	views   *views
	decider Decider
	planner Planner
}

func (op *operator) offer(o Opportunity) {
	if op.decider != nil {
		op.decider(o, &op.planner)
	}
}

var breakages = [...]OpportunityKind{plant.ByItself: Failure, plant.ByIncident: Incident, plant.ByDamage: MajorDamage}

// Failed orders the repair. The policy hears of it before the order goes out, so that it may put the
// repair off or call the vessel on terms of its own.
func (op *operator) Failed(m *plant.Mode, by plant.Breakage) {
	part := op.views.parts[m.Part.Index]
	part.Population().failures[m.Index]++
	repair := op.office.RaiseRepair(m)
	op.planner.repair = repair
	op.offer(Opportunity{Kind: breakages[by], Part: part})
	op.planner.repair = nil
	repair.Place()
	op.broker.OutputFell()
}

func (op *operator) Damaged(p *plant.Part) {
	op.offer(Opportunity{Kind: MinorDamage, Part: op.views.parts[p.Index]})
}

// Alarmed orders the part's replacement.
func (op *operator) Alarmed(p *plant.Part) {
	part := op.views.parts[p.Index]
	part.work.Maintain(1, work.Urgent)
	op.offer(Opportunity{Kind: Alarm, Part: part})
}

func (op *operator) crewOnSite(f *marine.Fleet) {
	op.offer(Opportunity{Kind: CrewOnSite, Fleet: op.views.fleets[f.Backlog.Index]})
}

func (op *operator) workLeft(f *marine.Fleet) {
	op.offer(Opportunity{Kind: WorkLeft, Fleet: op.views.fleets[f.Backlog.Index]})
}
