// One crew mends faults in the order in which they come: the M/M/1 queue, on des alone.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/fulmar-sim/fulmar/des"
)

const (
	meanGap    = 10 * des.Hour
	meanRepair = 6 * des.Hour
)

type fault struct{ since des.Time }

func main() {
	engine, seed := des.NewEngine(), des.Seed(1, 0)
	gaps, repairs := seed.Stream(des.Named("gaps")), seed.Stream(des.Named("repairs"))
	var (
		arrival       *des.Kind[struct{}]
		repair        *des.Kind[fault]
		queue         []fault // the crew is at work on the first
		hours, mended float64
	)
	startRepair := func() { repair.After(meanRepair.Times(repairs.Exponential()), queue[0]) }

	arrival = des.Register(engine, "arrival", 0, func(struct{}) {
		if queue = append(queue, fault{engine.Now()}); len(queue) == 1 {
			startRepair()
		}
		arrival.After(meanGap.Times(gaps.Exponential()), struct{}{})
	})
	repair = des.Register(engine, "repair", 0, func(f fault) {
		hours += (engine.Now() - f.since).In(des.Hour)
		mended++
		if queue = queue[1:]; len(queue) > 0 {
			startRepair()
		}
	})

	arrival.At(0, struct{}{})
	if err := engine.Run(context.Background(), 2000*des.Year); err != nil {
		log.Fatal(err)
	}
	exact := 1 / (1/meanRepair.In(des.Hour) - 1/meanGap.In(des.Hour))
	fmt.Printf("hours from fault to repair: simulated %.2f, exact %.2f\n", hours/mended, exact)
}
