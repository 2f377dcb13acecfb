// Package checkpoint saves a study's batches as they finish, so that it can be resumed, or run in
// shards and merged.
//
// A study's folder has a folder named checkpoint, and the package writes nothing else:
//
//	study.json   the [Study]; written once, and never changed
//	inputs/HASH  the data files
//	batches      the journal, which is only ever added to, or cut back to its last sound record
//	lock         locked by the process that is adding to the journal
//
// Every release must be able to [Read] the checkpoints of those before it, and to give the figures of a
// finished one as [Stored]. It runs no batch for them, since its model may differ.
package checkpoint
