package experiments

// An Optimum is the result of a search. Its candidates' figures come from replications that took no
// part in choosing them, and are those that [Run] gives for their values with the same options.
type Optimum struct {
	Header
	Policy      string       `json:"policy"`
	Method      Method       `json:"method"` // the one that was used
	Variables   []Variable   `json:"variables"`
	Objectives  []Objective  `json:"objectives"`
	Constraints []Constraint `json:"constraints,omitempty"`
	MetricNames []string     `json:"metric_names"`

	Replications     int  `json:"replications"` // behind each candidate's figures
	Imprecise        bool `json:"imprecise,omitempty"`
	ReplicationsUsed int  `json:"replications_used"` // in all
	Tried            int  `json:"candidates_tried"`
	Rejected         int  `json:"candidates_rejected"` // by the scenario, and so not run

	// Best is the winner on the first objective. If it is not Feasible, no candidate was found that is.
	Best Candidate `json:"best"`
	// Start is the scenario as it was given. Its Values lack any number that the scenario leaves out.
	Start Candidate `json:"start"`
	// Saving is by how much Best beats Start on the first objective, paired by replication.
	Saving Estimate `json:"saving"`
	// Finalists are the runners-up of a search with one objective, best first, but for Start.
	Finalists []Candidate `json:"finalists,omitempty"`
	// Front is the Pareto front of a search with two, from best to worst on the first.
	Front   []Candidate `json:"front,omitempty"`
	History []Step      `json:"history"`
}

// A Candidate is one set of values, and what they give.
type Candidate struct {
	Values   map[string]Value    `json:"values"`
	Metrics  map[string]Estimate `json:"metrics"`
	Feasible bool                `json:"feasible"` // its means meet the constraints
	// Behind is by how much it is worse than the best on the first objective, paired by replication.
	Behind Estimate `json:"behind,omitzero"`
	// Tied says that it is feasible, and that the replications do not show it to be worse than the best.
	Tied     bool      `json:"tied,omitempty"`
	Warnings []Warning `json:"warnings,omitempty"`

	result PolicyResult
}

// Replicates returns a metric in each replication, as [PolicyResult.Values] does.
func (c *Candidate) Replicates(metric string) []float64 { return c.result.Values(metric) }

// A Step is the leading candidate after one round of a search. Its figure is the one that made it the
// leader, so it is rough and flatters it, and may rise as the search takes more care.
type Step struct {
	Stage            string           `json:"stage"` // search or selection
	ReplicationsUsed int              `json:"replications_used"`
	Values           map[string]Value `json:"values"`
	Objective        Estimate         `json:"objective"` // the first
}
