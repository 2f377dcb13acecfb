package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A waveLimitsFlag is a list of wave heights by period or by direction. Given again, it adds to the list.
type waveLimitsFlag struct {
	points **weather.WaveLimits
	by     weather.Variable
}

func (f *waveLimitsFlag) Set(text string) error {
	if *f.points == nil {
		*f.points = new(weather.WaveLimits)
	}
	points := *f.points
	for pair := range strings.SplitSeq(text, ",") {
		p, err := f.parse(pair)
		if err != nil {
			return err
		}
		*points = append(*points, p)
	}
	return points.Check(f.by)
}

func (f *waveLimitsFlag) parse(pair string) (weather.WaveLimit, error) {
	at, height, ok := strings.Cut(pair, "=")
	if !ok {
		example := map[weather.Variable]string{weather.Period: "6s=1.2m,10s=2m", weather.Direction: "0=1.5m,180=2m"}[f.by]
		return weather.WaveLimit{}, fmt.Errorf("%q is not a %v and a height; write the points as %s", pair, f.by, example)
	}
	wave, err := quantity.Parse(height, quantity.Length)
	if err != nil {
		return weather.WaveLimit{}, err
	}
	if f.by == weather.Period {
		period, err := quantity.Parse(at, quantity.Time)
		return weather.WaveLimit{At: period.Base() / float64(des.Second), Wave: wave.Base()}, err
	}
	degrees, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(at), "°"), 64)
	if err != nil {
		return weather.WaveLimit{}, fmt.Errorf("%q is not a direction; give a number of degrees, such as 90", at)
	}
	return weather.WaveLimit{At: degrees, Wave: wave.Base()}, nil
}

func (f *waveLimitsFlag) String() string { return "" }
func (f *waveLimitsFlag) Type() string   { return "points" }
