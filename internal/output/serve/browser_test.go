package serve

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/browsertest"
)

func textOf(path string) string    { return fmt.Sprintf(`[name="%s"]`, path) }
func sliderOf(path string) string  { return fmt.Sprintf(`[type=range]:has(+ [name="%s"])`, path) }
func problemOf(path string) string { return textOf(path) + " ~ .problem" }

func await(p *browsertest.Page, state string) {
	p.Wait(fmt.Sprintf(`document.querySelector("#study")?.dataset.state == %q`, state))
}

func TestMovingASliderRerunsTheStudy(t *testing.T) {
	p := browsertest.Open(t, smallServer(t))
	says := func(selector, want string) {
		t.Helper()
		if got := p.Text(selector); !strings.Contains(got, want) {
			t.Errorf("%s says %q, want %q", selector, got, want)
		}
	}
	await(p, "done")
	says(".verdict", "v1.2 is cheapest")
	says("#status", "From 20 replications")

	p.Press(sliderOf(boats), kb.ArrowRight+kb.ArrowRight)
	await(p, "done")
	says(".change", "+0.73")
	if p.Count("i") > 0 {
		t.Error("a name was taken for markup")
	}
	says("h1", "<i>Small farm")

	browsertest.Eval[bool](p, `(HTMLAnchorElement.prototype.click = function () { window.saved = this.download },
		URL.createObjectURL = blob => { window.file = blob; return "" }, true)`)
	p.Click(`[data-file="scenario.yaml"]`)
	p.Wait(`window.saved == "scenario.yaml"`)
	if s := parse(t, scenario.Loader{}, browsertest.Eval[string](p, "file.text()")); s.Model.Farm().Vessels[0].Count != 3 {
		t.Errorf("downloaded:\n%s", s.YAML())
	}

	p.Click(`[data-file="report.html"]`)
	p.Wait(`window.saved == "report.html"`)
	saved := browsertest.Eval[string](p, "file.text()")
	mean, _, _ := strings.Cut(p.Text(".cheapest .cost"), " ±")
	for _, want := range []string{mean, `class="replay"`, "run scenario.yaml --replications 20 --seed 1"} {
		if !strings.Contains(saved, want) {
			t.Errorf("the report lacks %q", want)
		}
	}

	p.Set(textOf("farm.turbines"), "2.5")
	await(p, "failed")
	says(problemOf("farm.turbines"), "whole number")
	p.Set(textOf("farm.turbines"), "5")
	p.Set(textOf("technicians.count"), "2") // too few for a job, which is where the scenario finds the fault
	await(p, "failed")
	says(problemOf("technicians.count"), "gearbox")
	if stale := p.Text(problemOf("farm.turbines")); stale != "" {
		t.Errorf("a mended field still says %q", stale)
	}

	p.Click("#reset")
	await(p, "done")
	if p.Count(".change, .changed, [aria-invalid=true]") > 0 {
		t.Error("some changes were not undone")
	}
	browsertest.Eval[string](p, `location.hash = "farm.turbines=9"`)
	p.Wait(`document.querySelector(".change") && document.querySelector('[name="farm.turbines"]').value == 9`)

	p.Click("#more summary")
	p.Press("#filter", "wear cost")
	if n := p.Count("#more .field:not([hidden])"); n != 1 {
		t.Errorf("%d fields are the cost of wear", n)
	}
}

func TestAChangeCancelsTheStaleRun(t *testing.T) {
	var calls atomic.Int32
	started, cancelled := make(chan struct{}), make(chan struct{})
	firstIsStuck := executor(func(ctx context.Context, _ []experiments.Batch) {
		if calls.Add(1) == 1 {
			close(started)
			<-ctx.Done()
			close(cancelled)
		}
	})
	p := browsertest.Open(t, serverFor(t, parse(t, scenario.Loader{}, small), firstIsStuck, usualLimits()))
	await(p, "waiting")
	<-started
	p.Set(sliderOf("farm.turbines"), "8")
	await(p, "done")
	select {
	case <-cancelled:
	case <-time.After(time.Minute):
		t.Error("the stale study is still running")
	}
}

func TestDefaultExampleFitsEveryWidth(t *testing.T) {
	s, err := scenario.Load("north-sea")
	if err != nil {
		t.Fatal(err)
	}
	v, err := New(s, experiments.Options{Seed: 1, Replications: 4})
	if err != nil {
		t.Fatal(err)
	}
	p := browsertest.Open(t, v)
	p.Set(sliderOf("vessels.jack-up.charter"), "30")
	await(p, "done")
	for _, width := range []int{1400, 1100, 800, 380} {
		p.Resize(width, 860)
		p.Screenshot(fmt.Sprint("serve-", width))
		if p.Overflows() || browsertest.Eval[bool](p, `[...document.querySelectorAll("main > *")].some(e => e.scrollWidth > e.clientWidth)`) {
			t.Errorf("the page is wider than %d pixels", width)
		}
	}
}
