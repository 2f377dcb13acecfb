// Package survey describes a site's weather for the weather command: what a record holds, the access
// that it allows, and the climate that fits it. It prints nothing and opens no file.
package survey

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Format is the version of a survey's JSON.
const Format = 1

// A Request says what access to measure, and whether to give a climate.
type Request struct {
	// Limits, if nil, are those of [UsualLimits] for which there is a series.
	Limits   *weather.Limits
	Latitude float64 // in degrees north, for a limit of daylight
	Window   des.Time
	Fit      bool
}

// UsualLimits are those of a crew transfer vessel whose team works in the nacelle.
func UsualLimits() weather.Limits { return weather.Limits{Wave: 1.5, Wind: 12} }

func (r Request) limitsFor(h weather.Hourly) weather.Limits {
	if r.Limits != nil {
		return *r.Limits
	}
	limits := UsualLimits()
	if h.Wind == nil {
		limits.Wind = 0
	}
	if h.Wave == nil {
		limits.Wave = 0
	}
	return limits
}

// A Survey is of a file or of a built-in climate. Its units are m/s, m and °C.
type Survey struct {
	Format int `json:"format"`
	*Reading
	Climate string   `json:"climate,omitempty"`
	Access  Access   `json:"access"`
	Fit     *Fit     `json:"fit,omitempty"`
	Notes   []string `json:"notes"`
}

// A Reading is what was found in a file.
type Reading struct {
	File        string   `json:"file"`
	First       string   `json:"first"`
	Last        string   `json:"last"`
	Rows        int      `json:"rows"`
	StepMinutes float64  `json:"step_minutes"`
	Wind        Variable `json:"wind"`
	Wave        Variable `json:"wave"`
	Temperature Variable `json:"temperature"`
	Visibility  Variable `json:"visibility"`
	Period      Variable `json:"period,omitzero"` // these two only if they were read
	Direction   Variable `json:"direction,omitzero"`
	Gaps        []Gap    `json:"gaps"`
	// Years are those that a simulation could use. If there are none, Unusable says why.
	Years    []int  `json:"years"`
	Unusable string `json:"unusable,omitempty"`
}

// A Variable is one series as it was read, before gaps were filled. One that is absent has no
// column and no mean.
type Variable struct {
	Column *string `json:"column"`
	Unit   string  `json:"unit,omitempty"` // in the file
	Height float64 `json:"height,omitempty"`
	Valid  int     `json:"valid"`
	Mean   Figure  `json:"mean"`
}

// A Gap is a stretch that was too long to fill.
type Gap struct {
	Variable string  `json:"variable"`
	Start    string  `json:"start"`
	Hours    float64 `json:"hours"`
}

// OfSeries surveys recorded weather.
func OfSeries(series *datafile.Series, request Request) (*Survey, error) {
	read := series.Hourly()
	h := weather.Hourly{
		Start: read.Start, Wind: read.Wind, Wave: read.Wave, Visibility: read.Visibility, WindHeight: series.WindHeight(),
		Period: read.Period, Direction: read.Direction,
	}
	limits := request.limitsFor(h)
	for _, v := range limits.Needs() {
		if err := series.Require(v); err != nil {
			return nil, fmt.Errorf("%w, or drop the limit on %v", err, v)
		}
	}
	s := &Survey{Format: Format, Reading: readingOf(series), Notes: series.Notes().Strings()}
	s.findYears(series, limits)
	var err error
	if s.Access, err = request.measure(h, limits); err != nil {
		return nil, err
	}
	if request.Fit {
		if err := s.fit(h, limits, request); err != nil {
			return nil, fmt.Errorf("%s: %w", series.Name, err)
		}
	}
	return s, nil
}

// OfClimate surveys the years that a scenario would make of a climate.
func OfClimate(name string, climate weather.Climate, request Request) (*Survey, error) {
	h, err := synthesise(climate)
	if err != nil {
		return nil, err
	}
	limits := request.limitsFor(h)
	for _, v := range limits.Needs() {
		if h.Series(v) == nil {
			return nil, fmt.Errorf("there is a limit on %v, but the synthetic climate %s has no %[1]v; give a weather file that has, or drop the limit", v, name)
		}
	}
	s := &Survey{Format: Format, Climate: name, Notes: []string{}}
	if s.Access, err = request.measure(h, limits); err != nil {
		return nil, err
	}
	if request.Fit {
		s.Fit = &Fit{YAML: climateYAML(climate)}
	}
	return s, nil
}

func readingOf(series *datafile.Series) *Reading {
	r := &Reading{
		File: series.Name, First: stamp(series.First), Last: stamp(series.Last), Rows: series.Rows, StepMinutes: series.Step.Minutes(),
		Wind: variableOf(series.Wind), Wave: variableOf(series.Wave),
		Temperature: variableOf(series.Temperature), Visibility: variableOf(series.Visibility),
		Gaps: []Gap{}, Years: []int{},
	}
	if series.Period != nil {
		r.Period = variableOf(series.Period)
	}
	if series.Direction != nil {
		r.Direction = variableOf(series.Direction)
	}
	for _, gap := range series.Gaps() {
		r.Gaps = append(r.Gaps, Gap{gap.Variable.String(), stamp(gap.Start), gap.Length.Hours()})
	}
	return r
}

func variableOf(c *datafile.Channel) Variable {
	if c == nil {
		return Variable{Mean: Figure(math.NaN())}
	}
	return Variable{Column: &c.Column, Unit: c.Unit, Height: c.Height, Valid: c.Valid, Mean: Figure(c.Mean)}
}

func stamp(t time.Time) string { return t.Format("2006-01-02T15:04") }

// findYears asks for wind and waves whatever the limits, since most scenarios use both.
func (s *Survey) findYears(series *datafile.Series, limits weather.Limits) {
	need := limits.Needs()
	for _, v := range []weather.Variable{weather.Wind, weather.Wave} {
		if series.Channel(v) != nil && !slices.Contains(need, v) {
			need = append(need, v)
		}
	}
	record, notes, err := series.Record(datafile.RecordOptions{Need: need})
	if err != nil {
		s.Unusable = strings.TrimPrefix(err.Error(), series.Name+": ")
		return
	}
	s.Notes = append(s.Notes, notes.Strings()...)
	for i := range record.Len() {
		s.Years = append(s.Years, record.Year(i).Number)
	}
}
