// Package models is the wind farm: assets and their hazards, work orders, vessels, and the ledger.
//
// A [Farm] describes one. [Compile] checks it and returns a [Model], which all workers share.
// [Model.Simulate] pairs the model with a maintenance [Strategy], and [Simulation.Run] plays one
// replication and returns its [Outcome].
//
// There are two ways in for other packages. A [Policy] decides what preventive work to order, and
// sees only what an operator could know. A [Process] adds events of its own to the physical world.
//
// This package is the description, its checks, and the views that those two are given. What happens
// in a replication is in the rooms under internal, which docs/architecture.md draws. The package
// prints nothing and opens no file.
package models
