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

// Options say which table of a workbook to read.
type Options struct {
	// Sheet names the worksheet. Without it, the first that suits is read.
	Sheet string
	// SheetKey is how the user sets Sheet, for messages; it is empty if they cannot.
	SheetKey string
	// Suits reports whether a worksheet has the columns that the caller is after. If it is nil, or
	// no worksheet suits, the longest is read.
	Suits func(*Table) bool
}

// Read reads the table in data, whose format it tells from the content. name is used in messages.
func Read(name string, data []byte, options Options) (*Table, error) {
	if len(data) > MaxFileSize {
		return nil, tooLarge(name, "the file is")
	}
	if begins(data, "\x1f\x8b") {
		var err error
		if data, err = gunzip(name, data); err != nil {
			return nil, err
		}
	}
	if begins(data, "PK\x03\x04") {
		return readWorkbook(name, data, options)
	}
	if options.Sheet != "" {
		return nil, fmt.Errorf("%s: worksheet %q was asked for, but this is not an xlsx workbook", name, options.Sheet)
	}
	if begins(data, "PAR1") {
		return readParquet(name, data)
	}
	if format := foreignFormat(data); format != "" {
		return nil, fmt.Errorf("%s: this is %s, which cannot be read; save the table as CSV, xlsx or Parquet", name, format)
	}
	return readText(name, data)
}

func begins(data []byte, magic string) bool { return bytes.HasPrefix(data, []byte(magic)) }

// foreignFormat names the formats that are most often mistaken for a table.
func foreignFormat(data []byte) string {
	start := bytes.ToLower(bytes.TrimSpace(data[:min(len(data), 64)]))
	switch {
	case begins(data, "\xd0\xcf\x11\xe0"):
		return "an xls workbook, or one locked with a password"
	case begins(data, "CDF\x01"), begins(data, "CDF\x02"), begins(data, "CDF\x05"), begins(data, "\x89HDF"):
		return "a NetCDF or HDF file"
	case begins(data, "GRIB"):
		return "a GRIB file"
	case begins(data, "%PDF"):
		return "a PDF document"
	case begins(data, "\x1f\x8b"), begins(data, "BZh9"), begins(data, "\xfd7zXZ"), begins(data, "\x28\xb5\x2f\xfd"), begins(data, "7z\xbc\xaf"):
		return "compressed by something other than one pass of gzip"
	case begins(start, "<!doctype"), begins(start, "<html"), begins(start, "<?xml"):
		return "a web page or XML (perhaps from a failed download)"
	case begins(start, `{"`), begins(start, "[{"), begins(start, "{\n"), begins(start, "[\n"):
		return "JSON"
	}
	return ""
}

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
