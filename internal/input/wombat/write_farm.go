package wombat

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/text"
	"github.com/fulmar-sim/fulmar/models"
)

// An assetType is a system at one worth. A cable has the worth of the asset at its grid end, so one
// definition may make several types.
type assetType struct {
	*system
	key   string
	worth float64
}

// typeOf returns the key of a system's type, or nothing for a cable to which nothing happens.
func (w *writer) typeOf(s *system, worth float64, taken names) string {
	if s.kind == cable && len(s.subassemblies) == 0 {
		return ""
	}
	if !s.hasShares {
		worth = 0
	}
	if i := slices.IndexFunc(w.types, func(t *assetType) bool { return t.system == s && t.worth == worth }); i >= 0 {
		return w.types[i].key
	}
	key := models.DefaultType
	if s.kind != turbine || slices.ContainsFunc(w.assets, func(a *asset) bool { return a.kind == turbine && a.system != s }) {
		key = taken.take(s.name)
		w.origins["types."+key] = s.place
	} else {
		w.origins["farm"] = s.place
	}
	w.types = append(w.types, &assetType{s, key, worth})
	return key
}

func (w *writer) layoutCSV() []byte {
	placed := slices.ContainsFunc(w.assets, func(a *asset) bool { return a.x != 0 || a.y != 0 })
	rows := [][]string{{"id", "type", "feeds", "cable", "x (m)", "y (m)"}}
	taken := names{models.DefaultType: true}
	for _, a := range w.assets {
		feeds := when(a.kind == turbine, a.feeds.id)
		if a.kind == substation && a.feeds != a {
			w.lib.note(a.id, "as in WOMBAT, an outage further along its chain of substations does not cut it off; to chain them, fill in feeds in layout.csv")
		}
		rows = append(rows, []string{
			text.SpreadsheetSafe(oneLine(a.id)), w.typeOf(a.system, a.system.worth, taken),
			text.SpreadsheetSafe(oneLine(feeds)), w.typeOf(a.cable, a.feeds.system.worth, taken),
			number(math.Round(a.x)), number(math.Round(a.y)),
		})
		w.origins["farm.layout."+a.id] = a.place
	}
	for i := range rows {
		if !placed {
			rows[i] = rows[i][:4]
		}
	}
	var file bytes.Buffer
	_ = csv.NewWriter(&file).WriteAll(rows) // a buffer cannot fail
	return file.Bytes()
}

func (w *writer) writeFarm() {
	layout := w.attach("layout.csv", w.layoutCSV())
	rated := true
	for _, t := range w.types {
		if t.kind == turbine && t.curve == nil {
			rated = false
			w.lib.note(t.name, "with no power curve, no energy is reported for the farm")
		}
	}
	rating := func(t *assetType, file string) {
		if rated && t.kind == turbine {
			w.page.set("rated_power", measure(t.capacity/1000, "MW"), "")
			w.page.set("power_curve", flow("file", w.attach(file, curveCSV(t.curve))), "in steps, as WOMBAT bins it")
		}
	}
	w.page.block("farm", "", func() {
		w.page.set("layout", layout, "")
		for _, t := range w.types {
			if t.key == models.DefaultType {
				rating(t, "power-curve.csv")
			}
		}
		w.page.set("port_distance", measure(w.site.distance, "km"), "")
		if rated {
			w.page.line("# energy_price: 80", "for a MWh; WOMBAT has none, so lost energy costs nothing until you give one")
		}
	})
	w.page.block("types", "", func() {
		for _, t := range w.types {
			switch {
			case t.kind != turbine:
				w.page.set(t.key, flow("kind", t.kind), "")
			case t.key != models.DefaultType:
				w.page.block(t.key, "", func() {
					w.page.set("kind", t.kind, "")
					rating(t, "power-curve-"+t.key+".csv")
				})
			}
		}
	})
}
