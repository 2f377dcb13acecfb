package wombat

import (
	"errors"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/internal/text"
)

// A value is one node of a library's YAML. Reading one that is absent gives zero. So does reading
// one that is at fault, which the library is told of, so that one pass finds every fault.
type value struct {
	lib  *library
	node *yaml.Node // nil if absent or null
	place
}

func (l *library) parse(file string, data []byte) value {
	top := value{lib: l, place: place{file: file}}
	source, err := text.Decode(file, data)
	if !l.include(file, err) {
		return top
	}
	if text.IsLegacy(data) {
		l.note(filepath.Base(file), "the file is not Unicode, so it was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	var document, second yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(strings.ReplaceAll(source, "\u00a0", " ")))
	if err = decoder.Decode(&document); err == nil {
		err = decoder.Decode(&second)
	}
	syntax, placed := errors.AsType[*yaml.LoadError](err)
	switch {
	case placed:
		l.fault(place{file: file, line: syntax.Mark.Line, column: syntax.Mark.Column}, "this is not valid YAML: %s; indent with spaces, not tabs, and check the brackets and quotes", syntax.Message)
	case err != nil && !errors.Is(err, io.EOF):
		top.fault("this is not valid YAML: %v", err)
	case len(second.Content) > 0 && top.child(second.Content[0], "").given():
		l.fault(place{file: file, line: second.Line}, "a second YAML document starts here; a file holds one")
	case len(document.Content) == 0 || !top.child(document.Content[0], "").given():
		top.fault("the file is empty")
	default:
		return top.child(document.Content[0], "")
	}
	return top
}

func (v value) child(n *yaml.Node, name string) value {
	c := value{v.lib, n, place{v.file, n.Line, n.Column, strings.Trim(v.path+"."+name, ".")}}
	if n.Kind == yaml.AliasNode {
		c.node = n.Alias
	}
	if v.lib.values++; v.lib.values == maxValues {
		c.fault("with its aliases written out, the library has more than the limit of %d values", maxValues)
	}
	if c.node.ShortTag() == "!!null" || v.lib.values >= maxValues {
		c.node = nil
	}
	return c
}

func (v value) given() bool    { return v.node != nil }
func (v value) isScalar() bool { return v.given() && v.node.Kind == yaml.ScalarNode }
func (v value) isList() bool   { return v.given() && v.node.Kind == yaml.SequenceNode }
func (v value) isBlock() bool  { return v.given() && v.node.Kind == yaml.MappingNode }

func (v value) fault(format string, args ...any) { v.lib.fault(v.place, format, args...) }

func (v value) text() string {
	if !v.isScalar() {
		if v.given() {
			v.fault("must be one value, not a list or a block")
		}
		return ""
	}
	written := strings.TrimSpace(v.node.Value)
	if written == "" {
		v.fault("is blank; give it a value")
	}
	return written
}

// between reads a number within a range. One that is absent or at fault reads as the fallback.
func (v value) between(least, most, fallback float64) float64 {
	written := v.text()
	if written == "" {
		return fallback
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(written, "_", ""), 64)
	switch {
	case err != nil || math.IsNaN(x):
		v.fault("%.40q is not a number; write it bare, as 1500 or 0.25", written)
	case x < least || x > most:
		v.fault("%.40s is out of range; it must be from %g to %g", written, least, most)
	default:
		return x
	}
	return fallback
}

const maxAmount = 1e12

func (v value) amount() float64 { return v.between(0, maxAmount, 0) }

func (v value) positive(fallback float64) float64 {
	x := v.between(0, maxAmount, fallback)
	if x == 0 && v.given() {
		v.fault("must be above zero")
		return fallback
	}
	return x
}

func (v value) whole(least, most, fallback int) int {
	x := v.between(float64(least), float64(most), float64(fallback))
	if x != math.Trunc(x) {
		v.fault("%g is not a whole number", x)
		return fallback
	}
	return int(x)
}

func (v value) boolean() bool {
	switch written := strings.ToLower(v.text()); written {
	case "true", "yes", "on", "1":
		return true
	case "", "false", "no", "off", "0":
	default:
		v.fault("%.40q is neither true nor false", written)
	}
	return false
}

// choice reads one of some words, in any letter case. The first is the default.
func (v value) choice(words ...string) string {
	written := v.text()
	if i := slices.IndexFunc(words, func(word string) bool { return strings.EqualFold(word, written) }); i >= 0 {
		return words[i]
	}
	if written != "" {
		v.fault("%s", spell.Unknown("value", written, words))
	}
	return words[0]
}

// items returns a list's entries. Any other value is a list of one.
func (v value) items() (items []value) {
	if !v.isList() {
		if v.given() {
			items = append(items, v)
		}
		return items
	}
	for i, n := range v.node.Content {
		if item := v.child(n, strconv.Itoa(i)); item.given() {
			items = append(items, item)
		}
	}
	return items
}
