package serve

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"net/http"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

var (
	//go:embed assets/*.html
	templates embed.FS
	//go:embed assets/page.css
	style string
	//go:embed assets/page.js
	script string
)

// A page is the one document that the server has, with its style and script inside it.
type page struct {
	html      []byte
	policy    string // lets that style and that script run, and nothing else
	templates *template.Template
}

func newPage(s *scenario.Scenario, f *form) (*page, error) {
	t, err := template.ParseFS(templates, "assets/*.html")
	if err != nil {
		return nil, err
	}
	// A browser hashes the text with plain line ends, whatever a checkout has made of them.
	css, js := strings.ReplaceAll(style, "\r", ""), strings.ReplaceAll(script, "\r", "")
	var html bytes.Buffer
	err = t.ExecuteTemplate(&html, "page.html", struct {
		Scenario *scenario.Scenario
		Form     *form
		Style    template.CSS
		Script   template.JS
	}{s, f, template.CSS(css), template.JS(js)})
	policy := fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; connect-src 'self'; img-src data:; "+
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'", fingerprint(css), fingerprint(js))
	return &page{html.Bytes(), policy, t}, err
}

func fingerprint(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func (p *page) serve(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(p.html) // it fails only if the browser has gone
}

// results renders a result, beside that of the original scenario if there is one.
func (p *page) results(result, original *experiments.Result) (string, error) {
	var html strings.Builder
	err := p.templates.ExecuteTemplate(&html, "results.html", newView(result, original))
	return html.String(), err
}
