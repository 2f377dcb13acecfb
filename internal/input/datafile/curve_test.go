package datafile_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

func TestPowerCurvesInEveryUnit(t *testing.T) {
	const kilowatts, shares = "[3 10 25] [0 2500 5000] false", "[3 10 25] [0 0.5 1] true"
	for content, want := range map[string]string{
		"windspeed_ms,power_kw\n3,0\n10,2500\n25,5000":                                                  kilowatts,
		"Power (MW);Wind (km/h)\n5;90\n2,5;36\n0;10,8":                                                  kilowatts,
		"v P\nm/s W\n3 -900\n10 2.5e6\n25 5e6\n25 0":                                                    kilowatts,
		"Speed,Power coefficient,Aero power [kW],Power [kW]\n3,0,0,0\n10,.4,2600,2500\n25,.1,5200,5000": kilowatts,
		"wind speed,power\n3,0\n10,0.5\n25,1":                                                           shares,
		"wind speed,output (%)\n3,0\n10,50\n25,100":                                                     shares,
		"wind speed,power (MW)\n3,0\n10,0.5\n25,1":                                                      "[3 10 25] [0 500 1000] false",
	} {
		curve, err := datafile.ReadPowerCurve("f", []byte(content), datafile.CurveOptions{})
		must(t, err)
		wantText(t, fmt.Sprintf("%.6g %.6g %v", curve.Wind, curve.Power, curve.Normalised), want)
	}
}

func TestDoubtfulPowerCurvesAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"wind,power\n3,0\n10,15":                   `f:3: column "power": the curve peaks at 15, but in what unit is not given`,
		"wind,power (MW)\n3,0\n10,5000":            "a peak of 5000 (MW) is not that of a turbine",
		"wind,power_kw\n3,0\n90,5000":              "do not look like m/s",
		"wind,power_kw\n3,0\n4,\n10,5000":          `f:3: column "power_kw": the power is missing`,
		"wind,power_kw\n3,0\n4,1\n4,2\n5,9":        "line 3 gives another power for the speed 4",
		"wind,power_kw\n3,-999\n10,5000":           "-999 is not a turbine's output",
		"wind,power_kw\n3,5":                       "at least two points",
		"wind,power A (kW),power B (kW)\n3,0,0":    "several columns look like power",
		"wind,power coefficient\n3,0.1\n10,0.45\n": "a power curve needs columns",
	} {
		_, err := datafile.ReadPowerCurve("f", []byte(content), datafile.CurveOptions{})
		wantText(t, err, want)
	}
}

func TestPublishedPowerCurves(t *testing.T) {
	for path, want := range map[string]string{
		"power-curves/iea-15mw.csv":                     "59 points up to 1.5e+04, false",
		"power-curves/nrel-5mw.csv":                     "50 points up to 5e+03, false",
		"power-curves/normalised.csv":                   "26 points up to 1, true",
		"wombat/default/turbines/IEA_3.4MW_130_RWT.csv": "50 points up to 3.4e+03, false",
	} {
		curve, err := datafile.ReadPowerCurve(path, published(t, path), datafile.CurveOptions{})
		must(t, err)
		wantText(t, fmt.Sprintf("%d points up to %.2g, %v", len(curve.Wind), slices.Max(curve.Power), curve.Normalised), want)
	}
}
