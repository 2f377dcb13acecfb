package scenario

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A Block is a YAML mapping with fixed keys, as a decoding function sees it. The function asks for
// each key that the block may have; any other key in the file is then reported, with a suggestion.
//
// The same function is run with no file at all to write the JSON Schema and the reference, so it
// should ask for every key each time, and leave the checking of values to what it builds.
type Block struct {
	value Value
	known []string
	named bool // its keys are the user's to choose
}

// Key returns the value of a key that may be left out. doc says what it is, for the reference.
func (b *Block) Key(name, doc string) Value {
	b.known = append(b.known, name)
	v := Value{decoder: b.value.decoder, path: join(b.value.path, name)}
	if b.value.describing() {
		v.shape = b.value.shape.addKey(name, doc)
		return v
	}
	v.decoder.unasked = slices.DeleteFunc(v.decoder.unasked, func(s Setting) bool { return s.Path == v.path })
	for pair := range slices.Chunk(b.value.node.Content, 2) {
		if pair[0].Value == name {
			v.node = pair[1]
		}
	}
	if v.node != nil && isNull(v.node) {
		v.Fault("has no value; give one, or take the key out")
		v.node = nil
	}
	return v
}

// Need returns the value of a key that must be given.
func (b *Block) Need(name, doc string) Value {
	v := b.Key(name, doc)
	if v.describing() {
		v.shape.required = true
	} else if v.node == nil && !v.decoder.faulted(v.path) && !b.hasMisspelt(name) {
		v.Fault("is missing: %s", doc)
	}
	return v
}

// hasMisspelt reports whether the block seems to have the key under another spelling. That will be
// reported as an unknown key, so its absence need not be.
func (b *Block) hasMisspelt(name string) bool {
	return slices.ContainsFunc(b.keys(), func(key string) bool {
		_, near := spell.Closest(key, []string{name})
		return near && !slices.Contains(b.known, key)
	})
}

// keys returns the keys that the file gives the block.
func (b *Block) keys() (keys []string) {
	if b.value.node != nil {
		for pair := range slices.Chunk(b.value.node.Content, 2) {
			keys = append(keys, pair[0].Value)
		}
	}
	return keys
}

// given returns those of them that have been asked for so far.
func (b *Block) given() []string {
	return slices.DeleteFunc(b.keys(), func(key string) bool { return !slices.Contains(b.known, key) })
}

// Entries reads the block as a mapping whose keys are names that the user chooses.
func (b *Block) Entries(read func(name string, v Value)) {
	parent := b.value
	b.named = true
	if parent.describing() {
		parent.shape.kind = namedEntries
		read("NAME", Value{decoder: parent.decoder, shape: parent.shape.addItem()})
		return
	}
	for pair := range slices.Chunk(parent.node.Content, 2) {
		name := pair[0].Value
		v := Value{decoder: parent.decoder, node: pair[1], path: join(parent.path, name)}
		switch {
		case v.node.Line == lineImplied: // a setting must not make a new vessel out of a misspelt one
			v.Fault("%s", spell.Unknown("name", name, b.known))
		case isNull(v.node):
			v.Fault("has no value; give one, or take the key out")
		case strings.TrimSpace(name) == "" || len(name) > maxName || strings.ContainsFunc(name, isControl):
			v.Fault("a name must be one line of 1 to %d characters", maxName)
		default:
			read(name, v)
		}
		b.known = append(b.known, name)
	}
}

const maxName = 200

func isControl(r rune) bool { return r < ' ' || r == 0x7f }

// Fault reports a problem with the block as a whole.
func (b *Block) Fault(format string, args ...any) { b.value.Fault(format, args...) }

func (b *Block) reportUnknown() {
	if b.named {
		return
	}
	for pair := range slices.Chunk(b.value.node.Content, 2) {
		key := pair[0]
		if slices.Contains(b.known, key.Value) {
			continue
		}
		var message, meant string
		if key.Value != "" && key.Value[0] >= '0' && key.Value[0] <= '9' && isNull(pair[1]) {
			message = fmt.Sprintf("unknown key %.40q; a comma ends a value here, so write numbers with a decimal point and no thousands separator", key.Value)
		} else if name, _, cramped := strings.Cut(key.Value, ":"); cramped && slices.Contains(b.known, name) {
			message = fmt.Sprintf("unknown key %.40q; put a space after the colon", key.Value)
		} else {
			message = spell.Unknown("key", key.Value, b.known)
			meant, _ = spell.Closest(key.Value, b.known)
		}
		d := b.value.decoder
		problem := d.placeAt(key, join(b.value.path, key.Value), message)
		problem.Path = b.value.path
		d.report(problem)
		if d.unknownKeys == nil {
			d.unknownKeys = map[Problem]string{}
		}
		d.unknownKeys[problem] = meant
	}
}

func join(path, key string) string {
	if path == "" {
		return key
	}
	return path + "." + key
}

// Block reads the value as a block of keys.
func (v Value) Block(read func(*Block)) {
	if v.describing() {
		v.shape.kind = fixedKeys
		read(&Block{value: v})
	} else if v.is(yaml.MappingNode, "a block of keys, such as {key: value}") {
		b := &Block{value: v}
		read(b)
		b.reportUnknown()
	}
}

// Entries reads the value as a mapping whose keys are names that the user chooses.
func (v Value) Entries(read func(name string, v Value)) { v.Block(func(b *Block) { b.Entries(read) }) }

// List reads the value as a list, entry by entry. A lone entry needs no brackets.
func (v Value) List(read func(Value)) {
	switch {
	case v.describing():
		v.shape.kind = list
		read(Value{decoder: v.decoder, shape: v.shape.addItem()})
	case v.node == nil:
	case v.node.Kind != yaml.SequenceNode:
		read(v)
	default:
		for i, item := range v.node.Content {
			read(Value{decoder: v.decoder, node: item, path: join(v.path, strconv.Itoa(i))})
		}
	}
}

// either reads a value that has two forms: with first if the test holds, and else with second.
func (v Value) either(test func(*yaml.Node) bool, first, second func(Value)) {
	switch {
	case v.describing():
		v.shape.kind = alternatives
		first(Value{decoder: v.decoder, shape: v.shape.addItem()})
		second(Value{decoder: v.decoder, shape: v.shape.addItem()})
	case v.node == nil:
	case test(v.node):
		first(v)
	default:
		second(v)
	}
}

// isScalar is also true of an uncertain number, which stands where a scalar would.
func isScalar(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode || isUncertain(n) }

func isList(n *yaml.Node) bool { return n.Kind == yaml.SequenceNode }

// oneOf reads a block that has exactly one key, out of those that the function asks for.
func (v Value) oneOf(read func(*Block)) {
	v.Block(func(b *Block) {
		read(b)
		if v.describing() {
			v.shape.single = true
		} else if len(v.node.Content) != 2 {
			v.Fault("give exactly one of %s", strings.Join(b.known, ", "))
		}
	})
}
