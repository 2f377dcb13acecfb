package table

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
)

// The limits on a table. Larger input is refused.
const (
	MaxFileSize = 256 << 20 // bytes, both as saved and after decompression
	MaxRows     = 5_000_000
	MaxColumns  = 2_000
)

// Options say which part of a file to read.
type Options struct {
	// Key begins the names by which the user sets "sheet" and "where", for messages. It is empty if they
	// cannot.
	Key string
	// Sheet names the worksheet. Without it, the first that suits is read.
	Sheet string
	// Suits reports whether a worksheet has the columns that the caller is after. If it is nil, or
	// no worksheet suits, the longest is read.
	Suits func(*Table) bool
	// Where lists conditions, as COLUMN=VALUE, that a row must meet to be kept.
	Where []string
	// Periods says that each row stands for a period, as a price does, and not for an instant. The periods
	// of a day may then be numbered from 1.
	Periods bool
}

// Read reads the table in data, whose format it tells from the content. name is used in messages.
func Read(name string, data []byte, options Options) (*Table, error) {
	t, err := readFormat(name, data, options)
	if err != nil {
		return nil, err
	}
	t.periods = options.Periods
	for _, condition := range options.Where {
		if err := t.keep(condition); err != nil {
			return nil, fmt.Errorf("%swhere: %w", options.Key, err)
		}
	}
	return t, nil
}

func readFormat(name string, data []byte, options Options) (t *Table, err error) {
	if len(data) > MaxFileSize {
		return nil, tooLarge(name, "the file is")
	}
	if begins(data, "\x1f\x8b") {
		if data, err = gunzip(name, data); err != nil {
			return nil, err
		}
	}
	switch {
	case begins(data, "PK\x03\x04"):
		return readWorkbook(name, data, options)
	case isWAsP(data):
		return readWAsP(name, data, options)
	case options.Sheet != "":
		return nil, fmt.Errorf("%s: worksheet %q was asked for, but this is not an xlsx workbook", name, options.Sheet)
	case begins(data, "PAR1"):
		return readParquet(name, data)
	}
	if err := refuseForeign(name, data); err != nil {
		return nil, err
	}
	return readText(name, data)
}

func begins(data []byte, magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }

// gunzip decompresses twice, first only to count, so that a refusal costs no memory and a success
// no more than it needs. The size in a gzip trailer covers only the last member, modulo 4 GiB.
func gunzip(name string, data []byte) ([]byte, error) {
	damaged := func(err error) error {
		return fmt.Errorf("%s: the gzip file is damaged or cut short (%w); download or compress it again", name, err)
	}
	stream, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	size, err := io.Copy(io.Discard, io.LimitReader(stream, MaxFileSize+1))
	if err != nil {
		return nil, damaged(err)
	}
	if size > MaxFileSize {
		return nil, tooLarge(name, "once decompressed, the file is")
	}
	plain := make([]byte, size)
	if err = stream.Reset(bytes.NewReader(data)); err == nil {
		_, err = io.ReadFull(stream, plain)
	}
	if err != nil {
		return nil, damaged(err)
	}
	return plain, nil
}

func tooLarge(name, subject string) error {
	return fmt.Errorf("%s: %s larger than the limit of %d MiB; keep only the columns and years that are needed", name, subject, MaxFileSize>>20)
}

func tooManyRows(name string) error {
	return fmt.Errorf("%s: there are more rows than the limit of %d; keep only those that are needed", name, MaxRows)
}

func tooManyColumns(name string) error {
	return fmt.Errorf("%s: there are more columns than the limit of %d; keep only those that are needed", name, MaxColumns)
}

// refusePanic turns a panic in a format's library into an error: they trust their input more than
// a damaged file deserves.
func refusePanic(name, format string, err *error) {
	if cause := recover(); cause != nil {
		*err = damagedFile(name, format, fmt.Errorf("%v", cause))
	}
}

func damagedFile(name, format string, cause error) error {
	return fmt.Errorf("%s: the %s is damaged or cut short (%w); download or save it again", name, format, cause)
}
