// Package failurelog reads a log of failures and fits a life to each component in it, counting the
// parts that did not fail. Its messages name the flags of the fit command. It takes a file's name
// and bytes; it prints nothing and opens no file.
package failurelog

import (
	"errors"
	"fmt"
	"time"

	"github.com/fulmar-sim/fulmar/des"
)

// The limits on a study. Those on components and parts are a scenario's.
const (
	maxTurbines   = 1_000_000
	maxYears      = 200
	maxComponents = 1000
	maxParts      = 1000
	maxName       = 200 // bytes
)

// A Study is what a log cannot show: how many parts were watched, and for how long.
type Study struct {
	Turbines int
	// From and To are the first and last days observed, at midnight in UTC. Both are included.
	From, To time.Time
	// Parts is how many of a component each turbine has, where that is more than one.
	Parts map[string]int
}

// Options override what [Fit] would guess or refuse. The zero value guesses everything.
type Options struct {
	TurbineColumn, ComponentColumn, DateColumn string
	// PositionColumn tells a turbine's parts of one component apart. It is never guessed.
	PositionColumn string
	DateOrder      string
	Sheet          string
	Where          []string // conditions, as COLUMN=VALUE, on the rows that count
	// CountRepeats counts each of the rows that have the same part and date.
	CountRepeats bool
	// SkipIncomplete leaves out a row that lacks its turbine, component, date or position.
	SkipIncomplete bool
}

func (s Study) check() error {
	switch {
	case s.Turbines < 1 || s.Turbines > maxTurbines:
		return fmt.Errorf("--turbines must be from 1 to %d", maxTurbines)
	case s.To.Before(s.From):
		return errors.New("--to is before --from; give the first day observed, and then the last")
	case s.To.Year()-s.From.Year() >= maxYears:
		return fmt.Errorf("--from and --to must be less than %d years apart", maxYears)
	}
	for name, n := range s.Parts {
		if n < 1 || n > maxParts {
			return fmt.Errorf("--parts %s=%d: the number must be from 1 to %d", name, n, maxParts)
		}
	}
	return nil
}

// since returns the time from the start of the study to a Unix time.
func (s Study) since(unix int64) des.Time { return des.Time(unix-s.From.Unix()) * des.Second }

func (s Study) length() des.Time { return s.since(s.To.Unix()) + des.Day }
