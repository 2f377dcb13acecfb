package wombat

import (
	"cmp"
	"math"
	"time"
)

// A project is a main config and all that it refers to, in WOMBAT's terms.
type project struct {
	name       string
	years      years // 0 at an end that the config leaves to the weather
	inflation  float64
	site       terms
	assets     []*asset
	vessels    []vessel
	port       *port
	fixedCosts []fixedCost
	weather    value
	place      place

	maintenanceStart time.Time
}

// terms are what a vessel inherits from the config or from its port.
type terms struct {
	workday  workday
	distance float64 // km from port
	restrictions
}

// inherit reads the terms that a block sets for itself.
func (t terms) inherit(b *block, distanceKey string) terms {
	distance := max(b.key(distanceKey).between(-maxAmount, maxAmount, 0), 0)
	return terms{readWorkday(b, t.workday), cmp.Or(distance, t.distance), t.and(readRestrictions(b))}
}

func readProject(config value) *project {
	b := config.block()
	p := &project{name: b.need("name").text(), weather: b.need("weather"), place: place{file: b.file}}
	p.years = years{b.key("start_year").year(), b.key("end_year").year()}
	if p.years.last > 0 && p.years.count() < 1 {
		b.key("end_year").fault("%d is before start_year, %d", p.years.last, p.years.first)
		p.years = years{}
	}
	p.inflation = b.need("inflation_rate").between(-0.49, 0.99, 0)
	p.maintenanceStart = b.key("maintenance_start").date()
	b.need("workday_start")
	b.need("workday_end")
	p.site = terms{workday: workday{0, 24}}.inherit(b, "port_distance")

	fleet := shelf{"vessels", b.key("vessels")}
	p.vessels = readVessels(b.need("service_equipment"), fleet, p.site)
	p.port = readPort(b.key("port").orFile("project/port"), fleet, p.site)

	sound := len(b.lib.problems)
	p.assets = readLayout(b)
	capacity := b.need("project_capacity")
	stated, total := capacity.positive(-1), p.capacity()/1000
	if len(b.lib.problems) == sound && len(p.assets) > 0 && math.Abs(stated-total) > 1e-6*total {
		capacity.fault("is %g MW, but the layout's turbines add up to %s MW", stated, number(total))
	}
	p.fixedCosts = readFixedCosts(b.key("fixed_costs").orFile("project/config"), p.capacity())

	if b.key("random_seed").given() {
		b.lib.note("", "random_seed is dropped: Fulmar runs many replications, from the seed that --seed gives")
	}
	b.skip("library", "SAM_settings", "electrolyzers")
	b.close()
	return p
}

// capacity returns the sum of the turbines' ratings, in kW.
func (p *project) capacity() (kW float64) {
	for _, a := range p.assets {
		if a.system != nil && a.system.kind == turbine {
			kW += a.system.capacity
		}
	}
	return kW
}

// tasks returns those of each definition, once.
func (p *project) tasks() (tasks []task) {
	seen := map[*system]bool{}
	for _, a := range p.assets {
		for _, s := range []*system{a.system, a.cable} {
			if seen[s] {
				continue
			}
			seen[s] = true
			for _, part := range s.subassemblies {
				tasks = append(tasks, part.tasks()...)
			}
		}
	}
	return tasks
}

// A port is where turbines are towed to.
type port struct {
	terms
	tugs                []vessel
	crew                crew
	crews, slots        int
	annualFee, dailyFee float64
	place               place
}

func readPort(v value, fleet shelf, site terms) *port {
	b := v.block()
	if !b.given() {
		return nil
	}
	p := &port{terms: site.inherit(b, "site_distance"), place: b.place}
	p.tugs = readVessels(b.need("tugboats"), fleet, p.terms)
	p.crew = readCrew(b.need("crew"))
	p.crews, p.slots = b.key("n_crews").whole(1, maxCount, 1), b.key("max_operations").whole(1, maxCount, 1)
	annual, monthly := b.key("annual_fee").amount(), b.key("monthly_fee").amount()
	if annual > 0 && monthly > 0 {
		b.key("monthly_fee").fault("give this or annual_fee, not both")
	}
	p.annualFee, p.dailyFee = annual+12*monthly, b.key("daily_use_fee").amount()
	b.skip("name")
	b.close()
	return p
}
