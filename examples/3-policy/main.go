// Block replacement, beside its cost by renewal theory.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/examples/internal/block"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

const (
	turbines         = 50
	stage            = 5 * des.Year // a life is two exponential stages of this mean
	failure, planned = 1_000_000, 100_000
)

func main() {
	farm := models.Farm{
		WarmUp:   des.Day, // so that the horizon holds a whole number of rounds
		Horizon:  48 * des.Year,
		Turbines: turbines,
		Components: []models.Component{{
			Name: "gearbox",
			Failures: []models.FailureMode{{
				Name:   "wear",
				Life:   life.Gamma{Scale: stage, Shape: 2},
				Repair: models.Task{Cost: failure},
			}},
			Preventive: &models.Task{Cost: planned},
		}},
	}
	intervals := []des.Time{des.Year, 3 * des.Year, 12 * des.Year}
	var strategies []models.Strategy
	for _, every := range intervals {
		strategies = append(strategies, models.Strategy{Name: every.String(), Policy: block.Replacement{Every: every}})
	}
	s, err := scenario.New("blocks", farm, strategies...)
	if err != nil {
		log.Fatal(err)
	}
	result, err := experiments.Run(context.Background(), s, experiments.Options{Seed: 1, Replications: 400})
	if err != nil {
		log.Fatal(err)
	}
	for i, every := range intervals {
		cost := result.Policies[i].Metrics["total_cost_per_year"]
		fmt.Printf("every %v: simulated %.0f ± %.0f, exact %.0f\n", every, cost.Mean, cost.CI95.Margin(), exact(every))
	}
}

// exact is the yearly cost of one planned replacement in each interval, and of the failures between.
func exact(every des.Time) float64 {
	x := every.In(stage)
	failures := x/2 - (1-math.Exp(-2*x))/4
	return turbines * (planned + failure*failures) / every.In(des.Year)
}
