package scenario

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// A library holds the data files of a scenario and its variants, and what has been made of them,
// so that a sweep reads its weather once.
type library struct {
	folder string
	read   func(name string) ([]byte, error)

	mutex sync.Mutex
	data  map[string][]byte
	paths map[string]string // from which each was read

	records memo[weatherKey, weatherData]
	curves  memo[string, curveData]
	prices  memo[string, *datafile.Prices]
	layouts memo[string, layoutData]
}

// A dataFile is a file's name, as the scenario writes it, and its bytes.
type dataFile struct {
	name string
	data []byte
}

// file reads the data file that the value names, and reports whether there is one. The remedy
// follows the message for one that cannot be read.
func (v Value) file(remedy string) (dataFile, bool) {
	name, ok := v.text("a file")
	if !ok {
		return dataFile{}, false
	}
	data, err := v.decoder.library.open(name, v.node.Line > 0)
	if err != nil {
		v.Fault("%v%s", err, remedy)
	}
	return dataFile{name, data}, err == nil
}

// open returns a file's bytes. One that the scenario's own text names is relative to its folder.
func (l *library) open(name string, inScenario bool) (data []byte, err error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	path := filepath.FromSlash(name)
	if inScenario && !filepath.IsAbs(path) {
		path = filepath.Join(l.folder, path)
	}
	if data, ok := l.data[name]; ok {
		if first := l.paths[name]; l.read == nil && filepath.Clean(path) != filepath.Clean(first) {
			return nil, fmt.Errorf("%s names both %s and one in the working folder; write the path of the one that you mean in another way, such as ./%[1]s", name, first)
		}
		return data, nil
	}
	if l.read != nil {
		data, err = l.read(name)
	} else {
		data, err = disk.Read(path, table.MaxFileSize)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	if l.data == nil {
		l.data, l.paths = map[string][]byte{}, map[string]string{}
	}
	l.data[name], l.paths[name] = data, path
	return data, nil
}

func (l *library) files() (files []File) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, name := range slices.Sorted(maps.Keys(l.data)) {
		files = append(files, File{name, l.data[name]})
	}
	return files
}

// A memo keeps a few costly values. When it is full it forgets all but the first, which is the
// scenario's own, so that a search over many variants stays within bounds.
type memo[K comparable, V any] struct {
	mutex  sync.Mutex
	first  K
	values map[K]func() (V, error)
}

func (m *memo[K, V]) get(key K, build func() (V, error)) (V, error) {
	const most = 8
	m.mutex.Lock()
	value := m.values[key]
	if value == nil {
		if m.values == nil {
			m.first, m.values = key, map[K]func() (V, error){}
		}
		if len(m.values) == most {
			maps.DeleteFunc(m.values, func(k K, _ func() (V, error)) bool { return k != m.first })
		}
		value = sync.OnceValues(build)
		m.values[key] = value
	}
	m.mutex.Unlock()
	return value()
}
