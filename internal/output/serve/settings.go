package serve

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A problem is what is wrong with the field at Path or, with no Path, with the settings together.
type problem struct {
	Path    string `json:"path,omitempty"`
	Message string `json:"message"`
}

func (p problem) String() string {
	if p.Path == "" {
		return p.Message
	}
	return p.Path + ": " + p.Message
}

// apply returns the variant that a browser's values make, or else what is wrong with them. Each
// setting is written afresh from a number, so that none of the browser's text reaches the scenario.
func (f *form) apply(values url.Values) (*scenario.Scenario, []problem) {
	var (
		settings []scenario.Setting
		problems []problem
	)
	for _, path := range slices.Sorted(maps.Keys(values)) {
		offered := f.fields[path]
		if offered == nil {
			return nil, []problem{{Message: fmt.Sprintf("%.80q is not one of the page's numbers", path)}}
		}
		value, err := offered.parse(values[path])
		if err != nil {
			problems = append(problems, problem{path, err.Error()})
		} else if value != offered.Value {
			settings = append(settings, offered.Setting(value))
		}
	}
	if problems != nil {
		return nil, problems
	}
	variant, err := f.scenario.With(settings...)
	if err != nil {
		return nil, blame(err, values)
	}
	return variant, nil
}

// parse takes a bare number to be in the unit that the page shows beside the field.
func (f *field) parse(texts []string) (float64, error) {
	if len(texts) > 1 {
		return 0, errors.New("is given more than once")
	}
	text := strings.TrimSpace(texts[0])
	if text == "" {
		return 0, fmt.Errorf("needs a number, such as %s", f.Text())
	}
	if strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789._eE+-−") == "" {
		text += f.Unit
	}
	return f.Parse(text)
}

// blame puts each of an error's problems beside the changed field that it is about, if there is one.
func blame(err error, changed url.Values) (problems []problem) {
	const most = 10
	fault, ok := errors.AsType[*scenario.Error](err)
	if !ok {
		return []problem{{Message: err.Error()}}
	}
	for _, p := range fault.Problems[:min(len(fault.Problems), most)] {
		if changed.Has(p.Path) {
			problems = append(problems, problem{p.Path, p.Message})
		} else {
			problems = append(problems, problem{Message: problem{p.Path, p.Message}.String()})
		}
	}
	return problems
}
