package scenario

import (
	"fmt"
	"strings"
)

// An Error lists everything that is wrong with a scenario, in the order of the file.
type Error struct{ Problems []Problem }

// A Problem is one fault and its place.
type Problem struct {
	File         string
	Line, Column int    // from 1; 0 if the fault has no place in the file
	Path         string // of the key at fault
	Setting      string // the PATH=VALUE that brought the fault in, if one did
	Message      string // the cause, and how to mend it
}

// Error gives each problem a line, up to a number that a person would read.
func (e *Error) Error() string {
	const most = 40
	var lines []string
	for _, p := range e.Problems[:min(len(e.Problems), most)] {
		lines = append(lines, p.String())
	}
	if more := len(e.Problems) - most; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(lines, "\n")
}

// String writes the problem as compilers do: farm.yaml:31:18: vessels.ctv.lead_time: "21" has no unit.
func (p Problem) String() string {
	place := p.File
	switch {
	case p.Setting != "":
		place += fmt.Sprintf(", with %.120s", p.Setting)
	case p.Column > 0:
		place += fmt.Sprintf(":%d:%d", p.Line, p.Column)
	case p.Line > 0:
		place += fmt.Sprintf(":%d", p.Line)
	}
	if p.Path != "" {
		place += ": " + p.Path
	}
	return place + ": " + p.Message
}
