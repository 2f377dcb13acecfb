package display

import (
	"strings"
	"unicode"
)

// Comment turns lines of text into YAML comments. What is not printable becomes a space, so that a
// name from a user's file can neither end a comment nor make the YAML unreadable.
func Comment(lines string) string {
	var b strings.Builder
	for line := range strings.Lines(lines) {
		printable := strings.Map(func(r rune) rune {
			if unicode.IsGraphic(r) {
				return r
			}
			return ' '
		}, line)
		b.WriteString(strings.TrimRight("# "+printable, " ") + "\n")
	}
	return b.String()
}
