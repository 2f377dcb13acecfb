package experiments

import (
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A grid is the combinations of some axes' values.
type grid struct {
	variables []Variable
	texts     [][]string
	values    [][]Value
	size      int
}

func (st *study) newGrid(axes []Axis) (*grid, error) {
	points := 1.0
	for _, axis := range axes {
		points *= float64(len(axis.Values))
	}
	results := points * float64(len(st.Policies))
	switch {
	case results > maxSweepResults:
		return nil, request.Refuse("the grid has %.7g points, which with its policies make %.7g results, and a sweep may have %d; take longer steps, or optimize instead", points, results, maxSweepResults)
	case st.Precision == 0 && results*float64(st.Replications) > maxStudyWork:
		return nil, request.Refuse("the grid needs %.3g replications, and a study may have %.3g; ask for fewer, or optimize instead", results*float64(st.Replications), maxStudyWork)
	}
	g := &grid{size: int(points)}
	for _, axis := range axes {
		if err := g.add(st.scenario, axis); err != nil {
			return nil, err
		}
	}
	return g, st.checkPaths(g.variables)
}

func (g *grid) add(s *scenario.Scenario, axis Axis) error {
	if len(axis.Values) == 0 {
		return request.Refuse("%s has no values to try", axis.Path)
	}
	variable := Variable{Path: axis.Path}
	n, err := numberAs(s, axis.Path, axis.Values[len(axis.Values)-1], axis.Values[0])
	numeric := err == nil // if not, the scenario judges the path when it is set
	if numeric {
		variable = Variable{Path: n.Path, Unit: n.Unit, Integer: n.Integer}
	}
	values, seen := make([]Value, len(axis.Values)), map[Value]bool{}
	for i, text := range axis.Values {
		if values[i].Text = strings.TrimSpace(text); values[i].Text == "" {
			return request.Refuse("%s: one of its values is blank", axis.Path)
		}
		if x, err := n.Parse(text); numeric && err == nil && !changesKind(s, n, text) {
			values[i] = Value{Number: x}
		} else if numeric || isFile(axis.Path) { // null or a distribution may do, but a slip in writing a number or a file's name is no point to skip
			if _, err := s.With(scenario.Setting{Path: axis.Path, Value: text}); err != nil {
				return err
			}
		}
		if seen[values[i]] {
			return request.Refuse("%s: the value %s is given twice", axis.Path, text)
		}
		seen[values[i]] = true
	}
	g.variables, g.texts, g.values = append(g.variables, variable), append(g.texts, axis.Values), append(g.values, values)
	return nil
}

// changesKind reports whether a value makes a count of a key that is otherwise a percentage.
func changesKind(s *scenario.Scenario, n scenario.Number, text string) bool {
	if n.Unit != "%" || strings.Contains(text, "%") {
		return false
	}
	as, err := numberAs(s, n.Path, text)
	return err == nil && as.Integer
}

func isFile(path string) bool { return strings.HasSuffix(path, ".file") || path == "farm.layout" }

func (g *grid) at(point int) ([]scenario.Setting, map[string]Value) {
	settings, values := make([]scenario.Setting, len(g.variables)), map[string]Value{}
	for i, v := range slices.Backward(g.variables) {
		j := point % len(g.texts[i])
		settings[i], values[v.Path] = scenario.Setting{Path: v.Path, Value: g.texts[i][j]}, g.values[i][j]
		point /= len(g.texts[i])
	}
	return settings, values
}
