package scenario

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/keypath"
)

// A document is a scenario's YAML. It is immutable: a setting copies the nodes on its path.
type document struct {
	name       string
	root       *yaml.Node
	settings   []Setting
	absent     []Setting // that take away a key which was not there
	extensions []Extension
	library    *library
	skim       bool // see [Loader.Skim]
}

// A node that a setting made has no line. Its Line says how it came about.
const (
	lineSet     = -1 // it is, or is within, the setting's value
	lineImplied = -2 // it is a block that was made to hold that value
)

var errAbsent = errors.New("there is no such key to take away")

func (d *document) with(settings []Setting) (*document, error) {
	variant := *d
	var problems []Problem
	for _, s := range settings {
		s.Path = tidyPath(s.Path)
		root, err := apply(variant.root, s)
		if errors.Is(err, errAbsent) { // it is as asked already; decoding will tell whether there is such a key at all
			variant.absent = append(slices.Clip(variant.absent), s)
			continue
		}
		if err != nil {
			problems = append(problems, Problem{File: d.name, Setting: s.Path + "=" + s.Value, Message: err.Error()})
			continue
		}
		variant.root, variant.settings = root, append(slices.Clip(variant.settings), s)
	}
	if problems != nil {
		return nil, &Error{problems}
	}
	return &variant, nil
}

// tidyPath accepts restores[0] for restores.0.
func tidyPath(path string) string {
	return strings.NewReplacer("[", ".", "]", "").Replace(strings.TrimSpace(path))
}

func apply(root *yaml.Node, s Setting) (*yaml.Node, error) {
	if keys := strings.Split(s.Path, "."); slices.Contains(keys, "") || len(keys) > maxDepth {
		return nil, errors.New("a path is keys joined by dots, such as vessels.ctv.count")
	}
	if strings.TrimSpace(s.Value) == "" {
		return nil, errors.New("the value is missing; write null to take a key away")
	}
	value, problem := parseText(s.Value)
	if problem != nil {
		return nil, errors.New(problem.Message)
	}
	unplace(value)
	if isNull(value) {
		return replace(root, s.Path, nil)
	}
	// A farm has one source of weather, so naming another puts the old one, and its options, away.
	for _, key := range displaced[s.Path] {
		if without, err := replace(root, "weather."+key, nil); err == nil {
			root = without
		}
	}
	return replace(root, s.Path, value)
}

func unplace(n *yaml.Node) {
	n.Line, n.Column = lineSet, 0
	for _, child := range n.Content {
		unplace(child)
	}
}

// replace returns a copy of n with the value at a path replaced or, if it is nil, removed.
func replace(n *yaml.Node, path string, value *yaml.Node) (*yaml.Node, error) {
	if path == "" {
		return value, nil
	}
	if n == nil || n.Kind == yaml.ScalarNode {
		n = &yaml.Node{Kind: yaml.MappingNode, Line: lineImplied}
	}
	copied := *n
	copied.Content = slices.Clone(n.Content)
	i, rest := child(n, path)
	if i < 0 {
		key, deeper, _ := strings.Cut(path, ".")
		switch {
		case n.Kind == yaml.SequenceNode:
			return nil, fmt.Errorf("the list has no entry %q; its %d are counted from 0", key, len(n.Content))
		case value == nil:
			return nil, errAbsent
		}
		copied.Content = append(copied.Content, &yaml.Node{Kind: yaml.ScalarNode, Value: key, Line: lineSet}, nil)
		i, rest = len(copied.Content)-1, deeper
	}
	replacement, err := replace(copied.Content[i], rest, value)
	switch {
	case replacement != nil:
		copied.Content[i] = replacement
	case n.Kind == yaml.MappingNode:
		copied.Content = slices.Delete(copied.Content, i-1, i+1)
	default:
		copied.Content = slices.Delete(copied.Content, i, i+1)
	}
	return &copied, err
}

// child returns the place in n.Content of the value that a path starts with, or -1, and the rest of
// the path. A name may itself have dots, so the longest that fits is taken.
func child(n *yaml.Node, path string) (index int, rest string) {
	if n.Kind == yaml.SequenceNode {
		first, rest, _ := strings.Cut(path, ".")
		if i, err := strconv.Atoi(first); err == nil && i >= 0 && i < len(n.Content) {
			return i, rest
		}
		return -1, ""
	}
	index, longest := -1, -1
	for i := 0; i+1 < len(n.Content); i += 2 {
		if key := n.Content[i].Value; len(key) > longest && keypath.Within(path, key) {
			index, longest, rest = i+1, len(key), strings.TrimPrefix(path[len(key):], ".")
		}
	}
	return index, rest
}

// place returns a problem at a path: at its value if that is a scalar, or else at its key, or
// failing that at the nearest key above it.
func (d *document) place(path, message string) Problem {
	at := d.root
	for n, rest := d.root, path; rest != ""; {
		var i int
		if i, rest = child(n, rest); i < 0 {
			break
		}
		at = n.Content[i]
		if n.Kind == yaml.MappingNode && at.Kind != yaml.ScalarNode && at.Line >= 0 {
			at = n.Content[i-1]
		}
		n = n.Content[i]
	}
	return d.placeAt(at, path, message)
}

func (d *document) placeAt(n *yaml.Node, path, message string) Problem {
	p := Problem{File: d.name, Line: max(n.Line, 0), Column: n.Column, Path: path, Message: message}
	for _, s := range d.settings {
		if n.Line < 0 && (path == "" || keypath.Within(s.Path, path) || keypath.Within(path, s.Path)) {
			p.Setting = s.Path + "=" + s.Value
		}
	}
	return p
}

func (d *document) text() []byte {
	var b bytes.Buffer
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(d.root), encoder.Close()); err != nil {
		return []byte("# " + strconv.Quote(err.Error()) + "\n") // every node came from the parser, so this is not reached
	}
	return b.Bytes()
}
