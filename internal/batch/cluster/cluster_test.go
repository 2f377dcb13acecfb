package cluster

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

func TestWorkersGiveTheLocalResultAndLeaveNothing(t *testing.T) {
	r, s := newRig(t), studytest.Load(t, nil)
	r.hire(r.worker(nil))
	r.hire(r.worker(nil))
	studytest.Same(t, s, 200, r.coordinator)
	studytest.Same(t, s, 8, r.coordinator) // batches that the session has had before
	studytest.Same(t, studytest.Load(t, nil, scenario.Setting{Path: "farm.turbines", Value: "2"}), 8, r.coordinator)
	r.coordinator.endSession()
	if left := r.streams(); left != nil {
		t.Errorf("the server still has %v", left)
	}
}

func TestStudiesShareAWorker(t *testing.T) {
	r := newRig(t)
	r.hire(r.worker(nil))
	other, s := r.connect(), studytest.Load(t, nil, scenario.Setting{Path: "horizon", Value: "1y"})
	got := make(chan string, 1)
	r.meanwhile(func() {
		result, _ := studytest.Run(t, s, 100, other)
		got <- result
	})
	studytest.Same(t, studytest.Load(t, nil), 100, r.coordinator)
	if want, err := studytest.Run(t, s, 100, nil); err != nil || <-got != want {
		t.Errorf("the other study's result has changed (%v)", err)
	}
}

func TestAResultMayBeLargerThanAMessage(t *testing.T) {
	r := newRig(t)
	r.hire(r.worker(nil))
	s, batches := studytest.Load(t, nil, scenario.Setting{Path: "farm.turbines", Value: "1"}), []experiments.Batch{{Policy: "aged", To: 14_000}}
	var samples []*experiments.Sample
	for _, executor := range []experiments.Executor{experiments.Local{}, r.coordinator} {
		r.check(executor.Execute(t.Context(), s, batches, func(_ int, sample *experiments.Sample) error {
			samples = append(samples, sample)
			return nil
		}))
	}
	if size := len(encode(result{Samples: []packed{{Figures: new(portable.Shapes).Pack(nil, samples[0])}}})); size < 1<<20 {
		t.Errorf("the result is only %d bytes", size)
	}
	if !reflect.DeepEqual(samples[0], samples[1]) {
		t.Error("the samples differ")
	}
}

func TestTheCoordinatorSaysWhyNoWorkIsDone(t *testing.T) {
	r := newRig(t)
	other, plain := r.worker(func(*models.World) { t.Error("a worker of another version ran a replication") }), r.worker(nil)
	other.version, plain.Loader = "0.0.1", scenario.Loader{}
	r.hire(other)
	r.hire(plain)
	r.meanwhile(func() {
		r.await("there are no workers")
		r.await("refuses the study: the study is of version")
		r.await(`refuses the study: Mill:3:1: unknown key "hook"`)
		r.hire(r.worker(nil))
	})
	studytest.Same(t, studytest.Load(t, nil), 16, r.coordinator)
}

func TestWorkersMayLeaveAndJoin(t *testing.T) {
	r := newRig(t)
	var once sync.Once
	dismiss := make(chan func(), 1)
	dismiss <- r.hire(r.worker(func(*models.World) {
		once.Do(func() {
			(<-dismiss)()
			r.hire(r.worker(nil))
		})
	}))
	studytest.Same(t, studytest.Load(t, nil), 100, r.coordinator)
}

func TestAFailureIsTriedAgain(t *testing.T) {
	r := newRig(t)
	var failed atomic.Bool
	r.hire(r.worker(func(*models.World) {
		if !failed.Swap(true) {
			panic("once")
		}
	}))
	studytest.Same(t, studytest.Load(t, nil), 16, r.coordinator)
}

func TestABatchThatKeepsFailingEndsTheStudy(t *testing.T) {
	r := newRig(t)
	r.hire(r.worker(func(*models.World) { panic("the gearbox fell off") }))
	_, err := studytest.Run(t, studytest.Load(t, nil), 16, r.coordinator)
	wantError(t, err, "panicked: the gearbox fell off")
}

