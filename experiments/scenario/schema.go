package scenario

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
)

// Schema returns a JSON Schema of the scenario format, with the loader's extensions, for editors to
// complete and check keys with. It knows the keys; only loading a file checks its values in full.
func (l Loader) Schema() []byte {
	root, definitions := l.describe()
	w := schemaWriter{definitions}
	s := w.schema(root)
	s.Schema, s.Title, s.Definitions = "http://json-schema.org/draft-07/schema#", "Fulmar scenario", map[string]*schema{}
	for name, definition := range definitions {
		s.Definitions[anchor(name)] = w.schema(definition)
	}
	s.Definitions["doubt"] = &schema{Type: []string{"object"}, Required: []string{"uncertain"}, Others: forbidden(), Properties: map[string]*schema{"uncertain": reference("uncertain")}}
	text, _ := json.MarshalIndent(s, "", "  ") // strings and slices only
	return append(text, '\n')
}

type schema struct {
	Schema        string             `json:"$schema,omitempty"`
	Ref           string             `json:"$ref,omitempty"`
	Title         string             `json:"title,omitempty"`
	Description   string             `json:"description,omitempty"`
	Type          []string           `json:"type,omitempty"`
	Enum          []string           `json:"enum,omitempty"`
	Properties    map[string]*schema `json:"properties,omitempty"`
	Required      []string           `json:"required,omitempty"`
	Others        *schema            `json:"additionalProperties,omitempty"`
	MinProperties int                `json:"minProperties,omitempty"`
	MaxProperties int                `json:"maxProperties,omitempty"`
	Items         *schema            `json:"items,omitempty"`
	AnyOf         []*schema          `json:"anyOf,omitempty"`
	Not           *schema            `json:"not,omitempty"`
	Definitions   map[string]*schema `json:"definitions,omitempty"`
}

// forbidden is the schema that nothing meets.
func forbidden() *schema { return &schema{Not: &schema{}} }

func reference(name string) *schema { return &schema{Ref: "#/definitions/" + anchor(name)} }

func anchor(name string) string { return strings.ReplaceAll(name, " ", "-") }

type schemaWriter struct{ definitions map[string]*shape }

func (w schemaWriter) schema(s *shape) *schema {
	switch s.kind {
	case fixedKeys:
		return w.block(s)
	case namedEntries:
		return &schema{Type: []string{"object"}, Others: w.schema(s.items[0])}
	case list:
		item := w.schema(s.items[0])
		return &schema{AnyOf: []*schema{{Type: []string{"array"}, Items: item}, item}}
	case alternatives:
		return &schema{AnyOf: []*schema{w.schema(s.items[0]), w.schema(s.items[1])}}
	case defined:
		return &schema{AnyOf: []*schema{reference(s.form)}} // draft 7 ignores a description beside a bare $ref
	case number:
		types := []string{"number", "string"}
		if s.dimension == quantity.Count {
			types[0] = "integer"
		}
		return &schema{AnyOf: []*schema{{Type: types}, reference("doubt")}}
	}
	switch {
	case s.choices != nil:
		return &schema{Enum: s.choices}
	case s.form == boolean:
		return &schema{Type: []string{"boolean"}}
	}
	return &schema{Type: []string{"string", "number"}}
}

// block describes a block of keys; one that has variants, as a choice among them by its kind.
func (w schemaWriter) block(s *shape) *schema {
	keys := s.items
	if s.includes != "" {
		keys = slices.Concat(keys, w.definitions[s.includes].items)
	}
	if s.variants == nil {
		block := w.object(keys)
		if s.single {
			block.MinProperties, block.MaxProperties = 1, 1
		}
		return block
	}
	choice := new(schema)
	for _, name := range s.variants {
		variant := w.object(keys)
		variant.Properties["kind"] = &schema{Enum: []string{strings.TrimPrefix(name, policyPrefix)}, Description: w.definitions[name].doc}
		for _, key := range w.definitions[name].items {
			variant.Properties[key.name] = &schema{Ref: reference(name).Ref + "/properties/" + key.name}
			if key.required {
				variant.Required = append(variant.Required, key.name)
			}
		}
		choice.AnyOf = append(choice.AnyOf, variant)
	}
	return choice
}

func (w schemaWriter) object(keys []*shape) *schema {
	object := &schema{Type: []string{"object"}, Properties: map[string]*schema{}, Others: forbidden()}
	for _, key := range keys {
		property := w.schema(key)
		if property.Description = key.doc; key.fallback != "" {
			property.Description += " (default: " + key.fallback + ")"
		}
		object.Properties[key.name] = property
		if key.required {
			object.Required = append(object.Required, key.name)
		}
	}
	return object
}
