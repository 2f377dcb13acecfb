package wombat_test

import (
	"fmt"
	"strings"
	"testing"

	"go.yaml.in/yaml/v4"

	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

// want gives values by their paths in the scenario. An empty one must be absent.
type want map[string]string

type rule struct {
	name  string
	edits []edit
	want  want
	note  string
}

const (
	trip     = "components.drive.failures.trip."
	replace  = "components.drive.failures.swap."
	greasing = "components.drive.services.greasing."
)

func checkRules(t *testing.T, rules []rule) {
	for _, r := range rules {
		t.Run(r.name, func(t *testing.T) {
			translation := translate(t, r.edits...)
			text := contents(translation, wombat.ScenarioName)
			var tree any
			must(t, yaml.Unmarshal([]byte(text), &tree))
			for path, want := range r.want {
				if got := valueAt(tree, path); got != want {
					t.Errorf("%s is %q, want %q", path, got, want)
				}
			}
			if notes := strings.Join(translation.Notes, "\n"); !strings.Contains(notes, r.note) {
				t.Errorf("no note says %q:\n%s", r.note, notes)
			}
			if comments := strings.Join(strings.Fields(strings.ReplaceAll(text, "\n#", "")), " "); !strings.Contains(comments, r.note) {
				t.Errorf("the scenario does not say %q", r.note)
			}
		})
	}
}

func valueAt(tree any, path string) string {
	for key := range strings.SplitSeq(path, ".") {
		block, _ := tree.(map[string]any)
		if tree = block[key]; tree == nil {
			return ""
		}
	}
	return fmt.Sprint(tree)
}

func edits(e ...edit) []edit { return e }

var cutsHappen = swap(wire, "scale: 0, shape: 0", "scale: 50, shape: 1")

func TestFailures(t *testing.T) {
	checkRules(t, []rule{
		{"shape 1 is a rate, in years of 8766 hours", nil, want{trip + "rate": "2.00137/y", trip + "restores": "", replace + "restores": "1"}, ""},
		{"the reduction leaves the rest", nil, want{trip + "output": "0.75", replace + "output": ""}, "can fail again"},
		{"the work", nil, want{trip + "duration": "2h", trip + "vessel": "boat", trip + "stop": "until-done", trip + "priority": "1", trip + "cost": "100"}, ""},
		{"what is switched off is left out", nil, want{"components.wire": "", "components.hub-transformer": "", "types.wire": ""}, ""},
		{"materials up to 1 are a share", edits(swap(mill, "materials: 100,", "materials: 0.01,", "materials: 90000", "materials: 1", "materials: 300", "materials: 1.5")),
			want{trip + "cost": "20000", replace + "cost": "2000000", greasing + "cost": "1.5"}, ""},
		{"wear that is repaired has its own clock", edits(swap(mill, "scale: 0.5, shape: 1", "scale: 2, shape: 3")),
			want{"components.drive-trip.failures.trip.life.weibull.scale": "730d", "components.drive-trip.failures.trip.life.weibull.shape": "3", trip + "duration": ""}, "clock of its own"},
		{"wear that is replaced stays in its subassembly", edits(swap(mill, "scale: 10, shape: 1", "scale: 10, shape: 2")), want{replace + "life.weibull.scale": "3650d"}, ""},
		{"any capable vessel will do", edits(swap(mill, "service_equipment: ctv", "service_equipment: [ctv, lcn]")), want{trip + "vessel": "[boat crane]"}, "calls only the first"},
		{"harmless work with no vessel is left out", edits(swap(mill, "service_equipment: CTV", "service_equipment: DRN")), want{greasing + "every": ""}, "greasing: left out: it needs DRN"},
		{"like descriptions are told apart", edits(swap(mill, "description: swap", "description: Trip")), want{"components.drive.failures.trip-2.duration": "30h"}, ""},
		{"a cut cable cuts off", edits(cutsHappen), want{"components.wire.on": "wire", "components.wire.failures.cut.output": "", "types.wire.kind": "cable"}, ""},
		{"lesser cable faults cost nothing", edits(cutsHappen, swap(wire, "operation_reduction: 1", "operation_reduction: 0.5")),
			want{"components.wire.failures.cut.output": "1", "components.wire.failures.cut.stop": "never"}, ""},
		{"a cable is worth what its grid end is", edits(cutsHappen, swap(wire, "materials: 700", "materials: 0.1")),
			want{"components.wire.failures.cut.cost": "30000", "components.wire-2.failures.cut.cost": "200000"}, ""},
	})
}

func TestServices(t *testing.T) {
	every := func(text string) edit { return swap(mill, "frequency: 200", "frequency: "+text) }
	checkRules(t, []rule{
		{"an interval pauses", nil, want{greasing + "every": "200d", greasing + "clock": "operating", greasing + "from": ""}, "is missed"},
		{"a fraction is cut", edits(every("91.25")), want{greasing + "every": "91d"}, "91.25 is cut to 91"},
		{"months", edits(every("6, frequency_basis: months")), want{greasing + "every": "6mo", greasing + "clock": "operating"}, ""},
		{"a start to come", edits(every("200, start_date: 2/1/2021")), want{greasing + "from": "31d"}, ""},
		{"a past start moves on once", edits(every("200, start_date: 12/22/2020")), want{greasing + "from": "190d"}, ""},
		{"and only once", edits(every("200, start_date: 1/1/2015")), want{greasing + "from": ""}, ""},
		{"the config's start is the default", edits(add(config, "maintenance_start: 2021-03-01")), want{greasing + "from": "59d"}, ""},
		{"dated days keep their step", edits(every("100, frequency_basis: date-days, start_date: 1/1/2020")),
			want{greasing + "every": "100d", greasing + "from": "34d", greasing + "clock": ""}, ""},
		{"dated months", edits(every("3, frequency_basis: date-months, start_date: 5/31/1990")), want{greasing + "on": "[28 Feb 31 May 31 Aug 30 Nov]", greasing + "every": ""}, ""},
		{"a date is never the first instant", edits(every("1, frequency_basis: date-years")), want{greasing + "on": "", greasing + "every": "1y"}, "a day or two"},
		{"dates that begin in a later year", edits(every("1, frequency_basis: date-years, start_date: 1/11/2022")), want{greasing + "on": "", greasing + "from": "375d"}, ""},
		{"a reduction is noted", edits(every("200, operation_reduction: 0.5")), nil, "greasing: operation_reduction is dropped"},
	})
}

func TestVessels(t *testing.T) {
	fleet := func(list string) edit { return swap(config, "[boat.yaml, crane.yaml]", list) }
	visit := func(file, month string) edit {
		return derive(boat, "vessels/"+file, "onsite: true", "mobilization_cost: 900", "start_month: 1", "start_month: "+month, "end_month: 12", "end_month: "+month, "end_day: 31", "end_day: 15")
	}
	winter := add(config, "non_operational_start: 11/15", "non_operational_end: 2/29")
	checkRules(t, []rule{
		{"a day boat", nil, want{
			"vessels.boat.hire": "permanent", "vessels.boat.shift": "07:00-19:00", "vessels.boat.teams": "1", "vessels.boat.day_rate": "2000",
			"vessels.boat.limits": "map[wave:1.5m]", "vessels.boat.transfer_time": "0.25h", "vessels.boat.min_work": "0.5h",
		}, ""},
		{"a chartered crane", nil, want{
			"vessels.crane.hire": "on-request", "vessels.crane.call_at.backlog": "2", "vessels.crane.lead_time": "30d", "vessels.crane.charter": "15d",
			"vessels.crane.dispatch_cost": "400000", "vessels.crane.stays_offshore": "true", "vessels.crane.shift": "",
			"vessels.crane.crew_day_rate": "1000", "vessels.crane.crew_hourly_rate": "120", "vessels.crane.limits": "map[wind:10m/s]",
		}, ""},
		{"downtime", edits(swap(crane, "requests", "downtime", "threshold: 2", "threshold: 0.9")), want{"vessels.crane.call_at": "map[lost_output:10%]"}, ""},
		{"counts, either way round", edits(fleet("[[2, boat.yaml], [boat.yaml, 3], crane.yaml]")), want{"vessels.boat.count": "5"}, ""},
		{"a lone count", edits(fleet("[3, boat.yaml]"), swap(mill, "LCN", "CTV")), want{"vessels.boat.count": "3"}, ""},
		{"a lone name", edits(fleet("boat.yaml"), swap(mill, "LCN", "CTV")), want{replace + "vessel": "boat"}, ""},
		{"like vessels are one class", edits(derive(boat, "vessels/boat2.yaml", "Boat", "Boat 2"), fleet("[boat.yaml, boat2.yaml, crane.yaml]")), want{"vessels.boat.count": "2", trip + "vessel": "boat"}, ""},
		{"unlike ones are not", edits(derive(boat, "vessels/boat2.yaml", "speed: 40", "speed: 41"), fleet("[boat.yaml, boat2.yaml, crane.yaml]")), want{trip + "vessel": "[boat boat2]"}, ""},
		{"one is called at a time", edits(fleet("[boat.yaml, [2, crane.yaml]]")), want{"vessels.crane.count": ""}, "only one such vessel"},
		{"visits become campaigns", edits(visit("visit_1.yaml", "5"), visit("visit_2.yaml", "8"), fleet("[visit_1.yaml, visit_2.yaml, crane.yaml]")),
			want{"vessels.visit.campaigns": "[1 May to 15 May 1 Aug to 15 Aug]", "vessels.visit.count": "", "vessels.visit.dispatch_cost": "900"}, ""},
		{"a closed season is not paid for", edits(winter), want{"vessels.boat.campaigns": "[1 Mar to 14 Nov]", "vessels.crane.closed": "15 Nov to 28 Feb"}, ""},
		{"seasons merge", edits(winter, add(crane, "non_operational_start: November 1", "non_operational_end: 1/31")), want{"vessels.crane.closed": "1 Nov to 28 Feb"}, ""},
		{"the lowest speed holds", edits(add(config, "reduced_speed_start: 6/1", "reduced_speed_end: 6/30", "reduced_speed: 12"), add(boat, "reduced_speed: 9")),
			want{"vessels.boat.slow": "map[season:1 Jun to 30 Jun speed:9km/h]", "vessels.crane.slow.speed": "12km/h"}, ""},
		{"the passage home follows the workday", edits(add(config, "port_distance: 60"), add(crane, "port_distance: 90")),
			want{"farm.port_distance": "60km", "vessels.boat.shift": "07:00-20:30", "vessels.boat.port_distance": "", "vessels.crane.port_distance": "90km"}, ""},
		{"-1 inherits", edits(add(boat, "workday_start: -1", "workday_end: 24")), want{"vessels.boat.shift": "07:00-24:00"}, ""},
		{"one mobilisation is spread", edits(add(boat, "mobilization_cost: 5000")), want{"fixed_costs.boat_mobilisation": "2500", "vessels.boat.dispatch_cost": ""}, "spread over the run"},
		{"too few years are noted", edits(swap(boat, "2030", "2021")), nil, "only from 1 Jan 2020 to 31 Dec 2021"},
		{"a guessed code page is noted", edits(swap(boat, "Boat", "B\xe5t")), nil, "boat.yaml: the file is not Unicode"},
		{"a slip is noted", edits(add(boat, "mobilisation_cost: 5")), nil, "did you mean mobilization_cost?"},
	})
}

func TestPortAndCosts(t *testing.T) {
	port := add(config, "port: harbour.yaml")
	checkRules(t, []rule{
		{"tow to port", edits(port, swap(mill, "LCN", "[LCN, TOW]")), want{
			replace + "tow": "true", replace + "vessel": "tug", "vessels.tug.count": "2", "vessels.tug.towing": "map[reconnect:5h speed:8km/h unmoor:3h]",
			"port.distance": "40km", "port.slots": "2", "port.crews": "3", "port.shift": "08:00-18:00", "port.annual_fee": "120000", "port.crew_hourly_rate": "160",
		}, ""},
		{"a tug's work on site", edits(port, swap(mill, "LCN", "AHV")), want{replace + "vessel": "tug-on-site", "vessels.tug": "", "vessels.tug-on-site.port_distance": "40km"}, "class of its own"},
		{"an idle port is still paid for", edits(port), want{"vessels.tug": "", "port.annual_fee": "120000"}, "tug: left out"},
		{"fixed costs for each kW", edits(add(config, "fixed_costs: {labor: 14.6, brokers_fee: 7.3}")), want{"fixed_costs.labor": "87660", "fixed_costs.brokers_fee": "43830"}, ""},
		{"a total overrides its parts", edits(add(config, "fixed_costs: costs.yaml"), put("project/config/costs.yaml", "units: $/yr\ninsurance: 8760\nbrokers_fee: 5\n")),
			want{"fixed_costs": "map[insurance:8766]"}, "brokers_fee: left out"},
		{"inflation and years", edits(swap(config, "inflation_rate: 0", "inflation_rate: 0.025")), want{"inflation": "2.5%", "horizon": "2y"}, ""},
	})
}

func TestLayouts(t *testing.T) {
	for name, c := range map[string]struct {
		edits []edit
		want  string
	}{
		"strings": {edits(cutsHappen), "S,hub,,wire\nT1,turbine,S,wire\nT2,turbine,T1,wire\nT3,turbine,S,wire\n"},
		"degrees": {edits(swap(layout, "0,1,0,0", "0,1,0,0.01")), "T2,turbine,T1,,0,1112\n"},
		"metres":  {edits(add(config, "layout_coords: distance"), swap(layout, "0,1,0,0", "0,1,800,-50")), "T2,turbine,T1,,800,-50\n"},
		"formula": {edits(swap(layout, "T1,", "=T1,")), "'=T1,turbine,S,\nT2,turbine,'=T1,\n"},
		"chain":   {edits(add(layout, "R,Far,substation,S,,,0,0,hub.yaml,wire.yaml")), "R,hub,,\n"},
		"types": {
			edits(derive(mill, "turbines/big.yaml", "2000", "2100"), swap(layout, "1,0,0,0,mill", "1,0,0,0,big"), swap(config, "capacity: 6", "capacity: 6.1")),
			"T2,mill,T1,\nT3,big,S,\n",
		},
	} {
		if got := contents(translate(t, c.edits...), "layout.csv"); !strings.Contains(got, c.want) {
			t.Errorf("%s: the layout is\n%swant in it\n%s", name, got, c.want)
		}
	}
}

// Each other way of writing the library must give the very same files.
func TestOtherSpellings(t *testing.T) {
	inline := func(section, name, file string) edit {
		return func(t testing.TB, folder string) {
			var body string
			rewrite(file, "unused", func(text string) string { body = strings.ReplaceAll("\n"+text, "\n", "\n    "); return "" })(t, folder)
			add(config, section+":", "  "+name+":"+body)(t, folder)
		}
	}
	plain := translate(t)
	for name, changes := range map[string][]edit{
		"failures keyed by severity": {swap(mill, "- {description: trip", "1: {description: trip", "- {description: swap", "5: {description: swap")},
		"no type column":             {swap(layout, "type,", "", "substation,", "", "turbine,", "")},
		"keys of v0.8":               {add(config, "library: SOMEWHERE", "SAM_settings: sam.yaml")},
		"consolidated": {
			inline("turbines", "mill", mill), inline("substations", "hub", hub), inline("cables", "wire", wire), inline("vessels", "boat", boat),
			swap(layout, ".yaml", ""), swap(config, "boat.yaml", "boat"),
		},
		"anchors and merges": {swap(mill, "- {description: trip", "- &first {description: trip", "scale: 10, shape: 1,", "<<: *first, scale: 10,")},
		"saved on Windows":   {swap(config, "name:", "\ufeffname:", "\n", "\r\n"), swap(layout, "id,name", "\ufeffid;name", ",", ";", "\n", "\r\n")},
		"rows in any order":  {swap(curve, "4,200\n", "", "21,0\n", "21,0\n4,200\n")},
	} {
		other := translate(t, changes...)
		for _, file := range plain.Files {
			if got := contents(other, file.Name); got != string(file.Data) {
				t.Errorf("%s: %s differs:\n%s", name, file.Name, got)
			}
		}
	}
	checkRules(t, []rule{{
		"older libraries keep a fraction of a day",
		edits(swap(mill, "- {description: trip", "1: {description: trip", "- {description: swap", "5: {description: swap", "frequency: 200", "frequency: 91.25")),
		want{greasing + "every": "91.25d"}, "",
	}})
}

func TestUsersTextStaysText(t *testing.T) {
	s := load(t, translate(t,
		swap(config, "Three turbines", `"a: [b] # \"c\"\nhorizon: 1y"`),
		swap(boat, "name: Boat", `name: "x\nformat: 9"`),
		swap(mill, "description: trip", `description: "null"`, "description: swap", `description: "Getriebe: größer.2 {x}"`),
	))
	failures := s.Model.Farm().Components[0].Failures
	if got := fmt.Sprint(s.Name, "|", failures[0].Name, "|", failures[1].Name); got != `a: [b] # "c" horizon: 1y|null-2|getriebe-größer-2-x` {
		t.Errorf("the names are %s", got)
	}
}
