package report

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/browsertest"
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

// The helper fails the test on any console error or outside request.
func TestEveryReportIsLegibleOnADeskAPhoneAndPaper(t *testing.T) {
	pages := http.NewServeMux()
	pages.HandleFunc("/", func(http.ResponseWriter, *http.Request) {})
	p := browsertest.Open(t, pages)
	for _, s := range specimens() {
		name, r := strings.ReplaceAll(s.name, " ", "-"), s.make(t)
		pages.HandleFunc("/"+name, func(w http.ResponseWriter, _ *http.Request) {
			if err := r.WriteHTML(w); err != nil {
				t.Error(err)
			}
		})
		browsertest.Eval[bool](p, `document.body.append(Object.assign(document.createElement("a"), {id: "next", href: "/`+name+`", text: "next"})) ?? true`)
		p.Click("#next")
		p.Wait(`location.pathname == "/` + name + `" && document.readyState == "complete"`)
		p.Wait(`!document.querySelector(".replay[aria-busy]")`)
		if got := p.Text("h1"); got != r.Answer {
			t.Errorf("%s opens with %q, not %q", name, got, r.Answer)
		}
		for _, layout := range []struct {
			name, media string
			width       int
		}{{"desk", "screen", 1200}, {"tablet", "screen", 768}, {"phone", "screen", 375}, {"paper", "print", 703}} {
			p.Media(layout.media)
			p.Resize(layout.width, 800)
			if p.Overflows() {
				t.Errorf("%s on a %s scrolls sideways", name, layout.name)
			}
			for _, fault := range browsertest.Eval[[]string](p, chartFaults) {
				t.Errorf("%s on a %s: %s", name, layout.name, fault)
			}
			p.Screenshot(name + "-" + layout.name)
		}
	}
}

func TestTheReplayPlaysInTheReportAndNamesStayText(t *testing.T) {
	p := browsertest.OpenHTML(t, []byte(render(t, runReport(t, farm(t, 4), replicate(8)))["report.html"]))
	p.Wait(`!document.querySelector(".replay[aria-busy]")`)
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
