// Package display sets values out as text, the same way wherever they appear: counts, tables for a
// terminal, YAML comments and JSON. It knows nothing of results, prints nothing and opens no file.
package display

import (
	"strconv"
	"strings"
)

// Plural writes a count with its noun, and thousands apart: "1 turbine", "10,000 replications".
func Plural(n int, noun string) string {
	switch digits := Count(n); {
	case n == 1:
		return digits + " " + noun
	case strings.HasSuffix(noun, "y"):
		return digits + " " + strings.TrimSuffix(noun, "y") + "ies"
	default:
		return digits + " " + noun + "s"
	}
}

// Count writes a count with commas between its thousands.
func Count(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
