package experiments

import (
	"encoding/json"
	"math"
	"strconv"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A Variable is a path that a study varied.
type Variable struct {
	Path    string `json:"path"`
	Unit    string `json:"unit,omitempty"` // of every number given for it
	Integer bool   `json:"integer,omitempty"`
	// Range is what was searched or sampled. A sweep has none.
	Range Interval `json:"range,omitzero"`
}

// Format writes one of the variable's values as a scenario would: 300d.
func (v Variable) Format(x Value) string {
	if x.Text != "" {
		return x.Text
	}
	return scenario.Number{Unit: v.Unit}.Setting(x.Number).Value
}

// A Value is what a variable was set to. In JSON it is a number or a string.
type Value struct {
	Number float64 // in the variable's unit
	Text   string  // instead, if it is not a number
}

// MarshalJSON implements [json.Marshaler].
func (v Value) MarshalJSON() ([]byte, error) {
	if v.Text != "" {
		return json.Marshal(v.Text)
	}
	return json.Marshal(v.Number)
}

// UnmarshalJSON implements [json.Unmarshaler].
func (v *Value) UnmarshalJSON(data []byte) error {
	if *v = (Value{}); len(data) > 0 && data[0] == '"' {
		return json.Unmarshal(data, &v.Text)
	}
	return json.Unmarshal(data, &v.Number)
}

// A Range is the values that a number of a scenario may take. Its ends are written as in the
// scenario, with their units, and are included.
type Range struct{ Path, Low, High string }

// Steps returns the axis that crosses the range in equal steps, from its low end.
func (r Range) Steps(s *scenario.Scenario, step string) (Axis, error) {
	n, span, err := r.resolve(s)
	if err != nil {
		return Axis{}, err
	}
	size, err := n.Parse(step)
	if err != nil {
		return Axis{}, request.Refuse("%s: the step: %v", r.Path, err)
	}
	if size <= 0 {
		return Axis{}, request.Refuse("%s: the step must be above zero", r.Path)
	}
	count := math.Floor((span.High-span.Low)/size+1e-9) + 1
	if count == 1 && span.Low < span.High {
		return Axis{}, request.Refuse("%s: a step of %s is longer than the range %s..%s; check its unit", r.Path, step, r.Low, r.High)
	}
	if count > maxSweepResults {
		return Axis{}, request.Refuse("%s: steps of %s make %.3g values, and a sweep may have %d; take longer steps", r.Path, step, count, maxSweepResults)
	}
	axis := Axis{Path: r.Path}
	for i := range int(count) {
		x := roundTo(span.Low+float64(i)*size, size*1e-9)
		axis.Values = append(axis.Values, n.Setting(x).Value)
	}
	return axis, nil
}

// resolve returns the range's number, and its ends in that number's unit.
func (r Range) resolve(s *scenario.Scenario) (n scenario.Number, span Interval, err error) {
	if n, err = numberAs(s, r.Path, r.High, r.Low); err != nil {
		return n, span, err
	}
	if span.Low, err = n.Parse(r.Low); err == nil {
		span.High, err = n.Parse(r.High)
	}
	switch {
	case err != nil:
		return n, span, request.Refuse("%s: %v", r.Path, err)
	case span.Low > span.High:
		return n, span, request.Refuse("%s: the range %s..%s is empty; put the lower end first", r.Path, r.Low, r.High)
	case math.IsInf(span.Margin(), 0):
		return n, span, request.Refuse("%s: the range %s..%s is too wide", r.Path, r.Low, r.High)
	}
	return n, span, nil
}

// numberAs returns the number at a path as it is with the first of some values that the scenario
// accepts. Results are then in the unit that the user wrote, and a key that may be a count or a
// percentage is the one that was meant.
func numberAs(s *scenario.Scenario, path string, values ...string) (scenario.Number, error) {
	for _, value := range values {
		if variant, err := s.With(scenario.Setting{Path: path, Value: value}); err == nil {
			if n, err := variant.Number(path); err == nil && n.Given {
				return n, nil
			}
		}
	}
	return s.Number(path)
}

// roundTo rounds x to the largest power of ten that is no more than grain, so that it prints briefly.
func roundTo(x, grain float64) float64 {
	exponent := math.Floor(math.Log10(grain))
	if exponent >= 0 {
		unit := math.Pow(10, exponent)
		return math.Round(x/unit)*unit + 0 // adding 0 turns -0 into 0
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', int(min(-exponent, 330)), 64), 64) // it reads what it wrote
	return rounded + 0
}
