package text

import (
	"strings"
	"unicode"
)

// SpreadsheetSafe returns a user's text as it should be written into a CSV cell: with an apostrophe
// before anything that a spreadsheet would run as a formula. It is for text, not for numbers, whose
// minus sign it would guard too.
func SpreadsheetSafe(cell string) string {
	for _, r := range cell {
		if strings.ContainsRune("=+-@\t\r＝＋－＠", r) {
			return "'" + cell
		}
		if !unicode.IsSpace(r) {
			break
		}
	}
	return cell
}
