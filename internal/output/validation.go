package output

import (
	"fmt"
	"io"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/batch/validation"
	"github.com/fulmar-sim/fulmar/internal/display"
)

// ValidationRows returns a table's header and rows, as text.
func ValidationRows(t validation.Table) [][]string {
	scale := Scale{Unit: 1, Decimals: t.Decimals}
	rows := [][]string{{"Case", t.Reference, "Fulmar", "Difference", "Tolerance", "Status"}}
	for _, f := range t.Figures {
		var published []string
		for _, x := range f.Published {
			published = append(published, scale.Format(x))
		}
		ours := scale.Format(f.Ours)
		if f.Replications > 0 {
			ours += " ± " + margin(f.CI95.Margin(), scale)
		}
		rows = append(rows, []string{f.Name, strings.Join(published, " to "), ours, gap(f, scale), f.Tolerance.String(), status(f)})
	}
	return rows
}

// margin takes up to two more decimals, so that a small one does not read as none.
func margin(x float64, s Scale) string {
	for most := s.Decimals + 2; s.Decimals <= most; s.Decimals++ {
		if s.Format(x) != s.Format(0) {
			return s.Format(x)
		}
	}
	return "0"
}

func gap(f validation.Figure, scale Scale) string {
	difference := f.Difference
	switch rule := f.Tolerance.Rule; {
	case len(f.Published) == 0:
		return ""
	case len(f.Published) == 2 && difference == 0:
		return "inside"
	case len(f.Published) == 1 && rule != validation.Absolute && rule != validation.SameSign:
		difference, scale = difference/f.Published[0], Percent()
	}
	text := scale.Format(difference)
	if difference > 0 && text != scale.Format(0) {
		return "+" + text
	}
	return text
}

func status(f validation.Figure) string {
	word := string(f.Status)
	if f.Status == validation.Missed {
		word = strings.ToUpper(word)
	}
	if f.Note != "" {
		word += " (" + f.Note + ")"
	}
	return word
}

// ValidationText returns the function that writes the rerun studies for a terminal.
func ValidationText(r *validation.Result) func(io.Writer) error {
	return func(w io.Writer) error {
		var b strings.Builder
		line := func(text string) {
			if text != "" {
				b.WriteString(text + "\n")
			}
		}
		fmt.Fprintf(&b, "Published studies, rerun with seed %d. ± is the 95%% interval of the mean.\n", r.Seed)
		for _, study := range r.Studies {
			line("\n" + study.Name + ": " + study.Source)
			line(study.Note)
			for _, t := range study.Tables {
				line("\n" + t.Title)
				b.WriteString(validationGrid(ValidationRows(t)))
				line(t.Note)
			}
		}
		line("\n" + r.Verdict())
		_, err := io.WriteString(w, b.String())
		return err
	}
}

// validationGrid sets the last column, which is words, to the left.
func validationGrid(rows [][]string) string {
	var g display.Grid
	for _, row := range rows {
		g.Row(append(row[:len(row)-1:len(row)-1], "|")...)
	}
	lines := strings.Split(g.String(), "|\n")
	for i, row := range rows {
		lines[i] += row[len(row)-1]
	}
	return strings.Join(lines, "\n")
}

// ValidationFiles returns the files that the rerun studies leave in a folder.
func ValidationFiles(r *validation.Result) []File {
	header := []string{"study", "table", "case", "reference", "reference_low", "reference_high", "ours", "ci95_low", "ci95_high", "difference", "tolerance", "status", "note"}
	return []File{{Name: "summary.csv", Write: CSV(header, func(s *Sheet) {
		for _, study := range r.Studies {
			for _, t := range study.Tables {
				for _, f := range t.Figures {
					s.Text(study.Name, t.Title, f.Name)
					if n := len(f.Published); n > 0 {
						s.Text(strings.ToLower(t.Reference)).Numbers(f.Published[0], f.Published[n-1], f.Ours, f.CI95.Low, f.CI95.High, f.Difference)
					} else {
						s.Text("", "", "").Numbers(f.Ours, f.CI95.Low, f.CI95.High).Text("")
					}
					s.Text(f.Tolerance.String(), string(f.Status), f.Note).End()
				}
			}
		}
	})}}
}
