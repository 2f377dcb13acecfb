package experiments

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

// A Constraint keeps a metric's mean at or above a bound, or at or below it.
type Constraint struct {
	Metric string  `json:"metric"`
	AtMost bool    `json:"at_most"`
	Bound  float64 `json:"bound"`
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
