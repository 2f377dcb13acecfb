package survey

import (
	"encoding/json"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/access"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Figure is NaN, and null in JSON, if it has no data behind it.
type Figure float64

func (f Figure) known() bool { return !math.IsNaN(float64(f)) }

// MarshalJSON implements [json.Marshaler].
func (f Figure) MarshalJSON() ([]byte, error) {
	if !f.known() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// Access is how often work can be done, in each month from January and in all of them.
type Access struct {
	Limits      Limits     `json:"limits"`
	WindowHours float64    `json:"window_hours"`
	Months      [12]Period `json:"months"`
	All         Period     `json:"all"`

	windHeight float64
}

// Limits are those of [weather.Limits] that apply.
type Limits struct {
	Wind       float64 `json:"wind,omitempty"`
	Wave       float64 `json:"wave,omitempty"`
	Visibility float64 `json:"visibility,omitempty"`

	Daylight        bool             `json:"daylight,omitempty"`
	Latitude        *float64         `json:"latitude,omitempty"` // with Daylight, in degrees north
	WaveByPeriod    []periodLimit    `json:"wave_by_period,omitempty"`
	WaveByDirection []directionLimit `json:"wave_by_direction,omitempty"`
}

// These are a [weather.WaveLimit] with the keys of a scenario.
type (
	periodLimit struct {
		At   float64 `json:"period"`
		Wave float64 `json:"wave"`
	}
	directionLimit struct {
		At   float64 `json:"direction"`
		Wave float64 `json:"wave"`
	}
)

func limitsOf(l weather.Limits, latitude float64) Limits {
	limits := Limits{
		Wind: l.Wind, Wave: l.Wave, Visibility: l.Visibility, Daylight: l.Daylight,
		WaveByPeriod: pointsOf[periodLimit](l.WaveByPeriod), WaveByDirection: pointsOf[directionLimit](l.WaveByDirection),
	}
	if l.Daylight {
		limits.Latitude = &latitude
	}
	return limits
}

type point interface{ periodLimit | directionLimit }

func pointsOf[P point](limits *weather.WaveLimits) (points []P) {
	if limits != nil {
		for _, p := range *limits {
			points = append(points, P(p))
		}
	}
	return points
}

// A Period has the figures of [access.Conditions] and [access.Figures].
type Period struct {
	Hours       int    `json:"hours"`
	WindMean    Figure `json:"wind_mean"`
	WindSpread  Figure `json:"wind_spread"`
	WaveMean    Figure `json:"wave_mean"`
	WaveSpread  Figure `json:"wave_spread"`
	Correlation Figure `json:"correlation"`
	Within      Figure `json:"within_limits"`
	Windows     Figure `json:"windows"`
	MeanWait    Wait   `json:"mean_wait"`
	MedianWait  Wait   `json:"median_wait"`
	P90Wait     Wait   `json:"p90_wait"`
}

// A Wait is an [access.Wait].
type Wait struct {
	Hours   Figure `json:"hours"`
	AtLeast bool   `json:"at_least"`
}

func (r Request) measure(h weather.Hourly, limits weather.Limits) (Access, error) {
	figures, err := access.Measure(h, limits, r.Latitude, r.Window)
	if err != nil {
		return Access{}, err
	}
	conditions, err := access.Describe(h)
	if err != nil {
		return Access{}, err
	}
	a := Access{Limits: limitsOf(limits, r.Latitude), WindowHours: math.Ceil(r.Window.In(des.Hour)), All: periodOf(conditions.All, figures.All), windHeight: h.WindHeight}
	for month := range a.Months {
		a.Months[month] = periodOf(conditions.Months[month], figures.Months[month])
	}
	return a, nil
}

func periodOf(c access.Conditions, f access.Figures) Period {
	wait := func(w access.Wait) Wait { return Wait{Figure(w.Hours), w.AtLeast} }
	return Period{
		Hours:    f.Hours,
		WindMean: Figure(c.Wind.Mean), WindSpread: Figure(c.Wind.Spread),
		WaveMean: Figure(c.Wave.Mean), WaveSpread: Figure(c.Wave.Spread),
		Correlation: Figure(c.Correlation),
		Within:      Figure(f.Within), Windows: Figure(f.Windows),
		MeanWait: wait(f.MeanWait), MedianWait: wait(f.MedianWait), P90Wait: wait(f.P90Wait),
	}
}

func (p Period) isEmpty() bool { return !p.WindMean.known() && !p.WaveMean.known() }
