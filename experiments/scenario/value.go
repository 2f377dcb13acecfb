package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Value is what a file has at one key. Each method reads it as one type, into a target that is
// left alone if the key is absent or wrong; what is wrong is reported with its line. A number read
// in this way can be set, swept, optimised and made uncertain.
type Value struct {
	decoder  *decoder
	node     *yaml.Node // nil if the key is absent
	path     string
	fallback string // what leaving the key out means
	shape    *shape // set only while the format is being described
}

func (v Value) describing() bool { return v.shape != nil }

// Given reports whether the file has the key.
func (v Value) Given() bool { return v.node != nil }

// Default says, for the reference, what leaving the key out means.
func (v Value) Default(text string) Value {
	if v.fallback = text; v.describing() {
		v.shape.fallback = text
	}
	return v
}

// Fault reports a problem with the value, formatted as by [fmt.Sprintf].
func (v Value) Fault(format string, args ...any) {
	if !v.describing() {
		v.decoder.report(v.decoder.place(v.path, fmt.Sprintf(format, args...)))
	}
}

func (d *decoder) report(p Problem) {
	const most = 1000
	if len(d.problems) < most {
		d.problems = append(d.problems, p)
	}
}

// ok reports an error as the value's fault, and whether there was none.
func (v Value) ok(err error) bool {
	if err != nil {
		v.Fault("%v", err)
	}
	return err == nil
}

// is reports whether the value is given and of the kind wanted. If it is of another, that is a fault.
func (v Value) is(kind yaml.Kind, wanted string) bool {
	if v.node == nil || v.node.Kind == kind {
		return v.node != nil
	}
	found := map[yaml.Kind]string{yaml.MappingNode: "a block of keys", yaml.SequenceNode: "a list"}[v.node.Kind]
	if found == "" {
		found = fmt.Sprintf("%.40q", v.node.Value)
	}
	v.Fault("must be %s, not %s", wanted, found)
	return false
}

// text returns the value as it is written, and whether there is one. form names it in the reference.
func (v Value) text(form string) (string, bool) {
	if v.describing() {
		v.shape.kind, v.shape.form = word, form
		return "", false
	}
	if !v.is(yaml.ScalarNode, form) {
		return "", false
	}
	return strings.TrimSpace(v.node.Value), true
}

// Text reads a word or a line of text.
func (v Value) Text(target *string) {
	if text, ok := v.text("text"); ok {
		*target = strings.Join(strings.Fields(text), " ")
	}
}

// Names reads a list of names, or one.
func (v Value) Names(target *[]string) {
	v.List(func(item Value) {
		if name, ok := item.text("name"); ok {
			*target = append(*target, name)
		}
	})
	if v.node != nil && isList(v.node) && len(v.node.Content) == 0 {
		v.Fault("the list is empty; name something, or take the key out")
	}
}

// Bool reads true or false.
func (v Value) Bool(target *bool) {
	switch text, ok := v.text(boolean); {
	case !ok:
	case slices.Contains([]string{"true", "yes", "on"}, strings.ToLower(text)):
		*target = true
	case slices.Contains([]string{"false", "no", "off"}, strings.ToLower(text)):
		*target = false
	default:
		v.Fault("must be true or false, not %.40q", text)
	}
}

const boolean = "true or false"

// Choice reads one of the given words, as its place among them.
func (v Value) Choice(target *int, words ...string) {
	text, ok := v.text("a word")
	if v.describing() {
		v.shape.choices = words
	}
	tidy := strings.NewReplacer("_", "-", " ", "-").Replace(text)
	if i := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, tidy) || w == text }); ok && i >= 0 {
		*target = i
	} else if ok {
		v.Fault("%s", spell.Unknown("value", text, words))
	}
}

// choose is Choice for an enumeration whose constants are in the order of the words.
func choose[T ~int](v Value, target *T, words ...string) {
	i := int(*target)
	v.Choice(&i, words...)
	*target = T(i)
}

// Number reads a bare number, or a percentage as a share of 1.
func (v Value) Number(target *float64) { v.signed(quantity.Plain, target) }

// Count reads a whole number that is zero or more.
func (v Value) Count(target *int) {
	if x, ok := v.magnitude(quantity.Count); ok {
		*target = int(x)
	}
}

// Money reads an amount that is zero or more.
func (v Value) Money(target *models.Money) {
	if x, ok := v.magnitude(quantity.Money); ok {
		*target = models.Money(x)
	}
}

// Time reads a span of time, such as 7.5h or 20y.
func (v Value) Time(target *des.Time) {
	if x, ok := v.magnitude(quantity.Time); ok {
		*target = des.Millisecond.Times(x)
	}
}

// Rate reads how often something happens, such as 7.5/y.
func (v Value) Rate(target *life.Rate) {
	if x, ok := v.magnitude(quantity.Rate); ok {
		*target = life.Rate(x)
	}
}

// Speed reads a speed, such as 20kn, in m/s.
func (v Value) Speed(target *float64) { v.scaled(quantity.Speed, 1, target) }

// Length reads a length, such as 1.5m, in metres.
func (v Value) Length(target *float64) { v.scaled(quantity.Length, 1, target) }

// Temperature reads a temperature, such as -5C, in °C.
func (v Value) Temperature(target *float64) { v.signed(quantity.Temperature, target) }

func (v Value) km(target *float64) { v.scaled(quantity.Length, 1e-3, target) }

func (v Value) kmPerHour(target *float64) { v.scaled(quantity.Speed, 3.6, target) }

func (v Value) signed(d quantity.Dimension, target *float64) {
	if x, ok := v.quantity(d); ok {
		*target = x
	}
}

func (v Value) scaled(d quantity.Dimension, factor float64, target *float64) {
	if x, ok := v.magnitude(d); ok {
		*target = x * factor
	}
}

// magnitude reads a quantity that cannot be negative.
func (v Value) magnitude(d quantity.Dimension) (float64, bool) {
	x, ok := v.quantity(d)
	if ok && x < 0 {
		v.Fault("must not be negative")
		return 0, false
	}
	return x, ok
}

// positive reads a value for which the model takes zero to mean "not given". A zero in the file
// would silently become that, so it is refused.
func positive[T comparable](v Value, read func(Value, *T), target *T) {
	var zero T
	before := len(v.decoder.problems)
	read(v, target)
	if v.Given() && *target == zero && len(v.decoder.problems) == before {
		v.Fault("must be above zero; without the key, the default is: %s", cmp.Or(v.fallback, "none"))
	}
}

// optional reads a value for which absence differs from zero.
func optional[T any](v Value, read func(Value, *T)) *T {
	target := new(T)
	read(v, target)
	if !v.Given() {
		return nil
	}
	return target
}

// block reads a block that may be absent into a new T.
func block[T any](v Value, read func(*Block, *T)) *T {
	return optional(v, func(v Value, target *T) { v.Block(func(b *Block) { read(b, target) }) })
}

// named reads a mapping of names to blocks.
func named[T any](v Value, target *[]T, read func(b *Block, name string) T) {
	v.Entries(func(name string, entry Value) {
		entry.Block(func(b *Block) { *target = append(*target, read(b, name)) })
	})
}
