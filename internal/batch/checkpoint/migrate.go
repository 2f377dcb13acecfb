package checkpoint

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/leftout"
	"github.com/fulmar-sim/fulmar/models"
)

// outline returns the study's outline, and says what it lacks. Release 0.1.0 saved none, so what it
// lacks is worked out from the flags, the scenario's text and the batches.
func (s Stored) outline(ctx context.Context, a *archive) (o *experiments.Outline, leftOut []string, err error) {
	if saved := s.Shards[0].Outline; saved != nil {
		o = &experiments.Outline{MonitorCosts: map[string][]float64{}}
		err = decodeWhole(saved, o)
	} else if o, err = s.sketch(a); err == nil {
		leftOut = s.complete(o, a)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, arm := range o.Arms {
		if _, known := o.MonitorCosts[arm.Without]; known || arm.Without == "" || len(o.Variants) == 0 {
			continue
		}
		if o.MonitorCosts[arm.Without], err = s.monitorCosts(ctx, o, arm, a); err != nil {
			return nil, nil, err
		}
		if o.MonitorCosts[arm.Without] == nil {
			leftOut = append(leftOut, "the return on the monitor of "+arm.Without+", whose cost was not saved")
		}
	}
	return o, leftOut, nil
}

// sketch returns the first of the Sketches that has a batch for the most variants.
func (s Stored) sketch(a *archive) (best *experiments.Outline, err error) {
	most := -1
	for o, err := range s.Sketches {
		if err != nil {
			return nil, err
		}
		found := 0
		for _, v := range o.Variants {
			if _, ok := a.find(o.Start(o.Arms[0], v)); ok {
				found++
			}
		}
		if found > most {
			best, most = o, found
		}
	}
	return best, nil
}

// complete fits a sketch to the batches: what has none was not run.
func (s Stored) complete(o *experiments.Outline, a *archive) (leftOut []string) {
	absent := func(arm experiments.Arm, v experiments.Variant) bool {
		_, ok := a.find(o.Start(arm, v))
		return !ok
	}
	o.Arms = slices.DeleteFunc(o.Arms, func(arm experiments.Arm) bool { return arm.Without != "" && absent(arm, o.Variants[0]) })
	for i, v := range o.Variants {
		if absent(o.Arms[0], v) {
			o.Variants[i].Skipped = fmt.Sprintf("Fulmar %s rejected these values", s.Shards[0].Version)
			leftOut = []string{leftout.Reasons}
		}
	}
	return append(leftOut, leftout.PoolError)
}

// monitorCosts returns the discounted cost, in each replication, of the monitor that an arm lacks. The
// scenario's text has the price of one. How many were bought may be in a layout file, so that is taken
// from what the batches paid. If it is no whole number above 0, the price is not understood, and there are no costs.
func (s Stored) monitorCosts(ctx context.Context, o *experiments.Outline, arm experiments.Arm, a *archive) ([]float64, error) {
	start := o.Start(arm, o.Variants[0])
	without, err := a.sample(start)
	with, other := a.sample(o.Start(experiments.Arm{Policy: arm.Policy}, o.Variants[0]))
	if err = cmp.Or(err, other); with == nil || without == nil {
		return nil, err
	}
	first, _ := a.find(start)
	end := first.To
	for b, ok := first, true; ok; b, ok = a.find(b) {
		end, b.From = b.To, b.To
	}

	var (
		prices   []monitorPrice
		expected float64 // in the first batch
	)
	for n := o.First; n < end; n++ {
		drawn, err := s.Scenario.Draw(o.Seed, n)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if drawn == s.Scenario && prices != nil {
			prices = append(prices, prices[0])
		} else {
			prices = append(prices, priceMonitor(drawn.Farm(), arm.Without, slices.Contains(drawn.Uncertain(), "farm.turbines")))
		}
		if p := prices[len(prices)-1]; n < first.To {
			expected += p.yearly * float64(p.assets) / float64(first.To-first.From)
		}
	}
	paid := monitoringPerYear(with) - monitoringPerYear(without)
	times := math.Round(paid / expected)
	switch {
	case expected == 0:
		return []float64{0}, nil
	case !(math.Abs(paid/expected-times) < 1e-4 && times >= 1 && times <= 1e6):
		return nil, nil
	}
	costs := make([]float64, len(prices))
	for i, p := range prices {
		for range p.assets * int(times) { // one by one, which rounds as 0.1.0 did
			costs[i] += p.discounted
		}
	}
	return costs, nil
}

// A monitorPrice is what one asset's monitor costs.
type monitorPrice struct {
	discounted, yearly float64
	assets             int // the farm's turbines if their number is drawn, or else 1
}

// priceMonitor follows the books of 0.1.0, and must not follow later ones: each month is discounted
// from its middle, and prices rise once a year.
func priceMonitor(f *models.Farm, component string, drawnTurbines bool) monitorPrice {
	const month = des.Year / 12
	i := slices.IndexFunc(f.Components, func(c models.Component) bool { return c.Name == component && c.Monitoring != nil })
	if i < 0 {
		return monitorPrice{yearly: math.NaN(), assets: 1}
	}
	m := f.Components[i].Monitoring
	p := monitorPrice{float64(m.Investment), float64(m.Investment), 1}
	for start := des.Time(0); start < f.Horizon; start += month {
		span := min(month, f.Horizon-start)
		cost := float64(m.RunningCost) * span.In(des.Year) * math.Pow(1+f.Inflation, float64(start/des.Year))
		p.discounted += cost * math.Pow(1+f.DiscountRate, -(start+span/2).In(des.Year))
		p.yearly += cost
	}
	p.yearly /= f.Horizon.In(des.Year)
	if drawnTurbines {
		p.assets = f.Turbines
	}
	return p
}

// monitoringPerYear returns a batch's mean cost of monitors: all that its components cost, less their tasks.
func monitoringPerYear(s *experiments.Sample) (cost float64) {
	for _, t := range s.Means {
		for i, x := range t.Values {
			if t.Name == "components" && t.Columns[i%len(t.Columns)] == "cost_per_year" {
				cost += x
			}
		}
	}
	for i, x := range s.Values {
		switch s.Metrics[i%len(s.Metrics)] {
		case "corrective_cost_per_year", "replacement_cost_per_year", "partial_repair_cost_per_year", "service_cost_per_year":
			cost -= x / float64(len(s.Values)/len(s.Metrics))
		}
	}
	return cost
}
