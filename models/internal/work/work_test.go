package work_test

import (
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A farm has three turbines and a ten-hour task. It stands in for all that is above the office.
type farm struct {
	work.Charterer // for the questions that no test here raises
	t              *testing.T
	engine         *des.Engine
	task           *work.Task
	parts          []work.Part
	log            *books.Log
	demanded       []des.Time
}

func (*farm) Notice(*work.Order, des.Time) des.Time { return 3 * des.Day }
func (f *farm) Demanded(*work.Task)                 { f.demanded = append(f.demanded, f.engine.Now()) }
func (*farm) Resumed(*work.Order)                   {}
func (*farm) Rank(o *work.Order) (int, float64)     { return int(work.Urgent - o.Urgency), 0 }
func (*farm) Forget(*work.Order)                    {}
func (*farm) Wake()                                 {}
func (*farm) Summon()                               {}

// newFarm returns a farm that keeps no spares, and gets each after a lead time.
func newFarm(t *testing.T, leadTime des.Time) *farm {
	engine, draws := des.NewEngine(), new(draw.Source)
	b := books.New(engine, books.Settings{})
	p, office := plant.New(engine, draws, b, nil, plant.Settings{}), work.New(engine, draws, b, 1)
	kind, vessel, account := p.AddType(plant.Type{Turbine: true}), b.OpenVessel("ctv", books.Rates{}), b.OpenComponent("gearbox")
	f := &farm{t: t, engine: engine, log: vessel.OpenLog(3)}
	var assets []*plant.Asset
	for i, name := range []string{"A", "B", "C"} {
		assets = append(assets, p.AddAsset(name, kind, 0, 0))
		office.AddSite(assets[i])
	}
	f.task = office.AddTask(work.Task{
		Duration: life.Constant(10 * des.Hour), Backlogs: []*work.Backlog{office.AddBacklog(f, &vessel.Delays)}, Account: account, Chartered: true,
		Store: office.AddStore(work.Stock{ReorderAt: -1, Batch: 1, LeadTime: leadTime}, b.OpenShelf("gearbox", 0)),
	})
	f.parts = office.AddParts(p.Fit(&plant.Component{Count: 1, Account: account}, assets), f.task, nil)
	office.Charterer, office.Ranking = f, f
	vessel.Delays.CatchUp = func() {}
	office.Reset()
	p.Reset(new(draw.Weather))
	return f
}

func (f *farm) runTo(at des.Time) {
	if err := f.engine.Run(f.t.Context(), at); err != nil {
		f.t.Fatal(err)
	}
}

// expect compares the turbines in the backlog, and the demand that they make.
func (f *farm) expect(line string, demand work.Demand) {
	f.t.Helper()
	got, backlog := "", f.task.Backlogs[0]
	for backlog.Rewind(); backlog.Peek() != nil; backlog.Pass(backlog.Peek()) {
		got += backlog.Peek().Site.Name
	}
	if got != line || f.task.Queued != demand {
		f.t.Errorf("the backlog is %q with demand %+v, want %q with %+v", got, f.task.Queued, line, demand)
	}
}

func TestAskingAgainMovesAnOrderToItsNewLaneAndMakesNoSecond(t *testing.T) {
	f := newFarm(t, 0)
	f.parts[0].Maintain(1, work.Opportune)
	f.parts[1].Maintain(1, work.Ordinary)
	f.parts[2].Maintain(1, work.Urgent)
	f.expect("CBA", work.Demand{Orders: 2, Urgent: 1}) // opportune work is no demand
	f.parts[0].Maintain(1, work.Urgent)
	f.expect("ACB", work.Demand{Orders: 3, Urgent: 2})
}

func TestAnUnfinishedJobGoesBackAheadOfOlderOnesWithWhatIsLeft(t *testing.T) {
	f := newFarm(t, 0)
	for i := range f.parts {
		f.parts[i].Maintain(1, work.Ordinary)
	}
	backlog := f.task.Backlogs[0]
	backlog.Rewind()
	backlog.Pass(backlog.Peek())
	second := backlog.Peek()
	second.Send(f.log, second.Remaining, 0, 4*des.Hour)
	second.Start()
	f.expect("AC", work.Demand{Orders: 2})
	f.runTo(4 * des.Hour)
	second.EndSpell()
	f.expect("BAC", work.Demand{Orders: 3})
	if second.Remaining != 6*des.Hour {
		t.Errorf("%v is left, want 6h", second.Remaining)
	}
}

func TestTheChartererIsGivenTheNoticeThatItAsksOfASpare(t *testing.T) {
	f := newFarm(t, 10*des.Day)
	f.parts[0].Maintain(1, work.Ordinary)
	f.runTo(8 * des.Day)
	f.expect("", work.Demand{})
	if len(f.task.Expected) != 1 || f.task.Expected[0].Ready() != 10*des.Day {
		t.Errorf("%+v is expected, want one order at 10d", f.task.Expected)
	}
	f.runTo(11 * des.Day)
	f.expect("A", work.Demand{Orders: 1})
	if want := []des.Time{7 * des.Day, 10 * des.Day}; !slices.Equal(f.demanded, want) || len(f.task.Expected) != 0 {
		t.Errorf("demanded at %v with %+v still expected, want %v and none", f.demanded, f.task.Expected, want)
	}
}
