package experiments_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

func ExampleSweep() {
	s, err := scenario.Load("li2021")
	if err != nil {
		log.Fatal(err)
	}
	grid := []experiments.Axis{{Path: "policies.mabo.repair_from", Values: []string{"0.3", "0.6", "0.9"}}}
	r, err := experiments.Sweep(context.Background(), s, grid, experiments.Options{Policies: []string{"mabo"}, Replications: 20})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Points[r.Cheapest.Point].Values["policies.mabo.repair_from"].Number)
	// Output: 0.6
}

func ExampleOptimize() {
	s, err := scenario.Load("shafiee2013")
	if err != nil {
		log.Fatal(err)
	}
	search := experiments.Search{
		Vary:        []experiments.Range{{Path: "policies.ndpm.dispatch_at", Low: "1", High: "3"}},
		Constraints: []experiments.Constraint{{Metric: "availability_time", Bound: 0.9}},
	}
	o, err := experiments.Optimize(context.Background(), s, search, experiments.Options{Replications: 20})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(o.Method, o.Best.Values["policies.ndpm.dispatch_at"].Number, o.Best.Feasible)
	// Output: enumerate 3 true
}

func ExampleSensitivity() {
	s, err := scenario.Load("li2021")
	if err != nil {
		log.Fatal(err)
	}
	analysis := experiments.Analysis{SwingsOnly: true, Vary: []experiments.Range{
		{Path: "vessels.crew.dispatch_cost", Low: "40000", High: "60000"},
		{Path: "components.gearbox.failures.wear.life.weibull.scale", Low: "3y", High: "5y"},
	}}
	r, err := experiments.Sensitivity(context.Background(), s, analysis, experiments.Options{Replications: 20})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Influences[0].Path)
	// Output: components.gearbox.failures.wear.life.weibull.scale
}
