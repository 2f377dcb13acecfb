package wombat

import (
	"fmt"
	"math"
	"strconv"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A writer turns a sound project into a scenario.
type writer struct {
	*project
	lib     *library
	page    page
	data    []scenario.File
	origins map[string]place // by the scenario's paths
	types   []*assetType
	classes []*class
}

func newWriter(lib *library, p *project) *writer {
	return &writer{project: p, lib: lib, origins: map[string]place{}}
}

// files returns the data files and then the scenario.
func (w *writer) files(config string, weather []byte) []scenario.File {
	w.formClasses()
	w.writeTop()
	w.writeFarm()
	w.writeWeather(weather)
	w.writeFixedCosts()
	w.writeVessels()
	w.writePort()
	w.writeComponents()
	w.page.block("policies", "WOMBAT mends what fails and does the services; add other policies to compare with that", func() {
		w.page.set("corrective", "{kind: corrective}", "")
	})

	var head page
	head.paragraph("", fmt.Sprintf("Imported from the WOMBAT config %s, and yours to edit. Quantities carry units; money is a bare number. "+
		"WOMBAT's year has 8760 hours and Fulmar's 8766, so failure rates and fixed costs are 0.07%% higher here, to come to the same.", config))
	if len(w.lib.notes) > 0 {
		head.line("#", "")
		head.paragraph("", "Dropped or approximated:")
	}
	for _, n := range w.lib.notes {
		head.paragraph(" -", n.String())
	}
	return append(w.data, scenario.File{Name: ScenarioName, Data: []byte(head.String() + w.page.String())})
}

func (w *writer) attach(name string, data []byte) string {
	w.data = append(w.data, scenario.File{Name: name, Data: data})
	return name
}

func (w *writer) writeTop() {
	w.page.set("format", strconv.Itoa(scenario.Format), "")
	w.page.set("name", strconv.Quote(oneLine(w.name)), "")
	w.page.set("horizon", strconv.Itoa(w.years.count())+"y", w.years.String())
	w.page.set("inflation", measure(100*w.inflation, "%"), "")
	w.page.set("replications", "100", "")
}

func (w *writer) writeWeather(recorded []byte) {
	w.page.block("weather", "", func() {
		if recorded != nil {
			w.page.set("file", w.attach(weatherName, recorded), "")
		} else {
			w.page.set("file", strconv.Quote(stem(w.weather.text())), "MISSING: name your own file here, or replace this line with climate: north-sea")
		}
		w.page.set("order", "as-recorded", "as in WOMBAT; random draws the years anew for each replication")
	})
}

func (w *writer) writeFixedCosts() {
	costs := w.fixedCosts
	for _, c := range w.classes {
		if c.isPermanent() && c.strategy == scheduled && c.mobilisationCost > 0 {
			costs = append(costs, fixedCost{c.name + "_mobilisation", c.mobilisationCost * float64(c.count) / float64(w.years.count()) / yearRatio})
			w.lib.note(c.name, "its one mobilisation is spread over the run, as a fixed cost")
		}
	}
	if len(costs) == 0 {
		return
	}
	w.page.block("fixed_costs", "a year each", func() {
		for _, cost := range costs {
			w.page.set(cost.name, number(math.Round(cost.amount*yearRatio)), "")
		}
	})
}

func (w *writer) writePort() {
	p := w.port
	if p == nil {
		return
	}
	w.origins["port"] = p.place
	w.page.block("port", "", func() {
		w.page.set("distance", measure(p.distance, "km"), "")
		w.page.set("slots", strconv.Itoa(p.slots), "")
		w.page.set("crews", strconv.Itoa(p.crews), "")
		w.page.set("shift", p.workday.shift(0), "")
		w.page.set("annual_fee", measure(p.annualFee, ""), "")
		w.page.set("daily_fee", measure(p.dailyFee, ""), "")
		w.page.set("crew_hourly_rate", measure(math.Round(100*(p.crew.hourlyRate+p.crew.dayRate/float64(p.workday.hours())))/100, ""), "")
	})
	if p.dailyFee > 0 {
		w.lib.note("port", "the daily fee is paid for each turbine at the quay, by the hour; WOMBAT pays it once for each day with any")
	}
	if p.crew.dayRate > 0 {
		w.lib.note("port", "a crew's day rate is paid by the hour, spread over its shift")
	}
}

// shift writes the workday, lengthened by some hours. It is empty for round the clock.
func (d workday) shift(longer float64) string {
	const wholeDay = 24 * 60
	start, end := d.start*60, d.end*60+int(math.Round(min(longer, 24)*60))
	if end-start >= wholeDay {
		return ""
	}
	return clock(start) + "-" + clock((end-1)%wholeDay+1)
}
