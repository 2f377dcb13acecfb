package checkpoint

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// Format is the version of the checkpoints that this package writes, and the newest that it reads.
const Format = 1

// A Study is all that decides a result.
type Study struct {
	Format  int    `json:"format"`
	Version string `json:"version"`
	Command string `json:"command"`
	// Flags are those that change the result and are not at their defaults, but for any whose effect
	// is in the scenario's text.
	Flags    []Flag            `json:"flags,omitempty"`
	Shard    Shard             `json:"shard,omitzero"`
	Scenario portable.Scenario `json:"scenario"`
	// Outline is the [experiments.Outline] of a run or a sweep, for other versions. It follows from the
	// rest, and of shards only the first has it.
	Outline json.RawMessage `json:"outline,omitempty"`
}

// A Flag is one use of a flag.
type Flag struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// differences lists how s differs from another study, whichever shards they are. A scenario's name
// is left out: it is either in the text, or only the path by which the file was found.
func (s Study) differences(other Study) (found []string) {
	differ := func(what, ours, theirs string) {
		if ours != theirs {
			found = append(found, fmt.Sprintf("%s is %s, not %s", what, ours, theirs))
		}
	}
	differ("the version", s.Version, other.Version)
	differ("the command", s.Command, other.Command)
	ours, theirs := flagTexts(s.Flags), flagTexts(other.Flags)
	for _, name := range keysOfEither(ours, theirs) {
		differ("--"+name, cmp.Or(ours[name], "the default"), cmp.Or(theirs[name], "the default"))
	}
	if maps.Equal(ours, theirs) && !slices.Equal(s.Flags, other.Flags) {
		found = append(found, "the flags are in another order")
	}
	if line, ours, theirs := firstDifference(s.Scenario.YAML, other.Scenario.YAML); line > 0 {
		found = append(found, fmt.Sprintf("the scenario, with its settings applied, has %s, not %s (line %d)", ours, theirs, line))
	}
	ours, theirs = hashes(s.Scenario), hashes(other.Scenario)
	for _, name := range keysOfEither(ours, theirs) {
		differ("the data file "+name, cmp.Or(ours[name], "absent"), cmp.Or(theirs[name], "absent"))
	}
	return found
}

func keysOfEither(a, b map[string]string) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}

func flagTexts(flags []Flag) map[string]string {
	byName := map[string]string{}
	for _, flag := range flags {
		byName[flag.Name] = strings.TrimSpace(fmt.Sprintf("%s %q", byName[flag.Name], flag.Value))
	}
	return byName
}

func hashes(s portable.Scenario) map[string]string {
	byName := map[string]string{}
	for _, file := range s.Files {
		byName[file.Name] = fmt.Sprintf("the one with SHA-256 %.16s", file.SHA256)
	}
	return byName
}

// firstDifference returns the first line, counted from 1, at which two texts part, or 0.
func firstDifference(a, b string) (line int, inA, inB string) {
	if a == b {
		return 0, "", ""
	}
	as, bs := strings.Split(a, "\n"), strings.Split(b, "\n")
	for line < min(len(as), len(bs)) && as[line] == bs[line] {
		line++
	}
	quote := func(lines []string) string {
		if line >= len(lines) || lines[line] == "" {
			return "nothing"
		}
		return fmt.Sprintf("%.200q", strings.TrimSpace(lines[line]))
	}
	return line + 1, quote(as), quote(bs)
}

func list(lines []string) string { return "\n  " + strings.Join(lines, "\n  ") + "\n" }
