// Package experiments runs a scenario many times, and says what the replications show and how surely.
//
// [Run] compares a scenario's policies, and [Sweep] does so over a grid of values. [Optimize] searches
// for the best values, and [Sensitivity] finds which inputs matter.
//
// Replication n has the same weather and the same lives under every policy and every setting, so
// differences are paired, and are much surer than the figures themselves. A result depends on the
// scenario, the options and the seed: never on the number of workers or on where they ran.
//
// Work is cut into a [Batch] at a time and handed to an [Executor]; [Local] uses this machine's cores.
// The package prints nothing.
package experiments
