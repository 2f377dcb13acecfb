// Package health is the turbine health index of Sahnoun et al. (Journal of Intelligent
// Manufacturing, doi:10.1007/s10845-015-1171-0): a figure from 10 down to 0 that wear, harsh
// weather and lightning lower day by day. It prints nothing and opens no file.
package health

import (
	"errors"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// The ends of the scale.
const (
	Full   = 10.0 // a new part
	Failed = 1.0  // at or below this, the part has failed
)

// An Index says how health falls.
//
// Each day the deficit, Full minus health, grows by the share phi * (1 + U), with U uniform from 0
// to Spread. Phi is the rate at which, with U at 0, FirstDeficit would grow to Full in Life. Health
// is then multiplied by the factor of each hazard that the day brings. A factor of 0 is not used.
type Index struct {
	FirstDeficit float64
	Life         des.Time
	Spread       float64

	WindAbove  float64 // m/s, the day's mean at hub height
	WindFactor float64

	ColdBelow, HotAbove float64 // °C, the day's mean
	TemperatureFactor   float64

	Lightning       life.Rate // strikes on each turbine
	LightningFactor float64
}

// Check says what is wrong with the index, if anything.
func (x Index) Check() error {
	share := func(f float64) bool { return f >= 0 && f <= 1 }
	switch {
	case !(x.FirstDeficit >= 1e-9 && x.FirstDeficit < Full-Failed):
		return errors.New("the first deficit must be above 0, or nothing would ever wear, and below 9")
	case x.Life < 2*des.Day || x.Life > 200*des.Year:
		return errors.New("the life must be between 2 days and 200 years")
	case !(x.Spread >= 0 && x.Spread <= 1000):
		return errors.New("the spread must be between 0 and 1000")
	case !share(x.WindFactor) || !share(x.TemperatureFactor) || !share(x.LightningFactor):
		return errors.New("a factor must be between 0 and 1")
	case !(x.Lightning >= 0 && x.Lightning <= 365):
		return errors.New("the rate of lightning must be between 0/y and 365/y")
	}
	return nil
}
