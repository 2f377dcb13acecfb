package wombat

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/layoutfile"
	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/models"
)

// An asset is one row of the layout.
type asset struct {
	id, kind, substation string
	slot                 slot
	x, y                 float64 // m
	system, cable        *system
	feeds                *asset // the next towards the grid; a substation with a link to shore is its own
	place                place
}

// A slot is a turbine's place on the strings of its substation.
type slot struct {
	substation    string
	string, order float64
}

// A layoutReader reads the layout, and each definition that it refers to once.
type layoutReader struct {
	lib     *library
	table   *table.Table
	shelves map[string]shelf // by kind
	systems map[[2]string]*system
}

func readLayout(config *block) []*asset {
	r := layoutReader{config.lib, config.need("layout").table("project/plant"), map[string]shelf{}, map[[2]string]*system{}}
	for _, kind := range []string{turbine, substation, cable} {
		r.shelves[kind] = shelf{kind + "s", config.key(kind + "s")}
	}
	metres := config.key("layout_coords").choice("wgs-84", "distance") == "distance"
	if r.table == nil {
		return nil
	}
	defer r.lib.passOn(r.table)
	if most := 2 * models.MaxTurbines; r.table.Len() > most {
		r.lib.fault(place{file: r.table.Name}, "has %d rows; the limit is %d", r.table.Len(), most)
		return nil
	}
	assets := r.rows()
	if len(assets) > 0 {
		r.locate(assets, metres)
		r.connect(assets)
	}
	return assets
}

func (r layoutReader) rows() (assets []*asset) {
	sound := true
	need := func(name string) *table.Column {
		c, err := r.table.Need(name)
		sound = r.lib.include(r.table.Name, err) && sound
		return c
	}
	ids, substations, definitions, cables := need("id"), need("substation_id"), need("subassembly"), need("upstream_cable")
	onString, inOrder := r.numbers(need("string")), r.numbers(need("order"))
	if !sound || onString == nil || inOrder == nil {
		return nil
	}
	kinds := r.table.Find("type")
	for row := range r.table.Len() {
		a := &asset{id: ids.Text(row), kind: turbine, substation: substations.Text(row), place: place{file: r.table.Name, line: r.table.Line(row)}}
		a.slot = slot{a.substation, onString[row], inOrder[row]}
		if kinds != nil && kinds.Text(row) != "" {
			a.kind = strings.ToLower(kinds.Text(row))
		} else if a.id == a.substation {
			a.kind = substation
		}
		switch a.kind {
		case turbine, substation:
			a.system, a.cable = r.system(a, a.kind, definitions, row), r.system(a, cable, cables, row)
		case "electrolyzer":
			r.lib.fault(a.place, "%.80q is an electrolyzer, which Fulmar does not model; take its row out to import the rest", a.id)
		default:
			r.lib.fault(a.place, "%s", spell.Unknown("type", a.kind, []string{turbine, substation}))
		}
		assets = append(assets, a)
	}
	return assets
}

// numbers returns a column's values, with NaN for blanks, or nil if it is absent or at fault.
func (r layoutReader) numbers(c *table.Column) []float64 {
	if c == nil {
		return nil
	}
	values, err := c.Numbers()
	if !r.lib.include(r.table.Name, err) {
		return nil
	}
	return values
}

func (r layoutReader) system(a *asset, kind string, c *table.Column, row int) *system {
	at, name := a.place, c.Text(row)
	at.path = c.Name
	if name == "" {
		r.lib.fault(at, "is blank; name the definition of the %s", kind)
		return nil
	}
	key := [2]string{kind, name}
	if r.systems[key] == nil {
		r.systems[key] = readSystem(r.shelves[kind].lookUp(name, at), stem(name), kind)
	}
	return r.systems[key]
}

// locate gives each asset its position. Whatever their unit, WOMBAT keeps positions under longitude and latitude.
func (r layoutReader) locate(assets []*asset, metres bool) {
	east, north := r.table.Find("longitude"), r.table.Find("latitude")
	if metres && east == nil && north == nil {
		east, north = r.table.Find("x"), r.table.Find("y")
	}
	x, y := r.coordinates(east, metres, 360), r.coordinates(north, metres, 90)
	if !metres {
		layoutfile.Project(x, y)
	}
	for i, a := range assets {
		a.x, a.y = x[i], y[i]
	}
}

func (r layoutReader) coordinates(c *table.Column, metres bool, mostDegrees float64) []float64 {
	values := r.numbers(c)
	if !slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }) {
		return make([]float64, r.table.Len())
	}
	for row, x := range values {
		if math.IsNaN(x) {
			r.lib.include(r.table.Name, c.Errorf(row, "is blank; give every row a position, or none"))
		} else if !metres && math.Abs(x) > mostDegrees {
			r.lib.include(r.table.Name, c.Errorf(row, "%g is not in degrees; if positions are in metres, say layout_coords: distance in the main config", x))
			break
		}
	}
	return values
}

// connect finds what each asset feeds.
func (r layoutReader) connect(assets []*asset) {
	byID, bySlot := map[string]*asset{}, map[slot]*asset{}
	for _, a := range assets {
		if first := byID[a.id]; a.id == "" {
			r.lib.fault(a.place, "the id is blank")
		} else if first != nil {
			r.lib.fault(a.place, "the id %.80q is used twice; the first is on line %d", a.id, first.place.line)
		}
		byID[a.id] = cmp.Or(byID[a.id], a)
		if a.kind != substation {
			bySlot[a.slot] = cmp.Or(bySlot[a.slot], a)
		}
	}
	for _, a := range assets {
		a.feeds = byID[a.substation]
		s := a.slot
		switch {
		case a.feeds == nil || a.feeds.kind != substation:
			r.lib.fault(a.place, "substation_id %.80q is not the id of a substation", a.substation)
		case a.kind != turbine:
		case math.IsNaN(s.string) || s.order < 0 || s.order != math.Trunc(s.order):
			r.lib.fault(a.place, "a turbine needs a string and an order, each a whole number from 0")
		case bySlot[s] != a:
			r.lib.fault(a.place, "string %g has another turbine at order %g, on line %d; strings cannot branch", s.string, s.order, bySlot[s].place.line)
		case s.order > 0:
			if s.order--; bySlot[s] == nil {
				r.lib.fault(a.place, "string %g has no turbine at order %g for %.80q to feed; count from 0, without gaps", s.string, s.order, a.id)
			}
			a.feeds = bySlot[s]
		}
	}
	if !slices.ContainsFunc(assets, func(a *asset) bool { return a.kind != substation }) {
		r.lib.fault(place{file: r.table.Name}, "the layout has no turbine")
	}
}
