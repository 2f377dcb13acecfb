package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/table"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A source is a column that may hold a variable, or the two that hold the components of the wind.
type source struct {
	columns []*table.Column
	heading
	rank    int
	against string // why it is not read
}

func (s source) name() string {
	if len(s.columns) == 2 {
		return s.columns[0].Name + "," + s.columns[1].Name
	}
	return s.columns[0].Name
}

// String names the source for a message.
func (s source) String() string {
	if len(s.columns) == 2 {
		return fmt.Sprintf("%q", s.name())
	}
	return s.columns[0].String()
}

// findSources returns the sources of a variable, best first, and the columns that are none.
func findSources(t *table.Table, v weather.Variable, options Options) (sources, others []source, err error) {
	q := quantityOf(v)
	if name := options.column(v); name != "" && !options.Exact {
		columns, err := t.AllNamed(name)
		if err == nil && len(columns) > 1 && (len(columns) > 2 || v != weather.Wind) {
			err = fmt.Errorf("%s: %q names %d columns, but only the wind can be read from several, its two components", t.Name, name, len(columns))
		}
		if err != nil {
			return nil, nil, fmt.Errorf("weather.%v_column: %w", v, err)
		}
		return []source{{columns: columns, heading: q.sourceOf(columns[0]).heading}}, nil, nil
	}
	all := make([]source, len(t.Columns))
	for i, c := range t.Columns {
		switch name := options.column(v); {
		case !options.Exact:
			all[i] = q.sourceOf(c)
		case c.Name == name && name != "":
			return []source{{columns: []*table.Column{c}}}, nil, nil
		default:
			all[i] = source{columns: []*table.Column{c}, rank: never, against: fmt.Sprintf("not called %q", name)}
		}
	}
	if v == weather.Wind {
		all = pairComponents(all)
	}
	for _, s := range all {
		if s.rank < unknown {
			sources = append(sources, s)
		} else {
			others = append(others, s)
		}
	}
	slices.SortStableFunc(sources, func(a, b source) int { order, _ := options.compare(v, a, b); return order })
	return sources, others, nil
}

// compare puts the better of two sources first, and says what the other has against it.
func (o Options) compare(v weather.Variable, a, b source) (order int, against string) {
	if target := cmp.Or(o.WindHeight, o.HubHeight, 100); v == weather.Wind {
		order = cmp.Compare(a.distanceFrom(target), b.distanceFrom(target))
		switch {
		case order == 0 && a.height != b.height && a.rank == b.rank:
			return 0, fmt.Sprintf("no nearer %g m", target)
		case order == 0 || (a.rank == perhaps) != (b.rank == perhaps):
		case a.height == 0 || b.height == 0:
			return order, "no height is given"
		default:
			return order, fmt.Sprintf("further from %g m", target)
		}
	}
	if order = cmp.Or(order, cmp.Compare(a.rank, b.rank)); order != 0 {
		if isSeaState(v) && max(a.rank, b.rank) == perhaps {
			return order, quantityOf(v).kinds.against
		}
		return order, "a less certain name"
	}
	switch {
	case a.onBoom && !b.onBoom:
		return 1, "a second sensor"
	case b.onBoom && !a.onBoom:
		return -1, "a second sensor"
	case a.onBoom && a.name() != b.name():
		return 0, "a second sensor"
	case isSeaState(v): // these have one unit, and no height
	case a.unit != b.unit:
		return 0, "later, and in another unit"
	case a.height != b.height && v != weather.Wave:
		return 0, "later, and at another height"
	}
	return 0, ""
}

// distanceFrom orders sources of wind by how far their height is from the target. Those of unknown
// height follow, and vague names come last.
func (s source) distanceFrom(target float64) float64 {
	const far = 1e6
	distance := math.Abs(s.height - target)
	if s.height == 0 {
		distance = far
	}
	if s.rank == perhaps {
		distance += 2 * far
	}
	return distance
}

// reasons lists sources by what each has against it.
func reasons(sources []source) string {
	const most = 30
	var order []string
	names := map[string][]string{}
	for _, s := range sources[:min(len(sources), most)] {
		if names[s.against] == nil {
			order = append(order, s.against)
		}
		names[s.against] = append(names[s.against], s.String())
	}
	for i, against := range order {
		order[i] = fmt.Sprintf("%s (%s)", strings.Join(names[against], ", "), against)
	}
	if len(sources) > most {
		order = append(order, fmt.Sprintf("and %d more", len(sources)-most))
	}
	return strings.Join(order, ", ")
}

var besideAxis = strings.NewReplacer("windspeed", "", "wind", "", "wnd", "", "grd", "", "component", "")

// isAlong reports whether a heading is that of the wind's component along an axis.
func (h heading) isAlong(symbols, words string) bool {
	key := h.key()
	axis := besideAxis.Replace(key)
	return axis != "" && (hasWord(symbols, axis) || hasWord(words, axis) && strings.Contains(key, "wind"))
}

// pairComponents joins each eastward component of the wind to the northward one at its height.
func pairComponents(all []source) []source {
	north := map[float64]int{}
	for i, s := range all {
		if s.isAlong("v vas", "y northward meridional") {
			north[s.height] = i
		}
	}
	for i, s := range all {
		if j, found := north[s.height]; found && s.isAlong("u uas", "x eastward zonal") {
			all[i].columns, all[i].rank, all[j].columns = slices.Concat(s.columns, all[j].columns), derivably, nil
			delete(north, s.height)
		}
	}
	return slices.DeleteFunc(all, func(s source) bool { return s.columns == nil })
}