func TestAJobThatNeverComesBackEndsTheStudy(t *testing.T) {
	r := newRig(t)
	announcements, err := r.coordinator.link.SubscribeSync(studiesSubject)
	r.check(err)
	r.meanwhile(func() { // as if each worker in turn died of the job
		defer func() { r.hire(r.worker(nil)) }()
		m, err := announcements.NextMsgWithContext(t.Context())
		if err != nil {
			return
		}
		id := sessionID(strings.Split(m.Reply, ".")[1])
		jobs, err := r.coordinator.link.js.Consumer(t.Context(), id.stream(), jobConsumer)
		for taken := 0; err == nil && taken < mostDeliveries && t.Context().Err() == nil; {
			err = m.Respond(encode(presence{Worker: "doomed", Cores: 1}))
			if job, _ := jobs.Next(jetstream.FetchMaxWait(time.Second)); job != nil {
				err, taken = job.Nak(), taken+1
			}
		}
	})
	err = r.coordinator.Execute(t.Context(), studytest.Load(t, nil), []experiments.Batch{{Policy: "aged", To: 8}}, func(int, *experiments.Sample) error { return nil })
	wantError(t, err, "replication 0 of policy aged was handed out 8 times")
}

func TestAWorkerReadsNoPathInAJob(t *testing.T) {
	r, curve := newRig(t), filepath.Join(t.TempDir(), "curve.csv")
	r.check(os.WriteFile(curve, []byte(studytest.Curve), 0o666))
	r.hire(r.worker(nil))
	batch := experiments.Batch{Policy: "aged", To: 1, Settings: []scenario.Setting{{Path: "farm.power_curve.file", Value: curve}}}
	err := r.coordinator.Execute(t.Context(), studytest.Load(t, nil), []experiments.Batch{batch}, func(int, *experiments.Sample) error { return nil })
	if wantError(t, err, "cannot read "+curve); !errors.Is(err, experiments.ErrRequest) {
		t.Errorf("%v is not taken for bad input", err)
	}
}

// A server that restarts has nothing, as it keeps everything in memory.
func TestTheServerMayLoseTheQueue(t *testing.T) {
	r := newRig(t)
	var once sync.Once
	r.hire(r.worker(func(*models.World) {
		once.Do(func() {
			for _, name := range r.streams() {
				_ = r.coordinator.link.js.DeleteStream(t.Context(), name) // the coordinator may get there first
			}
		})
	}))
	studytest.Same(t, studytest.Load(t, nil), 100, r.coordinator)
	r.await("its jobs will be sent again")
}

func TestJobsCoverTheBatchesOnceAndShrink(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		each, cores := time.Duration(rapid.IntRange(1, 1e8).Draw(t, "pace")), rapid.IntRange(1, 64).Draw(t, "cores")
		room := rapid.IntRange(16<<10, 1<<20).Draw(t, "room")
		settings := []scenario.Setting{{Value: strings.Repeat("<", rapid.IntRange(0, 2000).Draw(t, "text"))}}
		batches := make([]experiments.Batch, rapid.IntRange(1, 600).Draw(t, "batches"))
		for i := range batches {
			batches[i] = experiments.Batch{From: 8 * i, To: 8*i + 8, Settings: settings}
		}
		work, next, sizes := newBacklog(batches), 0, []int{}
		for serial := 0; len(work.waiting) > 0; serial++ {
			j := job{Batches: work.take(serial, cores, room, pace{"": each})}
			if n := len(j.Batches); n == 0 || j.Batches[0].From != next || len(encode(j)) > room || n > 1 && time.Duration(8*n)*each > longJob {
				t.Fatalf("job %d has %d batches", serial, n)
			}
			next, sizes = next+8*len(j.Batches), append(sizes, -len(j.Batches))
		}
		if work.recall(); next != 8*len(batches) || !slices.IsSorted(sizes) || !reflect.DeepEqual(work, newBacklog(batches)) {
			t.Fatalf("the jobs were %v", sizes)
		}
	})
}
