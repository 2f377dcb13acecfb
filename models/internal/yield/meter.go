package yield

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Meter reads a table along one replication's sequence of years.
type Meter struct {
	current meterYear // the one last read, which the next reading is all but sure to be in
	years   []meterYear
	known   map[pair]prefixes // spares each replication the shared map's boxing
}

type meterYear struct {
	start, length des.Time
	before        Sum
	prefixes
}

// Play points the meter at a sequence of weather years, reusing its memory. A meter serves one table.
func (m *Meter) Play(t *Table, sequence []int) {
	if m.known == nil {
		m.known = map[pair]prefixes{}
	}
	m.years = m.years[:0]
	var total Sum
	for i, drawn := range sequence {
		p := t.pair(i, drawn)
		sums, ok := m.known[p]
		if !ok {
			sums = t.year(p)
			m.known[p] = sums
		}
		year := meterYear{weather.YearStart(i), weather.YearStart(i+1) - weather.YearStart(i), total, sums}
		m.years = append(m.years, year)
		total = total.Plus(Sum{sums.hours[year.length/des.Hour], sums.values[year.length/des.Hour]}, 1)
	}
	m.current = m.years[0]
}

// At returns the production from time 0 to t.
func (m *Meter) At(t des.Time) Sum {
	year := &m.current
	if uint64(t-year.start) >= uint64(year.length) {
		i, _ := weather.Locate(t)
		m.current = m.years[i]
	}
	within := uint64(t - year.start)
	hour := within / uint64(des.Hour)
	part := float64(int64(within-hour*uint64(des.Hour))) * (1 / float64(des.Hour))
	hours, values := year.hours[hour:hour+2], year.values[hour:hour+2]
	return Sum{
		year.before.Hours + hours[0] + part*(hours[1]-hours[0]),
		year.before.Value + values[0] + part*(values[1]-values[0]),
	}
}
