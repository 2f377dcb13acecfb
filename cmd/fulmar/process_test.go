package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/cmd/cli"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

// stallVariable makes the test binary a user's fulmar, with an extension. That stalls as the given
// replication starts, counted from 1, until standard input is closed. So a test can kill a process
// at a known point in a batch, however fast or slow the machine is.
const stallVariable = "FULMAR_TEST_STALL"

func TestMain(m *testing.M) {
	stallAt, err := strconv.ParseInt(os.Getenv(stallVariable), 10, 64)
	if err != nil {
		os.Exit(m.Run())
	}
	var started atomic.Int64
	cli.Main(studytest.Hook(func(*models.World) {
		if started.Add(1) == stallAt {
			fmt.Fprintln(os.Stderr, "stalled")
			_, _ = io.Copy(io.Discard, os.Stdin)
		}
	}))
}

// A site is a folder with the scenario in it.
type site struct {
	*testing.T
	folder string
}

func newSite(t *testing.T) site {
	t.Parallel()
	s := site{t, t.TempDir()}
	s.check(os.WriteFile(filepath.Join(s.folder, "farm.yaml"), []byte(studytest.Farm), 0o666))
	s.check(os.WriteFile(filepath.Join(s.folder, "curve.csv"), []byte(studytest.Curve), 0o666))
	return s
}

func (s site) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

type process struct {
	site
	cmd     *exec.Cmd
	release io.Closer
	stdout  bytes.Buffer
	ended   chan struct{}

	mutex  sync.Mutex
	stderr []byte
}

const never = 0

func (s site) start(stallAt int, args ...string) *process {
	self, err := os.Executable()
	s.check(err)
	p := &process{site: s, cmd: exec.CommandContext(s.Context(), self, args...), ended: make(chan struct{})}
	p.cmd.Dir, p.cmd.Stdout, p.cmd.Stderr = s.folder, &p.stdout, p
	p.cmd.Env = append(os.Environ(), stallVariable+"="+strconv.Itoa(stallAt), "FULMAR_TOKEN="+token, "TMPDIR="+s.TempDir())
	p.release, err = p.cmd.StdinPipe()
	s.check(err)
	s.check(p.cmd.Start())
	go func() {
		_ = p.cmd.Wait() // its state says how it ended
		close(p.ended)
	}()
	s.Cleanup(func() { <-p.ended })
	return p
}

// worker starts one with a single core, in a folder that has none of the study's files.
func (s site) worker(stallAt int, url string, args ...string) *process {
	return site{s.T, s.TempDir()}.start(stallAt, append([]string{"worker", "--cluster", url, "--workers", "1"}, args...)...)
}

func (p *process) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stderr = append(p.stderr, text...)
	return len(text), nil
}

func (p *process) said() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return string(p.stderr)
}

// await returns the last group of a pattern, once the process has said it.
func (p *process) await(pattern string) string {
	p.Helper()
	for ended := false; ; {
		if groups := regexp.MustCompile(pattern).FindStringSubmatch(p.said()); groups != nil {
			return groups[len(groups)-1]
		}
		if ended {
			p.Fatalf("%v ended without saying %q:\n%s", p.cmd.Args[1:], pattern, p.said())
		}
		select {
		case <-p.ended:
			ended = true
		case <-time.After(5 * time.Millisecond):
		}
	}
}

// end waits for an exit status, and returns what was printed.
func (p *process) end(status int) string {
	p.Helper()
	if <-p.ended; p.cmd.ProcessState.ExitCode() != status {
		p.Fatalf("%v: %v, want status %d:\n%s", p.cmd.Args[1:], p.cmd.ProcessState, status, p.said())
	}
	return p.stdout.String()
}

func (p *process) kill() {
	p.check(p.cmd.Process.Kill())
	<-p.ended
}

// sameAsLocal requires a process to print what an unbroken local study does and, if it has a folder,
// to leave the same files there.
func (p *process) sameAsLocal(folder string, study []string) {
	p.Helper()
	reference := p.TempDir()
	if got, want := p.end(0), p.start(never, with(study, "--out", reference)...).end(0); got != want || got == "" {
		p.Errorf("it printed\n%.500s\nand not\n%.500s", got, want)
	}
	names, err := filepath.Glob(filepath.Join(reference, "*.*"))
	if p.check(err); len(names) < 2 {
		p.Fatalf("the local study left only %v", names)
	}
	for i := 0; folder != "" && i < len(names); i++ {
		want, _ := os.ReadFile(names[i])
		if got, err := os.ReadFile(filepath.Join(p.folder, folder, filepath.Base(names[i]))); err != nil || !bytes.Equal(got, want) {
			p.Errorf("%s differs (%v)", filepath.Base(names[i]), err)
		}
	}
}

func with(args []string, more ...string) []string { return append(args[:len(args):len(args)], more...) }
