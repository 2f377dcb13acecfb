// Package des is a discrete-event simulation kernel: a clock, a queue of typed events, and keyed
// random streams.
//
// A model registers each kind of event with [Register], schedules the first ones, and calls
// [Engine.Run]. Events fire in order of time, then priority, then order of scheduling. Handlers
// run one at a time on the caller's goroutine, and a warm engine allocates nothing.
//
// The package knows nothing about wind farms. It has no global state, prints nothing and opens no
// file. An Engine is not safe for concurrent use: give each worker its own.
package des
