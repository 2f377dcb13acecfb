package failurelog

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/display"
)

// Text writes the result as YAML for a scenario, under comments that give the fits.
func (r *Result) Text() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s from %s to %s inclusive (%s)\n%s\nBrackets hold 95%% confidence intervals.\n",
		r.File, display.Plural(r.Turbines, "turbine"), r.From, r.To, span(r.Years), r.Assumes)
	for _, c := range r.Components {
		fmt.Fprintf(&b, "\n%s: %s, with %s in service at the end\n", c.Name, display.Plural(c.Failures, "failure"), display.Plural(c.Censored, "part"))
		fmt.Fprintf(&b, "  Exponential  mean %s, or %s failures a part a year\n", c.Exponential.Mean.format("y"), digits(1/c.Exponential.Mean.Value, 3))
		if w := c.Weibull; w != nil {
			fmt.Fprintf(&b, "  Weibull      scale %s, shape %s\n  %s\n", w.Scale.format("y"), w.Shape.format(""), c.verdict())
		}
		for _, warning := range c.Warnings {
			fmt.Fprintf(&b, "  Warning: %s.\n", warning)
		}
	}
	b.WriteString("\nGive each failure its repair: duration, technicians, vessel and cost.\n")
	return display.Comment(b.String()) + r.YAML
}

func (c Component) verdict() string {
	p := "p < 0.001"
	if c.Weibull.PValue >= 0.001 {
		p = "p = " + digits(c.Weibull.PValue, 2)
	}
	switch {
	case c.Supported != "weibull":
		return "The data do not rule out a constant rate (" + p + "), so the exponential life is used."
	case c.Weibull.Shape.Value > 1:
		return "The data support the Weibull life (" + p + "): failures grow likelier with age."
	}
	return "The data support the Weibull life (" + p + "): young parts fail most, or some turbines more than others."
}

func (e Estimate) format(unit string) string {
	high := "no limit"
	if e.CI95[1] != nil {
		high = digits(*e.CI95[1], 3)
	}
	return fmt.Sprintf("%s%s (%s to %s)", digits(e.Value, 3), unit, digits(*e.CI95[0], 3), high)
}

func span(years float64) string { return digits(years, 3) + "y" }

// digits writes a number to so many significant figures, or to its whole part, with no exponent.
func digits(x float64, figures int) string {
	if x == 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(figures-1-int(math.Floor(math.Log10(x))), 0), 64)
}

// componentsYAML writes a scenario's components block, with the life that was not chosen in a
// comment. The log's ages are calendar time, so the parts must age by the calendar too.
func componentsYAML(components []Component) string {
	var b strings.Builder
	b.WriteString("components:\n")
	for _, c := range components {
		fmt.Fprintf(&b, "  %s:\n", yamlKey(c.Name))
		if c.Parts > 1 {
			fmt.Fprintf(&b, "    count: %d\n", c.Parts)
		}
		lives := []string{fmt.Sprintf("life: {exponential: {mean: %sy}}", digits(c.Exponential.Mean.Value, 4))}
		if w := c.Weibull; w != nil {
			lives = append(lives, fmt.Sprintf("life: {weibull: {scale: %sy, shape: %s}}", digits(w.Scale.Value, 4), digits(w.Shape.Value, 4)))
		}
		if c.Supported == "weibull" {
			slices.Reverse(lives)
		}
		fmt.Fprintf(&b, "    ageing: calendar\n    failures:\n      failure:\n        %s\n", strings.Join(lives, "\n        # "))
	}
	return b.String()
}

// yamlKey quotes any name that some reader of YAML might take for other than text. Go's escapes are
// all YAML's too.
func yamlKey(name string) string {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	lower := strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, name)
	isWord := strings.Contains(letters, lower[:1]) && strings.Trim(lower, letters+"0123456789-_ ") == ""
	if isWord && !slices.Contains([]string{"true", "false", "null", "yes", "no", "on", "off", "y", "n"}, lower) {
		return name
	}
	return strconv.Quote(name)
}
