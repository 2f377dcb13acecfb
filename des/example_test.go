package des_test

import (
	"context"
	"fmt"

	"github.com/fulmar-sim/fulmar/des"
)

// Two pumps fail and are repaired. Each kind of event has a payload type and a handler.
func Example() {
	type pump struct {
		name string
		life des.Time
	}
	engine := des.NewEngine()
	var failure, repair *des.Kind[pump]
	failure = des.Register(engine, "failure", 0, func(p pump) {
		fmt.Println(engine.Now(), p.name, "fails")
		repair.After(2*des.Day, p)
	})
	repair = des.Register(engine, "repair", 0, func(p pump) {
		fmt.Println(engine.Now(), p.name, "is repaired")
		failure.After(p.life, p)
	})
	for _, p := range []pump{{"port", 10 * des.Day}, {"starboard", 11 * des.Day}} {
		failure.After(p.life, p)
	}
	if err := engine.Run(context.Background(), 23*des.Day); err != nil {
		fmt.Println(err)
	}
	// Output:
	// 10d port fails
	// 11d starboard fails
	// 12d port is repaired
	// 13d starboard is repaired
	// 22d port fails
}

// A service puts off a failure.
func ExampleEngine_Move() {
	engine := des.NewEngine()
	engine.Trace(func(e des.Event) { fmt.Println(e.Time, e.Kind) })
	failure := des.Register(engine, "failure", 0, func(struct{}) {})
	service := des.Register(engine, "service", 0, func(h des.Handle) { engine.Move(h, engine.Now()+des.Year) })

	handle := failure.After(des.Year, struct{}{})
	service.After(des.Year/2, handle)
	if err := engine.Run(context.Background(), des.Never); err != nil {
		fmt.Println(err)
	}
	fmt.Println("cancelled after the event:", engine.Cancel(handle))
	// Output:
	// 182.625d service
	// 1.5y failure
	// cancelled after the event: false
}

// A gearbox gets the same life whatever else has been drawn, so that policies can be compared on
// the same luck.
func ExampleKey_Stream() {
	replication := des.Seed(1, 0)
	life := func(gearbox int) des.Time {
		stream := replication.Stream(des.Named("gearbox").Index(gearbox))
		return (10 * des.Year).Times(stream.Exponential())
	}
	fmt.Println(life(7), life(8), life(7))
	// Output: 9.6117y 7.42914y 9.6117y
}
