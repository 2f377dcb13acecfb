// Package validation reruns the published studies, and sets Fulmar's figures beside theirs.
//
// Each study has a file with its published figures and tolerances. Each case is a built-in example
// with some settings, as a user would give them with --set, so the model never learns which study it
// is running. The package prints nothing, and opens no file but a weather file that it is given.
package validation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/internal/version"
)

// Options say what to rerun, and how.
type Options struct {
	Study    string // "" is all
	Seed     uint64
	Weather  string               // a file for the reference farm, in place of its synthetic climate
	Executor experiments.Executor // nil is all cores
	Starting func(study string)   // if set, is told of each study as it starts
	Note     func(text string)    // if set, is told what was assumed in reading the weather
}

// A paper is a study that is yet to be run.
type paper struct {
	example string
	rerun   func(*bench) Study
}

const referenceFarm = "dinwoodie2015"

func papers() []paper {
	return []paper{
		{"li2021", li2021}, {"ding2012", ding2012}, {"shafiee2013", shafiee2013},
		{"sahnoun2015", sahnoun2015}, {"monitoring", monitoring}, {referenceFarm, dinwoodie2015},
	}
}

// Studies returns the names of the studies, in the order in which they are run.
func Studies() (names []string) {
	for _, p := range papers() {
		names = append(names, p.example)
	}
	return names
}

// Check says what is wrong with the options.
func (o Options) Check() error {
	switch {
	case o.Study == "" || o.Study == referenceFarm:
	case !slices.Contains(Studies(), o.Study):
		return errors.New(spell.Unknown("study", o.Study, Studies()))
	case o.Weather != "":
		return fmt.Errorf("a weather file applies only to %s; leave it out for %s", referenceFarm, o.Study)
	}
	return nil
}

// Run reruns the studies. A figure that misses its tolerance is no error: see [Result.Missed].
func Run(ctx context.Context, options Options) (*Result, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	chosen := slices.DeleteFunc(papers(), func(p paper) bool { return options.Study != "" && p.example != options.Study })
	benches := make([]*bench, len(chosen))
	for i, p := range chosen { // all first, so that a bad weather file is found before the work
		s, err := options.load(p.example)
		if err != nil {
			return nil, err
		}
		benches[i] = &bench{ctx: ctx, options: options, example: s}
	}
	result := &Result{Format: Format, Study: "validate", Version: version.String(), Seed: options.Seed}
	for i, p := range chosen {
		if options.Starting != nil {
			options.Starting(p.example)
		}
		study := p.rerun(benches[i])
		if err := benches[i].err; err != nil {
			return nil, fmt.Errorf("%s: %w", p.example, err)
		}
		study.Name = p.example
		result.Studies = append(result.Studies, study)
	}
	result.tally()
	return result, nil
}

// load reads the built-in example, even if the working folder has a file of the same name.
func (o Options) load(example string) (*scenario.Scenario, error) {
	var settings []scenario.Setting
	if example == referenceFarm && o.Weather != "" {
		settings = append(settings, scenario.Setting{Path: "weather.file", Value: strconv.Quote(o.Weather)})
	}
	text, _ := scenario.Example(example)
	s, err := scenario.Loader{}.Parse(example, text, settings...)
	if err == nil && o.Note != nil {
		for _, note := range s.Notes {
			o.Note(note)
		}
	}
	return s, err
}

// A bench runs the cases of one example. It keeps its first error, after which every case measures
// zero, so that a study reads as the tables that it is.
type bench struct {
	ctx     context.Context
	options Options
	example *scenario.Scenario
	err     error
}

// variant returns the example with settings, each as PATH=VALUE.
func (b *bench) variant(sets ...string) *scenario.Scenario {
	settings := make([]scenario.Setting, len(sets))
	for i, set := range sets {
		settings[i].Path, settings[i].Value, _ = strings.Cut(set, "=")
	}
	s, err := b.example.With(settings...)
	if b.failed(err) {
		return b.example
	}
	return s
}

func (b *bench) failed(err error) bool {
	if b.err == nil {
		b.err = err
	}
	return b.err != nil
}

// run compares the named policies, or with no names all.
func (b *bench) run(s *scenario.Scenario, replications int, policies ...string) comparison {
	if b.err != nil {
		return comparison{}
	}
	r, err := experiments.Run(b.ctx, s, experiments.Options{Policies: policies, Seed: b.options.Seed, Replications: replications, Executor: b.options.Executor})
	if b.failed(err) {
		return comparison{}
	}
	c := comparison{replications, map[string]experiments.PolicyResult{}}
	for _, p := range r.Policies {
		c.policies[p.Name] = p
	}
	return c
}

// A comparison is the results of one case.
type comparison struct {
	replications int
	policies     map[string]experiments.PolicyResult
}

const totalCost = "total_cost_per_year"

func (c comparison) measure(e experiments.Estimate) measure {
	return measure{e.Mean, e.CI95.Margin(), c.replications}
}

func (c comparison) metric(policy, metric string) measure {
	return c.measure(c.policies[policy].Metrics[metric])
}

// cell returns a figure from one of a policy's tables.
func (c comparison) cell(policy, table, row, column string) measure {
	p := c.policies[policy]
	rows, col := p.Column(table, column)
	i := slices.Index(rows, row)
	if i < 0 {
		return measure{}
	}
	return measure{col.Mean[i], col.Margin[i], c.replications}
}

// less returns one policy's metric less another's, paired by replication.
func (c comparison) less(policy, other, metric string) measure {
	p, q := c.policies[policy], c.policies[other]
	return c.measure(p.Less(&q, metric))
}

const (
	published = "Published"
	solved    = "Exact"
)

func (t *Table) add(figures ...Figure) { t.Figures = append(t.Figures, figures...) }
