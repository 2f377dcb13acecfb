// Package scenario turns a YAML file into a checked farm and the strategies to compare on it.
//
// [Load] reads a file or a built-in example, and reports everything wrong with it at once, each
// fault with its line. A [Scenario] is immutable; [Scenario.With] makes a variant. A [Loader] with
// an [Extension] reads policies, processes and distributions of your own.
//
// The package opens the scenario and the data files that it names, and prints nothing.
package scenario

import (
	"cmp"
	"errors"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/models"
)

// Format is the version of the scenario format that this package writes, and the newest that it reads.
const Format = 1

// A Scenario is a farm and the strategies to compare on it. It is safe for concurrent use, and must
// not be changed.
type Scenario struct {
	Name         string
	Currency     string
	Model        *models.Model // with any uncertain input at its median
	Strategies   []models.Strategy
	Replications int      // that a study runs unless it is told otherwise; 0 leaves that to the study
	Notes        []string // what was assumed in reading the data files

	document  *document // nil if it was built in Go
	numbers   []Number
	uncertain []string     // paths
	skimmed   *models.Farm // in place of a Model
}

// New makes a scenario in Go. With no YAML behind it, it can be run but has no paths to vary.
func New(name string, farm models.Farm, strategies ...models.Strategy) (*Scenario, error) {
	model, err := models.Compile(farm)
	if err != nil {
		return nil, err
	}
	if err := checkStrategies(model, strategies).Err(); err != nil {
		return nil, err
	}
	return &Scenario{Name: name, Model: model, Strategies: slices.Clone(strategies)}, nil
}

// checkStrategies tries the model's processes, and then each strategy, on the model.
func checkStrategies(model *models.Model, strategies []models.Strategy) (faults models.Faults) {
	if len(model.Farm().Processes) > 0 {
		if _, err := model.Simulate(models.Strategy{}); err != nil {
			faults.Include("", err)
			return faults
		}
	}
	if len(strategies) == 0 {
		faults.Add("policies", "give at least one, such as corrective: {kind: corrective}")
	}
	for i, strategy := range strategies {
		_, err := model.Simulate(strategy)
		faults.Include("policies."+strategy.Name, err)
		if slices.IndexFunc(strategies, func(s models.Strategy) bool { return s.Name == strategy.Name }) < i {
			faults.Add("policies", "the name %q is used twice", strategy.Name)
		}
	}
	return faults
}

// Strategy returns the strategy with the given name.
func (s *Scenario) Strategy(name string) (models.Strategy, error) {
	var names []string
	for _, strategy := range s.Strategies {
		if strategy.Name == name {
			return strategy, nil
		}
		names = append(names, strategy.Name)
	}
	return models.Strategy{}, s.refuse("", spell.Unknown("policy", name, names))
}

// A Setting replaces one value of a scenario.
type Setting struct {
	Path  string // keys joined by dots, with a list's entries counted from 0: policies.mabo.restores.0
	Value string // as YAML; null takes the key away
}

// With returns the variant of s that has the given settings. It shares s's weather and tables where
// it can, so it is cheap. An error is an [*Error].
func (s *Scenario) With(settings ...Setting) (*Scenario, error) {
	if len(settings) == 0 {
		return s, nil
	}
	if s.document == nil {
		return nil, s.refuse(settings[0].Path, builtInGo)
	}
	variant, err := s.document.with(settings)
	if err != nil {
		return nil, err
	}
	return variant.build(s.Model, nil)
}

const builtInGo = "a scenario built in Go has no paths; load it from YAML to vary it"

// Uncertain returns the paths of the numbers that the scenario gives as distributions.
func (s *Scenario) Uncertain() []string { return slices.Clone(s.uncertain) }

// Draw returns the scenario as one replication has it, with each uncertain number drawn. A number's
// draw depends only on its path, the seed and the replication. With none uncertain, it returns s.
func (s *Scenario) Draw(seed uint64, replication int) (*Scenario, error) {
	if len(s.uncertain) == 0 {
		return s, nil
	}
	return s.document.build(s.Model, new(des.Seed(seed, replication)))
}

// YAML returns the scenario's text with its settings applied, its aliases written out and no comments, or
// nil if it was built in Go. With [Scenario.Files], that is all that is needed to load it again.
func (s *Scenario) YAML() []byte {
	if s.document == nil {
		return nil
	}
	return s.document.text()
}

// A File is a data file that a scenario has read.
type File struct {
	Name string // as the scenario writes it
	Data []byte // must not be changed
}

// Files returns, in order of name, the data files that s and the variants made of it have read.
func (s *Scenario) Files() []File {
	if s.document == nil {
		return nil
	}
	return s.document.library.files()
}

func (s *Scenario) refuse(path, problem string) error {
	name := cmp.Or(s.Name, "scenario")
	if s.document != nil {
		name = s.document.name
	}
	return &Error{[]Problem{{File: name, Path: path, Message: problem}}}
}

// IsFault reports whether err says that the input is at fault, rather than the program or the machine.
func IsFault(err error) bool {
	_, ours := errors.AsType[*Error](err)
	_, models := errors.AsType[models.Faults](err)
	return ours || models
}
