package acceptance

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// The figures of examples/5-tool/farm.yaml.
const (
	turbines    = 20
	plannedCost = 200_000
	layerCost   = 800
)

func TestOutsideBlocksAreChecked(t *testing.T) {
	u := newUser(t)
	contains(t, "check", u.run("check farm.yaml"), "is sound")
	sound := read(t, u.dir, "farm.yaml")
	for _, c := range []struct{ name, old, new, at, cause string }{
		{"policy's kind", "kind: block", "kind: blok", "blok", `did you mean "block"`},
		{"policy's key", "every:", "evry:", "evry", `did you mean "every"`},
		{"policy's unit", "every: 5y", "every: 5", "every", "has no unit"},
		{"policy's own check", "every: 5y", "every: 1h", "every", "policies.block.every: must be at least 1d"},
		{"policy's need", "preventive: {cost: 200000}", "", "kind: block", "has nothing to replace"},
		{"process's name", "icing:", "iceing:", "iceing", `did you mean "icing"`},
		{"process's key", "below:", "belw:", "belw", `did you mean "below"`},
		{"process's missing key", "rate: 50/y", "", "icing:", "icing.rate: is missing"},
		{"process's unit", "below: 2C", "below: 2m", "below", "not a unit of temperature"},
		{"process's own check", "50/y", "5/h", "5/h", "icing.rate: must be from 0 to 1/h"},
		{"process's need", "weather: {climate: north-sea}", "", "icing:", "icing: needs weather"},
		{"law's name", "loglogistic", "loglogistik", "loglogistik", `did you mean "loglogistic"`},
		{"law's key", "median:", "medain:", "medain", `did you mean "median"`},
		{"law's unit", "median: 10y", "median: 10", "median", "has no unit"},
		{"law's own check", "shape: 4", "shape: 1", "shape", "must be above 1"},
		{"law in a process", "exponential: {mean: 12h}", "loglogistic: {median: 1h, shape: 1}", "lasts", "must be above 1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := strings.Replace(sound, c.old, c.new, 1)
			write(t, filepath.Join(u.dir, "bad.yaml"), text)
			before, _, _ := strings.Cut(text, c.at)
			line := 1 + strings.Count(before, "\n")
			_, stderr := finish(t, command(t, u.dir, u.tool, "check", "bad.yaml"), 2)
			if want := fmt.Sprintf(`(?m)^bad\.yaml:%d:\d+: .*%s`, line, regexp.QuoteMeta(c.cause)); !regexp.MustCompile(want).MatchString(stderr) {
				t.Errorf("want line %d and %q, got:\n%s", line, c.cause, stderr)
			}
		})
	}
}

func TestPlainFulmarRefusesOutsideBlocks(t *testing.T) {
	_, stderr := finish(t, command(t, newUser(t).dir, fulmar(t), "check", "farm.yaml"), 2)
	contains(t, "the refusal", stderr, `"loglogistic"`, `"icing"`, `"block"`)
}

func TestOutsideDistributionIsSetAndSwept(t *testing.T) {
	u := newUser(t)
	const (
		longRun = " farm.yaml --policy corrective --set warm_up=50y --set horizon=200y --set icing=null"
		law     = "components.gearbox.failures.wear.life.loglogistic"
	)
	failures := func(median, shape float64) float64 {
		return turbines / (median * math.Gamma(1+1/shape) * math.Gamma(1-1/shape))
	}
	u.agrees(u.study("run"+longRun), "failures_per_year", failures(10, 4))
	swept := u.study("sweep" + longRun + " --set " + law + ".shape=3 --vary " + law + ".median=4y,8y")
	u.agrees(swept.Points[0], "failures_per_year", failures(4, 3))
	u.agrees(swept.Points[1], "failures_per_year", failures(8, 3))
}

// Where the air is always cold enough, a turbine's layers are the customers of an M/G/∞ queue.
func TestOutsideProcessIsSetAndSwept(t *testing.T) {
	u := newUser(t)
	swept := u.study("sweep farm.yaml --policy corrective -n 20 --set warm_up=1mo --set horizon=2y --set icing.below=60C --vary icing.rate=50/y,500/y")
	for i, rate := range []float64{50, 500} {
		u.agrees(swept.Points[i], "icings_per_year", turbines*rate)
		u.agrees(swept.Points[i], "deicing_cost_per_year", turbines*rate*layerCost)
		u.agrees(swept.Points[i], "fixed_cost_per_year", turbines*rate*layerCost)
		u.agrees(swept.Points[i], "availability_time", math.Exp(-rate*12/8766))
	}
}

