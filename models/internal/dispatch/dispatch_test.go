package dispatch_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/dispatch"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/life"
)

// boat returns a permanent boat that takes so many hours to reach the farm, and one team at a time.
func boat(hours, fare float64) marine.Class {
	return marine.Class{Craft: marine.DayBoat{}, Count: 1, Teams: 1, Speed: 1, Distance: hours, MinWork: 1, Permanent: true, SailingCost: fare}
}

// A job takes four hours, and any of the boats can do it.
type job struct {
	rank    int
	urgency work.Urgency
}

// expect raises the jobs together, on turbines A, B and so on, and compares when and by which boat they are done.
func expect(t *testing.T, boats []marine.Class, jobs []job, want ...string) {
	t.Helper()
	engine, draws := des.NewEngine(), new(draw.Source)
	b := books.New(engine, books.Settings{})
	p, office := plant.New(engine, draws, b, nil, plant.Settings{}), work.New(engine, draws, b, 1)
	base, kind, account := marine.New(engine, b, office, len(jobs), 0), p.AddType(plant.Type{Turbine: true}), b.OpenComponent("gearbox")
	var (
		backlogs []*work.Backlog
		parts    []*work.Part
		got      []string
	)
	for i, class := range boats {
		backlogs = append(backlogs, base.AddFleet(class, b.OpenVessel(fmt.Sprint("boat ", i+1), books.Rates{}), des.Year).Backlog)
	}
	for i, j := range jobs {
		a := p.AddAsset(string(rune('A'+i)), kind, 0, 0)
		office.AddSite(a)
		task := office.AddTask(work.Task{Duration: life.Constant(4 * des.Hour), Rank: j.rank, Backlogs: backlogs, Account: account})
		parts = append(parts, &office.AddParts(p.Fit(&plant.Component{Count: 1, Account: account}, []*plant.Asset{a}), task, nil)[0])
	}
	rule := dispatch.NewCoordinator(engine, base, dispatch.Order{})
	office.Ranking = rule
	base.Open(rule, func(*marine.Fleet) {})
	base.Reset(nil)
	p.Reset(new(draw.Weather))
	for _, f := range base.Fleets() {
		f.Boats[0].Join()
	}
	b.Trace = func(r books.Record) {
		if r.Event == "done" {
			got = append(got, fmt.Sprintf("%s at %v by %s", r.Asset, r.Time, r.Vessel))
		}
	}
	for i, j := range jobs {
		parts[i].Maintain(1, j.urgency)
	}
	if err := engine.Run(t.Context(), 2*des.Day); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

var ordinary = job{urgency: work.Ordinary}

func TestOpportuneWorkGoesLastWithinItsPriorityButAheadOfALowerOne(t *testing.T) {
	expect(t, []marine.Class{boat(1, 0)}, []job{{1, work.Urgent}, {0, work.Opportune}, ordinary},
		"C at 5h by boat 1", "B at 9h by boat 1", "A at 13h by boat 1")
}

func TestTheFirstOrderGetsTheBoatThatWillHaveItDoneSoonest(t *testing.T) {
	expect(t, []marine.Class{boat(3, 0), boat(1, 0)}, []job{ordinary, ordinary}, "A at 5h by boat 2", "B at 7h by boat 1")
}

func TestOfEqualBoatsTheFirstInTheListGoes(t *testing.T) {
	expect(t, []marine.Class{boat(1, 0), boat(1, 0)}, []job{ordinary}, "A at 5h by boat 1")
}

func TestADearerBoatIsNotSentJustToBeSoonerButTakesWhatIsLeft(t *testing.T) {
	expect(t, []marine.Class{boat(3, 100), boat(1, 500)}, []job{ordinary, ordinary}, "B at 5h by boat 2", "A at 7h by boat 1")
}
