package acceptance

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A page is a Markdown file of the manual.
type page struct {
	name   string // from the root of the repository
	lines  []string
	blocks []block
}

// A block is fenced code.
type block struct {
	info        string // what follows the opening fence, such as "sh clone"
	note        string // the HTML comment on the line before it
	open, close int    // the lines of its fences, from 0
	text        string
}

var (
	fence   = regexp.MustCompile("^\\s*```(.*)$")
	comment = regexp.MustCompile(`^<!-- (.*) -->$`)
)

func readPage(t *testing.T, name string) *page {
	t.Helper()
	p := &page{name: name, lines: strings.Split(read(t, root(t), name), "\n")}
	var b *block
	for i, line := range p.lines {
		switch m := fence.FindStringSubmatch(line); {
		case m != nil && b == nil:
			b = &block{info: strings.TrimSpace(m[1]), open: i}
			if note := comment.FindStringSubmatch(p.lines[max(i-1, 0)]); note != nil {
				b.note = note[1]
			}
		case m != nil:
			b.close = i
			p.blocks, b = append(p.blocks, *b), nil
		case b != nil:
			b.text += line + "\n"
		}
	}
	if b != nil {
		t.Fatalf("%s: the block is never closed", p.at(*b))
	}
	return p
}

func (p *page) at(b block) string { return fmt.Sprintf("%s:%d", p.name, b.open+1) }

var wouldRecurOrInstall = regexp.MustCompile(`(?m)^.*(\bgo (test|install)\b|\.ci/run\b).*$`)

// follow runs the page's blocks of one sort in one shell, as a reader would, and returns what each
// printed, by its index. Lines that run the tests or install a program are left out.
func (p *page) follow(t *testing.T, info, dir string, env ...string) map[int]string {
	t.Helper()
	const separator = "\x1e"
	var (
		script  strings.Builder
		indices []int
	)
	for i, b := range p.blocks {
		if b.info == info {
			fmt.Fprintf(&script, "%s\nprintf '%s'\n", wouldRecurOrInstall.ReplaceAllString(b.text, ""), separator)
			indices = append(indices, i)
		}
	}
	if len(indices) == 0 {
		return nil
	}
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("the manual's commands need bash")
	}
	bash := command(t, dir, "bash", "-e", "-c", script.String())
	bash.Env = append(append(bash.Env, "TMPDIR="+t.TempDir()), env...)
	var stdout, stderr bytes.Buffer
	bash.Stdout, bash.Stderr = &stdout, &stderr
	err := bash.Run()
	outputs := strings.Split(stdout.String(), separator)
	if done := len(outputs) - 1; err != nil || done < len(indices) {
		b := p.blocks[indices[min(done, len(indices)-1)]]
		t.Fatalf("%s: the commands stopped (%v):\n%s\n%s%s", p.at(b), err, b.text, outputs[done], &stderr)
	}
	printed := map[int]string{}
	for n, i := range indices {
		printed[i] = outputs[n]
	}
	return printed
}

// rewrite saves the page with new text in some of its blocks, by their index.
func (p *page) rewrite(t *testing.T, texts map[int]string) {
	t.Helper()
	var out strings.Builder
	next := 0
	for i, b := range p.blocks {
		if text, ok := texts[i]; ok {
			out.WriteString(strings.Join(p.lines[next:b.open+1], "\n") + "\n" + text)
			next = b.close
		}
	}
	out.WriteString(strings.Join(p.lines[next:], "\n"))
	write(t, filepath.Join(root(t), p.name), out.String())
}
