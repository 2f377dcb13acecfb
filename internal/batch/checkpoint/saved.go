package checkpoint

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const (
	manifestName = "study.json"
	journalName  = "batches"
	inputsName   = "inputs"
	lockName     = "lock"
)

// path returns the place of a part of a folder's checkpoint.
func path(folder string, names ...string) string {
	return filepath.Join(folder, "checkpoint", filepath.Join(names...))
}

// Saved is the checkpoint in a folder.
type Saved struct {
	Study
	folder  string
	journal journal
}

// Read opens a checkpoint of this or any earlier version, and changes nothing in it.
func Read(folder string) (*Saved, error) { return open(folder, os.O_RDONLY) }

func open(folder string, mode int) (*Saved, error) {
	name := path(folder, manifestName)
	manifest, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, request.Refuse("%s holds no study; name a folder that was given to --out", folder)
	} else if err != nil {
		return nil, request.Refuse("%v", err)
	}
	s := &Saved{folder: folder}
	err = json.Unmarshal(manifest, &s.Study) // it reads on past a field of another type, so Format is set
	switch {
	case s.Format > Format:
		return nil, request.Refuse("%s was saved by fulmar %s in format %d, and this version reads up to format %d; use that version", folder, s.Version, s.Format, Format)
	case err != nil:
		return nil, request.Refuse("%s is damaged: %v", name, err)
	case s.Format < 1 || !s.Shard.sound():
		return nil, request.Refuse("%s does not describe a study", name)
	}
	if s.journal.file, err = os.OpenFile(path(folder, journalName), mode, 0); err != nil {
		return nil, request.Refuse("%v", err)
	}
	if err := s.journal.scan(journalHeader(manifest)); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// String says what the checkpoint is of, and how far it has got.
func (s *Saved) String() string {
	what := fmt.Sprintf("%q of %q", s.Command, s.Scenario.Name)
	if s.Shard != (Shard{}) {
		what = fmt.Sprintf("shard %v of %s", s.Shard, what)
	}
	state := "unfinished"
	if s.journal.finished {
		state = "finished"
	}
	return fmt.Sprintf("%s by fulmar %s, %s, with %s saved", what, s.Version, state, display.Plural(s.journal.replications, "replication"))
}

// Load makes the study's scenario from the checkpoint alone.
func (s *Saved) Load(loader scenario.Loader) (*scenario.Scenario, error) {
	loaded, err := s.Scenario.Load(loader, func(hash string) ([]byte, error) { return os.ReadFile(path(s.folder, inputsName, hash)) })
	if err != nil && !scenario.IsFault(err) {
		return nil, request.Refuse("%s: %v", s.folder, err)
	}
	return loaded, err
}

// Close releases the checkpoint.
func (s *Saved) Close() error { return s.journal.file.Close() }
