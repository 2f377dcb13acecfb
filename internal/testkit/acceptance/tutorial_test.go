package acceptance

import (
	"flag"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

const tutorial = "docs/tutorial.md"

var update = flag.Bool("update", false, "rewrite the code and the output that the tutorial shows")

// A block under the comment FILE shows that file, and under FILE from "TEXT" the end of it.
func TestTutorialShowsTheCompiledCode(t *testing.T) {
	p, want := readPage(t, tutorial), map[int]string{}
	for i, b := range p.blocks {
		if b.info != "go" && b.info != "yaml" {
			continue
		}
		file, from, _ := strings.Cut(b.note, " from ")
		if file == "" {
			t.Fatalf("%s: the block has no comment above it to name its file", p.at(b))
		}
		source := read(t, root(t), file)
		start := strings.Index(source, strings.Trim(from, `"`))
		if start < 0 {
			t.Fatalf("%s: %s has no %s", p.at(b), file, from)
		}
		want[i] = source[start:]
	}
	p.mustShow(t, want)
}

// A block under the comment "output" shows what the block before it prints.
func TestTutorialWorksWordForWord(t *testing.T) {
	slow(t)
	p, want := readPage(t, tutorial), map[int]string{}
	printed := p.follow(t, "sh clone", root(t))
	for i, b := range p.blocks {
		if b.note == "output" {
			want[i] = printed[i-1]
		}
		if strings.HasPrefix(b.text, "go run ") {
			agreesWithTheory(t, p.at(b), printed[i])
		}
	}
	p.mustShow(t, want)
}

var besideTheory = regexp.MustCompile(`simulated (\S+?)(?: ± (\S+))?, exact (\S+)$`)

// near allows two 95% margins, which is about four standard errors, if they are small enough to tell.
func near(simulated, margin, exact float64) bool {
	return math.Abs(simulated-exact) <= 2*margin+1e-9*math.Abs(exact) && margin <= 0.05*math.Abs(exact)
}

func agreesWithTheory(t *testing.T, where, output string) {
	t.Helper()
	for line := range strings.SplitSeq(strings.TrimSpace(output), "\n") {
		m := besideTheory.FindStringSubmatch(line)
		if m == nil {
			t.Errorf("%s: %q has no figure beside a closed form", where, line)
			continue
		}
		simulated, exact := number(t, m[1]), number(t, m[3])
		margin := 0.006 * exact // for the queue's one long run, from the asymptotic variance of M/M/1
		if m[2] != "" {
			margin = number(t, m[2])
		}
		if !near(simulated, margin, exact) {
			t.Errorf("%s: too far out, or too vague to tell: %s", where, line)
		}
	}
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return x
}

func (p *page) mustShow(t *testing.T, want map[int]string) {
	t.Helper()
	if len(want) == 0 {
		t.Fatalf("%s has no block to compare", p.name)
	}
	if *update {
		p.rewrite(t, want)
		return
	}
	for i, b := range p.blocks {
		if text, ok := want[i]; ok && text != b.text {
			t.Errorf("%s is out of date; run go test ./internal/testkit/acceptance -run Tutorial -update. It should show:\n%s", p.at(b), text)
		}
	}
}
