package survey

import (
	"fmt"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/input/access"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// syntheticYears is as many as a scenario makes by default.
const syntheticYears = 100

// A Fit is a climate as a scenario writes it. If it was fitted to a record, Access is what its
// synthetic years allow.
type Fit struct {
	YAML   string  `json:"yaml"`
	Access *Access `json:"access,omitempty"`
}

func synthesise(c weather.Climate) (weather.Hourly, error) {
	record, err := c.Record(syntheticYears)
	if err != nil {
		return weather.Hourly{}, err
	}
	return access.Join(record), nil
}

func (s *Survey) fit(record weather.Hourly, limits weather.Limits, request Request) error {
	climate, notes, err := weather.FitClimate(record)
	if err != nil {
		return err
	}
	for _, note := range notes {
		s.Notes = append(s.Notes, "in the fit, "+note)
	}
	synthetic, err := synthesise(climate)
	if err != nil {
		return err
	}
	for _, v := range limits.Needs() {
		if synthetic.Series(v) == nil {
			return fmt.Errorf("the fitted climate has no %v, so its access cannot be compared with the record's; give limits without it", v)
		}
	}
	allowed, err := request.measure(synthetic, limits)
	s.Fit = &Fit{YAML: climateYAML(climate), Access: &allowed}
	return err
}

// climateYAML writes a scenario's weather block.
func climateYAML(c weather.Climate) string {
	var b strings.Builder
	line := func(depth int, format string, args ...any) {
		fmt.Fprintf(&b, strings.Repeat("  ", depth)+format+"\n", args...)
	}
	memory := func(m weather.Memory) {
		line(3, "persistence: %v", m.Persistence)
		line(3, "smoothing: %v", m.Smoothing)
	}
	seasons := func(key, unit string, s *weather.Seasons) {
		if s == nil {
			return
		}
		line(2, "%s:", key)
		line(3, "mean: %s", monthly(s.Mean, unit))
		line(3, "shape: %s", monthly(s.Shape, ""))
		if s.Floor != 0 {
			line(3, "floor: %v%s", s.Floor, unit)
		}
		memory(s.Memory)
	}
	line(0, "weather:")
	line(1, "climate:")
	seasons("wind", "m/s", c.Wind)
	if c.Wind != nil && c.WindHeight > 0 {
		line(2, "wind_height: %vm", c.WindHeight)
	}
	seasons("wave", "m", c.Wave)
	if c.Wind != nil && c.Wave != nil {
		line(2, "correlation: %v", c.Correlation)
	}
	if a := c.Air; a != nil {
		line(2, "air:")
		line(3, "mean: %s", monthly(a.Mean, "°C"))
		line(3, "spread: %s", monthly(a.Spread, "°C"))
		memory(a.Memory)
	}
	if f := c.Fog; f != nil {
		line(2, "fog:")
		line(3, "share: %s", monthly(f.Share, ""))
		memory(f.Memory)
	}
	if c.Daily {
		line(2, "daily: true")
	}
	return b.String()
}

func monthly(values [12]float64, unit string) string {
	cells := make([]string, len(values))
	for i, x := range values {
		cells[i] = fmt.Sprintf("%v%s", x, unit)
	}
	return "[" + strings.Join(cells, ", ") + "]"
}
