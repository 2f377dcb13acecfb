package output

import (
	"math"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/experiments"
)

// A Scale writes figures of one kind alike, so that a column of them can be compared at a glance.
type Scale struct {
	Unit     float64
	Suffix   string
	Decimals int
}

// ScaleFor returns the scale that gives four digits to figures as large as size.
func ScaleFor(size float64) Scale {
	s := Scale{Unit: 1}
	switch size = math.Abs(size); {
	case size >= 1e10:
		s = Scale{Unit: 1e9, Suffix: "bn"}
	case size >= 1e6:
		s = Scale{Unit: 1e6, Suffix: "M"}
	case size >= 1e4:
		s = Scale{Unit: 1e3, Suffix: "k"}
	}
	if size > 0 {
		s.Decimals = min(max(3-int(math.Floor(math.Log10(size/s.Unit))), 0), 9)
	}
	return s
}

// Percent is the scale for shares.
func Percent() Scale { return Scale{Unit: 0.01, Suffix: "%", Decimals: 2} }

// MetricScale returns the scale for a metric whose figures are as large as size.
func MetricScale(metric string, size float64) Scale {
	if strings.HasPrefix(metric, "availability_") || metric == "completion_rate" {
		return Percent()
	}
	return ScaleFor(size)
}

// Format writes one figure.
func (s Scale) Format(x float64) string { return s.digits(x) + s.Suffix }

func (s Scale) digits(x float64) string {
	digits := strconv.FormatFloat(x/s.Unit, 'f', s.Decimals, 64)
	if strings.Trim(digits, "-0.") == "" {
		return strings.TrimPrefix(digits, "-")
	}
	return digits
}

// Mean writes an estimate's mean with the margin of its 95% interval, if it has one.
func (s Scale) Mean(e experiments.Estimate) string {
	if margin := e.CI95.Margin(); !math.IsInf(margin, 0) {
		return s.Format(e.Mean) + " ± " + s.Format(margin)
	}
	return s.Format(e.Mean)
}

// Change is Mean with a plus sign for a rise.
func (s Scale) Change(e experiments.Estimate) string {
	if e.Mean > 0 && strings.Trim(s.digits(e.Mean), "0.") != "" {
		return "+" + s.Mean(e)
	}
	return s.Mean(e)
}

// Yearly completes "Costs are": with "EUR a year", or where there is no currency with "yearly".
func Yearly(currency string) string {
	if currency == "" {
		return "yearly"
	}
	return currency + " a year"
}
