package failurelog

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// A key is a name without its case or spaces. Names with one key are one thing.
type key string

func isBlank(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }

func keyOf(name string) key {
	return key(cases.Fold().String(norm.NFKC.String(strings.Join(strings.FieldsFunc(name, isBlank), ""))))
}

// A register holds the names in one column, and how often each was spelt in each way.
type register struct {
	keys      map[string]key
	spellings map[key]map[string]int
}

func newRegister() register { return register{map[string]key{}, map[key]map[string]int{}} }

func (r register) add(spelling string) key {
	k, seen := r.keys[spelling]
	if !seen {
		k = keyOf(spelling)
		if r.keys[spelling] = k; r.spellings[k] == nil {
			r.spellings[k] = map[string]int{}
		}
	}
	r.spellings[k][spelling]++
	return k
}

func (r register) sorted() []key { return slices.Sorted(maps.Keys(r.spellings)) }

// name returns the commonest spelling, on one line. It does not depend on the order of the rows.
func (r register) name(k key) string {
	counts := r.spellings[k]
	usual := slices.MaxFunc(slices.Collect(maps.Keys(counts)), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[a], counts[b]), cmp.Compare(a, b))
	})
	return strings.Join(strings.FieldsFunc(usual, isBlank), " ")
}

// note says which spellings were joined, and which names were kept apart though they look alike.
func (r register) note(t *table.Table, what string) {
	var joined, alike []string
	looks := map[string]key{}
	for _, k := range r.sorted() {
		if len(r.spellings[k]) > 1 {
			joined = append(joined, quoted(slices.Sorted(maps.Keys(r.spellings[k])), " = "))
		}
		look := withoutLeadingZeros(table.Fold(string(k)))
		if other, ok := looks[look]; ok {
			alike = append(alike, quoted([]string{r.name(other), r.name(k)}, " and "))
		}
		looks[look] = k
	}
	if len(joined) > 0 {
		t.Notef("names of %s that differ only in case or spaces were taken as one: %s", what, shortList(joined, "; "))
	}
	if len(alike) > 0 {
		t.Notef("these %s look alike but were kept apart; if they are one, spell them alike: %s", what, shortList(alike, "; "))
	}
}

func withoutLeadingZeros(name string) string {
	inNumber := false
	return strings.Map(func(r rune) rune {
		if r == '0' && !inNumber {
			return -1
		}
		inNumber = unicode.IsDigit(r)
		return r
	}, name)
}

func quoted(names []string, between string) string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = fmt.Sprintf("%.60q", name)
	}
	return shortList(all, between)
}

func shortList(items []string, between string) string {
	const most = 8
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], between), len(items)-most)
	}
	return strings.Join(items, between)
}
