package models_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// attach makes a process of a function.
type attach func(*models.World) (func(), error)

func (a attach) Attach(w *models.World) (func(), error) { return a(w) }

func TestAProcessHasItsOwnStopsCostsAndCounters(t *testing.T) {
	f := oneMode(2, models.FailureMode{})
	f.Horizon, f.WarmUp = 100*hour, 0
	f.Processes = []models.Process{attach(func(w *models.World) (func(), error) {
		cost, count := w.Cost("ice"), w.Counter("icings")
		thaw := des.Register(w.Engine(), "thaw", 0, func(a *models.Asset) { w.Limit(a, 1) })
		return func() {
			w.Limit(w.Turbines()[0], 0)
			thaw.At(w.End()/4, w.Turbines()[0])
			cost.Add(300)
			count.Add(1)
		}, nil
	})}
	r := play(t, f, nil)
	same(t, "downtime", r.downtime(2), "other 25")
	near(t, "its cost", r.total("ice_cost"), 300)
	near(t, "total cost", r.total("total_cost"), 300)
	near(t, "its count", r.total("icings"), 1)
}

func TestAProcessThatMisusesTheWorldIsToldSo(t *testing.T) {
	for want, process := range map[string]attach{
		"took a stream in Attach":             func(w *models.World) (func(), error) { w.Stream(1); return nil, nil },
		"adds the metric failures_per_year":   func(w *models.World) (func(), error) { w.Counter("failures"); return nil, nil },
		"adds the metric total_cost_per_year": func(w *models.World) (func(), error) { w.Cost("total"); return nil, nil },
		"open it in Attach":                   func(w *models.World) (func(), error) { return func() { w.Cost("late") }, nil },
		"that must be from 0 to 1":            func(w *models.World) (func(), error) { return func() { w.Limit(w.Turbines()[0], math.NaN()) }, nil },
		"needs the temperature":               func(w *models.World) (func(), error) { return nil, w.NeedWeather(weather.Temperature) },
	} {
		f := oneMode(1, models.FailureMode{})
		f.Weather, f.Processes = storms(), []models.Process{process}
		sim, err := must(models.Compile(f)).Simulate(models.Strategy{})
		if err == nil {
			_, err = sim.Run(context.Background(), 1, 0)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestYearsAreDrawnAtRandomOrPlayedInTurn(t *testing.T) {
	const years = 4000
	f := oneMode(1, models.FailureMode{})
	f.Horizon, f.Weather = years*year, northSea()
	sequence := func(order weather.Order) (drawn []int) {
		f.WeatherOrder = order
		sim := must(must(models.Compile(f)).Simulate(models.Strategy{}))
		must(sim.Run(context.Background(), 1, 0))
		for k := range years {
			for i := range f.Weather.Len() {
				if sim.Weather(weather.YearStart(k)+5*hour).Wave == float64(f.Weather.Year(i).Wave[5]) {
					drawn = append(drawn, i)
				}
			}
		}
		return drawn
	}
	var pairs [16]float64
	random := sequence(weather.Random)
	for k, i := range sequence(weather.AsRecorded) {
		if pairs[4*random[max(k-1, 0)]+random[k]]++; i != k%4 {
			t.Fatalf("played in turn, year %d is the record's %d", k, i)
		}
	}
	for _, count := range pairs {
		if want := years / 16.0; math.Abs(count-want) > 4*math.Sqrt(want) {
			t.Fatalf("the counts of one year after another are %v", pairs)
		}
	}
}
