package des_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/des"
)

// A level is a count whose mean over time is wanted.
type level struct {
	engine *des.Engine
	count  int
	since  des.Time
	area   float64
}

func (l *level) add(n int) {
	l.area += float64(l.count) * float64(l.engine.Now()-l.since)
	l.count, l.since = l.count+n, l.engine.Now()
}

// wantMeanLevel replicates a model on one engine, and compares the mean of its level with theory.
func wantMeanLevel(t *testing.T, l *level, stream *des.Stream, start func(), want float64) {
	t.Helper()
	const horizon = 4 * des.Year
	means := make([]float64, 30)
	for i := range means {
		l.engine.Reset()
		*l, *stream = level{engine: l.engine}, des.Seed(1, i).Stream(des.Named(t.Name()))
		start()
		if err := l.engine.Run(t.Context(), horizon); err != nil {
			t.Fatal(err)
		}
		l.add(0)
		means[i] = l.area / float64(horizon)
	}
	mean, spread := stat.MeanStdDev(means, nil)
	if margin := 3.5 * stat.StdErr(spread, float64(len(means))); math.Abs(mean-want) > margin || margin > 0.04*want {
		t.Errorf("the mean is %.4f ± %.4f, want %.4f", mean, margin, want)
	}
}

func TestMM1Queue(t *testing.T) {
	const load = 0.7
	e, stream := des.NewEngine(), new(des.Stream)
	present := &level{engine: e}
	var arrive, depart *des.Kind[int]
	serve := func() { depart.After(des.Hour.Times(load*stream.Exponential()), 0) }
	arrive = des.Register(e, "arrive", 0, func(int) {
		if present.add(1); present.count == 1 {
			serve()
		}
		arrive.After(des.Hour.Times(stream.Exponential()), 0)
	})
	depart = des.Register(e, "depart", 0, func(int) {
		if present.add(-1); present.count > 0 {
			serve()
		}
	})
	wantMeanLevel(t, present, stream, func() { arrive.At(0, 0) }, load/(1-load))
}

// The machines share one failure event, which is moved whenever their joint rate changes.
func TestMachineRepairQueue(t *testing.T) {
	const machines, crews, life, repair = 10, 2, 10.0, 2.0
	e, stream := des.NewEngine(), new(des.Stream)
	down := &level{engine: e}
	var fail, mend *des.Kind[int]
	var failure des.Handle
	in := func(hours float64) des.Time { return e.Now() + des.Hour.Times(hours*stream.Exponential()) }
	nextFailure := func() des.Time { return in(life / float64(machines-down.count)) }
	fail = des.Register(e, "fail", 0, func(int) {
		if down.add(1); down.count <= crews {
			mend.At(in(repair), 0)
		}
		failure = fail.At(nextFailure(), 0)
	})
	mend = des.Register(e, "mend", 0, func(int) {
		if down.add(-1); down.count >= crews {
			mend.At(in(repair), 0)
		}
		e.Move(failure, nextFailure())
	})

	weight, total, want := 1.0, 1.0, 0.0
	for n := 1.0; n <= machines; n++ {
		weight *= (machines - n + 1) / life * repair / min(n, crews)
		total, want = total+weight, want+n*weight
	}
	wantMeanLevel(t, down, stream, func() { failure = fail.At(nextFailure(), 0) }, want/total)
}
