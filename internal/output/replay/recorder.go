package replay

import (
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A recorder boils the records of a replication down to a story.
type recorder struct {
	story
	farm *models.Farm
	room int    // for more changes
	stop func() // ends the replication early

	assets       map[string]int
	fleets       table[string]
	states       table[state]
	phrases      table[phrase]
	cost, energy []float64
	abort        models.Record // the latest, which names no asset: the pauses that follow it do
	owed         map[int]bool  // once past the end, the fleets whose delays up to it are still to come
}

func newRecorder(farm *models.Farm, most limits, stop func()) *recorder {
	r := &recorder{farm: farm, room: most.changes, stop: stop, assets: map[string]int{}}
	r.End = max(minutes(min(farm.Horizon, most.span)), 1)
	for i, place := range farm.Layout {
		r.assets[place.Name] = i
	}
	kinds := map[string]string{}
	for _, t := range farm.Types {
		kinds[t.Name] = t.Kind.String()
	}
	running := r.state(state{Fleet: none, Percent: 100})
	for _, p := range farm.Layout {
		r.Assets = append(r.Assets, asset{clip(p.Name), kinds[p.Type], p.X, p.Y, r.asset(p.Feeds), trackFrom(running)})
	}
	for _, v := range farm.Vessels {
		if i := r.fleet(v.Name); i != none {
			mother := r.fleet(v.Mother)
			f := &r.Fleets[i]
			f.Offshore, f.Mother = v.StaysOffshore || mother != none, mother
			if v.PortCall != nil {
				f.Stay = minutes(v.PortCall.Stay)
			}
		}
	}
	r.Totals.Times, r.cost, r.energy = steps{0}, []float64{0}, []float64{0}
	return r
}

func minutes(t des.Time) int { return int(math.Round(t.In(des.Minute))) }

// clip keeps a name to a length that a page can show.
func clip(name string) string {
	const most = 60
	if letters := []rune(name); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return name
}

func (r *recorder) asset(name string) int {
	if i, ok := r.assets[name]; ok {
		return i
	}
	return none
}

// fleet also meets the fleets that are not vessels, such as a port's crews.
func (r *recorder) fleet(name string) int {
	if name == "" {
		return none
	}
	i, isNew := r.fleets.number(name)
	if isNew {
		r.Fleets = append(r.Fleets, fleet{Name: clip(name), Mother: none, Delays: trackFrom(r.state(state{Cause: "vessel", Fleet: none}))})
	}
	return i
}

func (r *recorder) state(s state) int {
	i, _ := r.states.number(s)
	return i
}

func (r *recorder) take(record models.Record) {
	time := max(minutes(record.Time-r.farm.WarmUp), 0) // the warm-up leaves only the state that it ends in
	if record.Event == "delay" {
		r.delay(record, time)
		return
	}
	if r.room <= 0 {
		r.End = min(r.End, max(time, 1))
	}
	if time > r.End || r.room <= 0 {
		r.overrun()
		return
	}
	if record.Event == "output" {
		r.output(record, time)
	} else if record.Boat > 0 && record.Vessel != "" {
		r.move(record, time)
	}
	if record.Time >= r.farm.WarmUp {
		r.note(record, time)
	}
	if record.Time > r.farm.WarmUp || r.farm.WarmUp == 0 {
		r.total(record, time)
	}
}

// overrun stops the replication, once every wait that is open at the story's end has its cause.
func (r *recorder) overrun() {
	if r.owed == nil {
		r.owed = map[int]bool{}
		for _, a := range r.Assets {
			f := r.states.values[a.States.Values[len(a.States.Values)-1]].Fleet
			if f != none && a.Kind == models.Turbine.String() && r.Fleets[f].explained < r.End {
				r.owed[f] = true
			}
		}
	}
	if len(r.owed) == 0 {
		r.stop()
	}
}

func (r *recorder) delay(record models.Record, until int) {
	i := r.fleet(record.Vessel)
	f := &r.Fleets[i]
	if f.explained < r.End {
		from := max(minutes(record.Time-des.Hour.Times(record.Value)-r.farm.WarmUp), f.explained)
		r.room -= f.Delays.set(from, r.state(state{Cause: record.Detail, Fleet: none}))
		f.explained = until
	}
	if until >= r.End {
		delete(r.owed, i)
	}
}

func (r *recorder) output(record models.Record, time int) {
	s := state{Cause: record.Detail, Fleet: r.fleet(record.Vessel), Percent: int(math.Round(100 * record.Value))}
	if record.Value > 0 && record.Value < 1 {
		s.Percent = min(max(s.Percent, 1), 99)
	}
	r.room -= r.Assets[r.asset(record.Asset)].States.set(time, r.state(s))
}

func (r *recorder) move(record models.Record, time int) {
	f := &r.Fleets[r.fleet(record.Vessel)]
	for len(f.Boats) < record.Boat && (record.Event == "call" || record.Event == "hire") {
		f.Boats = append(f.Boats, boat{Places: trackFrom(offHire), Extended: trackFrom(0)})
	}
	if len(f.Boats) < record.Boat { // crews ashore are never hired
		return
	}
	b, length := &f.Boats[record.Boat-1], minutes(des.Hour.Times(record.Value))
	switch record.Event {
	case "call":
		r.room -= b.Places.set(time, called)
	case "hire", "back":
		r.room -= b.Places.set(time, idle)
	case "release":
		r.room -= b.Places.set(time, offHire) + b.Extended.set(time, 0)
	case "set out":
		b.Passage = length
		r.room -= b.Places.set(time, sailing)
	case "start":
		r.room -= b.Places.set(time, r.asset(record.Asset))
	case "abort":
		if record.Detail == "" { // else only one task is given up, and the trip goes on
			r.room -= b.Places.set(time, turnedBack)
		}
	case "extend":
		r.room -= b.Extended.set(time, 1)
	case "port call":
		if leaves := minutes(record.Time - r.farm.WarmUp); leaves+length > 0 { // it may begin in the warm-up
			f.Away, b.PortCalls = length, append(b.PortCalls, leaves)
			r.room--
		}
	}
}

func (r *recorder) note(record models.Record, time int) {
	switch record.Event {
	case "output", "order", "send", "set out", "back": // the tracks say as much
		return
	case "abort":
		r.abort = record
		return
	case "pause":
		if !r.cutShort(record) {
			return
		}
		record.Event = "abort"
	}
	p := phrase{clip(record.Event), clip(record.Component), clip(record.Detail), r.fleet(record.Vessel)}
	i, isNew := r.phrases.number(p)
	if r.room--; isNew {
		const bytesPerChange = 3
		r.room -= (len(p.Event) + len(p.Component) + len(p.Detail)) / bytesPerChange
	}
	l := &r.Log
	l.Times, l.Assets, l.Phrases = append(l.Times, time), append(l.Assets, r.asset(record.Asset)), append(l.Phrases, i)
}

// cutShort reports whether a pause is the weather's doing.
func (r *recorder) cutShort(pause models.Record) bool {
	a := r.abort
	return a.Time == pause.Time && a.Vessel == pause.Vessel && a.Boat == pause.Boat && (a.Detail == "" || a.Detail == pause.Detail)
}

// total keeps the last running totals of each quarter of a day.
func (r *recorder) total(record models.Record, time int) {
	const period = 6 * 60
	n := len(r.Totals.Times)
	if n > 1 && r.Totals.Times[n-1]/period == time/period {
		n--
	}
	r.Totals.Times = append(r.Totals.Times[:n], time)
	r.cost, r.energy = append(r.cost[:n], record.Cost), append(r.energy[:n], record.Energy)
}

// whole reports whether the story lasts to the horizon.
func (r *recorder) whole() bool { return r.End >= minutes(r.farm.Horizon) }

func (r *recorder) closeTotals(outcome *models.Outcome) {
	cost, _ := outcome.Metric("total_cost_per_year")
	energy, _ := outcome.Metric("energy_mwh_per_year")
	years := r.farm.Horizon.In(des.Year)
	r.total(models.Record{Cost: cost * years, Energy: energy * years}, r.End)
}

func (r *recorder) finish(simulation *models.Simulation) *story {
	r.States, r.Phrases = r.states.values, r.phrases.values
	r.Totals.Cost, r.Totals.Energy = scale(r.cost), scale(r.energy)

	start := r.farm.WarmUp
	span := des.Time(r.End) * des.Minute
	// A warm-up of whole years may end some hours short of New Year.
	first, _ := weather.Locate(start + des.Day)
	r.Years = []int{minutes(weather.YearStart(first) - 365*des.Day - start)}
	for year := first; r.Years[len(r.Years)-1] <= r.End; year++ {
		r.Years = append(r.Years, minutes(weather.YearStart(year)-start))
	}
	hour := start - start%des.Hour
	r.Weather, r.WeatherFrom = weatherSeries(r.farm, simulation, hour, start+span), minutes(hour-start)
	if !r.whole() {
		r.shortened = fmt.Sprintf("To keep the page small, it shows only the first %s of %s.", inWords(span), inWords(r.farm.Horizon))
	}
	return &r.story
}

// scale rounds figures to seven digits of the largest.
func scale(figures []float64) scaled {
	s := scaled{Unit: 1, Counts: make(steps, len(figures))}
	if largest := max(slices.Max(figures), -slices.Min(figures)); largest > 0 {
		s.Unit = math.Pow10(int(math.Floor(math.Log10(largest))) - 6)
	}
	for i, x := range figures {
		s.Counts[i] = int(math.Round(x / s.Unit))
	}
	return s
}

func inWords(span des.Time) string {
	unit, name := des.Day, "days"
	if span >= 2*des.Year {
		unit, name = des.Year, "years"
	}
	return fmt.Sprintf("%g %s", math.Round(10*span.In(unit))/10, name)
}
