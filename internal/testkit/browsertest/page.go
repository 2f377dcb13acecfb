package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// Eval returns the value of a JavaScript expression, waiting for it if it is a promise.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return must(p, expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Wait returns once a JavaScript expression is truthy.
func (p *Page) Wait(expression string) {
	p.t.Helper()
	for start := time.Now(); !Eval[bool](p, "Boolean("+expression+")"); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > patience {
			p.t.Fatalf("still false after %v: %s", patience, expression)
		}
	}
}

// Text returns the visible text of the first element that matches.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return Eval[string](p, fmt.Sprintf("(e => e.innerText ?? e.textContent)(document.querySelector(%s))", quote(selector)))
}

// Count returns how many elements match.
func (p *Page) Count(selector string) int {
	p.t.Helper()
	return Eval[int](p, fmt.Sprintf("document.querySelectorAll(%s).length", quote(selector)))
}

// Click clicks the middle of an element with the mouse.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.do("clicking "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Press focuses an element and types keys, which may be those of chromedp's package kb.
func (p *Page) Press(selector, keys string) {
	p.t.Helper()
	p.do("typing in "+selector, chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

// Set gives a field, slider or menu a value, with the events that a user's change would fire.
func (p *Page) Set(selector, value string) {
	p.t.Helper()
	Eval[bool](p, fmt.Sprintf(`(e => {
		e.value = %s;
		return ["input", "change"].every(type => e.dispatchEvent(new Event(type, {bubbles: true})));
	})(document.querySelector(%s))`, quote(value), quote(selector)))
}

// Resize sets the size of the window in CSS pixels, and lets the page redraw.
func (p *Page) Resize(width, height int) {
	p.t.Helper()
	p.do("resizing", chromedp.EmulateViewport(int64(width), int64(height)))
	p.settle()
}

// Media lays the page out for "print" or for "screen".
func (p *Page) Media(media string) {
	p.t.Helper()
	p.do("emulating "+media, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media})
		return err
	}))
	p.settle()
}

// Overflows reports whether the page is wider than its window.
func (p *Page) Overflows() bool {
	p.t.Helper()
	return Eval[bool](p, "document.documentElement.scrollWidth > document.documentElement.clientWidth")
}

// Screenshot saves the whole page as NAME.png in the folder that FULMAR_SCREENSHOTS names, if any.
func (p *Page) Screenshot(name string) {
	p.t.Helper()
	folder := os.Getenv("FULMAR_SCREENSHOTS")
	if folder == "" {
		return
	}
	const lossless = 100
	p.settle()
	image := must(p, "taking a screenshot", chromedp.FullScreenshot(lossless))
	if err := os.WriteFile(filepath.Join(folder, name+".png"), image, 0o666); err != nil {
		p.t.Fatal(err)
	}
}

func (p *Page) settle() {
	p.t.Helper()
	Eval[bool](p, "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))")
}

func quote(s string) string {
	text, _ := json.Marshal(s) // a string always marshals
	return string(text)
}
