package scenario_test

import (
	"fmt"
	"log"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models/life"
)

func ExampleScenario_With() {
	s, err := scenario.Load("north-sea")
	if err != nil {
		log.Fatal(err)
	}
	longer, err := s.With(scenario.Setting{Path: "horizon", Value: "35y"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s.Model.Farm().Horizon, longer.Model.Farm().Horizon)
	// Output: 25y 35y
}

// Every fault is reported at once, with its place.
func ExampleLoader_Parse() {
	_, err := scenario.Loader{}.Parse("farm.yaml", []byte(`horizon: 25
farm: {turbines: 10}
components:
  systems:
    failures: {trip: {rate: 2/y, cots: 500}}
`))
	fmt.Println(err)
	// Output:
	// farm.yaml:1:10: horizon: "25" has no unit; write 25d or 25h
	// farm.yaml:5:34: components.systems.failures.trip: unknown key "cots"; did you mean "cost"?
}

// A file may now give a duration as a mean and a margin either side of it.
func ExampleDistribution() {
	about := scenario.Distribution("about", "any time within a margin of the mean", func(b *scenario.Block) life.Distribution {
		var mean, margin des.Time
		b.Need("mean", "the middle of the range").Time(&mean)
		b.Key("margin", "half of its width").Time(&margin)
		return life.Uniform{Min: mean - margin, Max: mean + margin}
	})
	s, err := scenario.Loader{Extensions: []scenario.Extension{about}}.Parse("farm.yaml", []byte(`
horizon: 25y
farm: {turbines: 10}
components:
  systems:
    failures: {trip: {rate: 2/y, duration: {about: {mean: 6h, margin: 90min}}}}
`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", s.Model.Farm().Components[0].Failures[0].Repair.Duration)
	// Output: {Min:4.5h Max:7.5h}
}
