package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/text"
)

// A record is one row of a file, of data or not.
type record struct {
	line int
	text string
}

func readText(name string, data []byte) (*Table, error) {
	content, err := text.Decode(name, data)
	if err != nil {
		return nil, err
	}
	lines := strings.Count(content, "\n")
	if lines > 2*MaxRows {
		return nil, tooManyRows(name)
	}
	d := chooseDialect(content)
	t := &Table{Name: name, separator: d.separator}
	if text.IsLegacy(data) {
		t.Notef("the file is not Unicode, so it was read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	if err := t.fill(d, d.records(content), lines+1); err != nil {
		return nil, err
	}
	return t, nil
}

// records yields the records of a text that are not blank.
func (d dialect) records(content string) iter.Seq[record] {
	return func(yield func(record) bool) {
		for line, rest := 1, content; rest != ""; line++ {
			var text string
			text, rest = d.cutRecord(rest)
			isExcelHint := line == 1 && len(text) < 8 && strings.Contains(strings.ToLower(text), "sep=")
			if !d.isBlank(text) && !isExcelHint && !yield(record{line, text}) {
				return
			}
			line += strings.Count(text, "\n")
		}
	}
}

// chooseDialect returns the dialect that gives the text a header and rows to match, and of several
// the one that finds the most in them. Spaces part cells only if nothing else does. If no dialect
// fits, it returns the nearest, so that the error is about the file's real fault.
func chooseDialect(content string) dialect {
	const enough, fitting = 1 << 20, 0.9
	content = content[:min(len(content), enough)]
	best, bestScore := dialect{separator: '\t'}, 0.0
	for _, d := range []dialect{
		{separator: '\t'}, {separator: ';'}, {separator: '|'}, {separator: ','},
		{separator: ' '}, {separator: ' ', joinClock: true}, {separator: ' ', wideGaps: true},
	} {
		if d.spaced() && bestScore > fitting {
			break
		}
		rows := sampleOf(d, d.records(content))
		score := d.fit(rows)
		if score > fitting {
			score = yieldOf(rows)
		}
		if score > bestScore {
			best, bestScore = d, score
		}
	}
	return best
}

// yieldOf counts the numbers and dates in rows. Their other cells serve only to break a tie.
func yieldOf(rows []sampleRow) float64 {
	yield := 1.0
	for _, row := range rows {
		yield += float64(len(row.values)) + 1e-7*float64(len(row.cells))
	}
	return yield
}

// fit scores a dialect from 0 to 1 by the share of the rows that it parts into cells that fit the
// header.
func (d dialect) fit(rows []sampleRow) float64 {
	h, found := findHeader(rows)
	if !found {
		if len(rows) > 0 && len(rows[len(rows)/2].values) > 1 {
			return 0.01
		}
		return 0
	}
	if len(h.names) < 2 || d.separator == '\t' && slices.Contains(h.names[1:], "") && alignedByTabs(rows[h.body:], h) {
		return 0
	}
	score, total := 0.0, 0.0
	for _, row := range rows[h.body:] {
		switch {
		case row.comment:
			continue
		case (len(row.cells) > 1 || !d.spaced() && strings.HasSuffix(row.text, string(d.separator))) && d.fits(row.text, len(h.names)):
			score++
		case len(row.cells) > 1 && !d.spaced():
			score += 0.1
		case len(row.cells) > 1:
			score += 0.05
		}
		total++
	}
	if total == 0 {
		return 0.01
	}
	return score / total
}

// alignedByTabs reports whether runs of tabs line the columns up, rather than mark empty cells: every
// row has as many filled cells as the header.
func alignedByTabs(body []sampleRow, h header) bool {
	names := countFilled(h.names)
	return !slices.ContainsFunc(body, func(row sampleRow) bool { return !row.comment && countFilled(row.cells) != names })
}
