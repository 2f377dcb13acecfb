// Package sign names the counts that a replication keeps for a study to draw its warnings from. Checkpoints
// hold these names.
package sign

// The signs of the whole farm.
const (
	Turbines       = "turbines"
	EarlyBacklog   = "early backlog" // the mean of the first year
	LateBacklog    = "late backlog"  // and of the last
	ServicesDone   = "services done"
	ServicesMissed = "services missed"
)

// The signs that are followed by a vessel's name.
const (
	Restless = "restless teams: " // that were at work for over a day
	Major    = "major jobs: "     // of a crane vessel that has no limit on its teams
	Shared   = "shared jobs: "    // those of them that were begun while it had another going
)
