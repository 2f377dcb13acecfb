package wombat

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// Limits on a library, far above real use.
const (
	maxYAMLSize = 2 << 20
	maxValues   = 500_000 // counted as they are read, so that aliases cannot multiply a small file
)

// A library is the folder that a config belongs to, and what has been found in reading it.
type library struct {
	folder   string // as the user would write it
	root     *os.Root
	problems []scenario.Problem
	notes    []sharedNote
	values   int
}

// A place is where a value was written.
type place struct {
	file         string
	line, column int
	path         string
}

// A sharedNote is one thing dropped or approximated, and the things that it holds for.
type sharedNote struct {
	text     string
	subjects []string
}

// openLibrary finds the library in which a config lies, as a rule two folders above it.
func openLibrary(config string) (*library, error) {
	for _, up := range []string{"../..", "..", "."} {
		folder := filepath.Join(filepath.Dir(config), up)
		if info, err := os.Stat(filepath.Join(folder, "project")); err == nil && info.IsDir() {
			root, err := os.OpenRoot(folder)
			return &library{folder: folder, root: root}, err
		}
	}
	return nil, errors.New("it is not in a WOMBAT library; a main config belongs in LIBRARY/project/config, beside LIBRARY/turbines, LIBRARY/vessels and the rest")
}

func (l *library) fault(at place, format string, args ...any) {
	const most = 1000
	p := scenario.Problem{File: at.file, Line: at.line, Column: at.column, Path: at.path, Message: fmt.Sprintf(format, args...)}
	if len(l.problems) < most && l.values <= maxValues && !slices.Contains(l.problems, p) {
		l.problems = append(l.problems, p)
	}
}

// include records an error that begins with its file's name, and reports whether there was none.
func (l *library) include(file string, err error) bool {
	if err == nil {
		return true
	}
	rest, _ := strings.CutPrefix(err.Error(), file)
	if line, message, ok := strings.Cut(rest, ": "); ok && (line == "" || line[0] == ':') {
		file, rest = file+line, message
	}
	l.fault(place{file: file}, "%s", rest)
	return false
}

func (l *library) err() error {
	if len(l.problems) == 0 {
		return nil
	}
	return &scenario.Error{Problems: l.problems}
}

// note records what was dropped or approximated. Subjects with the same text share one note.
func (l *library) note(subject, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	i := slices.IndexFunc(l.notes, func(n sharedNote) bool { return n.text == text })
	if i < 0 {
		i, l.notes = len(l.notes), append(l.notes, sharedNote{text: text})
	}
	if n := &l.notes[i]; subject != "" && !slices.Contains(n.subjects, subject) {
		n.subjects = append(n.subjects, subject)
	}
}

func (n sharedNote) String() string {
	const most = 6
	subjects := strings.Join(n.subjects[:min(len(n.subjects), most)], ", ")
	if more := len(n.subjects) - most; more > 0 {
		subjects += fmt.Sprintf(" and %d more", more)
	}
	return oneLine(strings.TrimPrefix(subjects+": "+n.text, ": "))
}

// read returns a file in one of the library's folders, and its name for messages.
func (l *library) read(folder, name string, limit int64) (shown string, data []byte, err error) {
	name = strings.ReplaceAll(name, `\`, "/")
	within := path.Join(folder, name)
	shown = filepath.Join(l.folder, filepath.FromSlash(within))
	if path.IsAbs(name) || !filepath.IsLocal(within) {
		return name, nil, fmt.Errorf("%.200q is outside the library; copy the file into %s", name, filepath.Join(l.folder, folder))
	}
	data, err = readFile(l.root.FS(), within, limit)
	if errors.Is(err, fs.ErrNotExist) {
		if meant, ok := spell.Closest(name, l.list(folder)); ok {
			err = fmt.Errorf("%w; did you mean %q?", err, meant)
		}
	}
	if err != nil {
		err = fmt.Errorf("cannot read %s: %w", shown, err)
	}
	return shown, data, err
}

func (l *library) list(folder string) (names []string) {
	entries, _ := fs.ReadDir(l.root.FS(), folder) // with none, there is nothing to suggest
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// readOutside reads a file that the user has named, wherever it is.
func readOutside(name string, limit int64) ([]byte, error) {
	return readFile(os.DirFS(filepath.Dir(name)), filepath.Base(name), limit)
}

// readFile refuses what is too large or might never end. Its errors do not repeat the name.
func readFile(files fs.FS, name string, limit int64) (data []byte, err error) {
	info, err := fs.Stat(files, name)
	switch {
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("it is not a file")
	case info.Size() > limit:
		err = fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	default:
		data, err = fs.ReadFile(files, name)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return data, err
}

// table reads the table that a value names, or returns nil.
func (v value) table(folder string) *table.Table {
	name := v.text()
	if name == "" {
		return nil
	}
	shown, data, err := v.lib.read(folder, name, table.MaxFileSize)
	if err != nil {
		v.fault("%v", err)
		return nil
	}
	t, err := table.Read(shown, data, table.Options{})
	if !v.lib.include(shown, err) {
		return nil
	}
	return t
}

// passOn notes what was assumed in reading a table.
func (l *library) passOn(t *table.Table) {
	for _, n := range t.Notes {
		l.note(filepath.Base(t.Name), "%v", n)
	}
}

// A shelf is where one kind of definition is kept: a folder, and a section of a consolidated config.
type shelf struct {
	folder  string
	section value
}

// lookUp returns the definition that a reference names. It is absent if that is at fault.
func (s shelf) lookUp(name string, from place) value {
	l := s.section.lib
	if !isYAMLFile(name) {
		section := s.section.block()
		definition := section.key(name)
		switch {
		case definition.given():
		case s.section.given():
			l.fault(from, "%s under %s in the main config", spell.Unknown("definition", name, section.names), s.section.path)
		default:
			l.fault(from, "%.80q names no file, as it does not end in .yaml, and the main config does not define it", name)
		}
		return definition
	}
	shown, data, err := l.read(s.folder, name, maxYAMLSize)
	if err != nil {
		l.fault(from, "%v", err)
		return value{lib: l}
	}
	return l.parse(shown, data)
}

func isYAMLFile(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".yaml" || extension == ".yml"
}

// stem returns a reference without its folders and its extension.
func stem(name string) string {
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	if isYAMLFile(name) {
		return strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}

// orFile returns a block that is either written in place or in the file that the value names.
func (v value) orFile(folder string) value {
	if !v.isScalar() {
		return v
	}
	return shelf{folder, value{lib: v.lib}}.lookUp(v.text(), v.place)
}
