package report

import (
	"bytes"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/testkit/browsertest"
)

// chartFaults lists each figure that does not show just one drawing, and each text that is too small to
// read, is cut off, or lies over another.
const chartFaults = `[...document.querySelectorAll("figure")].flatMap(figure => {
	const shown = [...figure.querySelectorAll("svg")].filter(svg => svg.checkVisibility());
	if (shown.length != 1) return [figure.id + " shows " + shown.length + " drawings"];
	const frame = shown[0].getBoundingClientRect(), scale = frame.width / shown[0].viewBox.baseVal.width;
	const texts = [...shown[0].querySelectorAll("text")].map(text => ({words: text.textContent, box: text.getBoundingClientRect()}));
	const faults = 12 * scale < 10 ? ["its text is " + 12 * scale + " pixels high"] : [];
	texts.forEach(({words, box}, i) => {
		if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 2 || box.bottom > frame.bottom + 2) faults.push(words + " is cut off");
		for (const other of texts.slice(0, i))
			if (box.left < other.box.right - 1 && other.box.left < box.right - 1 && box.top < other.box.bottom - 3 && other.box.top < box.bottom - 3)
				faults.push(words + " lies over " + other.words);
	});
	return faults.map(fault => figure.id + ": " + fault);
})`

// Any console error or outside request fails the test too.
func TestEveryReportIsLegibleOnADeskAPhoneAndPaper(t *testing.T) {
	for _, s := range specimens() {
		if s.inBrowser {
			t.Run(s.name, func(t *testing.T) { inspect(t, strings.ReplaceAll(s.name, " ", "-"), s.make(t)) })
		}
	}
}

func inspect(t *testing.T, name string, r *Report) {
	p := open(t, r)
	if got := p.Text("h1"); got != r.Verdict.Answer.String() {
		t.Errorf("it opens with %q, not %q", got, r.Verdict.Answer)
	}
	for _, layout := range []struct {
		name, media string
		width       int
	}{{"desk", "screen", 1200}, {"phone", "screen", 375}, {"paper", "print", 703}} {
		p.Media(layout.media)
		p.Resize(layout.width, 800)
		if p.Overflows() {
			t.Errorf("%s: it scrolls sideways", layout.name)
		}
		for _, fault := range browsertest.Eval[[]string](p, chartFaults) {
			t.Errorf("%s: %s", layout.name, fault)
		}
		p.Screenshot(name + "-" + layout.name)
	}
}

func open(t *testing.T, r *Report) *browsertest.Page {
	t.Helper()
	var page bytes.Buffer
	if err := r.WriteHTML(&page); err != nil {
		t.Fatal(err)
	}
	p := browsertest.OpenHTML(t, page.Bytes())
	p.Wait(`!document.querySelector(".replay[aria-busy]")`)
	return p
}

func TestTheReplayPlaysInTheReportAndNamesStayText(t *testing.T) {
	p := open(t, runReport(t, farm(t, 4), replicate(8)))
	before := p.Text(".rp-clock")
	p.Set(".rp-time", "2400")
	if p.Text(".rp-clock") == before {
		t.Errorf("the replay's clock stayed at %s", before)
	}
	for _, selector := range []string{".subject", "#cost table", "#chart-differences svg", ".scenario", ".command"} {
		if text := p.Text(selector); !strings.Contains(text, markup) {
			t.Errorf("%s does not show the name as it was given: %s", selector, text)
		}
	}
	if n := p.Count("script:not(.replay script)"); n > 0 {
		t.Errorf("%d names became scripts", n)
	}
}
