package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

func TestDrivesAPage(t *testing.T) {
	p := OpenHTML(t, []byte(`<!doctype html><style>@media print { button { display: none } }</style>
		<input oninput="out.textContent = value"><button onclick="out.textContent += '!'">Go</button>
		<p id="out" style="width: 600px"></p>`))
	p.Set("input", "a")
	p.Press("input", "b")
	p.Click("button")
	if got := p.Text("#out"); got != "ab!" {
		t.Errorf("the page says %q, want ab!", got)
	}
	wide := p.Overflows()
	p.Resize(400, 800)
	if narrow := p.Overflows(); wide || !narrow {
		t.Errorf("600 pixels overflow 1280: %v, and 400: %v", wide, narrow)
	}
	p.Media("print")
	p.Wait(`document.querySelector("button").offsetWidth == 0`)
}

// A listener keeps the errors that would have failed a test.
type listener struct {
	testing.TB
	errors strings.Builder
}

func (l *listener) Error(args ...any) { fmt.Fprintln(&l.errors, args...) }

func TestReportsWhatAPageMustNotDo(t *testing.T) {
	other := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(other.Close)
	l := &listener{TB: t}
	t.Cleanup(func() { // after the page's own
		for _, want := range []string{"outside request: " + other.URL, "sorry", "missing is not defined", "Content Security Policy"} {
			if !t.Skipped() && !strings.Contains(l.errors.String(), want) {
				t.Errorf("no report of %q in:\n%s", want, &l.errors)
			}
		}
	})
	OpenHTML(l, []byte(`<!doctype html><meta http-equiv="Content-Security-Policy" content="style-src 'none'">
		<style>p {}</style><img src="`+other.URL+`/a.png"><script>console.error("sorry"); missing()</script>`))
}
