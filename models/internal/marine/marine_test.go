package marine_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/life"
)

// youngestFirst is a whole dispatcher, and the opposite of the real one: each order has a lane ahead
// of all older ones, so even a job that is begun gives way.
type youngestFirst struct{}

func (youngestFirst) Rank(o *work.Order) (int, float64) { return 9 - o.Serial, 0 }
func (youngestFirst) Forget(*work.Order)                {}
func (youngestFirst) Left(*marine.Fleet)                {}

func (d youngestFirst) Deploy(fleets []*marine.Fleet) {
	for _, f := range fleets {
		if b := f.Boats[0]; b.Ready() || b.Out() {
			d.Redeploy(b)
		}
	}
}

func (youngestFirst) Redeploy(b *marine.Boat) {
	b.Prepare()
	b.Fleet.Backlog.Rewind()
	if o := b.Fleet.Backlog.Peek(); o != nil && b.Full() == books.NoCause && b.Plan(o) {
		b.Send(o)
	}
	b.Proceed()
}

// A farm has five technicians, and one boat that takes a team of two at a time. Its shift is from 8 to
// 18, the passage takes an hour and a transfer half of one. Each of three turbines has a four-hour job.
type farm struct {
	engine *des.Engine
	base   *marine.Base
	parts  []work.Part
	story  []string
}

func newFarm() *farm {
	engine, draws := des.NewEngine(), new(draw.Source)
	b := books.New(engine, books.Settings{})
	p, office := plant.New(engine, draws, b, nil, plant.Settings{}), work.New(engine, draws, b, 1)
	f := &farm{engine: engine, base: marine.New(engine, b, office, 3, 5)}
	kind, account := p.AddType(plant.Type{Turbine: true}), b.OpenComponent("gearbox")
	var assets []*plant.Asset
	for i, name := range []string{"A", "B", "C"} {
		assets = append(assets, p.AddAsset(name, kind, 0, 0))
		office.AddSite(assets[i])
	}
	fleet := f.base.AddFleet(marine.Class{
		Craft: marine.DayBoat{}, Count: 1, Teams: 1, Speed: 20, Distance: 20, TransferTime: des.Hour / 2, MinWork: des.Hour,
		Shift: timetable.Shift{Start: 8 * des.Hour, End: 18 * des.Hour},
	}, b.OpenVessel("ctv", books.Rates{}), des.Year)
	task := office.AddTask(work.Task{Duration: life.Constant(4 * des.Hour), Technicians: 2, Backlogs: []*work.Backlog{fleet.Backlog}, Account: account})
	f.parts = office.AddParts(p.Fit(&plant.Component{Count: 1, Account: account}, assets), task, nil)
	office.Ranking = youngestFirst{}
	f.base.Open(youngestFirst{}, func(*marine.Fleet) {})
	f.base.Reset(nil)
	p.Reset(new(draw.Weather))
	fleet.Boats[0].Join()
	b.Trace = func(r books.Record) {
		if r.Event == "start" || r.Event == "pause" || r.Event == "done" {
			f.story = append(f.story, fmt.Sprint(r.Time.In(des.Hour), " ", r.Event, " ", r.Asset))
		}
	}
	return f
}

func (f *farm) runTo(t *testing.T, at des.Time) {
	if err := f.engine.Run(t.Context(), at); err != nil {
		t.Fatal(err)
	}
}

func TestAnotherDispatcherSendsTheYoungestOrderFirst(t *testing.T) {
	f := newFarm()
	f.parts[0].Maintain(1, work.Ordinary)
	f.parts[1].Maintain(1, work.Ordinary)
	f.runTo(t, 20*des.Hour)
	f.parts[2].Maintain(1, work.Ordinary)
	f.runTo(t, 3*des.Day)
	want := []string{
		"9.5 start B", "13.5 done B", "14.5 start A", "16.5 pause A", // in time to be home at 18
		"33.5 start C", "37.5 done C", "38.5 start A", "40.5 done A",
	}
	if !slices.Equal(f.story, want) {
		t.Errorf("got  %q\nwant %q", f.story, want)
	}
}

func TestTechniciansAreAwayFromSettingOutUntilTheBoatIsHome(t *testing.T) {
	f := newFarm()
	f.parts[0].Maintain(1, work.Ordinary)
	var free []int
	for _, at := range []des.Time{8 * des.Hour, 8*des.Hour + 1, 15 * des.Hour, 15*des.Hour + 1} { // 8 + 1.5 + 4 + 1.5
		f.runTo(t, at)
		free = append(free, f.base.Pool.Free())
	}
	if want := []int{5, 3, 3, 5}; !slices.Equal(free, want) {
		t.Errorf("%v are free either side of 8h and of 15h, want %v", free, want)
	}
}
