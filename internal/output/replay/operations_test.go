package replay

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/browsertest"
	"github.com/fulmar-sim/fulmar/models"
)

const far = "testdata/far.yaml"

// The ship is called at hour 240, comes on hire at once, and is on site 4 hours later. A port call takes
// 4 + 12 + 4 hours and ends 5 days after that, so it runs from hour 344 to 364. Its charter would bring it
// home at hour 312, but the work lasts longer.
const shipOnPaper = `
horizon: 30d
farm: {turbines: 1, port_distance: 40km}
vessels:
  ship: {hire: on-request, charter: 3d, extend: 30d, speed: 10km/h, stays_offshore: true, own_crew: true, port_call: {every: 5d, stay: 12h}}
  launch: {mother: ship, hire: permanent}
components:
  gearbox: {failures: {wear: {life: 10d, duration: 150h, vessel: ship}}}
`

func TestAPortCallAndAnExtensionAreShownWhenTheyHappen(t *testing.T) {
	s, err := scenario.Loader{}.Parse("paper.yaml", []byte(shipOnPaper))
	if err != nil {
		t.Fatal(err)
	}
	p := open(t, fragment(t, s))
	for hour, want := range map[int]string{
		100: "ship not on hire launch not on hire",
		300: "ship at T1 launch with ship",
		320: "ship at T1, past its charter launch with ship",
		346: "ship on a port call: sailing to port, on site in 18 h, past its charter launch with ship on a port call",
		350: "ship on a port call: in port, on site in 14 h, past its charter launch with ship on a port call",
		362: "ship on a port call: sailing back, on site in 2 h, past its charter launch with ship on a port call",
		364: "ship at T1, past its charter launch with ship",
		430: "ship not on hire launch not on hire",
	} {
		p.Set(".rp-time", strconv.Itoa(hour))
		if got := strings.Join(strings.Fields(p.Text(".rp-vessels")), " "); got != want {
			t.Errorf("hour %d: %q, want %q", hour, got, want)
		}
	}
	p.Set(".rp-time", "350")
	for _, want := range []string{"ship stays on past its charter", "ship leaves for a port call"} {
		if got := p.Text(".rp-events"); !strings.Contains(got, want) {
			t.Errorf("%q is not among the events:\n%s", want, got)
		}
	}
}

func TestAReleaseEndsAPortCall(t *testing.T) {
	// A campaign ends at hour 744, during the port call that lasts from 668 to 772.
	const campaign = `
horizon: 60d
farm: {turbines: 1, port_distance: 40km}
vessels:
  ship: {hire: campaign, campaigns: [January], speed: 10km/h, stays_offshore: true, port_call: {every: 32d, stay: 96h}}
components:
  gearbox: {failures: {wear: {life: 10d, duration: 1h}}}
`
	s, err := scenario.Loader{}.Parse("paper.yaml", []byte(campaign))
	if err != nil {
		t.Fatal(err)
	}
	p := open(t, fragment(t, s))
	for hour, want := range map[int]string{700: "ship on a port call: in port", 750: "ship not on hire"} {
		p.Set(".rp-time", strconv.Itoa(hour))
		if got := strings.Join(strings.Fields(p.Text(".rp-vessels")), " "); got != want {
			t.Errorf("hour %d: %q, want %q", hour, got, want)
		}
	}
}

func TestAnAbsentClassHasNoBoatsAndNoLimit(t *testing.T) {
	st := storyOf(t, load(t, far), usualLimits())
	for _, f := range st.Fleets {
		if (len(f.Boats) == 0) != (f.Name == "absent") && slices.Contains([]string{"absent", "ctv", "daughter"}, f.Name) {
			t.Errorf("%s has %d boats", f.Name, len(f.Boats))
		}
	}
	if waves := st.Weather[0].Limits; len(waves) != 5 || slices.ContainsFunc(waves, func(l limit) bool { return l.Vessel == "absent" }) {
		t.Errorf("the limits on waves are %v", waves)
	}
}

func TestTheWeathersInterruptionsAreTold(t *testing.T) {
	s := load(t, far)
	var turned []int // when the ctv gives a trip up
	aborts, holds := 0, 0
	if _, err := experiments.Trace(t.Context(), s, s.Strategies[0].Name, 1, 0, func(r models.Record) {
		switch time := minutes(r.Time - s.Model.Farm().WarmUp); {
		case time < 0:
		case r.Event == "hold":
			holds++
		case r.Event == "abort":
			if aborts++; r.Vessel == "ctv" {
				turned = append(turned, time)
			}
		}
	}); err != nil || holds == 0 || len(turned) == 0 {
		t.Fatalf("%d tows were held, and the ctv turned back %d times; the error is %v", holds, len(turned), err)
	}
	packed, err := storyOf(t, s, usualLimits()).pack()
	if err != nil {
		t.Fatal(err)
	}
	got := browsertest.Eval[struct {
		Aborts, Holds, Astray int
		Turned                []string
	}](open(t), fmt.Sprintf(`(async () => { %s
		const story = await Story.unpack(%q), texts = story.assets.flatMap(asset => story.events(asset, 0, story.end)).map(eventText);
		let astray = 0;
		for (let t = 0; t < story.end; t += 37) astray += story.boats.map(boat => story.voyage(boat, t).out).filter(out => out !== undefined && !(out >= 0 && out <= 1)).length;
		return {
			aborts: texts.filter(text => text.includes("not forecast")).length, holds: texts.filter(text => text.includes("holds up the tow")).length,
			turned: %q.match(/\d+/g).map(t => story.voyage(story.boats[0], +t).doing), astray,
		};
	})()`, source("story.js", "words.js"), packed, fmt.Sprint(turned)))
	if got.Aborts < aborts || got.Holds != holds {
		t.Errorf("%d teams are sent away in %d aborts, and %d of %d holds are told", got.Aborts, aborts, got.Holds, holds)
	}
	if doing := slices.Compact(got.Turned); !slices.Equal(doing, []string{"turned back by the weather"}) {
		t.Errorf("as it gives up its trips, the ctv is %q", doing)
	}
	if got.Astray > 0 {
		t.Errorf("a boat is %d times neither in port, on site nor between them", got.Astray)
	}
}
