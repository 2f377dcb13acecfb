package experiments

import (
	"crypto/sha256"
	"encoding/hex"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/student"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// Format is the version of the JSON form of results.
const Format = 1

// The metrics that studies themselves rely on. Every outcome has them.
const (
	totalCost     = "total_cost_per_year"
	lifeCycleCost = "life_cycle_cost"
)

// A Header says what a result is the result of: enough to run it again.
type Header struct {
	Format   int    `json:"format"`
	Study    string `json:"study"` // run, sweep, optimize or sensitivity
	Version  string `json:"version"`
	Scenario string `json:"scenario"`
	Currency string `json:"currency"`
	Seed     uint64 `json:"seed"`
	Inputs   Inputs `json:"inputs"`
	// ReportedBy is set where one version gives the figures that another, Version, computed and stored.
	// LeftOut then says in words what it could not give.
	ReportedBy string   `json:"reported_by,omitempty"`
	LeftOut    []string `json:"left_out,omitempty"`
}

// Inputs are the scenario as it was run, and the fingerprints of its data files.
type Inputs struct {
	YAML  string      `json:"yaml,omitempty"` // with its settings applied; none for a scenario built in Go
	Files []InputFile `json:"files,omitempty"`
}

// An InputFile identifies one data file.
type InputFile struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

func (st *study) header(kind string) Header {
	s := st.scenario
	return Header{Format: Format, Study: kind, Version: version.String(), Scenario: s.Name, Currency: s.Currency, Seed: st.Seed, Inputs: inputsOf(s)}
}

func inputsOf(s *scenario.Scenario) Inputs {
	inputs := Inputs{YAML: string(s.YAML())}
	for _, file := range s.Files() {
		sum := sha256.Sum256(file.Data)
		inputs.Files = append(inputs.Files, InputFile{file.Name, hex.EncodeToString(sum[:])})
	}
	return inputs
}

// A PolicyResult is what the replications showed of one policy.
type PolicyResult struct {
	Name    string              `json:"name"`
	Metrics map[string]Estimate `json:"metrics"`
	// Difference is each metric less the first policy's, paired by replication. The first has none.
	Difference map[string]Estimate `json:"difference,omitempty"`
	// PaybackYear is the year from whose end on the mean cumulative discounted cost stays below the
	// first policy's, or 0 if it does not.
	PaybackYear int             `json:"payback_year,omitempty"`
	Monitors    []MonitorReturn `json:"monitors,omitempty"`
	Tables      []Table         `json:"tables,omitempty"`
	Warnings    []Warning       `json:"warnings,omitempty"`

	arm *arm
}

// Values returns a metric in each replication. It is nil for an unknown metric, and for a result
// that was read from JSON. The slice must not be changed.
func (p *PolicyResult) Values(metric string) []float64 {
	if p.arm == nil {
		return nil
	}
	return p.arm.values(metric)
}

// Less returns the paired difference in a metric: p's less the other's. Both must have [PolicyResult.Values]
// for it, from the same seed; if not, the interval is infinite.
func (p *PolicyResult) Less(other *PolicyResult, metric string) Estimate {
	if d := differences(p.Values(metric), other.Values(metric)); len(d) > 0 {
		return p.arm.estimate(d, other.arm)
	}
	return estimate([]float64{p.Metrics[metric].Mean - other.Metrics[metric].Mean})
}

// Column returns a table's row names and one of its columns, or nils if there is no such column.
func (p *PolicyResult) Column(table, column string) ([]string, *Column) {
	for _, t := range p.Tables {
		if i := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Name == column }); t.Name == table && i >= 0 {
			return t.Rows, &t.Columns[i]
		}
	}
	return nil, nil
}

// A Table breaks a result down: by cause of downtime, component, vessel, other cost, year or month.
type Table struct {
	Name    string   `json:"name"`
	Rows    []string `json:"rows"`
	Columns []Column `json:"columns"`
}

// A Column has a mean for each of its table's rows.
type Column struct {
	Name   string    `json:"name"`
	Mean   []float64 `json:"mean"`
	Margin []float64 `json:"margin95,omitempty"` // half the 95% interval; none from one replication
}

// result sums up an arm, against a baseline that may be nil.
func (a *arm) result(baseline *arm) PolicyResult {
	p := PolicyResult{Name: a.next.Policy, Metrics: map[string]Estimate{}, Tables: a.tables(), Warnings: warnings(a), arm: a}
	for _, name := range a.names {
		p.Metrics[name] = a.estimate(a.values(name), nil)
	}
	if baseline != nil && baseline != a {
		p.Difference, p.PaybackYear = map[string]Estimate{}, a.payback(baseline)
		for _, name := range a.names {
			if base := baseline.values(name); base != nil {
				p.Difference[name] = a.estimate(differences(a.values(name), base), baseline)
			}
		}
	}
	return p
}

func (a *arm) tables() (tables []Table) {
	squares, factor := a.squares, 0.0
	if a.n > 1 {
		factor = student.MarginFactor(a.n) / math.Sqrt(float64(a.n-1))
	}
	for _, t := range a.means {
		table := Table{Name: t.Name, Rows: t.Rows}
		for j, name := range t.Columns {
			column := Column{Name: name}
			for cell := j; cell < len(t.Values); cell += len(t.Columns) {
				column.Mean = append(column.Mean, t.Values[cell])
				if a.n > 1 {
					column.Margin = append(column.Margin, factor*math.Sqrt(max(squares[cell], 0)))
				}
			}
			table.Columns = append(table.Columns, column)
		}
		if squares = squares[len(t.Values):]; len(t.Rows) > 0 {
			tables = append(tables, table)
		}
	}
	return tables
}
