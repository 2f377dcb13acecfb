// Package wombat translates a WOMBAT library into a Fulmar scenario and its data files.
//
// It works in two steps. The library is read into a project, in WOMBAT's own terms, with every
// fault reported at once. The project is then written as a scenario, with a note on each thing
// that is dropped or approximated, and the scenario is loaded to prove it.
//
// The package reads the config, files within its library, and a weather file that the caller
// names. It writes no file and prints nothing.
package wombat

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/keypath"
)

// ScenarioName is the name of the scenario among a [Translation]'s files.
const ScenarioName = "scenario.yaml"

// A Translation is a library as Fulmar has it.
type Translation struct {
	Files      []scenario.File // the scenario comes last, so that it is written after what it needs
	Notes      []string        // what was dropped or approximated
	HasWeather bool
}

// Import translates the library of a main config. If weather is not empty, that file takes the
// place of the library's. A fault in the input is a [*scenario.Error].
func Import(config, weather string) (*Translation, error) {
	data, err := readOutside(config, maxYAMLSize)
	var lib *library
	if err == nil {
		lib, err = openLibrary(config)
	}
	if err != nil {
		return nil, &scenario.Error{Problems: []scenario.Problem{{File: config, Message: err.Error()}}}
	}
	defer lib.root.Close() //nolint:errcheck // it is only read

	p := readProject(lib.parse(config, data))
	recorded := p.readWeather(weather)
	if err := lib.err(); err != nil {
		return nil, err
	}
	w := newWriter(lib, p)
	t := &Translation{Files: w.files(filepath.Base(config), recorded), HasWeather: recorded != nil}
	if lib.err() == nil {
		w.prove(t)
	}
	if err := lib.err(); err != nil {
		return nil, err
	}
	for _, n := range lib.notes {
		t.Notes = append(t.Notes, n.String())
	}
	return t, nil
}

// Load reads the translation as a scenario, without touching the disk.
func (t *Translation) Load(settings ...scenario.Setting) (*scenario.Scenario, error) {
	text, _ := t.read(ScenarioName)
	return scenario.Loader{ReadFile: t.read}.Parse(ScenarioName, text, settings...)
}

func (t *Translation) read(name string) ([]byte, error) {
	if i := slices.IndexFunc(t.Files, func(f scenario.File) bool { return f.Name == name }); i >= 0 {
		return t.Files[i].Data, nil
	}
	return nil, fs.ErrNotExist
}

// prove loads a translation, and lays each fault in it at the place in the library that it came from.
func (w *writer) prove(t *Translation) {
	var settings []scenario.Setting
	if !t.HasWeather {
		settings = []scenario.Setting{{Path: "weather.climate", Value: "north-sea"}, {Path: "weather.synthetic_years", Value: "1"}}
	}
	_, err := t.Load(settings...)
	refusal, ok := errors.AsType[*scenario.Error](err)
	if !ok {
		w.lib.include(w.place.file, err)
		return
	}
	for _, p := range refusal.Problems {
		at := w.place
		for path := p.Path; path != ""; path = keypath.Parent(path) {
			if origin, ok := w.origins[path]; ok {
				at = origin
				break
			}
		}
		w.lib.fault(at, "Fulmar cannot run this%s: %s", when(p.Path != "", " as "+p.Path), p.Message)
	}
}
