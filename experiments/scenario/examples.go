package scenario

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed examples/*.yaml
var examples embed.FS

// Examples returns the names of the built-in examples, in order.
func Examples() []string {
	files, _ := fs.ReadDir(examples, "examples") // embedded, so it cannot fail
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".yaml")
	}
	return names
}

// Example returns the text of a built-in example, and whether there is one of that name.
func Example(name string) ([]byte, bool) {
	text, err := examples.ReadFile("examples/" + name + ".yaml")
	return text, err == nil
}
