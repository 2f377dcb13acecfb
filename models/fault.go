package models

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

// A Fault is one thing wrong with a farm or a policy.
type Fault struct {
	Path    string // of the key at fault, as a scenario file has it: vessels.ctv.lead_time
	Problem string // what is wrong, and how to mend it
}

// Faults is an error that lists everything wrong at once.
type Faults []Fault

// Error gives each fault a line.
func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = strings.TrimPrefix(fault.Path+": "+fault.Problem, ": ")
	}
	return strings.Join(lines, "\n")
}

// Add notes a fault, whose problem is formatted as by [fmt.Sprintf].
func (f *Faults) Add(path, format string, args ...any) {
	*f = append(*f, Fault{path, fmt.Sprintf(format, args...)})
}

// Include notes err, if it is not nil, as a fault at path. If err is itself Faults, their paths
// are taken to be within that path.
func (f *Faults) Include(path string, err error) {
	var inner Faults
	if !errors.As(err, &inner) && err != nil {
		inner.Add("", "%v", err)
	}
	for _, fault := range inner {
		*f = append(*f, Fault{strings.Trim(path+"."+fault.Path, "."), fault.Problem})
	}
}

// Err returns f as an error, which is nil if there are no faults.
func (f Faults) Err() error {
	if len(f) == 0 {
		return nil
	}
	return f
}

// A checker collects the faults of one farm.
type checker struct {
	Faults
	farm   *Farm
	base   *Model         // whose indexes of the weather may serve
	fitted map[string]int // how many assets there are of each type
}

func (c *checker) need(ok bool, path, format string, args ...any) bool {
	if !ok {
		c.Add(path, format, args...)
	}
	return ok
}

// sound reports whether nothing is wrong at or below the paths, so that a check may rely on them.
func (c *checker) sound(paths ...string) bool {
	return !slices.ContainsFunc(c.Faults, func(f Fault) bool {
		return slices.ContainsFunc(paths, func(path string) bool { return strings.HasPrefix(f.Path+".", path+".") })
	})
}

func (c *checker) valid(path string, err error) bool { return c.need(err == nil, path, "%v", err) }

func (c *checker) between(path string, x, lo, hi float64) {
	c.need(x >= lo && x <= hi, path, "%g is out of range; it must be from %g to %g", x, lo, hi)
}

func (c *checker) share(path string, x float64) { c.between(path, x, 0, 1) }

func (c *checker) count(path string, n, most int) {
	c.need(n >= 0 && n <= most, path, "%d is out of range; the limit is %d", n, most)
}

func (c *checker) amount(path string, x float64) {
	const most = 1e15
	c.need(x >= 0 && x <= most, path, "%g is out of range; it must be zero or more, and at most %g", x, most)
}

func (c *checker) money(path string, m Money) { c.amount(path, float64(m)) }

func (c *checker) span(path string, t des.Time) {
	c.need(t >= 0 && t <= MaxSpan, path, "%v is out of range; it must be zero or more, and at most %v", t, MaxSpan)
}

// growth checks a yearly rate, whose compounding over the horizon must stay within float64's digits.
func (c *checker) growth(path string, rate float64) {
	if c.need(rate > -0.5 && rate < 1, path, "%g is out of range; write five per cent as 5%% or 0.05", rate) && c.farm.Horizon <= MaxSpan {
		c.need(math.Abs(math.Log10(1+rate))*c.farm.Horizon.In(des.Year) < 100, path, "compounds to an absurd factor over %v; lower it or the horizon", c.farm.Horizon)
	}
}

// known checks that a name is one of those defined.
func (c *checker) known(path, what, name string, defined []string) {
	if !slices.Contains(defined, name) {
		c.Add(path, "%s", spell.Unknown(what, name, defined))
	}
}

// names returns the names of some things, and checks that each has one of its own.
func names[T any](c *checker, path string, things []T, name func(T) string) []string {
	all, seen := make([]string, len(things)), make(map[string]bool, len(things))
	for i, thing := range things {
		all[i] = name(thing)
		if all[i] == "" {
			c.Add(path, "entry %d has no name", i+1)
		} else if seen[all[i]] {
			c.Add(path, "the name %q is used twice", all[i])
		}
		seen[all[i]] = true
	}
	return all
}
