package acceptance

import (
	"bufio"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var loopbackServer = regexp.MustCompile(`nats://127\.0\.0\.1:\d+`)

func TestOutsideWorkerGivesTheSameBytesAsALocalRun(t *testing.T) {
	for name, args := range map[string]string{
		"run":   "run farm.yaml -n 20 --set icing.below=1C",
		"sweep": "sweep farm.yaml -n 4 --vary policies.block.every=4y,6y",
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t)
			local := u.run(args + " --json --out local")
			if remote := u.runOnWorker(args + " --json --out remote"); remote != local {
				t.Errorf("the worker gave\n%.2000s\nand a local run\n%.2000s", remote, local)
			}
			files, err := fs.Glob(os.DirFS(filepath.Join(u.dir, "local")), "*.*")
			if err != nil || len(files) == 0 {
				t.Fatalf("nothing was saved (%v)", err)
			}
			for _, file := range files {
				if read(t, u.dir, "remote", file) != read(t, u.dir, "local", file) {
					t.Errorf("%s differs", file)
				}
			}
		})
	}
}

// runOnWorker has a study listen on a free port, and gives it one worker in an empty folder.
func (u user) runOnWorker(args string) string {
	u.Helper()
	var stdout, stderr bytes.Buffer
	coordinator := command(u.T, u.dir, u.tool, strings.Fields(args+" --listen 127.0.0.1:0")...)
	coordinator.Stdout = &stdout
	pipe, err := coordinator.StderrPipe()
	must(u.T, err)
	must(u.T, coordinator.Start())

	var workerEnded chan struct{}
	for notes := bufio.NewScanner(io.TeeReader(pipe, &stderr)); notes.Scan(); {
		url := loopbackServer.FindString(notes.Text())
		if url == "" || workerEnded != nil {
			continue
		}
		worker := command(u.T, u.TempDir(), u.tool, "worker", "--cluster", url)
		workerEnded = make(chan struct{})
		u.Cleanup(func() { <-workerEnded })
		go func() {
			defer close(workerEnded)
			// A study would wait for ever for a worker that has died.
			if output, err := worker.CombinedOutput(); u.Context().Err() == nil {
				u.Errorf("the worker ended early (%v):\n%s", err, output)
				_ = coordinator.Process.Kill()
			}
		}()
	}
	if err := coordinator.Wait(); err != nil || workerEnded == nil {
		u.Fatalf("the study did not finish on a worker (%v):\n%s", err, &stderr)
	}
	return stdout.String()
}
