// Is it worth replacing gearboxes before they fail? A farm built and compared with no YAML.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/policies"
)

const (
	turbines         = 50
	scale, replaceAt = 10 * des.Year, 5 * des.Year
	failure, planned = 1_000_000, 200_000
)

func main() {
	farm := models.Farm{
		WarmUp:   50 * des.Year, // the formula is for the long run
		Horizon:  200 * des.Year,
		Turbines: turbines,
		Components: []models.Component{{
			Name: "gearbox",
			Failures: []models.FailureMode{{
				Name:   "wear",
				Life:   life.Weibull{Scale: scale, Shape: 2},
				Repair: models.Task{Cost: failure},
			}},
			Preventive: &models.Task{Cost: planned},
		}},
	}
	s, err := scenario.New("gearboxes", farm,
		models.Strategy{Name: "corrective"},
		models.Strategy{Name: "by-age", Policy: policies.AgeReplacement{Age: replaceAt}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := experiments.Run(context.Background(), s, experiments.Options{Seed: 1, Replications: 200})
	if err != nil {
		log.Fatal(err)
	}

	const cost = "total_cost_per_year"
	corrective, byAge := result.Policy("corrective"), result.Policy("by-age")
	show("corrective", corrective.Metrics[cost], exact(des.Never))
	show("by age", byAge.Metrics[cost], exact(replaceAt))
	show("difference", byAge.Difference[cost], exact(replaceAt)-exact(des.Never))
}

// exact is the yearly cost by renewal theory: the mean cost of a cycle over its mean length.
func exact(age des.Time) float64 {
	x := age.In(scale)
	survives := math.Exp(-x * x)
	years := scale.In(des.Year) * math.Sqrt(math.Pi) / 2 * math.Erf(x)
	return turbines * (planned*survives + failure*(1-survives)) / years
}

func show(name string, e experiments.Estimate, exact float64) {
	fmt.Printf("%s: simulated %.0f ± %.0f, exact %.0f\n", name, e.Mean, e.CI95.Margin(), exact)
}
