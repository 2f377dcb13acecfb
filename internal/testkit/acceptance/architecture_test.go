package acceptance

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers is the list in docs/architecture.md, from the top. A package that is not in it has the place
// of its nearest parent.
var layers = []string{
	"cmd/fulmar", "cmd/cli", "experiments", "experiments/scenario",
	"policies", "models/shocks", "models", "models/life", "models/weather", "des",
}

// groups are the folders of internal in the order that data flows through them. Each may use those
// before it. The test kits come last, and only tests may use them.
var groups = []string{"internal/input", "internal/batch", "internal/output", testKits}

const testKits = "internal/testkit"

type goPackage struct {
	ImportPath, Dir        string
	GoFiles, Imports, Deps []string
}

// packages returns the module's packages, by their path within it.
func packages(t *testing.T) map[string]goPackage {
	t.Helper()
	all := map[string]goPackage{}
	listed := json.NewDecoder(strings.NewReader(run(t, root(t), "go", "list", "-json=ImportPath,Dir,GoFiles,Imports,Deps", "./...")))
	for listed.More() {
		var p goPackage
		must(t, listed.Decode(&p))
		all[strings.TrimPrefix(p.ImportPath, module+"/")] = p
	}
	for _, name := range layers {
		if len(all[name].GoFiles) == 0 {
			t.Fatalf("there is no package %s", name)
		}
	}
	return all
}

func within(path string, parents ...string) bool {
	return slices.ContainsFunc(parents, func(parent string) bool { return strings.HasPrefix(path+"/", parent+"/") })
}

// layer returns a package's place in layers, or -1.
func layer(name string) int {
	place := -1
	for i, l := range layers {
		if within(name, l) && (place < 0 || len(l) > len(layers[place])) {
			place = i
		}
	}
	return place
}

// Indirect imports count too, so that no package under internal can be a way back up.
func TestImportsPointDown(t *testing.T) {
	for name, p := range packages(t) {
		if layer(name) < 0 && !within(name, "internal", "bench", "examples") {
			t.Errorf("%s has no place in the architecture", name)
		}
		for _, path := range p.Deps {
			dep, ours := strings.CutPrefix(path, module+"/")
			switch {
			case !ours || within(name, "examples"):
			case within(dep, "examples", "bench"),
				name == "des",
				layer(dep) >= 0 && layer(dep) < layer(name),
				within(name, "internal") && within(dep, "cmd"):
				t.Errorf("%s depends on %s, which is not below it", name, dep)
			}
		}
	}
}

// group returns a package's place in groups, or -1.
func group(name string) int {
	return slices.IndexFunc(groups, func(g string) bool { return within(name, g) })
}

// A package directly under internal is there for every group to use, so it may use none of them.
func TestInternalGroupsKeepTheirOrder(t *testing.T) {
	for name, p := range packages(t) {
		if within(name, "internal") && group(name) < 0 && strings.Count(name, "/") > 1 {
			t.Errorf("%s is in none of the groups %v", name, groups)
		}
		for _, path := range p.Deps {
			switch dep := strings.TrimPrefix(path, module+"/"); {
			case within(dep, testKits) && !within(name, testKits):
				t.Errorf("%s depends on %s, which is only for tests", name, dep)
			case within(name, "internal") && group(dep) > group(name):
				t.Errorf("%s depends on %s, which comes after it", name, dep)
			}
		}
	}
}

func TestExamplesUseOnlyWhatIsExported(t *testing.T) {
	for name, p := range packages(t) {
		for _, path := range p.Imports {
			if within(name, "examples") && within(path, module+"/internal") {
				t.Errorf("%s imports %s, which a user's module cannot", name, path)
			}
		}
	}
}

func TestTheCoreTouchesNothingOutside(t *testing.T) {
	all := packages(t)
	core := map[string]goPackage{}
	for name, p := range all {
		if within(name, "des", "models", "policies") {
			core[name] = p
			for _, path := range p.Deps {
				if dep, ours := strings.CutPrefix(path, module+"/"); ours {
					core[dep] = all[dep]
				}
			}
		}
	}
	for name, p := range core {
		for _, path := range p.Imports {
			if within(path, "os", "log", "net", "syscall", "io/ioutil") {
				t.Errorf("%s imports %s", name, path)
			}
		}
		for _, file := range p.GoFiles {
			printsNothing(t, filepath.Join(p.Dir, file))
		}
	}
}

// printsNothing looks for the only ways to print that need no import of os or log.
func printsNothing(t *testing.T, file string) {
	t.Helper()
	files := token.NewFileSet()
	tree, err := parser.ParseFile(files, file, nil, parser.SkipObjectResolution)
	must(t, err)
	for node := range ast.Preorder(tree) {
		if id, ok := node.(*ast.Ident); ok && slices.Contains([]string{"print", "println", "Print", "Printf", "Println"}, id.Name) {
			t.Errorf("%s: %s", files.Position(id.Pos()), id.Name)
		}
	}
}

func TestTheLibraryLinksNoFrontEnd(t *testing.T) {
	all := packages(t)
	for _, heavy := range []string{"github.com/nats-io", "gonum.org/v1/plot", "github.com/spf13/cobra"} {
		for name, p := range all {
			links := slices.ContainsFunc(p.Deps, func(path string) bool { return within(path, heavy) })
			if links && within(name, "des", "models", "policies", "experiments") {
				t.Errorf("a program that imports %s links %s", name, heavy)
			}
		}
	}
}
