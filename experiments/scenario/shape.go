package scenario

import (
	"slices"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
)

// A shape is what the format allows at one place. Shapes are found by running the decoding
// functions with no file, so the schema and the reference cannot drift from the decoder.
type shape struct {
	kind     shapeKind
	name     string // of its key
	doc      string
	fallback string // what leaving it out means
	required bool

	form      string             // of a word, or the name of a definition
	choices   []string           // of a word
	dimension quantity.Dimension // of a number
	items     []*shape           // its keys, its alternatives, or the one shape of its entries
	single    bool               // it takes exactly one of its keys
	includes  string             // a definition whose keys it has too
	variants  []string           // definitions, of which its kind picks one to give it more keys
}

type shapeKind int

const (
	word shapeKind = iota
	number
	fixedKeys
	namedEntries
	list
	alternatives
	defined // elsewhere, under the name in form
)

func (s *shape) addItem() *shape {
	s.items = append(s.items, new(shape))
	return s.items[len(s.items)-1]
}

func (s *shape) addKey(name, doc string) *shape {
	key := s.addItem()
	key.name, key.doc = name, doc
	return key
}

// define reads a value that has the same form in many places, and describes that form only once.
func (v Value) define(name string, read func(Value)) {
	if !v.describing() {
		read(v)
		return
	}
	v.shape.kind, v.shape.form = defined, name
	if d := v.decoder; d.shapes[name] == nil {
		d.shapes[name] = new(shape)
		read(Value{decoder: d, shape: d.shapes[name]})
	}
}

// describe returns the shape of a whole scenario, and those that it refers to by name.
func (l Loader) describe() (root *shape, definitions map[string]*shape) {
	d := &decoder{document: &document{extensions: slices.Concat(builtIn(), l.Extensions)}, shapes: map[string]*shape{}}
	root = new(shape)
	Value{decoder: d, shape: root}.Block(new(contents).decode)
	Value{decoder: d, shape: new(shape)}.define("uncertain", func(v Value) { new(doubt).read(v, quantity.Plain) })
	return root, d.shapes
}

// include reads keys that this block shares with a definition, and describes them by reference.
func (b *Block) include(name string, read func(*Block)) {
	if !b.value.describing() {
		read(b)
		return
	}
	b.value.shape.includes = name
	Value{decoder: b.value.decoder, shape: new(shape)}.define(name, func(v Value) { v.Block(read) })
}

// variant describes the further keys that the block has when its kind is the one named.
func (b *Block) variant(name, doc string, read func(*Block)) {
	b.value.shape.variants = append(b.value.shape.variants, name)
	Value{decoder: b.value.decoder, shape: new(shape)}.define(name, func(v Value) {
		v.shape.doc = doc
		v.Block(read)
	})
}
