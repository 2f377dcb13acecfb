package serve

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/policies"
)

// Each boat costs 365,250 a year, and work takes no time, so a change can be worked out on paper.
const small = `
name: <i>Small farm
currency: <i>EUR
horizon: 4y
discount_rate: 6%
replications: 20
farm: {turbines: 5}
technicians: {count: 4}
vessels:
  <i>boat: {hire: permanent, day_rate: 1000, passengers: 4}
components:
  gearbox:
    failures: {wear: {life: {weibull: {scale: 2y, shape: 3}}, technicians: 3, cost: 100000}}
    preventive: {cost: 20000}
policies:
  <i>corrective: {kind: corrective}
  v1.2: {kind: age-replacement, ages: {gearbox: 1y}}
`

const boats = "vessels.<i>boat.count"

func parse(t *testing.T, loader scenario.Loader, text string) *scenario.Scenario {
	t.Helper()
	s, err := loader.Parse("small.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func serverFor(t *testing.T, s *scenario.Scenario, executor experiments.Executor, most limits) *Server {
	t.Helper()
	v, err := newServer(s, experiments.Options{Seed: 1, Executor: executor}, most)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func smallServer(t *testing.T) *Server {
	t.Helper()
	return serverFor(t, parse(t, scenario.Loader{}, small), nil, usualLimits())
}

func post(ctx context.Context, route, body string) *http.Request {
	r := httptest.NewRequestWithContext(ctx, http.MethodPost, "http://127.0.0.1:8000"+route, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return r
}

func answer(v *Server, r *http.Request) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	v.ServeHTTP(w, r)
	return w
}

func updates(t *testing.T, v *Server, body string) (all []update) {
	t.Helper()
	for line := range strings.Lines(answer(v, post(t.Context(), "/run", body)).Body.String()) {
		var u update
		if err := json.Unmarshal([]byte(line), &u); err != nil {
			t.Fatalf("%v in %q", err, line)
		}
		all = append(all, u)
	}
	return all
}

// An executor is a function to call before each round of batches.
type executor func(ctx context.Context, batches []experiments.Batch)

func (before executor) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	if before(ctx, batches); ctx.Err() != nil {
		return ctx.Err()
	}
	return experiments.Local{}.Execute(ctx, s, batches, deliver)
}

func TestGuards(t *testing.T) {
	v := smallServer(t)
	for _, c := range []struct {
		name, host, header, value, route, body string
		want                                   int
	}{
		{name: "the page itself", header: "Origin", value: "http://127.0.0.1:8000", want: 200},
		{name: "localhost through a tunnel", host: "localhost:9", header: "Origin", value: "http://localhost:9", want: 200},
		{name: "IPv6 loopback", host: "[::1]:8000", want: 200},
		{name: "another host", host: "farm.example:8000", want: 403},
		{name: "a host that starts alike", host: "localhost.example", want: 403},
		{name: "another origin", header: "Origin", value: "http://farm.example", want: 403},
		{name: "another port's page", header: "Origin", value: "http://127.0.0.1:8001", want: 403},
		{name: "a page with no origin", header: "Origin", value: "null", want: 403},
		{name: "a cross-site fetch", header: "Sec-Fetch-Site", value: "cross-site", want: 403},
		{name: "a large body", body: "horizon=" + strings.Repeat("1", 70_000), want: 413},
		{name: "a garbled body", body: "horizon=%zz", want: 400},
		{name: "JSON", header: "Content-Type", value: "application/json", body: `{"horizon": 1}`, want: 415},
		{name: "settings in the address", route: "/run?horizon=1", want: 415},
		{name: "a file's name as a route", route: "/small.yaml", want: 404},
		{name: "a bad value", body: "horizon=-1", want: 422},
	} {
		if c.route == "" {
			c.route = "/scenario.yaml"
		}
		r := post(t.Context(), c.route, c.body)
		if c.host != "" {
			r.Host = c.host
		}
		if c.header != "" {
			r.Header.Set(c.header, c.value)
		}
		w := answer(v, r)
		if w.Code != c.want {
			t.Errorf("%s: status %d, want %d: %.80s", c.name, w.Code, c.want, w.Body)
		}
		if policy := w.Header().Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s: the content security policy is %q", c.name, policy)
		}
	}
	for address, want := range map[string]int{"http://localhost/": 200, "http://farm.example/": 403, "http://localhost/run": 405} {
		if w := answer(v, httptest.NewRequest(http.MethodGet, address, nil)); w.Code != want {
			t.Errorf("GET %s: status %d, want %d", address, w.Code, want)
		}
	}
}

