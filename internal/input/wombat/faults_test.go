package wombat_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

func refusal(t *testing.T, edits ...edit) string {
	t.Helper()
	_, err := wombat.Import(edited(t, edits...), "")
	if !scenario.IsFault(err) {
		t.Fatalf("the error is %v, want a fault in the input", err)
	}
	return err.Error()
}

// Each fault is reported once, at its place, with nothing that merely follows from it.
func TestFaults(t *testing.T) {
	link := func(t testing.TB, folder string) {
		outside := t.TempDir()
		put("x.yaml", "name: x")(t, outside)
		must(t, os.Symlink(filepath.Join(outside, "x.yaml"), filepath.Join(folder, "vessels/x.yaml")))
	}
	for want, changes := range map[string][]edit{
		"main.yaml: the file is empty":                                            {put(config, "# nothing\n")},
		"main.yaml:1:1: must be a block":                                          {put(config, "words")},
		"main.yaml:11: a second YAML document":                                    {add(config, "---", "name: x")},
		`main.yaml:1:1: layout is missing; is "layuot" meant`:                     {swap(config, "layout:", "layuot:")},
		"main.yaml:7:19: project_capacity: is 7 MW, but the layout's turbines":    {swap(config, "capacity: 6", "capacity: 7")},
		"main.yaml:6:14: workday_end: the workday ends at 5":                      {swap(config, "end: 19", "end: 5")},
		"main.yaml:10:11: end_year: 2020 is before":                               {swap(config, "2022", "2020")},
		"non_operational_start and non_operational_end go together":               {add(config, "non_operational_start: 1/1")},
		`main.yaml:11:20: maintenance_start: "25/12/2021" is not a date`:          {add(config, "maintenance_start: 25/12/2021")},
		`no such file or directory; did you mean "boat.yaml"?`:                    {swap(config, "boat.yaml", "baot.yaml")},
		`service_equipment.0: "boat" names no file`:                               {swap(config, "boat.yaml", "boat")},
		`"../../boat.yaml" is outside the library`:                                {swap(config, "boat.yaml", "../../boat.yaml")},
		`"/site.csv" is outside the library`:                                      {swap(config, "site.csv", "/site.csv")},
		"x.yaml: path escapes":                                                    {link, swap(config, "boat.yaml", "x.yaml")},
		"service_equipment.0: write a vessel as its name":                         {swap(config, "boat.yaml", "[boat.yaml, two]")},
		`boat.yaml:12:8: speed: "40,5" is not a number`:                           {swap(boat, "speed: 40", "speed: 40,5")},
		"boat.yaml:12:8: speed: must be above zero":                               {swap(boat, "speed: 40", "speed: 0")},
		`boat.yaml:3:11: strategy: unknown value "schedule"`:                      {swap(boat, "scheduled", "schedule")},
		"end_day: June 2030 has no day 31":                                        {swap(boat, "end_month: 12", "end_month: 6")},
		"boat.yaml:1:1: Fulmar cannot run this as vessels.boat":                   {swap(boat, "repair: 1.5", "repair: 0.001")},
		"crane.yaml:4:21: strategy_threshold: for the downtime strategy":          {swap(crane, "requests", "downtime")},
		"mill.yaml:2:12: this is not valid YAML":                                  {swap(mill, "capex_kw: 1000", "capex_kw: 1: 2")},
		"mill.yaml:9:7: drive.failures.0: scale and shape must both":              {swap(mill, "scale: 0.5", "scale: 0")},
		"drive.failures.0.operation_reduction: 25 is out of range":                {swap(mill, "0.25", "25")},
		`service_equipment is missing; is "servicing_equipment" meant`:            {swap(mill, "service_equipment: LCN", "servicing_equipment: LCN")},
		`mill.yaml:10:7: drive.failures.1: "swap" needs LCN`:                      {swap(config, ", crane.yaml", "")},
		`"swap" needs a port with a tugboat`:                                      {swap(mill, "LCN", "TOW")},
		"mill.yaml:11:13: hub_height: WOMBAT takes every other key":               {add(mill, "hub_height: 90")},
		"a cable cannot be towed":                                                 {cutsHappen, swap(wire, "CTV, operation", "TOW, operation")},
		"curve.csv:5: each row needs":                                             {swap(curve, "7,1500", "7,")},
		"monthly_fee: give this or annual_fee":                                    {add(config, "port: harbour.yaml"), add(harbour, "annual_fee: 5")},
		`layout.csv:6: "H" is an electrolyzer`:                                    {add(layout, "H,Stack,electrolyzer,S,2,0,0,0,stack.yaml,wire.yaml")},
		`layout.csv:5: the id "T2" is used twice; the first is on line 4`:         {swap(layout, "T3", "T2")},
		"layout.csv:4: string 0 has no turbine at order 1":                        {swap(layout, "S,0,1", "S,0,2")},
		"layout.csv:5: string 0 has another turbine at order 0":                   {swap(layout, "S,1,0", "S,0,0")},
		`layout.csv:5: substation_id "T1" is not the id of a substation`:          {swap(layout, "S,1,0", "T1,1,0")},
		"800 is not in degrees; if positions are in metres":                       {swap(layout, "0,1,0,0", "0,1,800,0")},
		"site.csv: it covers 2021, but the run is 2021-2022; change start_year":   {put(site, steady(2021, 2021))},
		"That is a scenario's key":                                                {put(site, "datetime,windspeed\n1/1/21 0:00,5\n1/1/21 1:00,5\n"), swap(config, "2022", "2021")},
		"main.yaml: nothing ever happens to this farm":                            {put(mill, "capacity_kw: 2000\ncapex_kw: 0")},
		"with its aliases written out, the library has more than the limit of 50": {add(config, mergeBomb())},
	} {
		t.Run(want, func(t *testing.T) {
			if got := refusal(t, changes...); !strings.Contains(got, want) || strings.Contains(got, "\n") {
				t.Errorf("the error is:\n%s", got)
			}
		})
	}
}

func mergeBomb() string {
	text := "a0: &a0 {labor: 1}\n"
	for i := 1; i < 12; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d {<<: [%s]}\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	return text + "fixed_costs: *a11"
}

func TestEveryFaultIsReportedAtOnce(t *testing.T) {
	got := refusal(t, swap(config, "rate: 0", "rate: 5"), swap(boat, "2000", "dear"), swap(mill, "time: 30", "time: -1"), swap(layout, "T3", ""), put(site, "nothing"))
	for _, file := range []string{config, boat, mill, layout, site} {
		if !strings.Contains(got, filepath.Base(file)+":") {
			t.Errorf("nothing is said of %s:\n%s", file, got)
		}
	}
}

// Whatever one file holds, the library is either translated, and so loads, or refused.
func FuzzImport(f *testing.F) {
	files := []string{config, layout, harbour, mill, curve, hub, wire, boat, crane}
	for i, file := range files {
		data, err := os.ReadFile(filepath.Join("testdata/library", file))
		must(f, err)
		f.Add(uint8(i), string(data))
	}
	f.Fuzz(func(t *testing.T, file uint8, content string) {
		_, err := wombat.Import(edited(t, add(config, "port: harbour.yaml"), put(files[int(file)%len(files)], content)), "")
		if err != nil && (!scenario.IsFault(err) || strings.Contains(err.Error(), "Fulmar cannot run this:")) {
			t.Fatal(err)
		}
	})
}
