package scenario

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models"
)

// The keys_ files are the format: one function for each block, with a line for each key.

func (c *contents) decode(b *Block) {
	f := &c.farm
	format := Format
	formatKey := b.Key("format", "the version of the scenario format").Default("1")
	if formatKey.Count(&format); format != Format {
		formatKey.Fault("this version of Fulmar reads format %d, not %d; a higher number needs a newer Fulmar", Format, format)
	}
	positive(b.Key("replications", "how many a study runs unless it is told otherwise").Default("500"), Value.Count, &c.replications)
	b.value.decoder.numbers = nil // those two are not for an experiment to vary
	b.Key("name", "the title of the results").Default("the file's name").Text(&c.name)
	b.Key("currency", "the label of all amounts; nothing is converted").Text(&c.currency)
	b.Need("horizon", "the span that is measured, such as 20y").Time(&f.Horizon)
	b.Key("warm_up", "simulated before the horizon, and not measured").Default("0").Time(&f.WarmUp)
	b.Key("discount_rate", "a year, for life_cycle_cost").Default("0").Number(&f.DiscountRate)
	b.Key("inflation", "the yearly rise of every cost; the energy price does not rise").Default("0").Number(&f.Inflation)

	b.Need("farm", "the turbines and what they earn").Block(func(b *Block) { decodeFarm(b, f) })
	named(b.Key("types", "further types of asset, for a layout to use"), &f.Types, decodeType)
	matchTypes(f)
	b.Key("fixed_costs", "what is paid whatever happens, a year each").Entries(func(name string, v Value) {
		cost := models.FixedCost{Name: name}
		v.Money(&cost.PerYear)
		f.FixedCosts = append(f.FixedCosts, cost)
	})
	b.Key("technicians", "the farm's own, shared by all vessels with no crew of their own").Block(func(b *Block) { decodeTechnicians(b, &f.Technicians) })
	b.Key("dispatch", "the rules by which work is given out").Block(func(b *Block) { decodeDispatch(b, &f.Dispatch) })
	named(b.Key("vessels", "the classes of boat, ship and helicopter"), &f.Vessels, decodeVessel)
	f.Port = block(b.Key("port", "where towed turbines are repaired"), decodePort)
	named(b.Key("spares", "the parts that are kept in stock"), &f.Spares, decodeSpare)
	named(b.Need("components", "what the assets are made of, and how that fails"), &f.Components, decodeComponent)
	b.Key("partial_repair", "preventive work that is less than a replacement").Block(func(b *Block) { decodePartialRepair(b, &f.PartialRepair) })
	decodePrognosis(b.Key("prognosis", "what policies know of the age at which a part will fail").Default("none"), &f.Prognosis)
	weather := b.Key("weather", "the site's wind and waves").Default("none: nothing limits access")
	named(b.Key("policies", "the ways of maintaining the farm that are compared; the first is the baseline").Default("one, corrective"), &c.strategies, decodeStrategy)
	c.decodeProcesses(b)
	weather.Block(func(b *Block) { decodeWeather(b, f) }) // last, as it reads only the series that the rest needs
	b.value.decoder.notes = append(b.value.decoder.notes, doubts(f)...)
	if len(c.strategies) == 0 {
		c.strategies = []models.Strategy{{Name: "corrective"}}
	}
}

func (c *contents) decodeProcesses(b *Block) {
	for _, e := range b.value.decoder.extensions {
		if e.process == nil {
			continue
		}
		if slices.Contains(b.known, e.name) {
			b.Fault("the extension %q has the name of a built-in key", e.name)
			continue
		}
		b.Key(e.name, e.doc).Block(func(b *Block) { c.farm.Processes = append(c.farm.Processes, placedProcess{e.name, e.process(b)}) })
	}
}

func decodePartialRepair(b *Block, r *models.PartialRepair) {
	positive(b.Key("cost_exponent", "work that restores q costs fixed_cost + cost × q to this power").Default("1"), Value.Number, &r.CostExponent)
	choose(b.Key("failure_age", "what such work does to the age at which the part will fail").Default("redraw"), &r.FailureAge, "redraw", "keep", "blend")
}

func decodePrognosis(v Value, p *models.Prognosis) {
	v.either(isScalar, func(v Value) {
		exact := 0
		v.Choice(&exact, "none", "exact")
		p.Known = exact == 1
	}, func(v Value) {
		v.Block(func(b *Block) {
			p.Known = true
			b.Need("error", "the sigma of the log-normal factor by which the true failure age is misjudged").Number(&p.Error)
		})
	})
}
