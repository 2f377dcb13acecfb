package scenario

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/text"
)

// Limits on a scenario's YAML, with its aliases written out.
const (
	maxDepth = 32
	maxNodes = 500_000
)

// parseYAML returns the one document in a file, as a tree with no aliases, no merge keys and no
// key twice. It is empty, not nil, for an empty file.
func parseYAML(name string, data []byte) (*yaml.Node, *Problem) {
	if len(data) > maxFileSize {
		return nil, &Problem{File: name, Message: fmt.Sprintf("the file is larger than the limit of %d MB", maxFileSize>>20)}
	}
	decoded, err := text.Decode(name, data)
	if err != nil {
		return nil, &Problem{File: name, Message: strings.TrimPrefix(err.Error(), name+": ")}
	}
	root, problem := parseText(decoded)
	if problem != nil {
		problem.File = name
	}
	return root, problem
}

func parseText(source string) (*yaml.Node, *Problem) {
	// Editors and web pages slip in no-break spaces, which YAML would take as part of a word.
	source = strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace(source)
	decoder := yaml.NewDecoder(strings.NewReader(source))
	root := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!null"}
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return new(expander).expand(root, 0)
		case err != nil:
			return nil, syntaxProblem(err, source)
		case len(document.Content) == 0 || isNull(document.Content[0]):
		case !isNull(root):
			return nil, problemAt(&document, "a second YAML document starts here; a file holds one scenario")
		default:
			root = document.Content[0]
		}
	}
}

func syntaxProblem(err error, source string) *Problem {
	load, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return &Problem{Message: "this is not valid YAML: " + err.Error()}
	}
	p := &Problem{Line: load.Mark.Line, Column: load.Mark.Column, Message: "this is not valid YAML: " + load.Message}
	if load.ContextMsg != "" && load.ContextMark.Line > 0 && load.ContextMark.Line != p.Line {
		p.Message += fmt.Sprintf(", %s that starts on line %d", load.ContextMsg, load.ContextMark.Line)
	}
	if lines := strings.Split(source, "\n"); p.Line > 0 && p.Line <= len(lines) && strings.Contains(lines[p.Line-1], "\t") {
		p.Message += "; indent with spaces, not tabs"
	} else {
		p.Message += "; check the indentation, brackets and quotes"
	}
	return p
}

func problemAt(n *yaml.Node, format string, args ...any) *Problem {
	return &Problem{Line: n.Line, Column: n.Column, Message: fmt.Sprintf(format, args...)}
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

// An expander copies a tree with its aliases written out, and counts what it makes.
type expander struct{ nodes int }

func (e *expander) expand(n *yaml.Node, depth int) (*yaml.Node, *Problem) {
	if e.nodes++; e.nodes > maxNodes {
		return nil, problemAt(n, "with its aliases written out, the file has more than the limit of %d values", maxNodes)
	}
	if depth > maxDepth {
		return nil, problemAt(n, "values are nested deeper than the limit of %d, or an alias contains itself", maxDepth)
	}
	if n.Kind == yaml.AliasNode {
		return e.expand(n.Alias, depth+1)
	}
	copied := *n
	copied.HeadComment, copied.LineComment, copied.FootComment = "", "", "" // so that editing one makes no other study
	copied.Anchor, copied.Content = "", make([]*yaml.Node, len(n.Content))
	for i, child := range n.Content {
		var problem *Problem
		if copied.Content[i], problem = e.expand(child, depth+1); problem != nil {
			return nil, problem
		}
	}
	if n.Kind == yaml.MappingNode {
		return &copied, mergeKeys(&copied)
	}
	return &copied, nil
}

// mergeKeys writes out a mapping's "<<" entries, and refuses a key that is given twice.
func mergeKeys(mapping *yaml.Node) *Problem {
	var own, inherited []*yaml.Node
	seen := map[string]*yaml.Node{}
	for pair := range slices.Chunk(mapping.Content, 2) {
		key, value := pair[0], pair[1]
		switch {
		case key.Kind != yaml.ScalarNode:
			return problemAt(key, "a key must be a plain name")
		case key.Value != "<<" && seen[key.Value] != nil:
			return problemAt(key, "%.80q is given twice; the first is on line %d", key.Value, seen[key.Value].Line)
		case key.Value != "<<":
			own, seen[key.Value] = append(own, key, value), key
			continue
		}
		sources := []*yaml.Node{value}
		if value.Kind == yaml.SequenceNode {
			sources = value.Content
		}
		for _, source := range sources {
			if source.Kind != yaml.MappingNode {
				return problemAt(key, "<< merges only blocks of keys")
			}
			inherited = append(inherited, source.Content...)
		}
	}
	mapping.Content = nil
	for pair := range slices.Chunk(inherited, 2) {
		if seen[pair[0].Value] == nil {
			mapping.Content, seen[pair[0].Value] = append(mapping.Content, pair...), pair[0]
		}
	}
	mapping.Content = append(mapping.Content, own...)
	return nil
}
