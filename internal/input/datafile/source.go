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
	rank int
}

func (s source) name() string {
	if len(s.columns) == 2 {
		return s.columns[0].Name + "," + s.columns[1].Name
	}
	return s.columns[0].Name
}

// findSources returns the sources of a variable, best first.
func findSources(t *table.Table, v weather.Variable, options Options) ([]source, error) {
	q := quantityOf(v)
	if name := options.column(v); name != "" {
		columns, err := namedColumns(t, name, v == weather.Wind)
		if err != nil {
			return nil, fmt.Errorf("weather.%v_column: %w", v, err)
		}
		return []source{{columns: columns, heading: q.headingOf(columns[0])}}, nil
	}
	all := make([]source, len(t.Columns))
	for i, c := range t.Columns {
		all[i] = q.sourceOf(c)
	}
	target := 0.0
	if v == weather.Wind {
		all = pairComponents(all)
		target = cmp.Or(options.WindHeight, options.HubHeight, 100)
	}
	all = slices.DeleteFunc(all, func(s source) bool { return s.rank == never })
	slices.SortStableFunc(all, func(a, b source) int {
		if v != weather.Wind {
			return cmp.Compare(a.rank, b.rank)
		}
		return cmp.Or(cmp.Compare(a.distanceFrom(target), b.distanceFrom(target)), cmp.Compare(a.rank, b.rank))
	})
	return all, nil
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

func namedColumns(t *table.Table, name string, mayBePair bool) ([]*table.Column, error) {
	c, err := t.Need(name)
	if east, north, isPair := strings.Cut(name, ","); err != nil && isPair && mayBePair {
		u, errU := t.Need(strings.TrimSpace(east))
		v, errV := t.Need(strings.TrimSpace(north))
		return []*table.Column{u, v}, cmp.Or(errU, errV)
	}
	return []*table.Column{c}, err
}

// pairComponents joins each eastward component of the wind to the northward one at its height.
func pairComponents(all []source) []source {
	const (
		eastward  = "u uwind windu uwnd ugrd ucomponentwind windspeedu eastwardwind xwind zonalwind uas"
		northward = "v vwind windv vwnd vgrd vcomponentwind windspeedv northwardwind ywind meridionalwind vas"
	)
	north := map[float64]int{}
	for i, s := range all {
		if hasWord(northward, s.key()) {
			north[s.height] = i
		}
	}
	for i, s := range all {
		if j, found := north[s.height]; found && hasWord(eastward, s.key()) {
			all[i].columns, all[i].rank, all[j].rank = slices.Concat(s.columns, all[j].columns), derivably, never
		}
	}
	return all
}
