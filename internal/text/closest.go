package text

import "strings"

// Closest returns the candidate that word is most likely a slip for, and false if none is near.
// Letter case is ignored, and the first of equally near candidates wins.
func Closest(word string, candidates []string) (string, bool) {
	typed := []rune(strings.ToLower(word))
	const longest = 200
	if len(typed) == 0 || len(typed) > longest {
		return "", false
	}
	best, found := "", false
	allowed := min(max(len(typed)/3, 1), len(typed)-1)
	for _, candidate := range candidates {
		meant := []rune(strings.ToLower(candidate))
		if max(len(meant)-len(typed), len(typed)-len(meant)) > allowed {
			continue
		}
		if d := distance(typed, meant); d <= allowed {
			best, found, allowed = candidate, true, d-1
		}
	}
	return best, found
}

// distance counts the insertions, deletions, substitutions and swaps of neighbours that turn a into
// b (the optimal string alignment distance).
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			substitute := old[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