func TestBadValuesNameTheirField(t *testing.T) {
	v := smallServer(t)
	for body, want := range map[string]problem{
		"farm.turbines=2.5":               {"farm.turbines", "whole number"},
		"farm.turbines=20000":             {"farm.turbines", "10000"},
		"farm.turbines=":                  {"farm.turbines", "needs a number"},
		"farm.turbines=1&farm.turbines=2": {"farm.turbines", "more than once"},
		"horizon=NaN":                     {"horizon", "not a finite number"},
		"horizon=1,5":                     {"horizon", "two ways"},
		"horizon=3kg":                     {"horizon", "not a unit of time"},
		"horizon=null":                    {"horizon", "not a finite number"},
		"horizon={file: site.csv}":        {"horizon", "not a finite number"},
		"weather.file=site.csv":           {"", "not one of the page's numbers"},
		"warm_up=1":                       {"", "not one of the page's numbers"},
		"technicians.count=2":             {"", "components.gearbox.failures.wear"},
	} {
		got := updates(t, v, body)
		if len(got) != 1 || len(got[0].Problems) == 0 {
			t.Errorf("%s gave %+v", body, got)
		} else if p := got[0].Problems[0]; p.Path != want.Path || !strings.Contains(p.Message, want.Message) {
			t.Errorf("%s gave %+v, want %+v", body, p, want)
		}
	}
}

func TestOnlyNumbersReachTheScenario(t *testing.T) {
	read := func(name string) ([]byte, error) {
		t.Errorf("%s was opened", name)
		return nil, fs.ErrNotExist
	}
	s := parse(t, scenario.Loader{ReadFile: read}, strings.Replace(small, "turbines: 5", "turbines: 5, energy_price: 70, rated_power: 1MW, capacity_factor: 0.4", 1))
	f := newForm(s, nil)
	property.Check(t, func(t *rapid.T) {
		path := rapid.SampledFrom([]string{"horizon", "farm.energy_price", "discount_rate", "farm", "weather.file"}).Draw(t, "path")
		text := rapid.OneOf(rapid.StringMatching(`[0-9]{1,2}(y|%|\.5)?`), rapid.StringMatching(`[0-9]?(\{file: a\.csv\}|a\.csv|\n|#|null| ){1,2}`), rapid.String()).Draw(t, "text")
		variant, problems := f.apply(url.Values{path: {text}})
		if (variant == nil) == (problems == nil) {
			t.Fatalf("got %v and %v", variant, problems)
		}
		if variant != nil && len(variant.Numbers()) != len(s.Numbers()) {
			t.Fatalf("the scenario changed shape:\n%s", variant.YAML())
		}
	})
}

func TestDownloadHasTheChanges(t *testing.T) {
	body := url.Values{"horizon": {"18mo"}, "discount_rate": {"8"}, boats: {"3"}, "policies.v1.2.ages.gearbox": {" 1.5 "}}.Encode()
	s := parse(t, scenario.Loader{}, answer(smallServer(t), post(t.Context(), "/scenario.yaml", body)).Body.String())
	age, _ := s.Number("policies.v1.2.ages.gearbox")
	if farm := s.Model.Farm(); farm.Horizon.String() != "1.5y" || farm.DiscountRate != 0.08 || farm.Vessels[0].Count != 3 || age.Value != 1.5 {
		t.Errorf("downloaded:\n%s", s.YAML())
	}
}

