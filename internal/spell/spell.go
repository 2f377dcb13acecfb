// Package spell words the error for a name that is not known, with the one that was probably meant.
package spell

import (
	"fmt"
	"strings"
)

// Unknown says that name is no known thing of its sort, and what could be written instead.
func Unknown(what, name string, known []string) string {
	const mostListed = 24
	problem := fmt.Sprintf("unknown %s %.80q", what, name)
	if meant, ok := Closest(name, known); ok {
		return fmt.Sprintf("%s; did you mean %q?", problem, meant)
	}
	switch {
	case len(known) == 0:
		return problem + "; none is defined"
	case len(known) > mostListed:
		return problem
	}
	return problem + "; choose from " + strings.Join(known, ", ")
}

// Closest returns the candidate of which word is most likely a misspelling, if any is near enough.
func Closest(word string, candidates []string) (string, bool) {
	const longest = 200
	if len(word) > longest {
		return "", false
	}
	typed := fold(word)
	best, least := "", min(len(typed)/3+1, 4)
	for _, candidate := range candidates {
		if len(candidate) > longest {
			continue
		}
		if d := distance(typed, fold(candidate)); d < least {
			best, least = candidate, d
		}
	}
	return best, best != ""
}

func fold(s string) []rune {
	return []rune(strings.NewReplacer("-", "_", " ", "_").Replace(strings.ToLower(s)))
}

// distance counts the insertions, deletions, substitutions and swaps of neighbours from a to b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(row[j], old[j+1], old[j]) + 1
			if a[i] == b[j] {
				row[j+1] = old[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
