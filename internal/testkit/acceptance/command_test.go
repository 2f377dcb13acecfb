package acceptance

import (
	"bytes"
	"errors"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

const module = "github.com/fulmar-sim/fulmar"

// scratch holds the programs that several tests share.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "fulmar-acceptance"); err != nil {
		log.Fatal(err)
	}
	m.Run()
	if err := os.RemoveAll(scratch); err != nil {
		log.Print(err)
	}
}

func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it builds a program")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func root(t *testing.T) string {
	t.Helper()
	dir, err := filepath.Abs("../../..")
	must(t, err)
	must(t, lookAtEveryFile())
	return dir
}

// go test would reuse a result after a change to code that only a child process reads. Listing the
// folders here makes the size and date of every file part of what it compares.
var lookAtEveryFile = sync.OnceValue(func() error {
	return filepath.WalkDir("../../..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return err
	})
})

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

func contains(t *testing.T, what, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%.2000s", what, want, text)
		}
	}
}

// command prepares a program to run in dir, and to end with the test. Any go command within it has
// only the module cache to draw on.
func command(t *testing.T, dir, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOTOOLCHAIN=local", "GOWORK=")
	cmd.WaitDelay = 5 * time.Second
	return cmd
}

// finish runs a command, and requires an exit status of it.
func finish(t *testing.T, cmd *exec.Cmd, status int) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	cmd.Stdout, cmd.Stderr = &out, &errs
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		must(t, err)
	}
	if got := cmd.ProcessState.ExitCode(); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s%s", cmd.Args, got, status, &out, &errs)
	}
	return out.String(), errs.String()
}

func run(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	stdout, _ := finish(t, command(t, dir, name, args...), 0)
	return stdout
}

// A program is built by the first test that needs it.
type program struct {
	once sync.Once
	file string
}

func (p *program) get(t *testing.T, name string, build func(bin string)) string {
	t.Helper()
	slow(t)
	p.once.Do(func() {
		bin := filepath.Join(scratch, name)
		build(bin + string(filepath.Separator))
		p.file = filepath.Join(bin, name)
	})
	if p.file == "" {
		t.Fatalf("%s could not be built", name)
	}
	return p.file
}