func TestEstimatesAreRefinedToThoseOfRun(t *testing.T) {
	s := parse(t, scenario.Loader{}, small)
	slow := executor(func(context.Context, []experiments.Batch) { time.Sleep(110 * time.Millisecond) })
	got := updates(t, serverFor(t, s, slow, usualLimits()), url.Values{boats: {"2"}}.Encode())
	var sizes []int
	for _, u := range got {
		sizes = append(sizes, u.Replications)
	}
	if !slices.Equal(sizes, []int{4, 20, 20, 0}) || !got[3].Final {
		t.Fatalf("updates of %v replications; want a first estimate, the whole, its comparison, and the end", sizes)
	}
	variant, err := s.With(scenario.Setting{Path: boats, Value: "2"})
	if err != nil {
		t.Fatal(err)
	}
	r, err := experiments.Run(t.Context(), variant, experiments.Options{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{output.CostScale(r).Mean(r.Policies[1].Metrics[totalCost]), output.CostScale(r).Format(365_250) + " ± 0.0"} {
		if !strings.Contains(got[2].HTML, want) {
			t.Errorf("the results lack %q", want)
		}
	}
}

func TestStudiesTakeTurnsAndEndWithTheirRequest(t *testing.T) {
	started, ended := make(chan struct{}), make(chan int)
	stuck := executor(func(ctx context.Context, _ []experiments.Batch) {
		started <- struct{}{}
		<-ctx.Done()
	})
	v := serverFor(t, parse(t, scenario.Loader{}, small), stuck, limits{bytes: 100, running: 1, admitted: 2, time: time.Hour})
	request := func() context.CancelFunc {
		ctx, cancel := context.WithCancel(t.Context())
		go func() { ended <- answer(v, post(ctx, "/run", "")).Code }()
		return cancel
	}
	first := request()
	<-started
	second := request()
	for len(v.admitted) < 2 {
		time.Sleep(time.Millisecond)
	}
	if w := answer(v, post(t.Context(), "/run", "")); w.Code != http.StatusServiceUnavailable {
		t.Errorf("a third request got status %d", w.Code)
	}
	select {
	case <-started:
		t.Fatal("the second study did not wait its turn")
	default:
	}
	first()
	<-ended
	<-started
	second()
	<-ended
}

func TestLongStudyIsCutShort(t *testing.T) {
	for _, stuckFrom := range []int{0, 5} {
		slow := executor(func(ctx context.Context, batches []experiments.Batch) {
			time.Sleep(110 * time.Millisecond)
			if batches[0].To >= stuckFrom {
				<-ctx.Done()
			}
		})
		most := usualLimits()
		most.time = time.Second
		got := updates(t, serverFor(t, parse(t, scenario.Loader{}, small), slow, most), "")
		last := got[len(got)-1]
		said := last.Note
		if len(got) == 1 { // there was no time for a first estimate
			said = last.Problems[0].Message
		}
		if !strings.Contains(said, "use fulmar run") || stuckFrom == 0 && len(got) != 1 {
			t.Errorf("stuck from replication %d: %+v", stuckFrom, got)
		}
	}
}

func TestExtensionsGetSliders(t *testing.T) {
	var limits []float64
	mine := scenario.Policy("mine", "a test", func(b *scenario.Block) models.Policy {
		var limit float64
		b.Key("limit", "a number").Number(&limit)
		limits = append(limits, limit)
		return policies.Corrective{}
	})
	v := serverFor(t, parse(t, scenario.Loader{Extensions: []scenario.Extension{mine}}, small+"  own: {kind: mine, limit: 0.3}\n"), nil, usualLimits())
	if f := v.form.fields["policies.own.limit"]; f == nil || f.Slider == nil {
		t.Fatalf("the extension's number is offered as %+v", f)
	}
	if got := updates(t, v, "policies.own.limit=0.7"); !got[len(got)-1].Final || !slices.Contains(limits, 0.7) {
		t.Errorf("the extension read %v, and the study ended with %+v", limits, got[len(got)-1])
	}
}

func TestSlidersHoldTheirValues(t *testing.T) {
	for _, name := range scenario.Examples() {
		s, err := scenario.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		for path, f := range serverFor(t, s, nil, usualLimits()).form.fields {
			if r := f.Slider; r != nil && (f.Value < r.Min || f.Value > r.Max || (r.Max-r.Min)/r.Step < 4) {
				t.Errorf("%s, %s: %g on a slider of %+v", name, path, f.Value, *r)
			}
		}
	}
}

func TestServesOnLoopbackUntilStopped(t *testing.T) {
	listener, err := Listen(0)
	if err != nil {
		t.Fatal(err)
	}
	if address, ok := listener.Addr().(*net.TCPAddr); !ok || !address.IP.IsLoopback() {
		t.Errorf("listening on %v", listener.Addr())
	}
	ctx, stop := context.WithCancel(t.Context())
	v, served := smallServer(t), make(chan error)
	go func() { served <- v.Serve(ctx, listener) }()
	response, err := http.Get("http://" + listener.Addr().String())
	if err != nil || response.StatusCode != http.StatusOK {
		t.Fatalf("got %v, %v", response, err)
	}
	stop()
	if err := errors.Join(response.Body.Close(), <-served); err != nil {
		t.Error(err)
	}
}

func TestAVesselWithMonthlyRatesHasACountAndNamedMonths(t *testing.T) {
	monthly := strings.Replace(small, "day_rate: 1000", "day_rate: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]", 1)
	f := newForm(parse(t, scenario.Loader{}, monthly), nil)
	for path, want := range map[string]string{boats: "Count", "vessels.<i>boat.day_rate.0": "Day rate in January", "vessels.<i>boat.day_rate.11": "Day rate in December"} {
		if got := f.fields[path]; got == nil || got.Label != want {
			t.Errorf("%s is offered as %+v, want the label %q", path, got, want)
		}
	}
}
