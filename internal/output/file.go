// Package output writes results for people and for other programs: tables for a terminal, and CSV
// files. The packages below it draw charts and make pages.
package output

import (
	"io"
	"os"
	"path/filepath"

	"github.com/fulmar-sim/fulmar/internal/disk"
)

// A File is one of the files that a study leaves in its folder.
type File struct {
	Name  string // with forward slashes
	Write func(io.Writer) error
}

// WriteFiles writes files into a folder, making it and any within it as need be.
func WriteFiles(folder string, files []File) error {
	for _, file := range files {
		path := filepath.Join(folder, filepath.FromSlash(file.Name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := disk.Write(path, file.Write); err != nil {
			return err
		}
	}
	return nil
}

// Text returns the function that writes a text.
func Text(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}