func TestOutsidePolicyIsSetAndSwept(t *testing.T) {
	u := newUser(t)
	const block = " farm.yaml --policy block -n 4"
	perRound := turbines * plannedCost / 25.0
	u.agrees(u.study("run"+block+" --set policies.block.every=10y"), "replacement_cost_per_year", 2*perRound)
	swept := u.study("sweep" + block + " --vary policies.block.every=2y,6y")
	u.agrees(swept.Points[0], "replacement_cost_per_year", 12*perRound)
	u.agrees(swept.Points[1], "replacement_cost_per_year", 4*perRound)
}

func TestOutsideKeysAreOptimised(t *testing.T) {
	u := newUser(t)
	const wear = "components.gearbox.failures.wear.life.loglogistic"
	for _, c := range []struct {
		path, args string
		low, high  float64
	}{
		// Every life is close to 10y, and only these intervals forestall them all with two rounds.
		{"policies.block.every", "=2y..15y --set icing=null --set " + wear + ".shape=200", 25.0 / 3, 10},
		// The longer the life, the fewer the failures.
		{wear + ".median", "=2y..6y --set icing=null", 5.5, 6},
		// The outside metric is the objective.
		{"icing.below", "=2C..8C --set horizon=1y --maximize icings_per_year", 7.5, 8},
	} {
		best := u.study("optimize farm.yaml --policy block -n 8 --vary " + c.path + c.args).Best.Values[c.path]
		if best < c.low || best > c.high {
			t.Errorf("the best %s is %g, want %g to %g", c.path, best, c.low, c.high)
		}
	}
}

func TestOutsideEventsAreTraced(t *testing.T) {
	u := newUser(t)
	result := u.study("run farm.yaml --policy block -n 1 --trace trace.csv")
	rows, err := csv.NewReader(strings.NewReader(read(t, u.dir, "trace.csv"))).ReadAll()
	must(t, err)
	event, value := slices.Index(rows[0], "event"), slices.Index(rows[0], "value")
	counts := map[string]float64{}
	for _, row := range rows[1:] {
		counts[row[event]]++
		if row[event] == "ice" && number(t, row[value]) >= 2 {
			t.Fatalf("ice in warm air: %v", row)
		}
	}
	for event, metric := range map[string]string{"ice": "icings_per_year", "failure": "failures_per_year"} {
		if want := math.Round(25 * u.metric(result, metric).Mean); counts[event] != want || want == 0 {
			t.Errorf("the trace has %g of %s, and the result %g", counts[event], event, want)
		}
	}
	if planned := counts["order"] - counts["failure"]; planned != 4*turbines {
		t.Errorf("the trace has %g planned orders, want four rounds", planned)
	}
}

func TestOutsideKeysAreInTheSchema(t *testing.T) {
	schema := newUser(t).run("schema")
	var top struct {
		Properties map[string]struct{ Properties map[string]json.RawMessage }
	}
	must(t, json.Unmarshal([]byte(schema), &top))
	for _, key := range []string{"below", "rate", "lasts", "cost"} {
		if top.Properties["icing"].Properties[key] == nil {
			t.Errorf("the schema has no icing.%s", key)
		}
	}
	contains(t, "the schema", schema, `"block"`, "the time between rounds", `"loglogistic"`, "the age that half of all parts reach")
}

func TestOutsideResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	u := newUser(t)
	const args = "run farm.yaml -n 40 --json --workers "
	if u.run(args+"1") != u.run(args+"3") {
		t.Error("one core and three give different results")
	}
}

func TestOutsideMetricsAreSavedAndReported(t *testing.T) {
	u := newUser(t)
	u.run("run farm.yaml -n 4 --out results")
	for _, file := range []string{"result.json", "summary.csv", "replications.csv"} {
		contains(t, file, read(t, u.dir, "results", file), "icings_per_year", "deicing_cost_per_year")
	}
	contains(t, "the report", read(t, u.dir, "results/report.html"), "Icings", "Deicing cost", "loglogistic", "kind: block")

	u.run("sweep farm.yaml -n 2 --set horizon=2y --vary icing.below=0C,2C --out swept")
	contains(t, "the sweep's report", read(t, u.dir, "swept/report.html"), "icing.below")
}
