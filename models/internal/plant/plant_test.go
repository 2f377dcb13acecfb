package plant_test

import (
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/life"
)

// An owner stands in for all that is above the plant. It notes when parts fail, and orders no repair.
type owner struct {
	plant.Listener // nothing here is damaged or monitored
	t              *testing.T
	engine         *des.Engine
	failures       []des.Time
}

func (o *owner) Failed(*plant.Mode, plant.Breakage) { o.failures = append(o.failures, o.engine.Now()) }

func (o *owner) runTo(at des.Time) {
	if err := o.engine.Run(o.t.Context(), at); err != nil {
		o.t.Fatal(err)
	}
}

// leaving is an upkeep that leaves its asset a share of its output.
type leaving float64

func (l leaving) OutputLeft() (float64, books.Reason) { return float64(l), books.Reason{} }
func (leaving) AtWork() bool                          { return false }

func leave(a *plant.Asset, share leaving) {
	a.Upkeep = share
	a.Refresh()
}

// newPlant returns turbines of the given capacities, each with a gearbox that lasts 100 hours.
func newPlant(t *testing.T, capacities ...float64) (*owner, *plant.Plant, []plant.Part) {
	o := &owner{t: t, engine: des.NewEngine()}
	b := books.New(o.engine, books.Settings{})
	p := plant.New(o.engine, new(draw.Source), b, o, plant.Settings{End: des.Year, FailureAge: plant.Keep})
	var assets []*plant.Asset
	for _, capacity := range capacities {
		a := p.AddAsset("turbine", p.AddType(plant.Type{Turbine: true, Capacity: capacity}), 0, 0)
		a.Upkeep, assets = leaving(1), append(assets, a)
	}
	wear := plant.Failure{Life: life.Constant(100 * des.Hour), Restores: plant.Restoration{Age: 1}}
	parts := p.Fit(&plant.Component{Count: 1, Failures: []plant.Failure{wear}, Account: b.OpenComponent("gearbox")}, assets)
	p.Reset(new(draw.Weather))
	return o, p, parts
}

func TestAFailureIsReportedOnceAndStopsNothingByItself(t *testing.T) {
	o, _, parts := newPlant(t, 1)
	o.runTo(500 * des.Hour)
	parts[0].Modes[0].Fail(plant.ByIncident)
	if output := parts[0].Asset.Output(); !slices.Equal(o.failures, []des.Time{100 * des.Hour}) || output != 1 {
		t.Errorf("failures at %v leave an output of %v, want one at 100h that leaves 1", o.failures, output)
	}
}

func TestAStopAndAPartialRepairPutAFailureOffButDeratingDoesNot(t *testing.T) {
	o, _, parts := newPlant(t, 1)
	gearbox := &parts[0]
	o.runTo(60 * des.Hour)
	leave(gearbox.Asset, 0)
	o.runTo(70 * des.Hour)
	gearbox.Overhaul(0.25) // 15 of its 60 hours
	leave(gearbox.Asset, 0.5)
	o.runTo(500 * des.Hour)
	if want := []des.Time{(100 + 10 + 15) * des.Hour}; !slices.Equal(o.failures, want) {
		t.Errorf("failures at %v, want %v", o.failures, want)
	}
}

func TestLostOutputGoesByCapacityAndOnlyItsRisesAreAnnounced(t *testing.T) {
	_, p, parts := newPlant(t, 2, 6)
	var heard []float64
	p.OutputFell = func() { heard = append(heard, p.LostOutput()) }
	small, large := parts[0].Asset, parts[1].Asset
	leave(small, 0)
	leave(large, 0.5)
	leave(small, 1)
	leave(large, 0)
	if want := []float64{2.0 / 8, (2.0 + 3) / 8, 6.0 / 8}; !slices.Equal(heard, want) {
		t.Errorf("heard of losses of %v, want %v", heard, want)
	}
}
