package table

import "strings"

// A dialect is a way of parting a record into cells. Records are kept whole and a cell is cut out
// when it is asked for, so that the unused columns of a wide file cost nothing.
type dialect struct {
	separator byte // a space stands for any run of spaces and tabs
	wideGaps  bool // a single space does not part cells
	joinClock bool // a time of day after a single space belongs to the cell before it
}

// storedSeparator joins the cells of a worksheet's row. XML cannot hold it, so it needs no quoting.
const storedSeparator = '\x1f'

func (d dialect) spaced() bool { return d.separator == ' ' }

// cutRecord cuts text at the first line end that is not inside quotes.
func (d dialect) cutRecord(text string) (record, rest string) {
	record, rest, _ = strings.Cut(text, "\n")
	if !strings.Contains(record, `"`) || isComment(record) {
		return record, rest
	}
	tail, more := text, true
	for more {
		_, tail, more = d.cutCell(tail)
	}
	return text[:len(text)-len(tail)], strings.TrimPrefix(tail, "\n")
}

// cutCell cuts off the first cell, still quoted, and reports whether its record has more.
func (d dialect) cutCell(s string) (cell, rest string, more bool) {
	s = d.skipPadding(s)
	end := d.quotedLength(s)
	for end < len(s) && !d.endsCell(s, end) {
		end++
	}
	cell, rest = s[:end], s[end:]
	if d.spaced() {
		rest = d.skipPadding(rest)
		return cell, rest, rest != "" && rest[0] != '\n'
	}
	if rest != "" && rest[0] == d.separator {
		return cell, rest[1:], true
	}
	return cell, rest, false
}

func (d dialect) skipPadding(s string) string {
	for s != "" && (s[0] == ' ' || s[0] == '\t' && d.separator != '\t') {
		s = s[1:]
	}
	return s
}

func (d dialect) endsCell(s string, i int) bool {
	if !d.spaced() || s[i] != ' ' {
		return s[i] == d.separator || s[i] == '\n' || s[i] == '\t' && d.spaced()
	}
	next := s[i+1:]
	if next == "" || next[0] == ' ' || next[0] == '\t' {
		return true
	}
	isUnit := (next[0] == '(' || next[0] == '[') && s[0] != '(' && s[0] != '['
	return !d.wideGaps && !isUnit && (!d.joinClock || !continuesDate(next))
}

func continuesDate(s string) bool {
	colon := strings.IndexByte(s[:min(len(s), 3)], ':')
	return colon > 0 && isDigit(s[0]) || strings.HasPrefix(s, "AM") || strings.HasPrefix(s, "PM")
}

// quotedLength returns the length of the quoted cell that s begins with, or 0 if there is none.
// A quote that does not close at the end of a cell is an ordinary character, so a stray one cannot
// swallow the rest of the file.
func (d dialect) quotedLength(s string) int {
	if s == "" || s[0] != '"' || d.separator == storedSeparator {
		return 0
	}
	for end := 1; ; end++ {
		next := strings.IndexByte(s[end:], '"')
		if next < 0 {
			return 0
		}
		end += next + 1
		if end < len(s) && s[end] == '"' {
			continue
		}
		after := d.skipPadding(s[end:])
		if after == "" || after[0] == d.separator || after[0] == '\n' || d.spaced() && len(after) < len(s)-end {
			return end
		}
		return 0
	}
}

func (d dialect) unquote(cell string) string {
	if n := d.quotedLength(cell); n > 0 {
		cell = strings.ReplaceAll(cell[1:n-1], `""`, `"`)
	}
	return strings.TrimSpace(cell)
}

// cell returns the i-th cell of a record.
func (d dialect) cell(record string, i int) string {
	cell, rest, more := d.cutCell(record)
	for ; i > 0; i-- {
		if !more {
			return ""
		}
		cell, rest, more = d.cutCell(rest)
	}
	return d.unquote(cell)
}

// cells returns a record's cells up to the last that is not blank, and at most one over the limit.
func (d dialect) cells(record string) []string {
	var cells []string
	blanks := 0
	for more := true; more && len(cells) <= MaxColumns; {
		var cell string
		cell, record, more = d.cutCell(record)
		if cell = d.unquote(cell); cell == "" {
			blanks++
			continue
		}
		cells = append(append(cells, make([]string, min(blanks, MaxColumns))...), cell)
		blanks = 0
	}
	return cells
}

// fits reports whether a record's cells can be put under so many columns without doubt. A short
// record fits unless spaces part the cells, for then there is no telling which cell it lacks.
func (d dialect) fits(record string, columns int) bool {
	if !d.spaced() {
		return strings.Count(record, string(rune(d.separator))) < columns || len(d.cells(record)) <= columns
	}
	n := 0
	for more := true; more; n++ {
		_, record, more = d.cutCell(record)
	}
	return n == columns
}

// isBlank reports whether a record has nothing but separators, quotes and spaces.
func (d dialect) isBlank(record string) bool {
	return !strings.ContainsFunc(record, func(r rune) bool {
		return r != rune(d.separator) && r != ' ' && r != '\t' && r != '"' && r != '\u00a0'
	})
}

// isComment reports whether a record is a comment. A turbine "#12" and the "#N/A" of a spreadsheet
// are not.
func isComment(record string) bool {
	record = strings.TrimLeft(record, " \t\"")
	if rest, hash := strings.CutPrefix(record, "#"); hash {
		word := rest[:len(rest)-len(strings.TrimLeft(rest, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?"))]
		return rest == "" || !isDigit(rest[0]) && !isSpreadsheetError("#"+word)
	}
	return strings.HasPrefix(record, "%") || strings.HasPrefix(record, "//") || strings.HasPrefix(record, "```")
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
