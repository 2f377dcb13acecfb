package weather

import (
	"errors"
	"fmt"

	"github.com/fulmar-sim/fulmar/des"
)

// A Climate describes a site's weather in a few figures, from which any number of years can be
// made. Monthly values run from January, and a part that is nil is left out of the years.
//
// Each variable follows a hidden normal score, which wanders with the given [Memory] and is mapped
// to the month's distribution. The scores of wind and waves are correlated; those of temperature
// and fog are independent of the rest. There is no daily cycle, no trend, and no tie between one
// year and the next, so years differ less than real ones do.
type Climate struct {
	Wind       *Seasons // mean speed, m/s
	WindHeight float64  // where Wind applies, m; 0 if that is not known
	Wave       *Seasons // significant height, m
	// Correlation is that of the scores of wind and waves, from 0 to 1. The correlation of the
	// values themselves is close to it. Very unlike memories put a high one out of reach.
	Correlation float64
	Air         *Air
	Fog         *Fog
	// Daily makes each value hold from midnight to midnight, instead of for an hour.
	Daily bool
}

// Seasons gives wind or waves a Weibull distribution in each month.
type Seasons struct {
	Mean  [12]float64
	Shape [12]float64 // 2 is the Rayleigh distribution; a higher shape is steadier
	Floor float64     // the lowest value, where the distribution starts; usually 0 for wind
	Memory
}

// Air gives the temperature a normal distribution in each month.
type Air struct {
	Mean   [12]float64 // °C
	Spread [12]float64 // the standard deviation, °C
	Memory
}

// Fog gives the visibility, by the share of each month in which it is under 1,000 m. Visibility is
// log-normal around that (sigma 1.5), and at most 50 km.
type Fog struct {
	Share [12]float64 // from 0 to 1
	Memory
}

// Memory says how slowly a variable changes. With the zero value, each value is drawn afresh.
type Memory struct {
	// Persistence is the time in which a departure from the usual fades to 37% of its size.
	Persistence des.Time
	// Smoothing is the time that a change takes to build up. It evens out the hour-to-hour jitter
	// that would cut weather windows short, and adds to the persistence.
	Smoothing des.Time
}

// Bounds on a climate, well outside any real one.
const (
	maxYears  = 10_000
	maxMemory = 30 * des.Day
	minShape  = 0.5
	maxShape  = 20
	minMean   = 0.01
	maxMean   = 100

	maxWindHeight = 1000
)

// Check says what is wrong with the climate, if anything: all faults at once, each on a line that
// starts with the name of the field, such as "wind.mean".
func (c Climate) Check() error {
	if c.Wind == nil && c.Wave == nil && c.Air == nil && c.Fog == nil {
		return errors.New("a climate needs at least one of wind, wave, air and fog")
	}
	err := errors.Join(
		c.Wind.check("wind"), between("wind_height", c.WindHeight, 0, maxWindHeight), c.Wave.check("wave"),
		between("correlation", c.Correlation, 0, 1), c.Air.check(), c.Fog.check())
	if err != nil || c.Wind == nil || c.Wave == nil {
		return err
	}
	if most := c.mostCorrelation(); c.Correlation > most+1e-9 {
		return fmt.Errorf("correlation: %v is out of reach; make it at most %v, or give wind and waves more similar persistence and smoothing",
			c.Correlation, roundDown(most))
	}
	return nil
}

func (s *Seasons) check(name string) error {
	if s == nil {
		return nil
	}
	floor, lowest := between(name+".floor", s.Floor, 0, maxMean), minMean
	if floor == nil {
		lowest += s.Floor
	}
	return errors.Join(
		monthsBetween(name+".mean", s.Mean, lowest, maxMean),
		monthsBetween(name+".shape", s.Shape, minShape, maxShape), floor, s.Memory.check(name))
}

func (a *Air) check() error {
	if a == nil {
		return nil
	}
	return errors.Join(
		monthsBetween("air.mean", a.Mean, -60, 60), monthsBetween("air.spread", a.Spread, 0, 30), a.Memory.check("air"))
}

func (f *Fog) check() error {
	if f == nil {
		return nil
	}
	return errors.Join(monthsBetween("fog.share", f.Share, 0, 1), f.Memory.check("fog"))
}

func (m Memory) check(name string) error {
	return errors.Join(
		between(name+".persistence", m.Persistence, 0, maxMemory), between(name+".smoothing", m.Smoothing, 0, maxMemory))
}

func between[T float64 | des.Time](name string, x, lo, hi T) error {
	if x >= lo && x <= hi {
		return nil
	}
	return fmt.Errorf("%s: must be from %v to %v, not %v", name, lo, hi, x)
}

// monthsBetween reports only the first month at fault, since one slip usually spoils all twelve.
func monthsBetween(name string, values [12]float64, lo, hi float64) error {
	for month, x := range values {
		if err := between(name, x, lo, hi); err != nil {
			return fmt.Errorf("%w in %v", err, monthName(month))
		}
	}
	return nil
}

// Record returns a pool of up to 10,000 synthetic years, each made when it is first used. They
// depend on the climate alone: not on an experiment's seed, nor on the size of the pool.
//
// All replications share the pool, so its sampling error would not average out. The years
// therefore come in pairs, one calm where the other is rough, which cancels most of the error in
// the means. Ask for an even number.
func (c Climate) Record(years int) (*Record, error) {
	if err := c.Check(); err != nil {
		return nil, err
	}
	if years < 1 || years > maxYears {
		return nil, fmt.Errorf("years: must be from 1 to %d, not %d", maxYears, years)
	}
	record := lazyRecord(years, c.WindHeight, newGenerator(c).year)
	record.synthetic = true
	return record, nil
}
