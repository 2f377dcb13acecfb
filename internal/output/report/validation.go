package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/batch/validation"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/output/chart"
)

func statuses() []validation.Status {
	return []validation.Status{validation.Reproduced, validation.Calibrated, validation.ContextOnly, validation.Missed}
}

func statusStyle(s validation.Status) chart.Style {
	return []chart.Style{
		{Colour: 0x0072b2}, {Colour: 0x009e73, Shape: chart.Square}, {Colour: 0x87929e, Shape: chart.Diamond}, {Colour: 0xd55e00, Shape: chart.Triangle},
	}[slices.Index(statuses(), s)]
}

// Validation returns the report of the published studies, rerun.
func Validation(result *validation.Result, command Command) *Report {
	r := &Report{
		Kind: "Validation", Subject: "Published studies, rerun", Verdict: output.Verdict{Answer: output.Sentence{After: result.Verdict()}},
		Inputs: inputs{Version: result.Version, Command: command, Facts: []fact{{Label: "Seed", Value: strconv.FormatUint(result.Seed, 10)}}},
	}
	summary := table{Head: []string{"Study"}, RemarkHead: "Source", Note: "Each study runs the built-in example of its name."}
	meanings := []string{"from the paper's own inputs", "on inputs chosen with the results in view", "with no tolerance to meet", "outside their tolerance"}
	for i, status := range statuses() {
		name := output.Label(string(status))
		summary.Head, r.Facts = append(summary.Head, name), append(r.Facts, fact{name, tally(result.Studies, status), meanings[i]})
	}
	for i, study := range result.Studies {
		line := row{Name: study.Name, Remark: study.Source}
		for _, status := range statuses() {
			line.Cells = append(line.Cells, tally(result.Studies[i:i+1], status))
		}
		summary.Rows = append(summary.Rows, line)
	}
	r.add(section{ID: "summary", Title: "Figures by study", Tables: []table{summary}})
	for _, study := range result.Studies {
		s := section{ID: study.Name, Title: study.Name, Lead: strings.TrimSpace(study.Source + ". " + study.Note), ChartsFirst: true}
		for i, t := range study.Tables {
			s.Figures, s.Tables = append(s.Figures, agreement(fmt.Sprintf("%s-%d", study.Name, i+1), t)), append(s.Tables, figuresTable(t))
		}
		r.add(s)
	}
	return r
}

func tally(studies []validation.Study, status validation.Status) string {
	n := 0
	for _, f := range (&validation.Result{Studies: studies}).Figures() {
		if f.Status == status {
			n++
		}
	}
	return display.Count(n)
}

func figuresTable(t validation.Table) table {
	rows := output.ValidationRows(t)
	last := len(rows[0]) - 1
	shown := table{Title: t.Title, Head: rows[0][:last], RemarkHead: rows[0][last], Note: t.Note}
	for i, cells := range rows[1:] {
		shown.Rows = append(shown.Rows, row{Name: cells[0], Cells: cells[1:last], Remark: cells[last], Strong: t.Figures[i].Status == validation.Missed})
	}
	return shown
}

// agreement shows how near a table's figures come. It leaves out those of which only the sign counts.
func agreement(name string, t validation.Table) figure {
	const mostRows = 20
	figures := slices.DeleteFunc(slices.Clone(t.Figures), func(f validation.Figure) bool {
		return len(f.Published) == 0 || f.Published[0] == 0 || f.Tolerance.Rule == validation.SameSign
	})
	f, reference := figure{Name: name, Title: t.Title}, strings.ToLower(t.Reference)
	relative := chart.Axis{Label: "Fulmar's difference from the " + reference + " figure (%)", Percent: true, Zero: true}
	switch {
	case len(figures) == 0:
	case slices.ContainsFunc(figures, func(f validation.Figure) bool { return len(f.Published) > 1 }):
		f.Caption = "Fulmar's figure, with its 95% interval, against the " + reference + " range."
		f.chart = agreementRows(figures, chart.Axis{Label: t.Title}, func(_ validation.Figure, x float64) float64 { return x })
	case len(figures) <= mostRows:
		rows := agreementRows(figures, relative, departure)
		rows.Rules = []float64{0}
		f.Caption, f.chart = "Fulmar's figure, with its 95% interval, against the "+reference+" one.", rows
	default:
		f.Caption = "Each point is a case in the table below. Any that is only context is left out."
		f.chart = agreementPlot(figures, chart.Axis{Label: t.Reference + " figure: " + t.Title, Zero: true}, relative)
	}
	return f
}

// departure returns how far x is from the published figure, as a share of it.
func departure(f validation.Figure, x float64) float64 {
	return (x - f.Published[0]) / math.Abs(f.Published[0])
}

func agreementRows(figures []validation.Figure, axis chart.Axis, place func(validation.Figure, float64) float64) chart.Rows {
	const allowed, published chart.Colour = 0xdceaf4, 0xa9cbe4
	rows := chart.Rows{X: axis}
	key := func(k chart.Key) {
		if !slices.Contains(rows.Keys, k) {
			rows.Keys = append(rows.Keys, k)
		}
	}
	for _, f := range figures {
		r, low, high := chart.Row{Name: f.Name}, slices.Min(f.Published), slices.Max(f.Published)
		key(chart.Key{Label: string(f.Status), Style: statusStyle(f.Status)})
		if room := f.Tolerance.Room(f); room > 0 {
			r.Marks = append(r.Marks, chart.Bar{From: place(f, low-room), To: place(f, high+room), Colour: allowed})
			key(chart.Swatch("tolerance", allowed))
		}
		if low < high {
			r.Marks = append(r.Marks, chart.Bar{From: place(f, low), To: place(f, high), Colour: published})
			key(chart.Swatch("published range", published))
		}
		r.Marks = append(r.Marks, chart.Whisker{Low: place(f, f.CI95.Low), High: place(f, f.CI95.High)}, chart.Dot{X: place(f, f.Ours), Style: statusStyle(f.Status)})
		rows.Rows = append(rows.Rows, r)
	}
	return rows
}

// agreementPlot is for a table too long to have a row for each case. One figure that is only context,
// such as a misprint, could flatten all the others, so it shows those that have a tolerance.
func agreementPlot(figures []validation.Figure, x, y chart.Axis) chart.Plot {
	plot := chart.Plot{X: x, Y: y, Levels: []chart.Level{{Colour: chart.Muted}}}
	for _, f := range figures {
		if f.Status != validation.ContextOnly {
			at := chart.Point{X: f.Published[0], Y: departure(f, f.Ours), Low: departure(f, f.CI95.Low), High: departure(f, f.CI95.High)}
			plot.Series = append(plot.Series, chart.Series{Name: string(f.Status), Style: statusStyle(f.Status), Kind: chart.Dots, Points: []chart.Point{at}})
		}
	}
	return plot
}
