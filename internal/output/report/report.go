// Package report turns the result of a study into a page that stands alone, and its charts into SVG.
//
// A report's bytes depend on nothing but the result, its scenario and the command that is to be shown.
// The package opens no file.
package report

import (
	"embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

//go:embed assets
var assets embed.FS

// A Report is what is to be said and shown of one study.
type Report struct {
	Kind, Subject string
	Verdict       output.Verdict
	Warnings      output.Warnings
	Provenance    []string
	Facts         []fact
	Sections      []section
	Inputs        inputs
}

// under returns a sentence on what happens under a policy.
func under(policy, format string, args ...any) output.Sentence {
	s := output.About(policy, format, args...)
	s.Before = "Under "
	return s
}

// typeset gives a negative figure a minus sign in place of its hyphen.
func typeset(figure string) string {
	if rest, ok := strings.CutPrefix(figure, "-"); ok && rest != "" && '0' <= rest[0] && rest[0] <= '9' {
		return "−" + rest
	}
	return figure
}

// A fact is one of the few figures that stand beneath the answer.
type fact struct{ Label, Value, Note string }

type section struct {
	ID, Title, Lead string // the ID also names it in the contents
	Tables          []table
	Figures         []figure
	ChartsFirst     bool
	Embed           func() (template.HTML, error)
}

// add appends a section without what it could not be given, unless that leaves nothing.
func (r *Report) add(s section) {
	s.Tables = slices.DeleteFunc(s.Tables, func(t table) bool { return len(t.Rows) == 0 })
	s.Figures = slices.DeleteFunc(s.Figures, func(f figure) bool { return f.chart == nil })
	if n := len(s.Figures); n%2 == 1 && !s.Figures[0].Wide { // or the last would stand beside a gap
		s.Figures[n-1].Wide = true
	}
	if len(s.Tables)+len(s.Figures) > 0 || s.Embed != nil {
		r.Sections = append(r.Sections, s)
	}
}

// A figure is a chart with its words. The zero value is one that the study cannot give.
type figure struct {
	Name           string // of its file
	Title, Caption string
	Wide           bool // it has both columns of the page
	chart          chart.Chart
}

// The widths at which charts are drawn, in pixels. The style sheet shows the one that fits best.
const (
	phoneWidth  = 340
	columnWidth = 500
	pageWidth   = 1040
	fileWidth   = 600
)

// A drawing is a chart at one width.
type drawing struct {
	Class string
	SVG   template.HTML
}

// Drawings returns the chart at each width at which the page may show it.
func (f figure) Drawings() []drawing {
	at := func(class string, width int) drawing {
		return drawing{class, template.HTML(chart.SVG(f.chart, f.Title, width))} // which escapes all its text
	}
	drawings := []drawing{at("phone", phoneWidth), at("column", columnWidth)}
	if f.Wide {
		drawings = append(drawings, at("page", pageWidth))
	}
	return drawings
}

type table struct {
	Title, Note string
	Head        []string
	RemarkHead  string
	Rows        []row
}

// HasRemarks reports whether the table needs a column for them.
func (t table) HasRemarks() bool {
	return slices.ContainsFunc(t.Rows, func(r row) bool { return r.Remark != "" })
}

// A row has a name, and then figures.
type row struct {
	Name, Tag string
	Colour    string // of its swatch, if it has one
	Cells     []string
	Remark    string // in words, after the figures
	Strong    bool
}

// margined parts a table's cell into its figure and its margin, and drops a margin that reads as zero.
func margined(cell string) fact {
	value, margin, _ := strings.Cut(cell, " ± ")
	if !strings.ContainsAny(margin, "123456789") {
		margin = ""
	}
	return fact{Value: typeset(value), Note: margin}
}

// WriteHTML writes the report as one page that asks for nothing else.
func (r *Report) WriteHTML(w io.Writer) error {
	style, err := assets.ReadFile("assets/report.css")
	if err != nil {
		return err
	}
	page, err := template.New("report.html").Funcs(template.FuncMap{
		"style":    func() template.CSS { return template.CSS(style) },
		"embed":    func(s section) (template.HTML, error) { return s.Embed() },
		"margined": margined,
	}).ParseFS(assets, "assets/report.html")
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}

// Files returns report.html, and each chart as charts/NAME.svg.
func (r *Report) Files() []output.File {
	files := []output.File{{Name: "report.html", Write: r.WriteHTML}}
	for _, s := range r.Sections {
		for _, f := range s.Figures {
			files = append(files, output.File{Name: "charts/" + f.Name + ".svg", Write: func(w io.Writer) error {
				_, err := io.WriteString(w, chart.SVG(f.chart, f.Title, fileWidth))
				return err
			}})
		}
	}
	return files
}
