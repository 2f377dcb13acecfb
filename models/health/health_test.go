package health_test

import (
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
)

// The deficit is then 0.1 × 100^(day/1000), which reaches 9 on day 978.
func TestWithNoSpreadHealthFallsGeometricallyAndScalesOutput(t *testing.T) {
	const failsOn, wait = 978, 22
	s := farmtest.Load(t, `
horizon: 1000d
farm: {turbines: 1, rated_power: 1MW, capacity_factor: 1}
vessels: {crew: {hire: on-request, lead_time: %dd}}
components: {turbine: {health: {first_deficit: 0.1, life: 1000d, spread: 0}}}`, wait)
	growth := math.Pow(100, 1.0/1000)
	mean := (10*failsOn - 0.1*(math.Pow(growth, failsOn)-1)/(growth-1)) / (failsOn + wait)
	result := farmtest.Run(t, s, 2)
	farmtest.Expect(t, "mean health", result.Values("mean_health"), mean)
	farmtest.Expect(t, "energy", result.Values("energy_mwh_per_year"), mean/10*des.Year.In(des.Hour))
	farmtest.Expect(t, "availability", result.Values("availability_time"), failsOn/1000.0)
}

// A site is one turbine's health and its policy, with times in days. Work takes no time, and the
// crew comes after a lead time.
type site struct {
	deficit, life, spread           float64
	strikes, lightning, wind, frost float64
	below                           float64
	every, lead                     int
}

const days, never = 3000, 100_000

// play steps through the days. The wind at the hub is Rayleigh with mean 8 × 10^0.2, and the air
// normal about 4 °C.
func (s site) play(d farmtest.Dice) map[string]float64 {
	var (
		phi                  = math.Pow(10/s.deficit, 1/s.life) - 1
		windy                = math.Exp(-math.Pi / 4 * math.Pow(14/(8*math.Pow(10, 0.2)), 2))
		health, strike       = 10 - s.deficit, d.ExpFloat64() / s.strikes
		worked, arrives      = 0, never
		sum, failures, tasks float64
	)
	for day := range days {
		if health <= 1 && health > 0 {
			health, failures = 0, failures+1
		}
		if health <= s.below || day-worked >= s.every {
			arrives = min(arrives, day+s.lead)
		}
		if day == arrives {
			if health > 0 {
				tasks++
			}
			health, worked, arrives = 10-s.deficit, day, never
		}
		sum += health
		next := health - phi*(10-health)*(1+s.spread*d.Float64())
		if d.Float64() < windy {
			next *= s.wind
		}
		if 4+5*d.NormFloat64() < 0 {
			next *= s.frost
		}
		for ; strike < float64(day+1); strike += d.ExpFloat64() / s.strikes {
			next *= s.lightning
		}
		if health > 0 {
			health = max(next, 0.5) // 0 is kept for a failure that has been counted
		}
	}
	perYear := 365.25 / days
	return map[string]float64{"mean_health": sum / days, "failures_per_year": failures * perYear, "preventive_tasks_per_year": tasks * perYear}
}

func TestHealthUnderEachPolicyAgreesWithATwinThatStepsThroughTheDays(t *testing.T) {
	for _, policy := range []string{"corrective", "condition", "periodic", "hybrid"} {
		t.Run(policy, func(t *testing.T) {
			farmtest.Cases(t, 2, func(t *testing.T, d farmtest.Dice) {
				s := site{
					deficit: d.Between(0.02, 0.3), life: d.Between(1000, 4000), spread: d.Between(2, 10),
					strikes: d.Between(0.002, 0.006), lightning: d.Between(0.3, 0.8), wind: d.Between(0.997, 0.999), frost: d.Between(0.99, 0.998),
					below: 1, every: never, lead: 1 + d.IntN(40),
				}
				keys := ""
				if policy == "condition" || policy == "hybrid" {
					s.below, keys = 6, ", below: 6"
				}
				if policy == "periodic" || policy == "hybrid" {
					s.every, keys = 120, keys+", every: 120d"
				}
				farmtest.Twin(t, farmtest.Load(t, `
horizon: %dh
farm: {turbines: 1, rated_power: 1MW, hub_height: 100m, power_curve: {cut_in: 4m/s, rated: 14m/s, cut_out: 25m/s}}
weather: {shear: 0.2, climate: {daily: true, wind_height: 10m, wind: {mean: 8m/s, shape: 2}, air: {mean: 4C, spread: 5C}}}
vessels: {crew: {hire: on-request, lead_time: %dd}}
components:
  turbine:
    preventive: {cost: 1}
    health:
      first_deficit: %g
      life: %gd
      spread: %g
      lightning: {rate: %g/d, factor: %g}
      wind: {above: 14m/s, factor: %g}
      temperature: {below: 0C, factor: %g}
policies: {p: {kind: %s%s}}`, 24*days-1, s.lead, s.deficit, s.life, s.spread, s.strikes, s.lightning, s.wind, s.frost, policy, keys),
					200, func() map[string]float64 { return s.play(d) })
			})
		})
	}
}

func TestABadIndexIsRefusedWithTheCause(t *testing.T) {
	for _, c := range []struct{ key, value, want string }{
		{"first_deficit", "0", "nothing would ever wear"},
		{"life", "1h", "between 2 days and 200 years"},
		{"spread", "-1", "spread"},
		{"lightning.factor", "1.5", "between 0 and 1"},
		{"lightning.rate", "2/d", "rate of lightning"},
	} {
		_, err := scenario.Load("sahnoun2015", scenario.Setting{Path: "components.turbine.health." + c.key, Value: c.value})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: %s, the error is: %v", c.key, c.value, err)
		}
	}
}
