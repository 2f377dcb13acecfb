package experiments

import (
	"cmp"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/input/policyname"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const maxVariables = 50

// A space is a box of values, onto which the unit cube is mapped.
type space struct {
	variables []Variable
	start     map[string]Value // what the scenario has, where it has a number
}

// newBoxStudy prepares a study of one policy over some ranges. With no policy in the options, it is
// the one that the paths lead into, or else the scenario's first.
func newBoxStudy(s *scenario.Scenario, ranges []Range, options Options) (*study, *space, error) {
	if len(ranges) > maxVariables {
		return nil, nil, request.Refuse("%d paths are too many to vary at once; the most is %d", len(ranges), maxVariables)
	}
	sp := &space{start: map[string]Value{}}
	for _, r := range ranges {
		if err := sp.add(s, r); err != nil {
			return nil, nil, err
		}
	}
	if len(options.Policies) > 1 {
		return nil, nil, request.Refuse("this study is of one policy at a time, and %d were named", len(options.Policies))
	}
	if len(options.Policies) == 0 {
		options.Policies = []string{cmp.Or(sp.owner(s), s.Strategies[0].Name)}
	}
	st, err := newStudy(s, options)
	if err != nil {
		return nil, nil, err
	}
	return st, sp, st.checkPaths(sp.variables)
}

func (sp *space) add(s *scenario.Scenario, r Range) error {
	n, span, err := r.resolve(s)
	if err != nil {
		return err
	}
	if span.Low == span.High {
		return request.Refuse("%s: the range %s..%s has one value; widen it, or set the value instead", r.Path, r.Low, r.High)
	}
	sp.variables = append(sp.variables, Variable{Path: n.Path, Unit: n.Unit, Integer: n.Integer, Range: span})
	if slices.Contains(s.Uncertain(), n.Path) {
		sp.start[n.Path] = Value{Text: "uncertain"}
	} else if given, err := s.Number(n.Path); err == nil && given.Given {
		if x, err := n.Parse(given.Setting(given.Value).Value); err == nil && given.Integer == n.Integer {
			sp.start[n.Path] = Value{Number: x}
		}
	}
	return nil
}

// owner returns the first policy that a path leads into, if any does.
func (sp *space) owner(s *scenario.Scenario) (policy string) {
	for _, v := range sp.variables {
		policy = cmp.Or(policy, policyname.At(s, v.Path))
	}
	return policy
}

// combinations returns how many there are, which is infinite unless all the variables are whole.
func (sp *space) combinations() float64 {
	count := 1.0
	for _, v := range sp.variables {
		if !v.Integer {
			return math.Inf(1)
		}
		count *= v.extent()
	}
	return count
}

// extent returns the length of the variable's side of the box. Each whole number has a length of 1.
func (v Variable) extent() float64 {
	if v.Integer {
		return v.Range.High - v.Range.Low + 1
	}
	return v.Range.High - v.Range.Low
}

// valuesAt returns the values at a point of the cube. A real one is rounded to a thousandth of its
// range or finer, or a hundredth of itself if that is less, so that a person can copy it.
func (sp *space) valuesAt(point []float64) []float64 {
	values := make([]float64, len(point))
	for i, v := range sp.variables {
		x := point[i] * v.extent()
		switch {
		case v.Integer:
			x = v.Range.Low + math.Floor(x)
		case point[i] <= 0:
			x = v.Range.Low
		case point[i] >= 1:
			x = v.Range.High
		default:
			x += v.Range.Low
			x = roundTo(x, search.Clamp(math.Abs(x)/100, v.extent()/1e9, v.extent()/1000))
		}
		values[i] = search.Clamp(x, v.Range.Low, v.Range.High)
	}
	return values
}

// pointOf returns the point of the cube that has some values.
func (sp *space) pointOf(values []float64) []float64 {
	point := make([]float64, len(values))
	for i, v := range sp.variables {
		if point[i] = (values[i] - v.Range.Low) / v.extent(); v.Integer {
			point[i] += 0.5 / v.extent()
		}
	}
	return point
}

// startValues returns the scenario's own values, or nil if they are not all in the box.
func (sp *space) startValues() (values []float64) {
	for _, v := range sp.variables {
		x, ok := sp.start[v.Path]
		if !ok || x.Text != "" || !v.Range.Contains(x.Number) {
			return nil
		}
		values = append(values, x.Number)
	}
	return values
}

func (v Variable) setting(x float64) scenario.Setting {
	return scenario.Setting{Path: v.Path, Value: v.Format(Value{Number: x})}
}

func (sp *space) settings(values []float64) []scenario.Setting {
	settings := make([]scenario.Setting, len(values))
	for i, v := range sp.variables {
		settings[i] = v.setting(values[i])
	}
	return settings
}

func (sp *space) named(values []float64) map[string]Value {
	named := map[string]Value{}
	for i, v := range sp.variables {
		named[v.Path] = Value{Number: values[i]}
	}
	return named
}
