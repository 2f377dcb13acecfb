package scenario

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/power"
)

// doubts returns notes on what is allowed in a farm, but is more likely a slip than meant.
func doubts(f *models.Farm) (notes []string) {
	if f.PortDistance > 0 && len(f.Vessels) > 0 && !slices.ContainsFunc(f.Vessels, func(v models.Vessel) bool { return v.Speed > 0 }) {
		notes = append(notes, "farm.port_distance has no effect, as no vessel has a speed")
	}
	if price := f.EnergyPrice.Flat; price >= 0.01 && price < 1 {
		notes = append(notes, fmt.Sprintf("farm.energy_price is for a MWh; if %g is for a kWh, write %.6g", price, 1000*price))
	}
	if n := len(f.EnergyPrice.Years); n > 1 && des.Time(n)*des.Year < f.WarmUp+f.Horizon && !pricesFollowWeather(f) {
		notes = append(notes, fmt.Sprintf("the %d years of prices are played in turn from the start of the run, and then start again", n))
	}
	for _, v := range f.Vessels {
		if v.Expedited != nil && v.Expedited.LeadTime > v.Terms.LeadTime && v.Terms.LeadTimes == nil {
			notes = append(notes, fmt.Sprintf("an expedited call of %q takes longer than an ordinary one, and is used all the same", v.Name))
		}
	}
	for _, c := range f.Components {
		fitted := func(p models.Placement) bool { return slices.Contains(c.On, p.Type) }
		if len(c.On) > 0 && !slices.Contains(c.On, models.DefaultType) && !slices.ContainsFunc(f.Layout, fitted) {
			notes = append(notes, fmt.Sprintf("no asset has the component %q, as the layout has none of its types", c.Name))
		}
	}
	return notes
}

func pricesFollowWeather(f *models.Farm) bool {
	for i := 0; f.Weather != nil && i < f.Weather.Len(); i++ {
		number := f.Weather.Year(i).Number
		if !slices.ContainsFunc(f.EnergyPrice.Years, func(p power.PriceYear) bool { return p.Number == number }) {
			return false
		}
	}
	return f.Weather != nil
}
