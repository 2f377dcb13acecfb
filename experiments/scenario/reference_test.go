package scenario

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
)

var update = flag.Bool("update", false, "rewrite the reference and the schema in docs from the decoder")

const (
	referencePage = "../../docs/scenario.md"
	schemaFile    = "../../docs/scenario.schema.json"
	generatedMark = "<!-- The rest of this page is written from the decoder: go test ./experiments/scenario -update -->\n"
)

func TestTheReferenceAndTheSchemaAreThoseOfTheDecoder(t *testing.T) {
	page, err := os.ReadFile(referencePage)
	if err != nil {
		t.Fatal(err)
	}
	introduction, _, _ := strings.Cut(string(page), generatedMark)
	for path, want := range map[string]string{referencePage: introduction + generatedMark + writeReference(), schemaFile: string(Loader{}.Schema())} {
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if got, _ := os.ReadFile(path); string(got) != want {
			t.Errorf("%s is out of date; run: go test ./experiments/scenario -update", path)
		}
	}
}

// writeReference gives a table to each top-level block and to each definition.
func writeReference() string {
	root, definitions := Loader{}.describe()
	var b strings.Builder
	section := func(title, doc string, rows ...string) {
		fmt.Fprintf(&b, "\n### %s\n\n", title)
		if doc != "" {
			fmt.Fprintf(&b, "%s%s.\n\n", strings.ToUpper(doc[:1]), doc[1:])
		}
		if len(rows) > 0 {
			fmt.Fprintf(&b, "| Key | Value | Default | Meaning |\n|---|---|---|---|\n%s", strings.Join(rows, ""))
		}
	}
	b.WriteString("\n## Keys\n")
	var top []string
	for _, key := range root.items {
		top = append(top, row(key.name, key))
	}
	section("Top level", "", top...)
	for _, key := range root.items {
		if rows := rowsWithin(key.name, key); len(rows) > 0 {
			section(key.name, "", rows...)
		}
	}
	b.WriteString("\n## Blocks that recur\n")
	for _, name := range slices.Sorted(maps.Keys(definitions)) {
		doc := definitions[name].doc
		if definitions[name].kind == alternatives || definitions[name].single {
			doc = "Write " + form(definitions[name])
		}
		section(name, doc, rowsWithin("", definitions[name])...)
	}
	return strings.ReplaceAll(b.String(), "\n\n\n", "\n\n")
}

func rowsWithin(path string, s *shape) (rows []string) {
	for _, item := range s.items {
		inner := path
		switch s.kind {
		case fixedKeys:
			inner = join(path, item.name)
			rows = append(rows, row(inner, item))
		case namedEntries:
			inner = join(path, "NAME")
		case list:
			inner = join(path, "N")
		}
		rows = append(rows, rowsWithin(inner, item)...)
	}
	if s.includes != "" {
		rows = append(rows, fmt.Sprintf("| `%s` | | | the keys of a %s |\n", join(path, "…"), link(s.includes)))
	}
	return rows
}

func row(path string, s *shape) string {
	fallback := cmp.Or(s.fallback, "none")
	if s.required {
		fallback = "**required**"
	}
	return fmt.Sprintf("| `%s` | %s | %s | %s |\n", path, form(s), fallback, s.doc)
}

func link(name string) string { return fmt.Sprintf("[%s](#%s)", name, anchor(name)) }

func form(s *shape) string {
	switch s.kind {
	case number:
		return strings.Replace(s.dimension.String(), quantity.Money.String(), "money", 1)
	case fixedKeys:
		if s.single {
			return "exactly one of these keys"
		}
		return "block"
	case namedEntries:
		return "by name: " + form(s.items[0])
	case list:
		return "list: " + form(s.items[0])
	case alternatives:
		return form(s.items[0]) + ", or " + form(s.items[1])
	case defined:
		return link(s.form)
	}
	if s.choices != nil {
		return "`" + strings.Join(s.choices, "`, `") + "`"
	}
	return s.form
}
