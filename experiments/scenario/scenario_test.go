package scenario_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/policies"
)

const small = `name: Strömberg
horizon: 20y
farm: {turbines: 5, port_distance: 50km}
vessels:
  ctv: {hire: permanent, speed: 20kn, shift: 07:00-19:00}
components:
  gearbox:
    failures:
      wear: {life: {weibull: {scale: 1500d, shape: 3}}, cost: 1000}
    preventive: {cost: 200}
policies:
  bands: {kind: aged-count, repair_from: 0.5, replace_from: 0.95, restores: [0.3, 0.5]}
`

func parse(t *testing.T, text string, sets ...string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Loader{}.Parse("farm.yaml", []byte(text), settings(sets...)...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func settings(sets ...string) (all []scenario.Setting) {
	for _, set := range sets {
		path, value, _ := strings.Cut(set, "=")
		all = append(all, scenario.Setting{Path: path, Value: value})
	}
	return all
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func TestValuesReachTheFarmInItsUnits(t *testing.T) {
	s := parse(t, small,
		"vessels.ctv.closed=15 Nov to February", "vessels.ctv.emissions.sailing=250kg/h", "farm.rated_power=3000kW", "farm.capacity_factor=45%",
		"components.gearbox.services.a={every: 6mo, from: April}", "components.gearbox.services.b={every: 1y, from: 18mo, priority: -1}",
		"components.gearbox.services.c={on: [Jan 2, 1st March], duration: {lognormal: {mean: 10h, sigma: 1}}}")
	f := s.Model.Farm()
	v, services := f.Vessels[0], f.Components[0].Services
	equal(t, "horizon", f.Horizon, 20*des.Year)
	equal(t, "km/h", math.Round(v.Speed*1e9)/1e9, 37.04)
	equal(t, "km", v.PortDistance, 50)
	equal(t, "shift", v.Shift, models.Shift{Start: 7 * des.Hour, End: 19 * des.Hour})
	equal(t, "season", *v.Closed, models.Season{From: 318, To: 58})
	equal(t, "t/h", v.Emissions.Sailing, 0.25)
	equal(t, "rating", f.Turbine, models.Rating{Power: 3, CapacityFactor: 0.45})
	equal(t, "life", f.Components[0].Failures[0].Life, life.Distribution(life.Weibull{Scale: 1500 * des.Day, Shape: 3}))
	equal(t, "first services", []des.Time{services[0].Every, *services[0].First, *services[1].First}, []des.Time{des.Year / 2, 90 * des.Day, 3 * des.Year / 2})
	equal(t, "priority", services[1].Task.Priority, -1)
	equal(t, "dates", services[2].On, []models.Date{1, 59})
	equal(t, "mean hours", math.Round(services[2].Task.Duration.Mean().In(des.Second)), 36000)
	equal(t, "policy", s.Strategies[0].Policy, models.Policy(policies.AgedCount{RepairFrom: 0.5, ReplaceFrom: 0.95, Restores: []float64{0.3, 0.5}}))
}

func TestAFileIsTheSameHoweverItWasSavedOrSpelt(t *testing.T) {
	encode := func(text string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	want := parse(t, small)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + small,
		"CRLF":            strings.ReplaceAll(small, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(small, "\n", "\r"),
		"UTF-16":          encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(small)),
		"Windows-1252":    encode(charmap.Windows1252.NewEncoder().String(small)),
		"document marks":  "---\n" + small + "...\n---\n",
		"no-break spaces": strings.ReplaceAll(small, " ", "\u00a0"),
		"words and case":  strings.NewReplacer("20y", "20 Years", "20kn", "20 KNOTS", "1500d", "'36000 h'", "permanent", "Permanent", "0.95", "95 %", "1000", "1e3").Replace(small),
		"aliases":         strings.NewReplacer("preventive: {cost: 200}", "preventive: {<<: {cost: 1, fixed_cost: 0}, cost: &c 200}", "[0.3, 0.5]", "[0.3, *half]", "repair_from: 0.5", "repair_from: &half 0.5").Replace(small),
	} {
		got := parse(t, text)
		equal(t, name, *got.Model.Farm(), *want.Model.Farm())
		equal(t, name, got.Strategies, want.Strategies)
		equal(t, name, got.Name, "Strömberg")
	}
}

func TestEachFaultIsReportedOnceWithItsPlace(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"20y", "20", `2:10: horizon: "20" has no unit; write 20d or 20h`},
		{"20y", "6m", `2:10: horizon: "6m" could be minutes or months`},
		{"20y", "20001y", `2:10: horizon: with the warm-up, it is past the limit of 10000y`},
		{"20y", "20y ± 1y", `2:10: horizon: must be the same in every replication`},
		{"horizon: 20y\n", "", `1:1: horizon: is missing`},
		{"horizon:", "horizn:", `2:1: unknown key "horizn"; did you mean "horizon"?`},
		{"horizon: 20y", "horizon:", `horizon: has no value`},
		{"horizon: 20y", "format: 2\nfuture: {}", `2:9: format: this version of Fulmar reads format 1, not 2`},
		{"horizon: 20y", "horizon: 20y\nhorizon: 5y", `3:1: "horizon" is given twice; the first is on line 2`},
		{"horizon: 20y", "horizon: 20y\n---\na: 1", `a second YAML document starts here`},
		{"  ctv", "\tctv", `5:1: this is not valid YAML`},
		{"turbines: 5", "turbines: 5.5", `3:18: farm.turbines: "5.5" must be a whole number`},
		{"turbines: 5", "turbines: 0", `3:18: farm.turbines: must be above zero`},
		{"turbines: 5", "turbines: [5]", `3:8: farm.turbines: must be one whole number, not a list`},
		{"50km", "50kn", `farm.port_distance: "kn" is not a unit of length; use m, km`},
		{"cost: 1000", "cost: 1,000", `9:65: components.gearbox.failures.wear: unknown key "000"; a comma ends a value here`},
		{"{cost: 200}", "\n      cost: 1,200", `11:13: components.gearbox.preventive.cost: "1,200" could be read in two ways`},
		{"cost: 1000", "cost: .nan", `is not a finite number`},
		{"cost: 1000", "cost: 1e999", `is too large a number`},
		{"cost: 1000", "cost: 10k", `"10k" must be a bare amount of money`},
		{"cost: 1000", "cost:1000", `put a space after the colon`},
		{"cost: 1000", "rate: 1/y", `9:7: components.gearbox.failures.wear: give either a life, for wear, or a rate`},
		{"weibull", "weibul", `9:21: components.gearbox.failures.wear.life: unknown key "weibul"; did you mean "weibull"?`},
		{"shape: 3", "shape: -3", `9:14: components.gearbox.failures.wear.life: shape must be between`},
		{"07:00-19:00", "7-19", `5:46: vessels.ctv.shift: "7-19" is not a shift`},
		{"permanent", "sometimes", `vessels.ctv.hire: unknown value "sometimes"; choose from permanent, on-request, campaign`},
		{"hire: permanent, ", "", `5:3: vessels.ctv.hire: is missing`},
		{"aged-count", "aged-cuont", `12:17: policies.bands.kind: unknown value "aged-cuont"; did you mean "aged-count"?`},
		{"repair_from: 0.5", "repair_from: 0.99", `12:42: policies.bands.repair_from: 0.99 is above replace_from`},
		{"    preventive: {cost: 200}\n", "", `11:3: policies.bands: this policy needs a component with a preventive task`},
		{"policies:", "weather: {}\npolicies:", `11:1: weather: give a climate, such as north-sea, or a file`},
		{"policies:", "weather: {climate: north-sea, wind_unit: kn}\npolicies:", `wind_unit is for a weather file`},
		{"policies:", "weather: {climate: {wave: {mean: [1m, 2m], shape: 2}}}\npolicies:", `weather.climate.wave.mean: has 2 values; give twelve`},
		{"policies:", "weather: {climate: {wave: {mean: 1m, shape: 99}}}\npolicies:", `11:45: weather.climate.wave.shape: must be from`},
		{"policies:", "shocks: {hail: {arrivals: 1/y, hits: gerbox}}\npolicies:", `11:38: shocks.hail.hits: unknown component "gerbox"; did you mean "gearbox"?`},
		{small, "", `farm.yaml: the file is empty`},
		{small, "- a\n- b\n", `1:1: must be a block of keys`},
	} {
		_, err := scenario.Loader{}.Parse("farm.yaml", []byte(strings.Replace(small, c.old, c.new, 1)))
		if e, ok := errors.AsType[*scenario.Error](err); !ok || len(e.Problems) != 1 || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %q:\n got %v\nwant %s", c.new, err, c.want)
		}
	}
}

