package output

import (
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
)

// ShortNames returns a heading for each variable: the last two keys of its path, or as many as tell
// it from the rest. Under a policy, one is enough.
func ShortNames(variables []experiments.Variable) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		keys := strings.Split(v.Path, ".")
		from := max(len(keys)-2, 0)
		if len(keys) == 3 && keys[0] == "policies" {
			from = 2
		}
		shared := func(other experiments.Variable) bool {
			return other.Path != v.Path && strings.HasSuffix("."+other.Path, "."+strings.Join(keys[from:], "."))
		}
		for from > 0 && slices.ContainsFunc(variables, shared) {
			from--
		}
		names[i] = strings.Join(keys[from:], ".")
	}
	return names
}

// ValueCells writes each variable's value with its unit, or a dash if it has none.
func ValueCells(variables []experiments.Variable, values map[string]experiments.Value) []string {
	cells := make([]string, len(variables))
	for i, v := range variables {
		cells[i] = "-"
		if x, ok := values[v.Path]; ok {
			cells[i] = v.Format(x)
		}
	}
	return cells
}

// Assignments writes values for a sentence: ctv.count=3, technicians.count=20.
func Assignments(variables []experiments.Variable, values map[string]experiments.Value) string {
	cells := ValueCells(variables, values)
	for i, name := range ShortNames(variables) {
		cells[i] = name + "=" + cells[i]
	}
	return strings.Join(cells, ", ")
}

// valueColumns names the cells that [Sheet.values] adds. Units go here, so that the cells are numbers.
func valueColumns(variables []experiments.Variable) []string {
	names := make([]string, len(variables))
	for i, v := range variables {
		if names[i] = v.Path; v.Unit != "" {
			names[i] += " (" + v.Unit + ")"
		}
	}
	return names
}

func (s *Sheet) values(variables []experiments.Variable, values map[string]experiments.Value) *Sheet {
	for _, v := range variables {
		if x, ok := values[v.Path]; ok && x.Text == "" {
			s.Numbers(x.Number)
		} else {
			s.Text(x.Text)
		}
	}
	return s
}

// replicates adds a row for each of n replications: what lead adds, its number, and its metrics.
func (s *Sheet) replicates(n int, metrics []string, of func(metric string) []float64, lead func() *Sheet) {
	columns := make([][]float64, len(metrics))
	for i, metric := range metrics {
		columns[i] = of(metric)
	}
	for replication := range n {
		lead().Numbers(float64(replication))
		for _, values := range columns {
			if values == nil {
				s.Text("")
			} else {
				s.Numbers(values[replication])
			}
		}
		s.End()
	}
}
