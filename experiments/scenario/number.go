package scenario

import (
	"fmt"
	"math"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
)

// A Number is a numeric value of a scenario, which an experiment can vary.
type Number struct {
	Path    string
	Unit    string  // as the file writes it, or the usual one: "d", "MW", "%", or none
	Value   float64 // in that unit
	Given   bool    // the file has it; if not, Value is 0
	Integer bool

	dimension quantity.Dimension
}

// Numbers returns the numbers that the scenario's file gives.
func (s *Scenario) Numbers() []Number { return slices.Clone(s.numbers) }

// Number returns the number at a path, which may be a key that the file leaves out. The error for
// any other path says what is wrong with it.
func (s *Scenario) Number(path string) (Number, error) {
	path = tidyPath(path)
	find := func(numbers []Number) int {
		return slices.IndexFunc(numbers, func(n Number) bool { return n.Path == path })
	}
	if i := find(s.numbers); i >= 0 {
		return s.numbers[i], nil
	}
	if s.document == nil {
		return Number{}, s.refuse(path, builtInGo)
	}
	// Only the decoder knows what an absent key would be, so give it one to read.
	probe, err := s.document.with([]Setting{{path, "0"}})
	if err != nil {
		return Number{}, err
	}
	d, _ := probe.decode(nil)
	if i := find(d.numbers); i >= 0 && !s.document.has(path) {
		d.numbers[i].Given = false
		return d.numbers[i], nil
	}
	for _, p := range d.problems {
		if p.Path != path {
			return Number{}, s.refuse(p.Path, p.Message)
		}
	}
	return Number{}, s.refuse(path, "is not a number; give the whole path of one, such as vessels.ctv.count")
}

func (d *document) has(path string) bool {
	n := d.root
	for path != "" {
		var i int
		if i, path = child(n, path); i < 0 {
			return false
		}
		n = n.Content[i]
	}
	return true
}

// Parse reads a value for the number, in any unit that suits it, and returns it in n.Unit.
func (n Number) Parse(text string) (float64, error) {
	q, err := quantity.Parse(text, n.dimension)
	if err != nil || q.Unit == n.Unit {
		return q.Number, err
	}
	_, size, _ := n.dimension.Size(n.Unit)
	return roundDigits(q.Base() / size), nil
}

// roundDigits rounds away the last bits that a change of unit leaves.
func roundDigits(x float64) (rounded float64) {
	if _, err := fmt.Sscan(fmt.Sprintf("%.14g", x), &rounded); err != nil {
		return x
	}
	return rounded
}

// Setting returns the setting that gives the number a value in n.Unit. An integer is rounded.
func (n Number) Setting(value float64) Setting {
	if n.Integer {
		value = math.Round(value)
	}
	return Setting{n.Path, quantity.Quantity{Number: value, Unit: n.Unit}.String()}
}

// quantity reads a number of a dimension, in its base unit, and reports whether there is one.
func (v Value) quantity(d quantity.Dimension) (float64, bool) {
	if v.describing() {
		v.shape.kind, v.shape.dimension = number, d
		return 0, false
	}
	var (
		q  quantity.Quantity
		ok bool
	)
	if v.node != nil && isUncertain(v.node) {
		q, ok = v.uncertain(d)
	} else {
		q, ok = v.certain(d)
	}
	if ok {
		n := Number{Path: v.path, Unit: q.Unit, Value: q.Number, Given: true, Integer: d == quantity.Count, dimension: d}
		v.decoder.numbers = append(v.decoder.numbers, n)
	}
	return q.Base(), ok
}

func (v Value) certain(d quantity.Dimension) (quantity.Quantity, bool) {
	if !v.is(yaml.ScalarNode, "one "+d.String()) {
		return quantity.Quantity{}, false
	}
	q, err := quantity.Parse(v.node.Value, d)
	return q, v.ok(err)
}
