package experiments

// A SensitivityResult says how much one metric of one policy depends on each of some inputs.
type SensitivityResult struct {
	Header
	Policy   string    `json:"policy"`
	Metric   string    `json:"metric"`
	Base     Estimate  `json:"base"`               // of the scenario as it was given
	Warnings []Warning `json:"warnings,omitempty"` // about the base, or else an end of a swing

	Replications     int  `json:"replications"` // behind the base and each end of a swing
	Imprecise        bool `json:"imprecise,omitempty"`
	ReplicationsUsed int  `json:"replications_used"`
	// Samples is the size of the sample behind the Sobol indices. If it is 0, NoIndices may say why there are none.
	Samples   int    `json:"samples"`
	NoIndices string `json:"no_indices,omitempty"`

	Influences []Influence `json:"influences"` // widest swing first
}

// An Influence is what one input does to the metric.
type Influence struct {
	Variable
	// Low and High are the changes from the base with this input alone at each end of its range, and
	// Swing is High less Low. All are paired by replication.
	Low   Estimate `json:"low"`
	High  Estimate `json:"high"`
	Swing Estimate `json:"swing"`
	// First and Total are Sobol's indices: the shares of the variance of the metric's mean, with all
	// inputs uniform on their ranges, that this one causes alone, and with its interactions.
	First *Index `json:"first_order,omitempty"`
	Total *Index `json:"total_order,omitempty"`
}

// An Index is an estimate of a share. Chance may take it a little outside 0 to 1.
type Index struct {
	Value float64  `json:"value"`
	CI95  Interval `json:"ci95"`
}
