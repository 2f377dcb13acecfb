// Package models is the wind farm: assets and their hazards, work orders, vessels, and the ledger.
//
// A [Farm] describes one. [Compile] checks it and returns a [Model], which all workers share.
// [Model.Simulate] pairs the model with a maintenance [Strategy], and [Simulation.Run] plays one
// replication and returns its [Outcome].
//
// There are two ways in for other packages. A [Policy] decides what preventive work to order, and
// sees only what an operator could know. A [Process] adds events of its own to the physical world.
//
// The package prints nothing and opens no file.
package models

// To follow one failure from its event to the ledger, read these files in order:
//
//	clock.go     the asset's operating clock reaches a failure age
//	failure.go   the part fails and its repair is ordered
//	order.go     the order gets its spare and joins a fleet's backlog
//	hire.go      a vessel is called, unless one is on hire
//	fleet.go     the fleet wakes when shift and weather allow
//	boat.go      a boat sets out and sends a team
//	team.go      the team works until the job or the day is done
//	complete.go  the part is restored and the work is paid for
//	asset.go     the turbine runs again
//	books.go     lost energy and running costs reach the ledger
