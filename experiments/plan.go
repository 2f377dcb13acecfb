package experiments

import (
	"cmp"
	"math"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
)

const (
	budgetInRuns = 200
	leastBudget  = 1000
	// fewestJudged is the fewest replications on which a candidate is dropped for good.
	fewestJudged = 8
)

// A plan shares a search's budget among its stages: finding candidates, selecting among them, and
// measuring the finalists afresh.
type plan struct {
	method                  Method
	population, generations int

	run                  int // the replications of one ordinary run
	finding, selecting   int // replications in all
	finalists            int
	firstLook, finalLook int // replications for each candidate in the selection
}

func (st *study) newPlan(s Search, sp *space) (plan, error) {
	p := plan{run: st.ordinaryRun(), finalists: 8}
	if len(s.Objectives) == 2 {
		p.finalists = 16
	}
	budget := cmp.Or(s.Budget, max(budgetInRuns*p.run, 4*leastBudget))
	if least := max(leastBudget, 12*p.run); budget < least {
		return p, request.Refuse("a budget of %d is too small with %d replications to a run; allow %d or more, or ask for fewer replications", budget, p.run, least)
	}
	p.finalists = min(p.finalists, budget/(4*p.run)-1)
	spare := budget - 1 - p.measuring()
	p.finding, p.selecting = spare*3/5, spare*2/5
	p.firstLook, p.finalLook = max(spare/800, fewestJudged), max(spare/48, 4*p.run, 4*fewestJudged)
	if len(s.Objectives) == 2 { // a front needs many points more than it needs sure ones
		p.finalLook = max(p.finalLook/4, fewestJudged)
	}
	fitting := float64(spare / (4 * fewestJudged))
	switch p.method = s.Method; {
	case p.method != "":
	case sp.combinations() <= min(fitting, 256):
		p.method = Enumerate
	case len(s.Objectives) == 2:
		p.method = NSGA
	default:
		p.method = CMAES
	}
	if err := p.shape(s, sp); err != nil {
		return p, err
	}
	if p.total() > maxStudyWork {
		return p, request.Refuse("the search could need %.3g replications, and a study may have %.3g; ask for fewer", float64(p.total()), maxStudyWork)
	}
	return p, nil
}

// shape fits the plan to its method.
func (p *plan) shape(s Search, sp *space) error {
	d := len(sp.variables)
	switch p.method {
	case Enumerate:
		p.finding, p.selecting = 0, p.finding+p.selecting
		count := sp.combinations()
		if math.IsInf(count, 0) {
			return request.Refuse("the method %s is for whole numbers only; leave the method out, or sweep in steps", Enumerate)
		}
		if least := count * 2 * fewestJudged; least > float64(p.selecting) || count > maxSweepResults {
			return request.Refuse("%.7g combinations are too many to enumerate on this budget; narrow the ranges, or leave the method out", count)
		}
		p.firstLook = search.Clamp(p.selecting/(4*int(count)), fewestJudged, max(p.firstLook/4, fewestJudged))
	case GA:
		p.population, p.generations = cmp.Or(s.Population, 40), cmp.Or(s.Generations, 50)
		need := p.population * p.generations * p.run
		if s.Budget > 0 && need > p.finding {
			return request.Refuse("%d generations of %d, with %d replications each, do not fit the budget; leave it out, or ask for fewer", p.generations, p.population, p.run)
		}
		p.finding = need
	case NSGA:
		p.population = min(24+8*d, p.finding/16)
		p.generations = min(12+2*d, p.finding/(2*p.population))
	default:
		p.population = min(12+2*d, p.finding/32)
		p.generations = min(16+4*d, p.finding/(8*p.population))
	}
	return nil
}

// measuring returns the replications of the last stage, which has the starting values too.
func (p *plan) measuring() int { return (p.finalists + 1) * p.run }

func (p *plan) total() int { return 1 + p.finding + p.selecting + p.measuring() }
