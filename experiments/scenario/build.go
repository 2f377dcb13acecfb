package scenario

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/keypath"
	"github.com/fulmar-sim/fulmar/models"
)

// A decoder reads one document, and collects all that is wrong with it.
type decoder struct {
	*document
	draw      *des.Key // the replication whose uncertain numbers are wanted; nil for their medians
	problems  []Problem
	unasked   []Setting // those of absent whose key no block has asked for
	notes     []string
	numbers   []Number
	uncertain []string
	origins   map[string]origin // of the paths whose values come from a table
	shapes    map[string]*shape // while describing the format: those that are defined once, by name

	unknownKeys map[Problem]string // the problems that are of an unknown key, with the key that was meant or ""
}

// An origin is a line of a data file.
type origin struct {
	file string
	line int
}

// contents is what a document says, before it is checked as a whole.
type contents struct {
	name, currency string
	replications   int
	farm           models.Farm
	strategies     []models.Strategy
}

func (d *document) decode(draw *des.Key) (*decoder, *contents) {
	dec, c := &decoder{document: d, draw: draw, unasked: slices.Clone(d.absent), origins: map[string]origin{}}, new(contents)
	if isNull(d.root) {
		dec.problems = []Problem{{File: d.name, Message: "the file is empty; start from an example, such as: fulmar examples north-sea"}}
		return dec, nil
	}
	Value{decoder: dec, node: d.root}.Block(c.decode)
	for _, s := range dec.unasked {
		dec.report(Problem{File: d.name, Setting: s.Path + "=" + s.Value, Path: s.Path, Message: errAbsent.Error()})
	}
	return dec, c
}

// build decodes and checks the document. base, if not nil, is a model whose tables may be shared.
func (d *document) build(base *models.Model, draw *des.Key) (*Scenario, error) {
	dec, c := d.decode(draw)
	if c == nil || dec.faulted("format") {
		return nil, dec.failure()
	}
	s := &Scenario{
		Name: cmp.Or(c.name, d.name), Currency: c.currency, Strategies: c.strategies,
		Replications: c.replications, Notes: dec.notes,
		document: d, numbers: dec.numbers, uncertain: dec.uncertain,
	}
	if d.skim {
		s.skimmed = &c.farm
		return s, nil
	}
	if base == nil {
		base = new(models.Model)
	}
	var faults models.Faults
	model, err := base.Derive(c.farm)
	faults.Include("", err)
	switch {
	case err != nil || dec.faulted("components"):
		faults = append(faults, checkPolicies(c.strategies)...)
	case draw == nil: // a replication that has drawn its own scenario tries its strategies by running them
		faults = checkStrategies(model, c.strategies)
	}
	dec.adopt(faults)
	if len(dec.problems) > 0 {
		return nil, dec.failure()
	}
	s.Model = model
	return s, nil
}

// checkPolicies finds what can be found wrong with policies when there is no sound farm to try them on.
func checkPolicies(strategies []models.Strategy) (faults models.Faults) {
	for _, s := range strategies {
		if checked, ok := s.Policy.(interface{ Check() error }); ok {
			faults.Include("policies."+s.Name, checked.Check())
		}
	}
	return faults
}

// adopt places the model's faults in the file, but for those that follow from a value which could
// not be read and is reported already.
func (d *decoder) adopt(faults models.Faults) {
	unread := slices.Clone(d.problems)
	for _, f := range faults {
		if slices.ContainsFunc(unread, func(p Problem) bool { return d.follows(f, p) }) {
			continue
		}
		p := d.place(f.Path, f.Problem)
		if o, ok := d.origins[f.Path]; ok {
			p = Problem{File: o.file, Line: o.line, Path: f.Path, Message: f.Problem}
		}
		d.problems = append(d.problems, p)
	}
}

func (d *decoder) follows(f models.Fault, p Problem) bool {
	if meant, ok := d.unknownKeys[p]; ok { // the key that was meant is missing from this block, but the blocks within it stand
		return p.Path != "" && f.Path == p.Path || meant != "" && f.Path == join(p.Path, meant)
	}
	if p.Path == "" {
		return true
	}
	block := p.Path[:strings.LastIndex(p.Path, ".")+1]
	key, beside := p.Path[len(block):], block != "" && strings.HasPrefix(f.Path, block)
	return keypath.Within(f.Path, p.Path) || keypath.Within(p.Path, f.Path) || beside && strings.Contains(f.Problem, key) ||
		strings.Contains(f.Problem, p.Path) || keypath.Within(p.Path, "weather") && strings.Contains(f.Problem, "weather")
}

func (d *decoder) faulted(path string) bool {
	return slices.ContainsFunc(d.problems, func(p Problem) bool { return keypath.Within(p.Path, path) })
}

func (d *decoder) failure() error {
	if d.faulted("format") { // a file of another format would only give a list of strange keys
		d.problems = slices.DeleteFunc(d.problems, func(p Problem) bool { return p.Path != "format" })
	}
	slices.SortStableFunc(d.problems, func(a, b Problem) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return &Error{slices.Compact(d.problems)}
}
