package models_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A gearbox lasts 300 days, and then waits 30 for a vessel and takes 2 to replace.
func Example() {
	model, err := models.Compile(models.Farm{
		Horizon:  2 * des.Year,
		Turbines: 1,
		Vessels: []models.Vessel{{
			Name: "jack-up", Hire: models.OnRequest, StaysOffshore: true,
			Terms: models.Terms{LeadTime: 30 * des.Day, DispatchCost: 500_000},
		}},
		Components: []models.Component{{
			Name: "gearbox",
			Failures: []models.FailureMode{{
				Name:   "wear",
				Life:   life.Constant(300 * des.Day),
				Repair: models.Task{Duration: life.Constant(2 * des.Day), Cost: 250_000},
			}},
		}},
	})
	if err != nil {
		log.Fatal(err)
	}
	simulation, err := model.Simulate(models.Strategy{Name: "corrective"})
	if err != nil {
		log.Fatal(err)
	}
	simulation.Trace(func(r models.Record) {
		if r.Event == "failure" || r.Event == "done" {
			fmt.Println("day", r.Time.In(des.Day), r.Component, r.Event)
		}
	})
	outcome, err := simulation.Run(context.Background(), 1, 0)
	if err != nil {
		log.Fatal(err)
	}
	cost, _ := outcome.Metric("direct_cost_per_year")
	availability, _ := outcome.Metric("availability_time")
	fmt.Printf("%.0f a year, %.1f%% available\n", cost, 100*availability)
	// Output:
	// day 300 gearbox failure
	// day 332 gearbox done
	// day 632 gearbox failure
	// day 664 gearbox done
	// 750000 a year, 91.2% available
}

// Everything that is wrong with a farm is reported at once, under the keys of a scenario file.
func ExampleCompile_faults() {
	_, err := models.Compile(models.Farm{
		Turbines: 10,
		Components: []models.Component{{
			Name:     "systems",
			Failures: []models.FailureMode{{Name: "trip", Rate: 2, Output: 1.5}},
		}},
	})
	if faults, ok := errors.AsType[models.Faults](err); ok {
		for _, fault := range faults {
			fmt.Println(fault.Path)
		}
	}
	// Output:
	// horizon
	// components.systems.failures.trip.output
}
