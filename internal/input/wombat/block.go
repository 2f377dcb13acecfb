package wombat

import (
	"path/filepath"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A block is a mapping, which remembers the keys that were asked for so as to report the rest.
type block struct {
	value
	names   []string // in the order written
	entries map[string]value
	known   []string
}

func (v value) block() *block {
	b := &block{value: v, entries: map[string]value{}}
	if v.isBlock() {
		b.gather(v, 0)
	} else if v.given() {
		v.fault("must be a block of keys, each written as key: value")
		b.node = nil
	}
	return b
}

// gather adds a mapping's entries over those that it merges. As in WOMBAT, the last of a key stands.
func (b *block) gather(from value, depth int) {
	const deepest = 16
	if !from.isBlock() || depth > deepest {
		from.fault("<< merges only other blocks of keys")
		return
	}
	for pair := range slices.Chunk(from.node.Content, 2) {
		if pair[0].Value != "<<" {
			continue
		}
		for _, source := range slices.Backward(b.child(pair[1], "").items()) {
			b.gather(source, depth+1)
		}
	}
	own := map[string]*yaml.Node{}
	for pair := range slices.Chunk(from.node.Content, 2) {
		name := pair[0].Value
		if name == "<<" {
			continue
		}
		if first := own[name]; first != nil {
			b.lib.note(filepath.Base(b.file), "%.80q is given twice, on lines %d and %d; as in WOMBAT, the last stands", name, first.Line, pair[0].Line)
		}
		if _, ok := b.entries[name]; !ok {
			b.names = append(b.names, name)
		}
		own[name], b.entries[name] = pair[0], b.child(pair[1], name)
	}
}

func (b *block) key(name string) value {
	b.known = append(b.known, name)
	if v, ok := b.entries[name]; ok {
		return v
	}
	return value{lib: b.lib, place: b.place}
}

// need is like key, for one that WOMBAT requires.
func (b *block) need(name string) value {
	v := b.key(name)
	if v.given() || !b.given() {
		return v
	}
	if _, blank := b.entries[name]; blank {
		v.fault("is blank; give it a value")
	} else if slip, ok := spell.Closest(name, b.rest()); ok {
		b.fault("%s is missing; is %q meant for it?", name, slip)
	} else {
		b.fault("%s is missing", name)
	}
	return v
}

// skip passes over keys that have no effect in WOMBAT either.
func (b *block) skip(names ...string) { b.known = append(b.known, names...) }

// rest returns the keys that have not been asked for.
func (b *block) rest() []string {
	return slices.DeleteFunc(slices.Clone(b.names), func(name string) bool { return slices.Contains(b.known, name) })
}

// close notes the keys that nothing has read. WOMBAT passes over them in silence, slips included.
func (b *block) close() {
	const most = 20
	rest := b.rest()
	for _, name := range rest[:min(len(rest), most)] {
		hint := ""
		if meant, ok := spell.Closest(name, b.known); ok {
			hint = "; did you mean " + meant + "?"
		}
		b.lib.note(filepath.Base(b.file), "the key %.80q is ignored, as WOMBAT ignores it%s", name, hint)
	}
}
