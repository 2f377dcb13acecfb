// Package policyname finds which of a scenario's policies a user means, by a list of names or by a path.
package policyname

import (
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/keypath"
	"github.com/fulmar-sim/fulmar/internal/request"
)

// Resolve returns the policies to run: those asked for, or all if none is. It refuses a name that is
// unknown or repeated.
func Resolve(s *scenario.Scenario, asked []string) (names []string, err error) {
	for i, name := range asked {
		if _, err := s.Strategy(name); err != nil {
			return nil, err
		}
		if slices.Index(asked, name) < i {
			return nil, request.Refuse("the policy %q is asked for twice", name)
		}
	}
	if len(asked) > 0 {
		return asked, nil
	}
	for _, strategy := range s.Strategies {
		names = append(names, strategy.Name)
	}
	return names, nil
}

// At returns the policy that a path names or lies in, or "". A name may have dots, so the longest
// fits best.
func At(s *scenario.Scenario, path string) (name string) {
	for _, strategy := range s.Strategies {
		if keypath.Within(path, "policies."+strategy.Name) && len(strategy.Name) > len(name) {
			name = strategy.Name
		}
	}
	return name
}

// Above is like [At], but the path must be of a key in the policy: policies.NAME itself is in none.
func Above(s *scenario.Scenario, path string) string { return At(s, keypath.Parent(path)) }
