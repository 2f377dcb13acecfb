package scenario

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// maxFileSize is the largest scenario file, in bytes.
const maxFileSize = 2 << 20

// A Loader reads scenarios. Its zero value knows the built-in policies and reads from disk.
type Loader struct {
	Extensions []Extension
	// ReadFile, if set, supplies the data files that a scenario names, and the disk is never touched.
	ReadFile func(name string) ([]byte, error)

	skim bool
}

// Load reads a scenario with the zero [Loader].
func Load(name string, settings ...Setting) (*Scenario, error) {
	return Loader{}.Load(name, settings...)
}

// Load reads the named file or, if there is none, the built-in example of that name. The files that
// a scenario names are relative to its own folder; those in a setting, to the working folder.
// An error is an [*Error].
func (l Loader) Load(name string, settings ...Setting) (*Scenario, error) {
	data, err := disk.Read(name, maxFileSize)
	if example, ok := Example(name); ok && err != nil && !isFile(name) {
		return l.parse(name, example, "", settings)
	}
	if errors.Is(err, fs.ErrNotExist) {
		if meant, ok := spell.Closest(name, Examples()); ok {
			err = fmt.Errorf("%w; did you mean the example %q?", err, meant)
		} else if !strings.ContainsAny(name, `./\`) {
			err = fmt.Errorf("%w, and no such example; those are %s", err, strings.Join(Examples(), ", "))
		}
	}
	if err != nil {
		return nil, &Error{[]Problem{{File: name, Message: err.Error()}}}
	}
	return l.parse(name, data, filepath.Dir(name), settings)
}

// Parse reads a scenario from its text. The name is for messages. Without [Loader.ReadFile], the
// files that it names are relative to the working folder.
func (l Loader) Parse(name string, text []byte, settings ...Setting) (*Scenario, error) {
	return l.parse(name, text, "", settings)
}

func (l Loader) parse(name string, text []byte, folder string, settings []Setting) (*Scenario, error) {
	extensions := slices.Concat(builtIn(), l.Extensions)
	if err := checkExtensions(extensions); err != nil {
		return nil, err
	}
	root, problem := parseYAML(name, text)
	if problem != nil {
		return nil, &Error{[]Problem{*problem}}
	}
	original := &document{name: name, root: root, extensions: extensions, skim: l.skim, library: &library{folder: folder, read: l.ReadFile}}
	d, err := original.with(settings)
	if err != nil {
		return nil, err
	}
	return d.build(nil, nil)
}

func isFile(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.IsDir()
}
