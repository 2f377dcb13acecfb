// Package portable has the forms in which scenarios, batches and samples leave the process, for a
// checkpoint or for another machine. Checkpoints of every release are written in them, so they may
// grow but never change. The package opens no file and no socket.
package portable

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"syscall"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A Scenario is a scenario's text, and the fingerprints of its data files.
type Scenario struct {
	Name  string `json:"name"`
	YAML  string `json:"yaml"`
	Files []File `json:"files,omitempty"`
}

// A File is a data file. Its bytes are kept under their hash, never under its name.
type File struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// Export describes a scenario, and passes each data file that it has read so far to keep.
func Export(s *scenario.Scenario, keep func(hash string, data []byte) error) (Scenario, error) {
	p := Scenario{Name: s.Name, YAML: string(s.YAML())}
	if p.YAML == "" {
		return p, errors.New("a scenario built in Go cannot be saved or sent; load it from YAML")
	}
	for _, file := range s.Files() {
		hash := Hash(file.Data)
		if err := keep(hash, file.Data); err != nil {
			return p, err
		}
		p.Files = append(p.Files, File{file.Name, hash})
	}
	return p, nil
}

// Load makes the scenario again, with the bytes that fetch gives for each hash. Neither it nor any
// variant of it reads the disk, whatever paths they name.
func (p Scenario) Load(loader scenario.Loader, fetch func(hash string) ([]byte, error)) (*scenario.Scenario, error) {
	files := map[string][]byte{}
	for _, file := range p.Files {
		if sum, err := hex.DecodeString(file.SHA256); err != nil || len(sum) != sha256.Size {
			return nil, fmt.Errorf("the fingerprint of %s is damaged", file.Name)
		}
		data, err := fetch(file.SHA256)
		if err != nil {
			return nil, fmt.Errorf("the copy of %s: %w", file.Name, err)
		}
		if Hash(data) != file.SHA256 {
			return nil, fmt.Errorf("the copy of %s is damaged", file.Name)
		}
		files[file.Name] = data
	}
	loader.ReadFile = func(name string) ([]byte, error) {
		if data, ok := files[name]; ok {
			return data, nil
		}
		return nil, syscall.ENOENT // in the system's words, since a sweep quotes them for a point that it skips
	}
	return loader.Parse(p.Name, []byte(p.YAML))
}

// Hash returns the SHA-256 of some bytes, in hexadecimal.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
