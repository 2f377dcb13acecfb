package cluster

import (
	"maps"
	"sync"
	"time"
)

// A roster is the workers that have answered a session lately. It is safe for concurrent use.
type roster struct {
	silence time.Duration // after which a worker is taken to have left
	changed chan struct{} // says that there may be more cores, or a refusal

	mutex    sync.Mutex
	workers  map[string]member
	cores    int
	refusals []presence // not yet told to the user
}

type member struct {
	presence
	heard time.Time
}

func newRoster(silence time.Duration) *roster {
	return &roster{silence: silence, changed: make(chan struct{}, 1), workers: map[string]member{}}
}

func (r *roster) hear(p presence) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	before := r.workers[p.Worker].presence
	r.workers[p.Worker], r.cores = member{p, time.Now()}, r.cores+p.Cores-before.Cores
	if p == before {
		return
	}
	if p.Refusal != "" {
		r.refusals = append(r.refusals, p)
	}
	select {
	case r.changed <- struct{}{}:
	default:
	}
}

// call forgets the silent workers, and returns how many are working.
func (r *roster) call() (working int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	maps.DeleteFunc(r.workers, func(_ string, m member) bool { return time.Since(m.heard) > r.silence })
	r.cores = 0
	for _, m := range r.workers {
		r.cores, working = r.cores+m.Cores, working+min(m.Cores, 1)
	}
	return working
}

func (r *roster) capacity() int {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.cores
}

func (r *roster) newRefusals() []presence {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	refusals := r.refusals
	r.refusals = nil
	return refusals
}
