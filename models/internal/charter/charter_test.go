package charter_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// monthly is a rule that calls a boat only on the first of a month, each being 30 days.
type monthly struct{ *charter.Standard }

func (m monthly) Call(h *charter.Hire) charter.Decision {
	const month = 30 * des.Day
	d, now := m.Standard.Call(h), m.Engine.Now()
	if d.Call && now%month != 0 {
		return charter.Decision{Again: now - now%month + month}
	}
	return d
}

// keeping is a rule that lets no boat go.
type keeping struct{ *charter.Standard }

func (keeping) Keep(*charter.Boat) (bool, des.Time) { return true, 0 }

// instant stands in for the dispatcher. Its boats do every job on the spot, and so make no trips.
type instant struct{ marine.Dispatcher }

func (instant) Rank(*work.Order) (int, float64) { return 0, 0 }
func (instant) Forget(*work.Order)              {}
func (instant) Left(*marine.Fleet)              {}

func (instant) Deploy(fleets []*marine.Fleet) {
	for _, f := range fleets {
		for f.Backlog.Rewind(); f.Backlog.Peek() != nil; {
			f.Backlog.Peek().Do(f.Boats[0].Log)
		}
	}
}

// expect orders a job on days 10 and 40, for a vessel that takes 5 days to come, and compares the days on which things happen.
func expect(t *testing.T, rule func(*charter.Standard) charter.Rule, want ...string) {
	t.Helper()
	engine, draws := des.NewEngine(), new(draw.Source)
	b := books.New(engine, books.Settings{})
	p, office := plant.New(engine, draws, b, nil, plant.Settings{}), work.New(engine, draws, b, 1)
	base, broker := marine.New(engine, b, office, 1, 0), charter.New(engine, draws, rule(&charter.Standard{Engine: engine, Office: office}), nil)
	turbine, account := p.AddAsset("A", p.AddType(plant.Type{Turbine: true}), 0, 0), b.OpenComponent("gearbox")
	office.AddSite(turbine)
	fleet := base.AddFleet(marine.Class{Craft: marine.DayBoat{}, Count: 1, MinWork: 1}, b.OpenVessel("jack-up", books.Rates{}), des.Year)
	broker.AddHire(charter.Contract{Kind: charter.OnRequest, Terms: charter.Terms{LeadTime: 5 * des.Day}}, fleet, nil)
	task := office.AddTask(work.Task{Backlogs: []*work.Backlog{fleet.Backlog}, Account: account})
	broker.AddTask(task)
	parts := office.AddParts(p.Fit(&plant.Component{Count: 1, Account: account}, []*plant.Asset{turbine}), task, nil)
	office.Charterer, office.Ranking = broker, instant{}
	base.Open(instant{}, broker.Visited)
	base.Reset(nil)
	broker.Reset()
	p.Reset(new(draw.Weather))

	var got []string
	b.Trace = func(r books.Record) {
		if slices.Contains([]string{"call", "hire", "done", "release"}, r.Event) {
			got = append(got, fmt.Sprint(r.Event, " ", r.Time.In(des.Day)))
		}
	}
	order := des.Register(engine, "order", 0, func(p *work.Part) { p.Maintain(1, work.Ordinary) })
	order.At(10*des.Day, &parts[0])
	order.At(40*des.Day, &parts[0])
	if err := engine.Run(t.Context(), des.Year); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestTheStandardRuleCallsForEachJobAndLetsTheBoatGo(t *testing.T) {
	expect(t, func(s *charter.Standard) charter.Rule { return s },
		"call 10", "hire 15", "done 15", "release 15", "call 40", "hire 45", "done 45", "release 45")
}

func TestARuleThatWaitsForTheFirstOfTheMonthIsAskedAgainThen(t *testing.T) {
	expect(t, func(s *charter.Standard) charter.Rule { return monthly{s} },
		"call 30", "hire 35", "done 35", "release 35", "call 60", "hire 65", "done 65", "release 65")
}

func TestARuleThatKeepsItsBoatNeedsNoSecondCall(t *testing.T) {
	expect(t, func(s *charter.Standard) charter.Rule { return keeping{s} }, "call 10", "hire 15", "done 15", "done 40")
}
