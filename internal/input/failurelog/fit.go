package failurelog

import (
	"fmt"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/models/life"
)

// Format is the version of a result's JSON.
const Format = 1

// A Result is the lives fitted to a log. Its times are in years, and its intervals are of 95%.
type Result struct {
	Format     int         `json:"format"`
	File       string      `json:"file"`
	Rows       int         `json:"rows"`
	Turbines   int         `json:"turbines"`
	From       string      `json:"from"`
	To         string      `json:"to"`
	Years      float64     `json:"years"`
	Assumes    string      `json:"assumes"`
	Components []Component `json:"components"`
	YAML       string      `json:"yaml"`
	Notes      []string    `json:"notes"`
}

// A Component has the lives fitted to one kind of part.
type Component struct {
	Name        string      `json:"name"`
	Parts       int         `json:"parts_per_turbine"`
	Failures    int         `json:"failures"`
	Censored    int         `json:"censored"` // the parts in service at the end
	Exponential Exponential `json:"exponential"`
	Weibull     *Weibull    `json:"weibull"`   // nil if none can be fitted; a warning says why
	Supported   string      `json:"supported"` // "weibull" only if the data rule out "exponential"
	Warnings    []string    `json:"warnings"`
}

// Exponential is a [life.ExponentialFit].
type Exponential struct {
	Mean          Estimate `json:"mean_years"`
	LogLikelihood float64  `json:"log_likelihood"`
}

// Weibull is a [life.WeibullFit].
type Weibull struct {
	Scale         Estimate `json:"scale_years"`
	Shape         Estimate `json:"shape"`
	LogLikelihood float64  `json:"log_likelihood"`
	PValue        float64  `json:"p_value"`
}

// An Estimate is the likeliest value, and its interval. An end is nil where the data set no bound.
type Estimate struct {
	Value float64     `json:"estimate"`
	CI95  [2]*float64 `json:"ci95"`
}

const assumes = "Every part is taken as new at the start, and as renewed at once at each failure and at no other time."

// Fit reads a log, and fits lives to each component that failed during the study.
func Fit(name string, data []byte, study Study, options Options) (*Result, error) {
	if err := study.check(); err != nil {
		return nil, err
	}
	l, err := read(name, data, study, options)
	if err != nil {
		return nil, err
	}
	r := &Result{
		Format: Format, File: l.table.Name, Rows: l.table.Len(), Turbines: study.Turbines,
		From: day(study.From), To: day(study.To), Years: study.length().In(des.Year), Assumes: assumes,
	}
	var odd oddities
	for _, k := range l.components.sorted() {
		h, err := l.historyOf(k, &odd)
		if err != nil {
			return nil, err
		}
		c, err := h.fit(l.components.name(k), study)
		if err != nil {
			return nil, fmt.Errorf("%s: %q: %w", r.File, c.Name, err)
		}
		r.Components = append(r.Components, c)
	}
	l.noteOddities(odd)
	r.Notes = l.table.Notes.In(r.File).Strings()
	r.YAML = componentsYAML(r.Components)
	return r, nil
}

func (h history) fit(name string, study Study) (Component, error) {
	const fewFailures, significance = 10, 0.05
	c := Component{Name: name, Parts: h.parts, Censored: study.Turbines * h.parts, Supported: "exponential", Warnings: []string{}}
	warn := func(format string, args ...any) { c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...)) }
	observations := h.observations()
	e, err := life.FitExponential(observations)
	if err != nil {
		return c, err
	}
	c.Failures, c.Exponential = e.Failures, Exponential{inYears(e.Life.Mean(), e.Mean), e.LogLikelihood}
	if c.Failures < fewFailures {
		warn("the data are thin, with only %s; trust the intervals, not the estimates", display.Plural(c.Failures, "failure"))
	}
	typical := e.Life.Mean()
	if h.agesUnknown {
		warn("no Weibull life: a turbine failed more than once, and the log does not say in which of its %d parts; name a column that does with --position-column", h.parts)
	} else if w, err := life.FitWeibull(observations); err != nil {
		cause, _, _ := strings.Cut(err.Error(), "; fit an exponential") // that is done already
		warn("%s", cause)
	} else {
		c.Weibull = &Weibull{inYears(w.Life.Scale, w.Scale), Estimate{w.Life.Shape, [2]*float64{&w.Shape.Low, &w.Shape.High}}, w.LogLikelihood, w.PValue}
		if w.PValue < significance {
			c.Supported, typical = "weibull", w.Life.Scale
		}
	}
	if typical > 2*study.length() {
		warn("most parts far outlive the %s observed, so the fit says little of later ages", span(study.length().In(des.Year)))
	}
	return c, nil
}

func inYears(value des.Time, interval life.Interval[des.Time]) Estimate {
	e := Estimate{Value: value.In(des.Year), CI95: [2]*float64{new(interval.Low.In(des.Year))}}
	if interval.High < des.Never {
		e.CI95[1] = new(interval.High.In(des.Year))
	}
	return e
}
