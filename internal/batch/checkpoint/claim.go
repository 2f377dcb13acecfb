package checkpoint

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/fulmar-sim/fulmar/internal/disk"
	"github.com/fulmar-sim/fulmar/internal/display"
	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/gofrs/flock"
)

// tryLock is a variable so that a test can stand in for a file system without locks.
var tryLock = (*flock.Flock).TryLock

// lock keeps other processes out of a folder's checkpoint. The system lets go when the process
// ends, however it ends.
func lock(folder string) (*flock.Flock, error) {
	if err := os.MkdirAll(path(folder), 0o777); err != nil {
		return nil, err
	}
	l := flock.New(path(folder, lockName), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := tryLock(l)
	switch {
	case errors.Is(err, errors.ErrUnsupported), errors.Is(err, syscall.ENOLCK):
		// As on some clusters' file systems, and NFS with no lock daemon. No lock is better than no study.
		return l, nil
	case err != nil:
		return nil, err
	case !locked:
		return nil, request.Refuse("another fulmar is working in %s; wait for it, or give --out another folder", folder)
	}
	return l, nil
}

func begun(folder string) bool {
	_, err := os.Lstat(path(folder, manifestName))
	return !errors.Is(err, fs.ErrNotExist)
}

// checkVacant refuses a folder with no study, in which a new one would overwrite something.
func checkVacant(folder string, results []string) error {
	for _, name := range results {
		if _, err := os.Lstat(filepath.Join(folder, name)); err == nil {
			return request.Refuse("%s has a %s, and no checkpoint to say of which study; move it, or give --out another folder", folder, name)
		}
	}
	name := path(folder, journalName)
	if info, err := os.Stat(name); err == nil && info.Size() != int64(len(journalHeader(nil))) {
		return request.Refuse("%s has lost the %s that says what it is; move it, or give --out another folder", name, manifestName)
	}
	return nil
}

// begin writes the checkpoint of a study that has no batches yet.
func begin(folder string, study Study) error {
	var manifest bytes.Buffer
	if err := display.JSON(study)(&manifest); err != nil {
		return err
	}
	if err := save(path(folder, journalName), []byte(journalHeader(manifest.Bytes()))); err != nil {
		return err
	}
	return save(path(folder, manifestName), manifest.Bytes())
}

// saveInputs copies data files, by hash, unless the checkpoint has them whole.
func saveInputs(folder string, inputs map[string][]byte) error {
	for hash, data := range inputs {
		name := path(folder, inputsName, hash)
		if kept, err := os.ReadFile(name); err == nil && bytes.Equal(kept, data) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := save(name, data); err != nil {
			return err
		}
	}
	return nil
}

func save(name string, data []byte) error {
	return disk.Write(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// checkSame refuses a checkpoint that is not of the given study.
func (s *Saved) checkSame(study Study) error {
	differences := s.differences(study)
	if s.Shard != study.Shard {
		differences = append(differences, "the shard is "+s.Shard.String()+", not "+study.Shard.String())
	}
	if len(differences) == 0 {
		return nil
	}
	return request.Refuse("%s holds another study: %v. There,%sGive --out another folder, or delete this one to start afresh", s.folder, s, list(differences))
}
