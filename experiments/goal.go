package experiments

import (
	"math"
	"strconv"

	"github.com/fulmar-sim/fulmar/internal/request"
	"github.com/fulmar-sim/fulmar/internal/threshold"

	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A Search says what [Optimize] is to look for, and how.
type Search struct {
	Vary        []Range
	Objectives  []Objective // one, or two for a Pareto front; none is the lowest total cost
	Constraints []Constraint
	Method      Method // "" chooses one to suit

	// Budget is the most replications to use in all, but for any that a precision adds at the end. 0 is
	// 200 times the replications of one run, or for [GA] all that its generations need.
	Budget int
	// Population and Generations are for [GA]; 0 is 40 and 50.
	Population, Generations int
}

// An Objective is a metric whose mean is to be made as low as it can be, or as high.
type Objective struct {
	Metric   string `json:"metric"`
	Maximize bool   `json:"maximize"`
}

// sign turns the metric into a cost.
func (o Objective) sign() float64 {
	if o.Maximize {
		return -1
	}
	return 1
}

// A Constraint keeps a metric's mean at or above a bound, or at or below it.
type Constraint struct {
	Metric string  `json:"metric"`
	AtMost bool    `json:"at_most"`
	Bound  float64 `json:"bound"`
}

// String writes the constraint as the command line does: availability_time>=0.95.
func (c Constraint) String() string {
	relation := ">="
	if c.AtMost {
		relation = "<="
	}
	return c.Metric + relation + strconv.FormatFloat(c.Bound, 'f', -1, 64)
}

// breach returns how far a mean is on the wrong side of the bound, which is negative if it is on the right one.
func (c Constraint) breach(mean float64) float64 {
	if c.AtMost {
		return threshold.Least(mean) - c.Bound
	}
	return threshold.Least(c.Bound) - mean
}

// A Method is a way to find the finalists of a search.
type Method string

// The methods.
const (
	// Enumerate tries every combination of whole numbers.
	Enumerate Method = "enumerate"
	// CMAES is the covariance matrix adaptation evolution strategy, with few replications at first.
	// It takes one objective.
	CMAES Method = "cmaes"
	// NSGA breeds a Pareto front, with few replications. It takes two objectives.
	NSGA Method = "nsga"
	// GA is a genetic algorithm that gives every candidate a whole run, as Li, Jiang and Negenborn (2021) did.
	GA Method = "ga"
)

// check refuses a search that is at odds with itself. Its objectives have their default.
func (s Search) check() error {
	const mostBred = 10_000
	objectives := len(s.Objectives)
	switch {
	case objectives > 2:
		return request.Refuse("%d objectives are too many; keep one or two, and make the others constraints", objectives)
	case objectives == 2 && s.Objectives[0].Metric == s.Objectives[1].Metric:
		return request.Refuse("%s is an objective twice", s.Objectives[0].Metric)
	case s.Method == CMAES && objectives == 2:
		return request.Refuse("the method %s takes one objective; leave the method out, or use %s", CMAES, NSGA)
	case s.Method == NSGA && objectives == 1:
		return request.Refuse("the method %s takes two objectives; leave the method out, or use %s", NSGA, CMAES)
	case s.Budget < 0 || s.Budget > maxStudyWork:
		return request.Refuse("a budget of %d replications is out of range; the most is %.0f", s.Budget, maxStudyWork)
	case s.Method != GA && (s.Population != 0 || s.Generations != 0):
		return request.Refuse("a population and generations are for the method %s; the others are sized by their budget", GA)
	case s.Population < 0 || s.Population == 1 || s.Population > mostBred || s.Generations < 0 || s.Generations > mostBred:
		return request.Refuse("the population must be from 2 to %d, and the generations from 1 to %[1]d", mostBred)
	}
	for _, c := range s.Constraints {
		if math.IsNaN(c.Bound) || math.IsInf(c.Bound, 0) {
			return request.Refuse("the bound on %s must be a finite number", c.Metric)
		}
	}
	switch s.Method {
	case "", Enumerate, CMAES, NSGA, GA:
		return nil
	}
	return request.Refuse("%s", spell.Unknown("method", string(s.Method), []string{string(Enumerate), string(CMAES), string(NSGA), string(GA)}))
}

func (s Search) metrics() (names []string) {
	for _, o := range s.Objectives {
		names = append(names, o.Metric)
	}
	for _, c := range s.Constraints {
		names = append(names, c.Metric)
	}
	return names
}
