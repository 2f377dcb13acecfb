package wombat_test

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/models"
)

// The twin is a second, plain simulation of the Dinwoodie crew boats, which shares no code with
// Fulmar's. WOMBAT's habits can be switched on in it one by one, to see what each is worth.
type twin struct {
	habits
	hours    []hour
	now      float64 // hours
	turbines [80]turbine
	queue    []request
	lost     float64
}

type habits struct {
	waitsOnSite bool    // a boat stops its turbine before it looks at the weather, and if idle sleeps until morning
	losesADay   bool    // a team that the weather strands is fetched next morning, and that day is lost
	short       float64 // hours by which work ends early each day
}

type hour struct {
	calm  bool
	share float64 // of rated power
}

type turbine struct {
	claimed, stopped bool
	since, off       float64
}

// A job comes by chance, or at a fixed interval of running time if its level is 0.
type job struct {
	years, hours float64
	level        int
}

type request struct {
	job
	turbine *turbine
}

const (
	shiftStart, shiftEnd = 7, 19
	transferTime         = 0.25
	instant              = 1e-6
)

func hoursOf(farm *models.Farm) (hours []hour) {
	for i := range farm.Weather.Len() {
		year := farm.Weather.Year(i)
		for h := range 24 * time.Date(year.Number, 12, 31, 0, 0, 0, 0, time.UTC).YearDay() {
			hours = append(hours, hour{year.Wave[h] <= 1.5, farm.Turbine.Curve.Share(float64(year.Wind[h]))})
		}
	}
	return hours
}

// A process yields each time until which it sleeps.
type process = iter.Seq[float64]

func (w *twin) availability(jobs []job) float64 {
	random := rand.New(rand.NewPCG(1, 0))
	processes := []process{w.boat, w.boat, w.boat}
	for i := range w.turbines {
		for _, j := range jobs {
			processes = append(processes, w.clock(request{j, &w.turbines[i]}, random))
		}
	}
	type sleeper struct {
		until float64
		wake  func() (float64, bool)
	}
	var sleepers []sleeper // the next to wake is last
	for _, p := range processes {
		next, stop := iter.Pull(p)
		defer stop()
		sleepers = append(sleepers, sleeper{0, next})
	}
	for {
		s := sleepers[len(sleepers)-1]
		if w.now = s.until; w.now >= float64(len(w.hours)) {
			return 100 - 100*w.lost/w.energy(0, w.now)/float64(len(w.turbines))
		}
		s.until, _ = s.wake()
		sleepers = sleepers[:len(sleepers)-1]
		i, _ := slices.BinarySearchFunc(sleepers, s.until, func(other sleeper, t float64) int { return cmp.Compare(t, other.until) })
		sleepers = slices.Insert(sleepers, i, s)
	}
}

// energy sums the hours that begin within a span, as WOMBAT samples each turbine on the hour.
func (w *twin) energy(from, to float64) (sum float64) {
	for h := int(from+instant) + 1; h <= int(to+instant) && h < len(w.hours); h++ {
		sum += w.hours[h].share
	}
	return sum
}

func (w *twin) clock(r request, random *rand.Rand) process {
	t := r.turbine
	running := func() float64 {
		if t.stopped {
			return t.since - t.off
		}
		return w.now - t.off
	}
	return func(sleep func(float64) bool) {
		for {
			interval := r.years * 8760
			if r.level > 0 {
				interval *= random.ExpFloat64()
			}
			for due := running() + interval; running() < due-instant; {
				if !sleep(w.now + max(due-running(), 0.1)) {
					return
				}
			}
			w.queue = append(w.queue, r)
		}
	}
}

func (w *twin) clockTime() float64 { return math.Mod(w.now, 24) }
func (w *twin) evening() float64   { return w.now - w.clockTime() + shiftEnd }
func (w *twin) morning() float64   { return math.Floor((w.now-shiftStart)/24)*24 + 24 + shiftStart }
func (w *twin) calm() bool         { return w.hours[min(int(w.now+instant), len(w.hours)-1)].calm }

func (w *twin) boat(sleep func(float64) bool) {
	for awake := true; awake; {
		best := -1
		for i, r := range w.queue {
			if !r.turbine.claimed && (best < 0 || r.level > w.queue[best].level) {
				best = i
			}
		}
		switch {
		case w.clockTime() < shiftStart || w.clockTime() >= shiftEnd || best < 0 && w.waitsOnSite:
			awake = sleep(w.morning())
		case best < 0:
			awake = sleep(w.now + 0.5)
		default:
			r := w.queue[best]
			w.queue = slices.Delete(w.queue, best, best+1)
			awake = w.serve(r, sleep)
		}
	}
}

// serve does one job, over as many days as it takes. It reports false if the run ends first.
func (w *twin) serve(r request, yield func(float64) bool) bool {
	awake := true
	sleep := func(until float64) { awake = awake && yield(until) }
	transfer := func() {
		for awake && (!w.calm() || w.clockTime() < shiftStart || w.clockTime() >= shiftEnd+1) {
			sleep(math.Floor(w.now+instant) + 1)
		}
		sleep(w.now + transferTime)
	}
	t := r.turbine
	stop := func() {
		if !t.stopped {
			t.stopped, t.since = true, w.now
		}
	}
	t.claimed = true
	if w.evening()-w.now <= 4*transferTime {
		sleep(w.morning())
	}
	for left := r.hours; awake && left > instant; {
		if w.waitsOnSite {
			stop()
		}
		transfer()
		stop()
		for end := w.evening() - transferTime - w.short; awake && left > instant && w.now < end-instant; {
			until := min(math.Floor(w.now+instant)+1, end)
			if w.calm() {
				until = min(until, w.now+left)
				left -= until - w.now
			}
			sleep(until)
		}
		if w.losesADay {
			transfer()
		} else {
			sleep(w.now + transferTime)
		}
		if left > instant {
			sleep(w.morning())
		}
	}
	w.lost += w.energy(t.since, w.now)
	*t = turbine{off: t.off + w.now - t.since}
	return awake
}

// Without WOMBAT's habits the twin must agree with Fulmar. With them, and an hour less of work each
// day, it gives the published figures.
func TestTheTwin(t *testing.T) {
	reset, minor, medium, service := job{0.1333, 3, 1}, job{0.3333, 7.5, 2}, job{3.6363, 22, 3}, job{1, 60, 0}
	for _, c := range []struct {
		name      string
		jobs      []job
		published float64
	}{
		{"no_hlvs", []job{reset, minor, medium, service}, 96.98},
		{"manual_resets_only", []job{reset}, 99.53},
		{"minor_repairs_only", []job{minor}, 99.52},
		{"medium_repairs_only", []job{medium}, 99.81},
		{"annual_service_only", []job{service}, 98.50},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := load(t, importShipped(t, "dinwoodie", c.name))
			hours, fulmar := hoursOf(s.Model.Farm()), 100*run(t, s, 10)["availability_energy"].Mean
			var got [4]float64
			for i, h := range []habits{{}, {waitsOnSite: true}, {true, true, 0}, {true, true, 1}} {
				got[i] = (&twin{habits: h, hours: hours}).availability(c.jobs)
			}
			t.Logf("Fulmar %.2f; twin plain, waiting on site, also losing a day, also an hour short %.2f; published %.2f", fulmar, got, c.published)
			const noise = 0.1 // by which one run of WOMBAT differs from another
			if math.Abs(got[0]-fulmar) > noise || math.Abs(got[3]-c.published) > noise {
				t.Error("the twin does not account for the difference")
			}
		})
	}
}
