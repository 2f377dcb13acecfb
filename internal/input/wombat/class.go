package wombat

import (
	"reflect"
	"slices"
	"strings"
)

// A class is the vessels that Fulmar treats as one kind.
type class struct {
	vessel
	campaigns []season // of scheduled vessels that are not there all year
	tows      bool
}

func (c *class) isPermanent() bool { return c.strategy == scheduled && c.campaigns == nil }

func (c *class) serves(t task) bool {
	if slices.Contains(t.codes, tow) {
		return c.tows
	}
	return !c.tows && slices.ContainsFunc(t.codes, func(code string) bool { return slices.Contains(c.codes, code) })
}

// formClasses gathers the project's vessels into classes, and names them.
func (w *writer) formClasses() {
	for _, v := range w.vessels {
		if slices.Contains(v.codes, tow) {
			w.lib.note(v.name, "it does not tow, as it is not among a port's tugboats")
		}
		w.addVessel(class{vessel: v})
	}
	if w.port != nil {
		w.addTugs()
	}
	w.joinCampaigns()
	taken := names{"remote": true, "port": true}
	for _, c := range w.classes {
		c.name = taken.take(c.name)
		if c.strategy == requests && !c.tows && c.count > 1 {
			w.lib.note(c.name, "WOMBAT has only one such vessel out at a time, so the count is 1; raise it to call more as the backlog grows")
			c.count = 1
		}
	}
}

// addTugs adds the tugs that have work. A Fulmar tug only tows, so one with other work too makes two classes.
func (w *writer) addTugs() {
	tasks := w.tasks()
	for _, v := range w.port.tugs {
		tug, other := class{vessel: v, tows: true}, class{vessel: v}
		other.name += "-on-site"
		tug.strategy, tug.codes = requests, []string{tow}
		tug.threshold, tug.transferTime, tug.workday = 0, 0, workday{} // none bears on a tow, so none tells tugs apart
		towing, working := slices.Contains(v.codes, tow) && slices.ContainsFunc(tasks, tug.serves), slices.ContainsFunc(tasks, other.serves)
		if towing {
			w.addVessel(tug)
		}
		if working {
			w.lib.note(v.name, "its work on site is given to a class of its own, which is hired apart from any towing")
			w.addVessel(other)
		}
		if !towing && !working {
			w.lib.note(v.name, "left out, as no task needs it")
		}
	}
}

func (w *writer) addVessel(c class) {
	if c.strategy == scheduled && !w.schedule(&c) {
		return
	}
	for _, other := range w.classes {
		if other.matches(&c) && slices.Equal(other.campaigns, c.campaigns) {
			other.count += c.count
			other.takeName(&c)
			return
		}
	}
	w.classes = append(w.classes, &c)
}

func (c *class) matches(other *class) bool {
	return c.particulars == other.particulars && c.strategy == other.strategy && c.threshold == other.threshold &&
		c.tows == other.tows && slices.Equal(c.codes, other.codes) && reflect.DeepEqual(c.terms, other.terms)
}

// schedule works out a scheduled vessel's campaigns, and reports whether it ever comes.
func (w *writer) schedule(c *class) bool {
	if c.to.Year() < w.years.first || c.from.Year() > w.years.last {
		w.lib.note(c.name, "left out, as its years are not those of the run")
		return false
	}
	visit, short := c.season(), c.from.Year() > w.years.first || c.to.Year() < w.years.last
	if c.onsite {
		visit = season{0, daysInYear - 1}
		short = c.from.After(w.years.start()) || c.to.AddDate(0, 0, 1).Before(newYear(w.years.last+1))
	}
	if short {
		const date = "2 Jan 2006"
		w.lib.note(c.name, "it is hired in every year of the run, where WOMBAT has it only from %s to %s", c.from.Format(date), c.to.Format(date))
	}
	c.campaigns = seasonsOf(func(d day) bool { return visit.has(d) && !c.closed.has(d) })
	switch {
	case len(c.campaigns) == 0:
		w.lib.note(c.name, "left out, as all of its days are in the closed season")
		return false
	case c.campaigns[0] == season{0, daysInYear - 1} && (c.onsite || c.mobilisationCost == 0):
		c.campaigns = nil
	}
	c.closed, c.mobilisationDays = nil, 0
	return true
}

// joinCampaigns makes one class of like vessels that come at different times of the year.
func (w *writer) joinCampaigns() {
	var joined []*class
	for _, c := range w.classes {
		i := slices.IndexFunc(joined, func(other *class) bool {
			return c.campaigns != nil && other.campaigns != nil && c.count == other.count && c.matches(other) && !touch(c.campaigns, other.campaigns)
		})
		if i < 0 {
			joined = append(joined, c)
			continue
		}
		joined[i].takeName(c)
		joined[i].campaigns = append(joined[i].campaigns, c.campaigns...)
	}
	w.classes = joined
}

// touch reports whether any two seasons overlap or follow straight on, when Fulmar would mobilise only once.
func touch(these, those []season) bool {
	return slices.ContainsFunc(these, func(a season) bool {
		return slices.ContainsFunc(those, func(b season) bool { return a.has(b.from) || b.has(a.from) || a.has(b.from-1) || b.has(a.from-1) })
	})
}

func (c *class) takeName(other *class) {
	c.name, c.title = commonName(c.name, other.name), commonName(c.title, other.title)
}

// commonName returns what two names begin with, as ctv for ctv1 and ctv2.
func commonName(a, b string) string {
	if a == b {
		return a
	}
	x, y, n := []rune(a), []rune(b), 0
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	if shared := strings.TrimRight(string(x[:n]), "0123456789_- "); len(shared) >= 3 {
		return shared
	}
	return a
}
