package cluster

import (
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
)

const (
	// A job is long enough for its messages not to matter, and short enough for its loss not to.
	longJob  = time.Second
	shortJob = 10 * time.Millisecond
	// escaping is more than JSON can swell a text by, so that a job fits in a message.
	escaping = 8
)

// A pace is the time that a replication takes, by policy.
type pace map[string]time.Duration

func (p pace) learn(b experiments.Batch, took time.Duration) {
	each := took / time.Duration(b.To-b.From)
	if known, ok := p[b.Policy]; ok {
		each = (3*known + each) / 4
	}
	p[b.Policy] = each
}

func (p pace) guess(b experiments.Batch) time.Duration {
	if each, ok := p[b.Policy]; ok {
		return each * time.Duration(b.To-b.From)
	}
	return longJob
}

// A backlog is the batches of one call that have no sample yet, by index.
type backlog struct {
	batches      []experiments.Batch
	waiting      []int
	replications int           // of those that are waiting
	out          map[int][]int // by the serial of their job
}

func newBacklog(batches []experiments.Batch) *backlog {
	b := &backlog{batches: batches, out: map[int][]int{}}
	for i, batch := range batches {
		b.waiting, b.replications = append(b.waiting, i), b.replications+batch.To-batch.From
	}
	return b
}

func (b *backlog) done() bool { return len(b.waiting)+len(b.out) == 0 }

// take makes the next job, for a message of room bytes. Jobs shrink as the work runs out, so that the
// cores finish together (guided self-scheduling: Polychronopoulos and Kuck 1987).
func (b *backlog) take(serial, cores, room int, p pace) (batches []experiments.Batch) {
	var (
		share               = b.replications / (2 * cores)
		length              time.Duration
		replications, bytes int
	)
	for _, i := range b.waiting {
		batch := b.batches[i]
		length, replications, bytes = length+p.guess(batch), replications+batch.To-batch.From, bytes+weight(batch)
		if batches != nil && (length > longJob || length > shortJob && replications > share || escaping*bytes > room) {
			break
		}
		batches, b.replications = append(batches, batch), b.replications-(batch.To-batch.From)
	}
	b.out[serial], b.waiting = b.waiting[:len(batches):len(batches)], b.waiting[len(batches):]
	return batches
}

// weight is roughly the bytes that a batch takes in a job.
func weight(b experiments.Batch) int {
	bytes := 128 + len(b.Policy) + len(b.Without)
	for _, s := range b.Settings {
		bytes += 32 + len(s.Path) + len(s.Value)
	}
	return bytes
}

// recall takes back the jobs that are out.
func (b *backlog) recall() {
	for _, indices := range b.out {
		for _, i := range indices {
			b.waiting, b.replications = append(b.waiting, i), b.replications+b.batches[i].To-b.batches[i].From
		}
	}
	clear(b.out)
	slices.Sort(b.waiting)
}
