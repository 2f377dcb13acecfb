package scenario

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// An Extension teaches a [Loader] to read one more policy, process or distribution. The built-in
// ones are made in the same way.
type Extension struct {
	name, doc    string
	policy       func(*Block) models.Policy
	process      func(*Block) models.Process
	distribution func(*Block) life.Distribution
}

// Policy adds a kind of policy, which a file then asks for with "kind: NAME". decode reads the rest
// of that block.
func Policy(name, doc string, decode func(*Block) models.Policy) Extension {
	return Extension{name: name, doc: doc, policy: decode}
}

// Process adds a type of event, which a file then switches on with a top-level block of that name.
func Process(name, doc string, decode func(*Block) models.Process) Extension {
	return Extension{name: name, doc: doc, process: decode}
}

// Distribution adds a law of lifetimes and durations, which a file then writes as {NAME: {...}}.
func Distribution(name, doc string, decode func(*Block) life.Distribution) Extension {
	return Extension{name: name, doc: doc, distribution: decode}
}

func builtIn() []Extension {
	return slices.Concat(builtInPolicies(), builtInDistributions(), []Extension{shocksExtension()})
}

func checkExtensions(all []Extension) error {
	for i, e := range all {
		if e.name == "" || e.policy == nil && e.process == nil && e.distribution == nil {
			return fmt.Errorf("extension %q needs a name and a function to decode it", e.name)
		}
		sameSort := func(o Extension) bool {
			return o.name == e.name && (o.policy == nil) == (e.policy == nil) && (o.process == nil) == (e.process == nil)
		}
		if slices.ContainsFunc(all[:i], sameSort) || e.distribution != nil && (e.name == "exponential" || e.name == "constant") {
			return fmt.Errorf("extension %q has the name of another; choose a new one", e.name)
		}
	}
	return nil
}

// A placedProcess puts a process's faults under the key of its block.
type placedProcess struct {
	key string
	models.Process
}

func (p placedProcess) Attach(world *models.World) (func(), error) {
	var faults models.Faults
	start, err := p.Process.Attach(world)
	faults.Include(p.key, err)
	return start, faults.Err()
}