func TestYAMLPastTheLimitsIsRefused(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
	}
	for want, text := range map[string]string{
		"more than the limit of 500000 values": bomb,
		"nested deeper than the limit of 32":   strings.Repeat("[", 100) + strings.Repeat("]", 100),
		"or an alias contains itself":          "a: &a [*a]",
		"larger than the limit of 2 MB":        strings.Repeat("# a comment\n", 200_000),
	} {
		if _, err := (scenario.Loader{}).Parse("farm.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.200v, want %s", err, want)
		}
	}
}

func TestASettingMakesAVariantAndLeavesTheOriginal(t *testing.T) {
	s := parse(t, strings.Replace(small, "ctv:", "ctv.2:", 1))
	before := s.YAML()
	v, err := s.With(settings("policies.bands.restores[1]=0.6", "vessels.ctv.2.count=3", "vessels.ctv.2.shift=null", "farm.losses=null", "technicians.count=4")...)
	if err != nil {
		t.Fatal(err)
	}
	f := v.Model.Farm()
	equal(t, "restores", v.Strategies[0].Policy.(policies.AgedCount).Restores, []float64{0.3, 0.6})
	equal(t, "counts", []int{f.Vessels[0].Count, f.Technicians.Count, int(f.Vessels[0].Shift.End)}, []int{3, 4, 0})
	equal(t, "the variant, read back", *parse(t, string(v.YAML())).Model.Farm(), *f)
	equal(t, "the original", s.YAML(), before)

	for set, want := range map[string]string{
		"horizon=5":                     `farm.yaml, with horizon=5: horizon: "5" has no unit`,
		"farm.turbine=5":                `farm.yaml, with farm.turbine=5: farm: unknown key "turbine"; did you mean "turbines"?`,
		"policies.band.review=1d":       `unknown name "band"; did you mean "bands"?`,
		"policies.bands.restores.2=0.1": `the list has no entry "2"`,
		"farm..turbines=1":              `a path is keys joined by dots`,
		"farm.loses=null":               `there is no such key to take away`,
		"farm.turbines=":                `the value is missing`,
	} {
		if _, err := s.With(settings(set)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestANumberKnowsItsUnitWhetherOrNotItIsGiven(t *testing.T) {
	s := parse(t, small)
	for path, want := range map[string]string{
		"components.gearbox.failures.wear.life.weibull.scale": "1500 d given 2.5d",
		"farm.turbines":              "5  given 3",
		"policies.bands.dispatch_at": "0  absent 3",
		"policies.bands.review":      "0 d absent 2.5d",
		"technicians.hourly_rate":    "0  absent 2.5",
		"vessels.ctv.hire":           "is not a number",
		"vessels.ctv":                "is not a number",
		"vessels.ctv.sped":           `did you mean "speed"?`,
		"vessels.boat.count":         `unknown name "boat"`,
	} {
		n, err := s.Number(path)
		got := fmt.Sprint(n.Value, " ", n.Unit, " ", map[bool]string{true: "given", false: "absent"}[n.Given], " ", n.Setting(2.5).Value)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
	n, _ := s.Number("components.gearbox.failures.wear.life.weibull.scale")
	days, _ := n.Parse("2y")
	equal(t, "two years", days, 730.5)
}

func TestUncertainNumbersHaveTheirDistributions(t *testing.T) {
	const path, draws = "components.gearbox.preventive.cost", 1500
	for value, want := range map[string][2]float64{ // mean and standard deviation
		"1000 ± 20%":  {1000, 400 / math.Sqrt(12)},
		"1000 +- 300": {1000, 600 / math.Sqrt(12)},
		"{uncertain: {triangular: {min: 0, mode: 0, max: 900}}}": {300, 900 / math.Sqrt(18)},
		"{uncertain: {lognormal: {median: 100, sigma: 0.2}}}":    {100 * math.Exp(0.02), 100 * math.Exp(0.02) * math.Sqrt(math.Expm1(0.04))},
		"{uncertain: {normal: {mean: 100, sd: 10}}}":             {100, 9.866}, // cut off at three
	} {
		s, costs := parse(t, small, path+"="+value), make([]float64, draws)
		equal(t, "paths", s.Uncertain(), []string{path})
		for i := range costs {
			drawn, err := s.Draw(1, i)
			if err != nil {
				t.Fatal(err)
			}
			costs[i] = float64(drawn.Model.Farm().Components[0].Preventive.Cost)
		}
		mean, sd := stat.MeanStdDev(costs, nil)
		if margin := 4 * want[1] / math.Sqrt(draws); math.Abs(mean-want[0]) > margin || math.Abs(sd-want[1]) > margin {
			t.Errorf("%s has mean %v and deviation %v, want %v", value, mean, sd, want)
		}
	}
}

func TestDataFilesAreRelativeToTheScenarioAndTravelWithIt(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"farm.yaml": "horizon: 1y\nweather: {climate: north-sea}\ntypes: {wire: {kind: cable}}\ncomponents: {a: {failures: {b: {rate: 1/y}}}}\n" +
			"farm: {layout: data/layout.csv, power_curve: {file: data/curve.csv}, energy_price: {file: data/prices.csv}}\n",
		"data/layout.csv": "ID;X (km);Y (km);Feeds;Cable\nA;0;0;;\nB;1,5;2;A;wire\n",
		"data/curve.csv":  "Wind speed (m/s),Power (MW)\n3,0\n12,8\n25,8\n",
		"data/prices.csv": "month,price (EUR/MWh)\n1,10\n2,20\n3,30\n4,40\n5,50\n6,60\n7,70\n8,80\n9,90\n10,100\n11,110\n12,120\n",
		"data/bad.csv":    "id,feeds\nA,\nB,Z\n",
	} {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	s, err := scenario.Load(filepath.Join(folder, "farm.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	f := s.Model.Farm()
	equal(t, "layout", f.Layout, []models.Placement{
		{Name: "A", Type: "turbine"}, {Name: "B", Type: "turbine", X: 1.5, Y: 2, Feeds: "B to A"}, {Name: "B to A", Type: "wire", X: 0.75, Y: 1, Feeds: "A"},
	})
	equal(t, "MW at 7.5 m/s", f.Turbine.Power*f.Turbine.Curve.Share(7.5), 4)
	equal(t, "the price on 1 February", f.EnergyPrice.Years[0].Hourly[31*24], 20)

	files := s.Files()
	elsewhere, err := scenario.Loader{ReadFile: func(name string) ([]byte, error) {
		return files[slices.IndexFunc(files, func(f scenario.File) bool { return f.Name == name })].Data, nil
	}}.Parse("farm.yaml", s.YAML())
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "the layout elsewhere", elsewhere.Model.Farm().Layout, f.Layout)

	t.Chdir(filepath.Join(folder, "data"))
	if _, err = s.With(settings("farm.layout=bad.csv")...); err == nil || !strings.HasPrefix(err.Error(), `bad.csv:3: farm.layout.B: unknown asset "Z"`) {
		t.Errorf("a bad layout gave %v", err)
	}
}

func TestEveryExampleLoadsAndSurvivesBeingWrittenOut(t *testing.T) {
	for _, name := range scenario.Examples() {
		s, err := scenario.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, name, parse(t, string(s.YAML())).Numbers(), s.Numbers())
		published, err := os.ReadFile(filepath.Join("../../../shared/scenarios", name+".yaml"))
		if text, _ := scenario.Example(name); err == nil && !bytes.Equal(text, published) {
			t.Errorf("%s is not the published study's file as written", name)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(small), "farm.turbines", "3 ± 1")
	for _, name := range scenario.Examples() {
		text, _ := scenario.Example(name)
		f.Add(text, "horizon", "1y")
	}
	loader := scenario.Loader{ReadFile: func(string) ([]byte, error) { return []byte("id,wind,power_kw\nA,1,0\nB,9,100\n"), nil }}
	f.Fuzz(func(t *testing.T, text []byte, path, value string) {
		s, err := loader.Parse("farm.yaml", text, scenario.Setting{Path: path, Value: value})
		if err != nil {
			if !scenario.IsFault(err) {
				t.Fatalf("the error is not marked as the input's fault: %v", err)
			}
			return
		}
		if _, err := loader.Parse("farm.yaml", s.YAML()); err != nil {
			t.Fatalf("a sound scenario is not sound once written out: %v", err)
		}
		if _, err := s.Draw(1, 0); err != nil && !scenario.IsFault(err) {
			t.Fatal(err)
		}
	})
}

func TestWhatIsLikelyASlipGetsANote(t *testing.T) {
	equal(t, "notes on a sound farm", parse(t, small).Notes, nil)
	rated := []string{"farm.rated_power=3MW", "farm.capacity_factor=0.4"}
	loader := scenario.Loader{ReadFile: func(string) ([]byte, error) { return []byte("year,price (EUR/MWh)\n2025,50\n2026,60\n"), nil }}
	for want, sets := range map[string][]string{
		"no vessel has a speed":                {"vessels.ctv.speed=null"},
		"longer than an ordinary one":          {"vessels.ctv.hire=on-request", "vessels.ctv.expedited.lead_time=1d"},
		"write 80":                             {"farm.energy_price=0.08"},
		"and then start again":                 {"farm.energy_price.file=prices.csv"},
		`no asset has the component "gearbox"`: {"types.wire={kind: cable}", "components.gearbox.on=wire"},
	} {
		s, err := loader.Parse("farm.yaml", []byte(small), settings(slices.Concat(rated, sets)...)...)
		if err != nil || !strings.Contains(strings.Join(s.Notes, "\n"), want) {
			t.Errorf("%v gives no note %q (%v)", sets, want, err)
		}
	}
}
