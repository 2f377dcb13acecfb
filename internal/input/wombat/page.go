package wombat

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// A page is YAML that is laid out as a person would write it.
type page struct {
	strings.Builder
	depth int
}

func (p *page) line(text, comment string) {
	if comment != "" {
		text += " # " + oneLine(comment)
	}
	p.WriteString(strings.Repeat("  ", p.depth) + text + "\n")
}

// set writes a key, unless its value is empty.
func (p *page) set(key, value, comment string) {
	if value != "" {
		p.line(key+": "+value, comment)
	}
}

// block writes a key, and under it whatever body writes. One at the top has a blank line above it.
func (p *page) block(key, comment string, body func()) {
	if p.depth == 0 {
		p.WriteString("\n")
	}
	p.line(key+":", comment)
	p.depth++
	body()
	p.depth--
}

// paragraph writes a comment over as many lines as it needs, of which the first begins with a bullet.
func (p *page) paragraph(bullet, text string) {
	const width = 108
	line := "#" + bullet
	for i, word := range strings.Fields(oneLine(text)) {
		if i > 0 && len(line)+len(word) >= width {
			p.line(line, "")
			line = "#" + strings.Repeat(" ", len(bullet))
		}
		line += " " + word
	}
	p.line(line, "")
}

// oneLine keeps a user's text from ending a comment, or from steering a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) || unicode.Is(unicode.Join_Control, r) {
			return r
		}
		return ' '
	}, text)
}

// flow writes the keys that have values on one line. Its arguments are keys and values in turn.
func flow(pairs ...string) string {
	var entries []string
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			entries = append(entries, pairs[i]+": "+pairs[i+1])
		}
	}
	return when(len(entries) > 0, "{"+strings.Join(entries, ", ")+"}")
}

func list(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// number writes nine figures at most, which hides the dust of arithmetic, and never an exponent.
func number(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 9, 64), 64) // it reads what was just written
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}

// measure writes a quantity, or nothing for zero.
func measure(x float64, unit string) string { return when(x != 0, number(x)+unit) }

func clock(minutes int) string { return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60) }

// names hands out keys that are plain in YAML, in a path and as a file's name, each of them once.
type names map[string]bool

func (n names) take(wanted string) string {
	base := slug(wanted)
	name := base
	for i := 2; n[name] || name == "null"; i++ {
		name = base + "-" + strconv.Itoa(i)
	}
	n[name] = true
	return name
}

func slug(text string) string {
	const longest = 60
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	letters := []rune(strings.Join(words, "-"))
	return cmp.Or(string(letters[:min(len(letters), longest)]), "unnamed")
}
