// Package leftout names what a study may lack when another version reports it. The words are stored in
// results, and matched when those are read again.
package leftout

// What may be left out.
const (
	Replay    = "the replay, which needs that version's model"
	RareCheck = "the check for rare failures, which needs that version's model"
	PoolError = "the error of any pool of synthetic weather, so the intervals are of chance alone"
	Reasons   = "the reasons for skipping points, which were not saved"
)
