// Package disk reads the files that users name, within a limit on their size, and writes files whole
// or not at all.
package disk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Read returns a file's bytes, and refuses one past the limit without reading it all. Its errors
// do not repeat the name.
func Read(name string, limit int64) (data []byte, err error) {
	defer func() {
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
	}()
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it is only read
	tooLarge := fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	if info, err := f.Stat(); err == nil && info.Size() > limit {
		return nil, tooLarge
	}
	if data, err = io.ReadAll(io.LimitReader(f, limit+1)); int64(len(data)) > limit {
		return nil, tooLarge
	}
	return data, err
}
