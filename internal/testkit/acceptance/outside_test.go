package acceptance

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var outside program

// A user has the tutorial's tool, built as a module of their own, and its scenario in a folder.
type user struct {
	*testing.T
	tool, dir string
}

func newUser(t *testing.T) user {
	t.Helper()
	u := user{t, outside.get(t, "mytool", func(bin string) { buildOutside(t, bin) }), t.TempDir()}
	write(t, filepath.Join(u.dir, "farm.yaml"), read(t, root(t), "examples/5-tool/farm.yaml"))
	return u
}

// buildOutside uses a replace line, since the tutorial's own test covers go.work. Fulmar's go.sum
// stands in for the checksum database.
func buildOutside(t *testing.T, bin string) {
	dir := t.TempDir()
	for from, to := range map[string]string{"examples/5-tool": ".", "examples/internal": "internal"} {
		from := filepath.Join(root(t), from)
		must(t, fs.WalkDir(os.DirFS(from), ".", func(name string, _ fs.DirEntry, err error) error {
			if filepath.Ext(name) == ".go" {
				write(t, filepath.Join(dir, to, name), strings.ReplaceAll(read(t, from, name), module+"/examples", "mytool"))
			}
			return err
		}))
	}
	write(t, filepath.Join(dir, "go.sum"), read(t, root(t), "go.sum"))
	run(t, dir, "go", "mod", "init", "mytool")
	run(t, dir, "go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+root(t))
	run(t, dir, "go", "build", "-mod=mod", "-o", bin)
}

// run takes arguments that have no spaces in them.
func (u user) run(args string) string {
	u.Helper()
	return run(u.T, u.dir, u.tool, strings.Fields(args)...)
}

// A study is what the commands print with --json, as far as these tests read it.
type study struct {
	Policies []struct{ Metrics map[string]estimate }
	Points   []study
	Best     struct{ Values map[string]float64 }
}

type estimate struct {
	Mean float64
	CI95 [2]float64
}

func (u user) study(args string) (s study) {
	u.Helper()
	must(u.T, json.Unmarshal([]byte(u.run(args+" --json")), &s))
	return s
}

func (u user) metric(s study, name string) estimate {
	u.Helper()
	e, ok := s.Policies[0].Metrics[name]
	if !ok {
		u.Fatalf("the result has no metric %s", name)
	}
	return e
}

// agrees compares a metric of a study's first policy with its exact mean.
func (u user) agrees(s study, name string, exact float64) {
	u.Helper()
	e := u.metric(s, name)
	if margin := (e.CI95[1] - e.CI95[0]) / 2; !near(e.Mean, margin, exact) {
		u.Errorf("%s is %g ± %g, want %g", name, e.Mean, margin, exact)
	}
}
