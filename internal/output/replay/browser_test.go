package replay

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/browsertest"
)

func open(t *testing.T, fragments ...string) *browsertest.Page {
	t.Helper()
	p := browsertest.OpenHTML(t, []byte(`<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
		<body style="font-family: system-ui, sans-serif; max-width: 1040px; margin: auto; padding: 16px">`+strings.Join(fragments, "<hr>")))
	p.Wait(`!document.querySelector("[aria-busy]")`)
	return p
}

// One turbine, whose life can be worked out on paper. It fails after 10 days, at midnight on 11
// January; waits 30 days for the boat and 8 hours for its shift; and takes 4 hours to mend.
const paper = `
horizon: 45d
currency: EUR
farm: {turbines: 1, rated_power: 1MW, capacity_factor: 1}
vessels:
  boat: {hire: on-request, lead_time: 30d, dispatch_cost: 5000, shift: 08:00-20:00}
components:
  gearbox: {failures: {wear: {life: 10d, duration: 4h, cost: 1000}}}
`

func TestScrubbingTellsAKnownStory(t *testing.T) {
	s, err := scenario.Loader{}.Parse("paper.yaml", []byte(paper))
	if err != nil {
		t.Fatal(err)
	}
	p := open(t, fragment(t, s))
	says := func(want map[string]string) {
		t.Helper()
		for part, words := range want {
			if got := strings.Join(strings.Fields(p.Text(".rp-"+part)), " "); !strings.Contains(got, words) {
				t.Errorf("at %s, %s says %q, want %q", p.Text(".rp-clock"), part, got, words)
			}
		}
	}
	p.Set(".rp-time", "24")
	says(map[string]string{"clock": "2 Jan, year 1, 00:00", "summary": "has not yet stood still", "vessels": "boat not on hire", "is-running b": "1", "energy": "24.00 MWh"})
	p.Click(".rp-longest button")
	says(map[string]string{
		"clock": "11 Jan, year 1, 00:00", "summary": "T1 stands still for 30.5 days (gearbox: wear)", "vessels": "due in 30 days",
		"causes": "VWaiting for a vessel 30 days 98% SWaiting for a shift 8 h 1% MMaintenance work 4 h 1%",
		"events": "10 Feb, 00:00 boat comes on hire", "cost": "5.000k EUR", "energy": "240.0 MWh", "is-vessel b": "1", "is-running b": "0",
	})
	p.Set(".rp-time", strconv.Itoa(40*24+7))
	says(map[string]string{"summary": "Now: waiting for a shift", "vessels": "in port"})
	p.Press(".rp-time", kb.ArrowRight)
	says(map[string]string{"clock": "10 Feb, year 1, 08:00", "summary": "Now: maintenance work", "vessels": "at T1"})
	p.Click(".rp-later")
	says(map[string]string{"summary": "is running. Its last stop took 30.5 days", "cost": "6.000k EUR"})
	p.Click(".rp-previous")
	p.Click(".rp-course") // halfway along
	says(map[string]string{"clock": "26 Jan"})

	p.Set(".rp-speed", "43830")
	p.Press(".rp-play", kb.Enter)
	p.Wait(`document.querySelector(".rp-clock").textContent == "15 Feb, year 1, 00:00"`)
	says(map[string]string{"play": "Play", "energy": "348.0 MWh"})
}

// The page works out each stop's causes from the trace. The model counts them by other means.
func TestCausesAddUpToTheModelsDowntime(t *testing.T) {
	p := open(t)
	for _, s := range []*scenario.Scenario{load(t, floating), load(t, far), load(t, "north-sea", "horizon=12y")} {
		packed, err := storyOf(t, s, usualLimits()).pack()
		if err != nil {
			t.Fatal(err)
		}
		got := browsertest.Eval[map[string]float64](p, fmt.Sprintf(`(async () => { %s
			const story = await Story.unpack(%q), hours = {};
			for (const stop of story.turbines.flatMap(turbine => turbine.stops)) {
				for (const [cause, minutes] of story.causes(stop)) hours[cause] = (hours[cause] ?? 0) + minutes / HOUR;
			}
			for (const cause in hours) hours[cause] /= story.turbines.length * story.end / YEAR;
			return hours;
		})()`, source("story.js"), packed))
		downtime := outcome(t, s).Tables[0]
		for i, cause := range downtime.Rows {
			if want := downtime.Values[i]; math.Abs(got[cause]-want) > 0.1 { // times are rounded to the minute
				t.Errorf("%s, %s: %.3f hours a turbine-year, want %.3f", s.Name, cause, got[cause], want)
			}
		}
	}
}

func TestEveryFarmPlaysAtEveryWidth(t *testing.T) {
	farms := []*scenario.Scenario{
		load(t, floating), load(t, far),
		load(t, "north-sea", "farm.turbines=2000", "vessels.ctv.count=60", "technicians.count=600", "horizon=20d"),
	}
	for _, name := range scenario.Examples() {
		farms = append(farms, load(t, name, "horizon=12y"))
	}
	var fragments []string
	for _, s := range farms {
		fragments = append(fragments, fragment(t, s))
	}
	p := open(t, fragments...)
	for _, width := range []int{1280, 360} {
		p.Resize(width, 800)
		browsertest.Eval[int](p, `[...document.querySelectorAll(".rp-time")].map(slider => {
			for (const share of [0, 1, 0.31, 0.62]) { slider.value = Math.round(share * slider.max); slider.dispatchEvent(new Event("input")) }
		}).length`)
		if p.Overflows() {
			t.Errorf("a replay is wider than %d pixels", width)
		}
		for _, slip := range []string{"NaN", "undefined", "Infinity"} {
			if strings.Contains(p.Text("body"), slip) {
				t.Errorf("the page says %s", slip)
			}
		}
	}
	if p.Count("i") > 0 || !strings.Contains(p.Text("body"), "</script><i>GBP") {
		t.Error("a name was taken for markup")
	}
}

func TestMapAndPrint(t *testing.T) {
	for name, s := range map[string]*scenario.Scenario{"default": load(t, "north-sea"), "floating": load(t, floating)} {
		t.Run(name, func(t *testing.T) {
			p := open(t, fragment(t, s))
			p.Screenshot("replay-" + name)
			before := p.Text(".rp-summary b")
			p.Press(".rp-asset", kb.Home)
			if after := p.Text(".rp-summary b"); after == before || after != s.Model.Farm().Layout[0].Name {
				t.Errorf("Home went from %s to %s", before, after)
			}
			first := p.Text(".rp-summary b")
			p.Click(".rp-map")
			if clicked := p.Text(".rp-summary b"); clicked == first {
				t.Errorf("a click in the middle of the map left %s chosen", first)
			}
			p.Click(".rp-longest li:nth-child(2) button")
			p.Resize(380, 800)
			p.Screenshot("replay-" + name + "-narrow")
			p.Resize(720, 1000)
			p.Media("print")
			p.Screenshot("replay-" + name + "-print")
			if text := p.Text(".replay"); strings.Contains(text, "Play") || !strings.Contains(text, "stands still for") {
				t.Errorf("print should have a stop and no buttons:\n%s", text)
			}
		})
	}
}
