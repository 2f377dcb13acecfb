// Package browsertest drives headless Chromium for tests of Fulmar's pages. A test fails if its page
// logs an error or asks for anything from another origin, and is skipped where Chromium is not on PATH.
//
// The package starts a browser and servers on loopback, and stops them when the test ends. If
// FULMAR_SCREENSHOTS names a folder, it saves screenshots there.
package browsertest

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds each step. It is long because it matters only when a test is going to fail, and
// a busy machine must not be the cause.
const patience = 90 * time.Second

// A Page is one tab. Its methods end the test if they fail. Selectors are CSS.
type Page struct {
	t   testing.TB
	ctx context.Context
}

// OpenHTML serves one document and opens it. Any request for a second file fails the test.
func OpenHTML(t testing.TB, document []byte) *Page {
	t.Helper()
	return Open(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/":
			w.Header().Set("Content-Type", "text/html")
			_, _ = w.Write(document) // a short write shows in the browser
		case "/favicon.ico": // the browser's request, not the page's
			w.WriteHeader(http.StatusNoContent)
		default:
			t.Errorf("the page is not self-contained: it asked for %s", r.URL)
			http.NotFound(w, r)
		}
	}))
}

// Open serves a handler on loopback, and opens its root in a window 1280 pixels wide.
func Open(t testing.TB, handler http.Handler) *Page {
	t.Helper()
	options := browserOptions(t)
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)

	allocator, stopBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(closeTab)

	// The first call starts the browser, which a deadline on its context would later stop.
	giveUp := time.AfterFunc(patience, closeTab)
	w := &watch{origin: server.URL}
	err := chromedp.Listen(ctx, w.see)
	giveUp.Stop()
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	p := &Page{t, ctx}
	t.Cleanup(func() {
		// Events come in order, so the answer to this follows all that the page has done so far.
		_, _ = run(p, chromedp.Evaluate[int]("0"))
		for _, fault := range w.faults() {
			t.Error(fault)
		}
	})
	p.Resize(1280, 900)
	p.do("opening the page", chromedp.Navigate(server.URL))
	return p
}

func browserOptions(t testing.TB) []chromedp.ExecAllocatorOption {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return append(chromedp.DefaultExecAllocatorOptions[:],
				chromedp.ExecPath(path),
				chromedp.WSURLReadTimeout(patience),
				chromedp.DisableGPU,
				chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium refuses to sandbox root
				chromedp.Flag("disable-quic", true),
				chromedp.Flag("disable-component-update", true),
				chromedp.Flag("no-proxy-server", true),
				chromedp.Flag("hide-scrollbars", true),
				chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
			)
		}
	}
	t.Skip("this test needs Chromium on PATH")
	return nil
}

func run[T any](p *Page, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func must[T any](p *Page, what string, action chromedp.Action[T]) T {
	p.t.Helper()
	value, err := run(p, action)
	if err != nil {
		p.t.Fatalf("%s: %v", what, err)
	}
	return value
}

func (p *Page) do(what string, steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	must(p, what, chromedp.Steps(steps...))
}
