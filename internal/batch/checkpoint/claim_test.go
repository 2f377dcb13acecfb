package checkpoint

import (
	"errors"
	"syscall"
	"testing"

	"github.com/gofrs/flock"
)

func TestAFileSystemNeedHaveNoLocks(t *testing.T) {
	defer func(system func(*flock.Flock) (bool, error)) { tryLock = system }(tryLock)
	for answer, want := range map[syscall.Errno]error{syscall.ENOLCK: nil, syscall.ENOSYS: nil, syscall.EOPNOTSUPP: nil, syscall.EIO: syscall.EIO} {
		tryLock = func(*flock.Flock) (bool, error) { return false, answer }
		l, err := lock(t.TempDir())
		if err == nil {
			err = l.Close()
		}
		if !errors.Is(err, want) {
			t.Errorf("where flock says %q, got %v; want %v", answer, err, want)
		}
	}
}
