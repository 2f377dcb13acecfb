// Blade icing in the North Sea, beside what the climate's own figures predict.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/examples/internal/icing"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const turbines = 10

func main() {
	air := weather.NorthSea().Air
	record, err := weather.Climate{Air: air}.Record(10_000)
	if err != nil {
		log.Fatal(err)
	}
	ice := icing.Icing{Below: 2, Rate: 50, Lasts: life.Exponential(12 * des.Hour), Cost: 800}
	farm := models.Farm{
		Horizon:    4 * des.Year,
		Turbines:   turbines,
		Weather:    record,
		Components: []models.Component{{Name: "systems", Failures: []models.FailureMode{{Name: "trip", Rate: 2}}}},
		Processes:  []models.Process{ice},
	}
	s, err := scenario.New("ice", farm, models.Strategy{Name: "corrective"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := experiments.Run(context.Background(), s, experiments.Options{Seed: 1, Replications: 300})
	if err != nil {
		log.Fatal(err)
	}

	show := func(metric string, exact float64) {
		e := result.Policies[0].Metrics[metric]
		fmt.Printf("%s: simulated %.1f ± %.1f, exact %.1f\n", metric, e.Mean, e.CI95.Margin(), exact)
	}
	icings := turbines * float64(ice.Rate) * shareBelow(air, ice.Below)
	show("icings_per_year", icings)
	show("deicing_cost_per_year", icings*float64(ice.Cost))
}

// shareBelow is the share of the year that is colder than limit. Each month's air is normal.
func shareBelow(air *weather.Air, limit float64) (share float64) {
	for month, days := range []float64{31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31} {
		z := (limit - air.Mean[month]) / air.Spread[month]
		share += days / 365.25 * math.Erfc(-z/math.Sqrt2) / 2
	}
	return share
}
