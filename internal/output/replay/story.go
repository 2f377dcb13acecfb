package replay

import "strconv"

// A story is what assets/story.js reads. Times are minutes from the start of the horizon. Assets,
// fleets, states and phrases are referred to by their index.
type story struct {
	End      int     `json:"end"`
	Years    []int   `json:"years"` // when each calendar year starts; the second is year 1
	Currency string  `json:"currency"`
	Assets   []asset `json:"assets"`
	Fleets   []fleet `json:"fleets"`

	States  []state  `json:"states"`
	Phrases []phrase `json:"phrases"`
	Log     log      `json:"log"`
	Totals  totals   `json:"totals"`

	Weather     []series `json:"weather"`
	WeatherFrom int      `json:"weatherFrom"` // the start of its first hour

	policy      string
	seed        uint64
	replication int
	shortened   string // says so, if the story ends before the horizon
}

// none is the index of no asset, or of no fleet.
const none = -1

type asset struct {
	Name   string  `json:"name"`
	Kind   string  `json:"kind"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Feeds  int     `json:"feeds"`
	States track   `json:"states"`
}

// A state is what an asset is doing. One that waits for a fleet has the cause of that fleet's delay.
type state struct {
	Cause   string `json:"cause"` // "" while it produces
	Fleet   int    `json:"fleet"`
	Percent int    `json:"percent"` // of full output
}

type fleet struct {
	Name     string `json:"name"`
	Offshore bool   `json:"offshore"` // it does not go home between spells of work
	Mother   int    `json:"mother"`   // the fleet that carries it
	Delays   track  `json:"delays"`   // of states
	Boats    []boat `json:"boats"`

	Away int `json:"away"` // for a port call, passages included
	Stay int `json:"stay"` // how much of that is in port

	explained int // the time up to which Delays is known
}

type boat struct {
	Passage   int   `json:"passage"`   // how long its latest trip from port took
	Places    track `json:"places"`    // an asset, or one of the places below
	PortCalls steps `json:"portCalls"` // when it leaves the site for each
	Extended  track `json:"extended"`  // 1 while it is kept past its charter
}

// Where a boat is while it is not at an asset.
const (
	offHire = -1 - iota
	called
	idle
	sailing
	turnedBack // by weather that was not forecast
)

// A log is the events worth telling, in order of time.
type log struct {
	Times   steps `json:"times"`
	Assets  []int `json:"assets"`
	Phrases []int `json:"phrases"`
}

type phrase struct {
	Event     string `json:"event"`
	Component string `json:"component"`
	Detail    string `json:"detail"`
	Fleet     int    `json:"fleet"`
}

type totals struct {
	Times  steps  `json:"times"`
	Cost   scaled `json:"cost"`
	Energy scaled `json:"energy"`
}

// A scaled is a list of figures, each a whole number of some unit.
type scaled struct {
	Unit   float64 `json:"unit"`
	Counts steps   `json:"counts"`
}

// A track is a value that changes from time to time.
type track struct {
	Times  steps `json:"times"`
	Values []int `json:"values"`
}

// set changes the value from a time on, and returns by how much the track grew. A value that held
// for no time is forgotten.
func (t *track) set(time, value int) (growth int) {
	before := len(t.Times)
	n := before
	if n > 0 && t.Times[n-1] == time {
		n--
		t.Times, t.Values = t.Times[:n], t.Values[:n]
	}
	if n == 0 || t.Values[n-1] != value {
		t.Times, t.Values = append(t.Times, time), append(t.Values, value)
	}
	return len(t.Times) - before
}

func trackFrom(value int) track { return track{steps{0}, []int{value}} }

// steps are written as the differences between neighbours, which are small and compress well.
type steps []int

func (s steps) MarshalJSON() ([]byte, error) {
	text, previous := []byte{'['}, 0
	for i, value := range s {
		if i > 0 {
			text = append(text, ',')
		}
		text, previous = strconv.AppendInt(text, int64(value-previous), 10), value
	}
	return append(text, ']'), nil
}

// A table numbers values in the order in which it meets them.
type table[T comparable] struct {
	values []T
	index  map[T]int
}

func (t *table[T]) number(value T) (i int, isNew bool) {
	if i, ok := t.index[value]; ok {
		return i, false
	}
	if t.index == nil {
		t.index = map[T]int{}
	}
	t.index[value] = len(t.values)
	t.values = append(t.values, value)
	return len(t.values) - 1, true
}
