package failurelog

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// eightYears has 2,922 days, which are exactly eight years.
func eightYears(turbines int) Study {
	return Study{Turbines: turbines, From: time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC), To: time.Date(2022, 12, 31, 0, 0, 0, 0, time.UTC)}
}

const header = "turbine,component,date\n"

func mustFit(t *testing.T, text string, study Study, options Options) *Result {
	t.Helper()
	r, err := Fit("log.csv", []byte(text), study, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// simulate writes the log of a fleet whose parts are renewed at failure, to the day and in no order.
func simulate(random *rand.Rand, s Study, parts int, scale, shape float64) string {
	var rows []string
	for place := range s.Turbines * parts {
		draw := func() float64 { return 365.25 * scale * math.Pow(random.ExpFloat64(), 1/shape) }
		for days := draw(); days < 2922; days += draw() {
			rows = append(rows, fmt.Sprintf("WTG %d;pump;%s;%d\n", place/parts, s.From.AddDate(0, 0, int(days)).Format("02.01.2006"), place%parts))
		}
	}
	random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return "Asset;Failed part;Failure date;Slot\n" + strings.Join(rows, "")
}

func (e Estimate) covers(x float64) bool {
	return *e.CI95[0] <= x && (e.CI95[1] == nil || x <= *e.CI95[1])
}

func TestKnownLivesAreRecoveredAndCovered(t *testing.T) {
	// Of 200 intervals that cover 95% of the time, fewer than 181 do so about 3 times in 1,000.
	const logs, least = 200, 181
	for name, c := range map[string]struct {
		turbines, parts int
		scale, shape    float64
		position        string
	}{
		"most parts survive":      {100, 1, 13, 2.5, ""},
		"parts fail many times":   {15, 1, 2, 1.8, ""},
		"young parts fail most":   {60, 1, 9, 0.7, ""},
		"no ageing":               {60, 1, 10, 1, ""},
		"three parts, told apart": {20, 3, 7, 3, "slot"},
	} {
		t.Run(name, func(t *testing.T) {
			random, study := rand.New(rand.NewPCG(1, 2)), eightYears(c.turbines)
			study.Parts = map[string]int{"pump": c.parts}
			var scales, shapes []float64
			var scaleCovered, shapeCovered, meanCovered, weibulls int
			count := func(n *int, yes bool) {
				if yes {
					*n++
				}
			}
			for range logs {
				got := mustFit(t, simulate(random, study, c.parts, c.scale, c.shape), study, Options{PositionColumn: c.position}).Components[0]
				scales, shapes = append(scales, got.Weibull.Scale.Value), append(shapes, got.Weibull.Shape.Value)
				count(&scaleCovered, got.Weibull.Scale.covers(c.scale))
				count(&shapeCovered, got.Weibull.Shape.covers(c.shape))
				count(&meanCovered, got.Exponential.Mean.covers(c.scale))
				count(&weibulls, got.Supported == "weibull")
			}
			slices.Sort(scales)
			slices.Sort(shapes)
			scale, shape := scales[logs/2], shapes[logs/2]
			t.Logf("median scale %.3g, shape %.3g; covered %d and %d; Weibull chosen %d times", scale, shape, scaleCovered, shapeCovered, weibulls)
			if math.Abs(scale/c.scale-1) > 0.05 || math.Abs(shape/c.shape-1) > 0.05 || min(scaleCovered, shapeCovered) < least {
				t.Error("the Weibull life was not recovered")
			}
			if c.shape == 1 && min(meanCovered, logs-weibulls) < least || c.shape != 1 && weibulls < logs/2 {
				t.Errorf("the wrong life was chosen, or the mean was covered too seldom (%d)", meanCovered)
			}
		})
	}
}

func TestFiveFailuresAmongAHundredSurvivors(t *testing.T) {
	study, text := eightYears(105), header
	var ages []float64
	for turbine, days := range []int{1533, 2152, 2372, 2573, 2844} {
		text += fmt.Sprintf("T%d,gearbox,%s\n", turbine, day(study.From.AddDate(0, 0, days)))
		ages = append(ages, (float64(days)+0.5)/365.25)
	}
	c := mustFit(t, text, study, Options{}).Components[0]
	if math.Abs(c.Exponential.Mean.Value-105*8/5) > 1e-6 || c.Failures != 5 || !strings.Contains(c.Warnings[0], "thin") {
		t.Errorf("got %+v", c)
	}
	logLikelihood := func(scale, shape float64) float64 {
		sum := -100 * math.Pow(8/scale, shape)
		for _, age := range ages { // the failure, and the part that replaced it
			sum += math.Log(shape/scale*math.Pow(age/scale, shape-1)) - math.Pow(age/scale, shape) - math.Pow((8-age)/scale, shape)
		}
		return sum
	}
	scale, shape := c.Weibull.Scale.Value, c.Weibull.Shape.Value
	best := logLikelihood(scale, shape)
	if math.Abs(best-c.Weibull.LogLikelihood) > 1e-6 {
		t.Errorf("the log-likelihood is %v, want %v", c.Weibull.LogLikelihood, best)
	}
	for _, step := range []float64{0.999, 1.001} {
		if max(logLikelihood(scale*step, shape), logLikelihood(scale, shape*step)) > best {
			t.Errorf("scale %v and shape %v are not the likeliest", scale, shape)
		}
	}
}

func TestPartsThatAreNotToldApart(t *testing.T) {
	study := eightYears(10)
	study.Parts = map[string]int{"BLADE": 3}
	const once = header + "A,blade,2018-03-04\nB,blade,2020-05-06\nC,blade,2021-07-08\n"
	if got, want := mustFit(t, once, study, Options{}).Components[0], mustFit(t, once, eightYears(30), Options{}).Components[0]; got.Weibull.Shape.Value != want.Weibull.Shape.Value {
		t.Errorf("first failures of 10 x 3 parts give %+v, but of 30 x 1 give %+v", got.Weibull, want.Weibull)
	}
	c := mustFit(t, once+"A,blade,2022-01-02\n", study, Options{}).Components[0]
	if c.Weibull != nil || math.Abs(c.Exponential.Mean.Value-30*8/4) > 1e-6 || !strings.Contains(c.Warnings[1], "--position-column") {
		t.Errorf("got %+v", c)
	}
}

func paste(t rapid.TB, r *Result) []models.Component {
	s, err := scenario.Loader{}.Parse("pasted.yaml", []byte("horizon: 1y\nfarm: {turbines: 1}\n"+r.Text()))
	if err != nil {
		t.Fatalf("%v\n%s", err, r.Text())
	}
	return s.Model.Farm().Components
}

func TestTheResultPastesIntoAScenario(t *testing.T) {
	study := eightYears(50)
	study.Parts = map[string]int{"pump": 2}
	r := mustFit(t, simulate(rand.New(rand.NewPCG(1, 2)), study, 2, 6, 3)+"WTG 1;fan;13.01.2020;\n", study, Options{PositionColumn: "slot"})
	got := paste(t, r)
	fan, pump, want := got[0], got[1], r.Components[1].Weibull
	w, _ := pump.Failures[0].Life.(life.Weibull)
	if math.Abs(w.Scale.In(des.Year)-want.Scale.Value) > 1e-3 || math.Abs(w.Shape-want.Shape.Value) > 1e-3 || pump.Count != 2 || pump.Ageing != models.Calendar {
		t.Errorf("the pump is %+v, want %+v", pump, want)
	}
	if fan.Failures[0].Life != life.Exponential(400*des.Year) {
		t.Errorf("the fan is %+v", fan)
	}
}

func TestNamesStayText(t *testing.T) {
	awkward := []string{
		"null", "No", "1e3", "007", "a: b", "a #b", "*a", "&a", "!a", "- a", "[a]", "{a}", `"a"`, `a\n`, "it's", "=SUM(A1)", "a.b",
		"2020-01-01", "Générateur", "齿轮箱", "a\nhorizon: 2y", "a\u2028b", "a\u0085b", "a\x1b[0m", "a 🙂", "%a", "? a", "@a", "`a`",
	}
	check := func(t rapid.TB, name string) {
		cell := `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		r, err := Fit("log.csv", []byte(header+"A,zz,2019-05-06\nA,"+cell+",2020-01-02\n"), eightYears(2), Options{})
		if err != nil {
			t.Fatalf("%q: %v", name, err)
		}
		want := strings.Join(strings.FieldsFunc(name, isBlank), " ")
		if got := paste(t, r); len(got) != 2 || got[0].Name != want && got[1].Name != want {
			t.Errorf("%q came back as\n%s", name, r.YAML)
		}
	}
	for _, name := range awkward {
		check(t, name)
	}
	property.Check(t, func(t *rapid.T) { check(t, rapid.StringMatching(`[ -~]{0,4}[a-y0-9é][ -~]{0,4}`).Draw(t, "name")) })
}
