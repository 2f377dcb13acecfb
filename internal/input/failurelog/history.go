package failurelog

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A history is the lives of all the parts of one component.
type history struct {
	parts           int // in each turbine
	failed, running map[des.Time]int
	// agesUnknown is set if a turbine's later failure may have been of any of several parts. The
	// number of failures and the total time in service are right even so.
	agesUnknown bool
}

// oddities are rows that the user should hear of.
type oddities struct{ repeats, firstDay, sameDay []int }

// A place holds one part after another.
type place struct{ turbine, position key }

func (l *log) historyOf(component key, odd *oddities) (history, error) {
	h := history{parts: max(l.parts[component], 1), failed: map[des.Time]int{}, running: map[des.Time]int{}}
	places, err := l.placesOf(component, h.parts)
	if err != nil {
		return h, err
	}
	for _, failures := range places {
		failures = l.spread(failures, odd)
		h.agesUnknown = h.agesUnknown || len(failures) > 1 && h.parts > 1 && l.columns.position == nil
		renewed := des.Time(0)
		for i, f := range failures {
			switch {
			case i == 0 && f.at < des.Day:
				odd.firstDay = append(odd.firstDay, f.row)
			case i > 0 && f.at/des.Day == renewed/des.Day:
				odd.sameDay = append(odd.sameDay, f.row)
			}
			h.failed[max(f.at-renewed, des.Minute)]++ // a Weibull life cannot be zero
			renewed = f.at
		}
		h.running[l.length()-renewed]++
	}
	h.running[l.length()] += l.Turbines*h.parts - len(places)
	return h, nil
}

func (l *log) placesOf(component key, parts int) (map[place][]failure, error) {
	places, seen, positions := map[place][]failure{}, map[place]bool{}, map[key]int{}
	for _, f := range l.failures[component] {
		p := place{f.turbine, f.position}
		if p.position != "" && !seen[p] {
			seen[p] = true
			if positions[f.turbine]++; positions[f.turbine] > parts {
				name := l.components.name(component)
				return nil, l.columns.position.Errorf(f.row, "%.60q makes %d positions of %q in this turbine; mend it, or say how many there are with --parts %q",
					l.columns.position.Text(f.row), positions[f.turbine], name, name+"=N")
			}
		}
		if parts == 1 {
			p.position = ""
		}
		places[p] = append(places[p], f)
	}
	return places, nil
}

// spread puts one place's failures in order and deals with repeats. A date with no time of day stands
// for its noon, or for even steps through the day if it counts more than once.
func (l *log) spread(failures []failure, odd *oddities) []failure {
	byTime := func(a, b failure) int { return cmp.Compare(a.at, b.at) }
	slices.SortStableFunc(failures, byTime)
	var kept []failure
	for len(failures) > 0 {
		n := 1
		for ; n < len(failures) && failures[n].at == failures[0].at; n++ {
			odd.repeats = append(odd.repeats, failures[n].row)
		}
		together := failures[:1]
		if l.CountRepeats {
			together = failures[:n]
		}
		for i, f := range together {
			if f.at%des.Day == 0 {
				f.at += des.Day.Times((float64(i) + 0.5) / float64(len(together)))
			}
			kept = append(kept, f)
		}
		failures = failures[n:]
	}
	slices.SortStableFunc(kept, byTime)
	return kept
}

func (l *log) noteOddities(odd oddities) {
	if l.CountRepeats {
		l.noteRows(odd.repeats, "counted as further failures, though they repeat the part and date of another: %s")
	} else {
		l.noteRows(odd.repeats, "left out, for repeating the part and date of another: %s; --count-repeats counts them")
	}
	l.noteRows(odd.firstDay, "counted as lives of under a day, for failing on the first day: %s; if they record installation, take them out")
	l.noteRows(odd.sameDay, "counted as lives of under a day, for failing again on one day: %s; if they are the same fault, take them out")
}

// observations are in order of age, so that the fit does not depend on the order of the rows.
func (h history) observations() (all []life.Observation) {
	for _, age := range slices.Sorted(maps.Keys(h.failed)) {
		all = append(all, life.Observation{Age: age, Failed: true, Count: h.failed[age]})
	}
	for _, age := range slices.Sorted(maps.Keys(h.running)) {
		all = append(all, life.Observation{Age: age, Count: h.running[age]})
	}
	return all
}
