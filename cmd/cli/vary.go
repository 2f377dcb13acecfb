package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// varyFlags are the values of --vary, each PATH=VALUES.
type varyFlags []string

func (f *studyFlags) varyFlags(cmd *cobra.Command, usage string) *varyFlags {
	var vary []string
	cmd.Flags().StringArrayVar(&vary, "vary", nil, usage)
	cobra.CheckErr(cmd.MarkFlagRequired("vary"))
	f.complete(cmd, "vary", paths)
	return (*varyFlags)(&vary)
}

// axes reads each flag as a list, whose entries are values or LOW..HIGH:STEP.
func (v varyFlags) axes(s *scenario.Scenario) ([]experiments.Axis, error) {
	axes := make([]experiments.Axis, len(v))
	for i, flag := range v {
		path, list, _ := strings.Cut(flag, "=")
		if axes[i].Path = strings.TrimSpace(path); axes[i].Path == "" || strings.TrimSpace(list) == "" {
			return nil, badInput("--vary %s: write it as PATH=a,b,c or PATH=LOW..HIGH:STEP", flag)
		}
		for _, entry := range splitList(list) {
			values, err := expand(s, axes[i].Path, entry)
			if err != nil {
				return nil, err
			}
			axes[i].Values = append(axes[i].Values, values...)
		}
	}
	return axes, nil
}

// expand returns the values that an entry stands for. Whole numbers need no step.
func expand(s *scenario.Scenario, path, entry string) ([]string, error) {
	span, step, stepped := strings.Cut(entry, ":")
	r, ok := cutRange(path, span)
	if !ok {
		return []string{entry}, nil
	}
	if !stepped {
		n, err := s.Number(path)
		if err != nil {
			return nil, err
		}
		if step = "1"; !n.Integer {
			return nil, badInput("--vary %s=%s: a sweep needs a step; write %[2]s:STEP", path, entry)
		}
	}
	axis, err := r.Steps(s, step)
	return axis.Values, err
}

// inLowUnit returns a flag with the high end of each range written in the unit of the low end.
func inLowUnit(s *scenario.Scenario, flag string) string {
	path, list, _ := strings.Cut(flag, "=")
	entries := splitList(list)
	for i, entry := range entries {
		span, _, _ := strings.Cut(entry, ":")
		r, ok := cutRange(strings.TrimSpace(path), span)
		if !ok {
			continue
		}
		if low, err := s.With(scenario.Setting{Path: r.Path, Value: r.Low}); err == nil {
			n, unknown := low.Number(r.Path)
			if high, err := n.Parse(r.High); unknown == nil && err == nil {
				entries[i] = r.Low + ".." + n.Setting(high).Value + entry[len(span):]
			}
		}
	}
	return path + "=" + strings.Join(entries, ",")
}

// ranges reads each flag as LOW..HIGH.
func (v varyFlags) ranges() ([]experiments.Range, error) {
	ranges := make([]experiments.Range, len(v))
	for i, flag := range v {
		path, span, _ := strings.Cut(flag, "=")
		r, ok := cutRange(strings.TrimSpace(path), span)
		if !ok || r.Path == "" || strings.ContainsAny(span, ":,") {
			return nil, badInput("--vary %s: write it as PATH=LOW..HIGH; lists and steps are for sweep", flag)
		}
		ranges[i] = r
	}
	return ranges, nil
}

// cutRange reads LOW..HIGH. A file's name, such as ../site.csv, is no range, as it does not start like a number.
func cutRange(path, text string) (experiments.Range, bool) {
	low, high, ok := strings.Cut(strings.TrimSpace(text), "..")
	digits := strings.TrimLeft(low, "+-.")
	ok = ok && digits != "" && '0' <= digits[0] && digits[0] <= '9' && !strings.HasPrefix(high, ".") && !strings.HasPrefix(high, "/")
	return experiments.Range{Path: path, Low: strings.TrimSpace(low), High: strings.TrimSpace(high)}, ok
}

// splitList cuts at commas, but for those within YAML's brackets and double quotes.
func splitList(list string) (entries []string) {
	depth, quoted, start := 0, false, 0
	for i, c := range list {
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			entries, start = append(entries, strings.TrimSpace(list[start:i])), i+1
		}
	}
	return append(entries, strings.TrimSpace(list[start:]))
}
