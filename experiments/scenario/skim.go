package scenario

import (
	"io/fs"

	"github.com/fulmar-sim/fulmar/models"
)

// Skim reads what a scenario's text says, for describing a study that another version ran. It reads no
// data file and passes over every fault but bad YAML. The scenario and its variants have no Model, and
// cannot be run.
func (l Loader) Skim(name string, text []byte) (*Scenario, error) {
	l.ReadFile, l.skim = func(string) ([]byte, error) { return nil, fs.ErrNotExist }, true
	return l.Parse(name, text)
}

// Farm returns the model's farm or, after [Loader.Skim], as much of it as the text gives. It must not be changed.
func (s *Scenario) Farm() *models.Farm {
	if s.Model == nil {
		return s.skimmed
	}
	return s.Model.Farm()
}
