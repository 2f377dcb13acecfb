package main

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/examples/internal/loglogistic"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/life"
)

func TestLogLogisticHasTheTextbookQuantiles(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		years, shape := rapid.Float64Range(1, 50).Draw(t, "median"), rapid.Float64Range(1.1, 20).Draw(t, "shape")
		failed := rapid.Float64Range(0.01, 0.99).Draw(t, "share")
		law := loglogistic.Life{Median: des.Year.Times(years), Shape: shape}
		age := law.Median.Times(math.Pow(failed/(1-failed), 1/shape))
		if got := life.Survival(law, age); math.Abs(got-(1-failed)) > 1e-6 {
			t.Errorf("%g survive to %v, want %g", got, age, 1-failed)
		}
		if got := law.AgeAt(-math.Log(1 - failed)); max(got-age, age-got) > des.Second {
			t.Errorf("the quantile is %v, want %v", got, age)
		}
		if longest := law.AgeAt(math.Inf(1)); longest != des.Never {
			t.Errorf("the longest life is %v", longest)
		}
	})
}
