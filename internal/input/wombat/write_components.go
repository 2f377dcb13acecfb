package wombat

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/models"
)

// A component is a subassembly, or the part of one that shares an age, on one type of asset.
type component struct {
	subassembly
	on *assetType
}

func (w *writer) writeComponents() {
	var components []component
	for _, t := range w.types {
		for _, part := range t.subassemblies {
			part.failures = slices.DeleteFunc(slices.Clone(part.failures), func(f failure) bool { return !w.canDo(f.task, t) })
			part.services = slices.DeleteFunc(slices.Clone(part.services), func(m service) bool { return !w.canDo(m.task, t) })
			if t.key != models.DefaultType && t.kind != cable {
				part.name = t.key + " " + part.name
			}
			for _, piece := range w.split(part) {
				components = append(components, component{piece, t})
			}
		}
	}
	if len(components) == 0 && w.lib.err() == nil {
		w.lib.fault(w.place, "nothing ever happens to this farm: every failure and all maintenance is switched off, or has no vessel")
	}
	w.page.block("components", "a failure with output: 1 lets its asset run on until the work begins", func() {
		taken := names{}
		for _, c := range components {
			w.writeComponent(taken.take(c.name), c)
		}
	})
}

// canDo reports whether any vessel can do a task. Without one, WOMBAT's requests wait for ever.
func (w *writer) canDo(t task, on *assetType) bool {
	towed := slices.Contains(t.codes, tow)
	needs := strings.Join(t.codes, " or ")
	if towed {
		needs = "a port with a tugboat that can " + tow
	}
	switch {
	case towed && on.kind != turbine:
		w.lib.fault(t.place, "a %s cannot be towed; give %q another service_equipment", on.kind, t.description)
	case slices.ContainsFunc(w.classes, func(c *class) bool { return c.serves(t) }):
		return true
	case t.reduction > 0:
		w.lib.fault(t.place, "%q needs %s, which the main config does not have, so its output would be lost for good; add the vessel, or switch the task off", t.description, needs)
	default:
		w.lib.note(t.description, "left out: it needs %s, which the config does not have, so WOMBAT never does it, and it costs no output", needs)
	}
	return false
}

func (f failure) wears() bool { return f.shape != 1 }

// renews reports whether the repair makes the whole subassembly new, as all work in port does.
func (f failure) renews() bool { return f.replacement || slices.Contains(f.codes, tow) }

// split gives a component of its own to each failure that wears and whose repair restarts only its
// own clock, for a component has one age.
func (w *writer) split(part subassembly) (pieces []subassembly) {
	apart := func(f failure) bool { return f.wears() && !f.renews() }
	renewed := slices.ContainsFunc(part.failures, failure.renews)
	if len(part.failures) > 1 {
		for _, f := range part.failures {
			if apart(f) {
				pieces = append(pieces, subassembly{name: part.name + " " + f.description, failures: []failure{f}})
			}
			if apart(f) && renewed {
				w.lib.note(f.description, "its wear has a clock of its own, which replacing the subassembly does not restart")
			}
		}
		part.failures = slices.DeleteFunc(part.failures, apart)
	}
	if len(part.failures)+len(part.services) == 0 {
		return pieces
	}
	if renewed && slices.ContainsFunc(part.services, func(m service) bool { return !m.dated }) {
		w.lib.note(part.name, "a replacement does not restart the intervals of its services, or cancel one that is due")
	}
	return append([]subassembly{part}, pieces...)
}

func (w *writer) writeComponent(key string, c component) {
	path := "components." + key
	w.origins[path] = c.on.place
	taken := names{}
	entry := func(group string, t task, body func()) {
		name := taken.take(t.description)
		w.origins[path+"."+group+"."+name] = t.place
		w.page.block(name, "", body)
	}
	w.page.block(key, "", func() {
		w.page.set("on", when(c.on.key != models.DefaultType, c.on.key), "")
		if len(c.failures) > 0 {
			w.page.block("failures", "", func() {
				for _, f := range c.failures {
					entry("failures", f.task, func() { w.writeFailure(f, c) })
				}
			})
		}
		if len(c.services) > 0 {
			w.page.block("services", "", func() {
				for _, m := range c.services {
					entry("services", m.task, func() { w.writeService(m, c.on) })
				}
			})
		}
	})
}

func (w *writer) writeFailure(f failure, c component) {
	p := &w.page
	if f.wears() {
		p.set("life", flow("weibull", flow("scale", measure(f.scale*daysInYear, "d"), "shape", number(f.shape))), "")
		w.lib.note(f.description, "the next life begins with the repair, where WOMBAT begins it at the failure")
	} else {
		rate, _ := strconv.ParseFloat(fmt.Sprintf("%.6g", yearRatio/f.scale), 64) // it reads what was just written
		p.set("rate", measure(rate, "/y"), "")
		p.set("restores", when(f.replacement || f.renews() && slices.ContainsFunc(c.failures, failure.wears), "1"), "")
	}
	output := 1 - f.reduction
	if c.on.kind == cable && output > 0 {
		output = 1
	}
	p.set("output", measure(output, ""), "")
	if f.replacement && f.reduction == 1 {
		w.lib.note(f.description, "the part can fail again after this replacement; in WOMBAT, it seems by mistake, it never does")
	}
	w.writeTask(f.task, c.on)
}

func (w *writer) writeTask(t task, on *assetType) {
	p := &w.page
	var vessels []string
	var called, permanent int
	for _, c := range w.classes {
		if !c.serves(t) {
			continue
		}
		vessels = append(vessels, c.name)
		if c.isPermanent() {
			permanent++
		} else if c.strategy != scheduled {
			called++
		}
	}
	if called > 0 && called+permanent > 1 {
		w.lib.note(t.description, "any of %s may do it, but it calls only the first that is hired on request, and none if one is permanent", strings.Join(vessels, ", "))
	}
	p.set("duration", measure(t.hours, "h"), "")
	p.set("vessel", list(vessels), "")
	if slices.Contains(t.codes, tow) {
		p.set("tow", "true", "")
	} else {
		p.set("stop", cmp.Or(when(on.kind == cable && t.reduction < 1, "never"), "until-done"), "")
	}
	p.set("priority", measure(float64(t.level), ""), "")
	if t.isShare() {
		p.set("cost", measure(t.materials*on.worth, ""), number(100*t.materials)+"% of "+number(on.worth))
	} else {
		p.set("cost", measure(t.materials, ""), "")
	}
}
