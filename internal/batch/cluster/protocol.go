// Package cluster runs a study's batches on other machines, through a NATS JetStream work queue.
//
// A [Coordinator] opens a session: a stream for its jobs and their results, and an object store for
// its scenario and data files. It announces the session every pulse, and each [Worker] answers and
// pulls jobs. JetStream hands a job out again if its worker falls silent, and drops a second result.
//
// The server keeps everything in memory, and may lose it: the coordinator then opens another session.
// What must outlast the coordinator is in its checkpoint.
//
// The package reads only the files that [Access] names, and prints nothing.
package cluster

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// A worker and a coordinator of any two versions must get as far as a refusal, so these subjects, and
// the fields of an announcement and a presence, never change.
const (
	studiesSubject = "fulmar.studies" // announcements
	helloSubject   = "fulmar.hello"   // a new worker asks for them
)

// An announcement says that a session has work. Its reply subject takes presences.
type announcement struct {
	Session sessionID `json:"session"`
	Version string    `json:"version"`
	Name    string    `json:"name"`
	Study   string    `json:"study"` // the hash of its portable.Scenario, and so the object's name
	Over    bool      `json:"over,omitempty"`
}

// A presence is a worker's answer to an announcement.
type presence struct {
	Worker  string `json:"worker"`
	Cores   int    `json:"cores"` // 0 until it is ready
	Refusal string `json:"refusal,omitempty"`
}

// A job is batches that one core runs in turn.
type job struct {
	Study   string
	Serial  int
	Batches []experiments.Batch
}

// id is what JetStream tells duplicates by. It has the serial, as a search may want a batch twice.
func (j job) id(kind string) string { return fmt.Sprintf("%s %s %d", kind, j.Study, j.Serial) }

// A result is a job's samples, or why there are none, or where they are.
type result struct {
	Serial   int
	Worker   string
	Shapes   portable.Shapes `json:",omitempty"`
	Samples  []packed        `json:",omitempty"`
	Failure  string          `json:",omitempty"`
	BadInput bool            `json:",omitempty"`
	Object   string          `json:",omitempty"` // that has the result, if it is too large for a message
}

type packed struct {
	Key     portable.Key
	Figures []byte
	Took    time.Duration
}

const (
	defaultPulse = time.Second
	// patience is how many pulses of silence it takes to give up on a worker or a job.
	patience = 5
	// answerLimit is how many pulses the server has to answer a request.
	answerLimit = 30
	// A job that fails is tried again, as the fault may be one machine's. One that is never heard of
	// again gets more tries, as workers may leave at any time, but it may be what is killing them.
	mostFailures   = 3
	mostDeliveries = 8
)

// A sessionID names the stream, the object store and the subjects of one session.
type sessionID string

const (
	streamPrefix   = "FULMAR_"
	jobConsumer    = "jobs"
	resultConsumer = "results"
)

// sound reports whether the ID is one that [crypto/rand.Text] made, and so no one else's stream.
func (id sessionID) sound() bool {
	return len(id) >= 26 && strings.Trim(string(id), "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567") == ""
}

func (id sessionID) stream() string { return streamPrefix + string(id) }

func (id sessionID) bucket() string { return "fulmar_" + string(id) }

func (id sessionID) subject(name string) string { return "fulmar." + string(id) + "." + name }

// A Note tells the user how things stand.
type Note func(format string, args ...any)

func encode[T announcement | presence | job | result | portable.Scenario](message T) []byte {
	text, _ := json.Marshal(message) // strings, bytes and whole numbers
	return text
}
