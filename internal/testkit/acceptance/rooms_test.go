package acceptance

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const inModels = "models/internal/"

// rooms are those that docs/architecture.md draws, each with the others that it may import. The rest
// of models/internal are tools, which may import no room.
var rooms = map[string][]string{
	"books":    {},
	"plant":    {"books"},
	"work":     {"books", "plant"},
	"marine":   {"books", "plant", "work"},
	"charter":  {"work", "marine"},
	"dispatch": {"books", "work", "marine"},
}

func TestRoomsImportOneWay(t *testing.T) {
	all := packages(t)
	for room := range rooms {
		if len(all[inModels+room].GoFiles) == 0 {
			t.Errorf("there is no room %s", room)
		}
	}
	for name, p := range all {
		own, inside := strings.CutPrefix(name, inModels)
		for _, path := range p.Imports {
			imported := strings.TrimPrefix(path, module+"/")
			other := strings.TrimPrefix(imported, inModels)
			_, isRoom := rooms[other]
			switch {
			case inside && (imported == "models" || isRoom && !slices.Contains(rooms[own], other)):
				t.Errorf("%s may not import %s", name, imported)
			case !inside && name != "models" && isRoom:
				t.Errorf("%s imports the room %s, which only models may", name, other)
			}
		}
	}
}

// A room cannot name the Simulation, but it could be handed it as an interface, or inside a value
// that has it. So it has no methods that a room asks for, and nothing that outlasts the wiring holds it.
func TestNothingHoldsTheWholeSimulation(t *testing.T) {
	p, files := packages(t)["models"], token.NewFileSet()
	isSimulation := func(node ast.Node) bool {
		star, _ := node.(*ast.StarExpr)
		if star == nil {
			return false
		}
		name, _ := star.X.(*ast.Ident)
		return name != nil && name.Name == "Simulation"
	}
	var holders, methods []string
	for _, file := range p.GoFiles {
		tree, err := parser.ParseFile(files, filepath.Join(p.Dir, file), nil, parser.SkipObjectResolution)
		must(t, err)
		for node := range ast.Preorder(tree) {
			switch node := node.(type) {
			case *ast.TypeSpec:
				if node.Name.Name != "Simulation" && slices.ContainsFunc(slices.Collect(ast.Preorder(node.Type)), isSimulation) {
					holders = append(holders, node.Name.Name)
				}
			case *ast.FuncDecl:
				if node.Recv != nil && node.Name.IsExported() && isSimulation(node.Recv.List[0].Type) {
					methods = append(methods, node.Name.Name)
				}
			}
		}
	}
	if slices.Sort(methods); !slices.Equal(holders, []string{"wiring"}) || !slices.Equal(methods, []string{"Run", "Trace", "Weather"}) {
		t.Errorf("the simulation is held by %v, and has the exported methods %v", holders, methods)
	}
}
