package scenario

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/fulmar-sim/fulmar/internal/input/quantity"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/power"
)

func decodeFarm(b *Block, f *models.Farm) {
	positive(b.Key("turbines", "how many there are").Default("those of the layout"), Value.Count, &f.Turbines)
	decodeLayout(b.Key("layout", "each turbine, substation and cable, and what it feeds: a table, or a list").Default("turbines with no positions or cables"), &f.Layout)
	b.include("rating", func(b *Block) { decodeRating(b, &f.Turbine) })
	b.Key("losses", "the share of output lost to wakes and in cables, at all times").Default("0").Number(&f.Losses)
	decodePrice(b.Key("energy_price", "for a MWh").Default("none: lost energy costs nothing"), &f.EnergyPrice)
	b.Key("downtime_penalty", "for each hour that a turbine is stopped; booked as lost revenue").Default("0").Money(&f.DowntimePenalty)
	b.Key("port_distance", "from the vessels' base to the site").Default("0").km(&f.PortDistance)
	f.Latitude = optional(b.Key("latitude", "in degrees north, for limits of daylight"), func(v Value, x *float64) { v.signed(quantity.Plain, x) })
}

func decodeType(b *Block, name string) models.AssetType {
	t := models.AssetType{Name: name}
	choose(b.Need("kind", "what it is: turbine, substation or cable"), &t.Kind, "turbine", "substation", "cable")
	b.include("rating", func(b *Block) { decodeRating(b, &t.Rating) })
	return t
}

func decodeRating(b *Block, r *models.Rating) {
	rated := b.Key("rated_power", "of one turbine").Default("the peak of the power curve; with none, no energy is reported")
	positive(rated, func(v Value, mw *float64) { v.scaled(quantity.Power, 1, mw) }, &r.Power)
	b.Key("power_curve", "output by wind speed: a file, points, or three speeds").Block(func(b *Block) { decodeCurve(b, r) })
	positive(b.Key("capacity_factor", "or a constant share of rated power"), Value.Number, &r.CapacityFactor)
	positive(b.Key("hub_height", "to which the recorded wind is scaled").Default("the wind as recorded"), Value.Length, &r.HubHeight)
}

func decodeCurve(b *Block, r *models.Rating) {
	var (
		points    curveData
		quadratic power.Quadratic
	)
	file := points.readFile(b)
	forFile := len(b.given())
	wind, kw := b.Key("wind", "or rising wind speeds, in m/s,"), b.Key("power_kw", "and the power at each, in kW")
	wind.numbers(&points.wind)
	kw.numbers(&points.power)
	speeds := []Value{b.Key("cut_in", "or the speed at which a quadratic curve starts,"), b.Key("rated", "reaches full power,"), b.Key("cut_out", "and stops")}
	for i, target := range []*float64{&quadratic.CutIn, &quadratic.Rated, &quadratic.CutOut} {
		speeds[i].Speed(target)
	}
	switch keys := len(b.given()); {
	case keys == 3 && !slices.ContainsFunc(speeds, func(v Value) bool { return !v.Given() }):
		r.Curve = quadratic
	case keys == forFile && file.Given(), keys == 2 && wind.Given() && kw.Given():
		points.rate(r)
	default:
		b.Fault("give a file; or wind and power_kw; or cut_in, rated and cut_out")
	}
}

// curveData is a power curve as a file or a scenario gives it.
type curveData struct {
	wind, power []float64 // m/s and kW
	normalised  bool      // power is a share of the rating instead
	notes       []string
}

func (c curveData) rate(r *models.Rating) {
	table := power.Table{Wind: c.wind, Shares: slices.Clone(c.power)}
	if !c.normalised && len(c.power) > 0 {
		r.Power = cmp.Or(r.Power, slices.Max(c.power)/1000)
		floats.Scale(1/(1000*r.Power), table.Shares)
	}
	r.Curve = table
}

func (v Value) numbers(target *[]float64) {
	v.List(func(item Value) {
		*target = append(*target, 0)
		item.Number(&(*target)[len(*target)-1])
	})
}

func decodePrice(v Value, price *power.Price) {
	v.either(isScalar, func(v Value) { v.scaled(quantity.Money, 1, &price.Flat) }, func(v Value) {
		v.either(isList, func(v Value) {
			var months [12]float64
			if byMonth(v, func(v Value, x *float64) { v.signed(quantity.Money, x) }, &months) {
				*price = power.Monthly(months)
			}
		}, func(v Value) { v.Block(func(b *Block) { decodePriceFile(b, price) }) })
	})
}
