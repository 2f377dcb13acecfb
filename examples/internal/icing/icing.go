// Package icing is a type of event written outside the model.
package icing

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Icing lays ice on blades in cold air. A turbine stands still until its last layer is gone.
type Icing struct {
	Below float64           // °C
	Rate  life.Rate         // of layers on one turbine, while the air is that cold
	Lasts life.Distribution // each layer
	Cost  models.Money      // of clearing one
}

type rotor struct {
	turbine *models.Asset
	layers  int
	stream  des.Stream
}

// Attach implements [models.Process].
func (p Icing) Attach(world *models.World) (start func(), err error) {
	if err := p.check(world); err != nil {
		return nil, err
	}
	engine, cost, count := world.Engine(), world.Cost("deicing"), world.Counter("icings")

	thaw := des.Register(engine, "thaw", 0, func(r *rotor) {
		if r.layers--; r.layers == 0 {
			world.Limit(r.turbine, 1)
		}
	})
	var chance *des.Kind[*rotor]
	await := func(r *rotor) { chance.At(p.Rate.Next(engine.Now(), 1, &r.stream), r) }
	chance = des.Register(engine, "chance of ice", 0, func(r *rotor) {
		// Drawn even in warm air, so that a change to Below leaves every other draw as it was.
		lasts := life.Draw(p.Lasts, &r.stream)
		if air := world.Weather(engine.Now()).Temperature; air < p.Below {
			r.layers++
			world.Note("ice", r.turbine, "", air)
			world.Limit(r.turbine, 0)
			cost.Add(p.Cost)
			count.Add(1)
			thaw.After(lasts, r)
		}
		await(r)
	})

	rotors := make([]rotor, len(world.Turbines()))
	return func() {
		for i, turbine := range world.Turbines() {
			rotors[i] = rotor{turbine: turbine, stream: world.Stream(des.Named("icing").Index(i))}
			await(&rotors[i])
		}
	}, nil
}

func (p Icing) check(world *models.World) error {
	var faults models.Faults
	faults.Include("", world.NeedWeather(weather.Temperature))
	if !(p.Rate >= 0 && p.Rate <= 8766) {
		faults.Add("rate", "must be from 0 to 1/h")
	}
	if p.Lasts == nil {
		faults.Add("lasts", "is missing")
	} else {
		faults.Include("lasts", p.Lasts.Check())
	}
	return faults.Err()
}
