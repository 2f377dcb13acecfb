// Package text handles what people type and save: it decodes files in any common encoding, and
// keeps words from being run by a spreadsheet.
// It prints nothing and opens no file.
package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// Decode returns a file's text as UTF-8, with LF line ends and no byte-order mark. It reads UTF-8,
// UTF-16 and UTF-32, with or without a mark, and takes bytes that are none of these as
// Windows-1252. Binary data are refused, with an error that begins with name.
func Decode(name string, data []byte) (string, error) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("%s: cannot be decoded: %w; save it as UTF-8", name, err)
		}
	}
	// DOS programs end a file with Ctrl-Z, and loggers pad the last block with zeros.
	data = bytes.TrimRight(data, "\x1a\x00")
	if at := firstControl(data); at >= 0 {
		line := 1 + bytes.Count(data[:at], []byte("\n"))
		return "", fmt.Errorf("%s:%d: this is not plain text (it has the control character %#02x); save it as UTF-8 text", name, line, data[at])
	}
	s := normalise(data)
	// Files that were joined end to end have a mark at each seam.
	return strings.ReplaceAll(strings.TrimPrefix(s, byteOrderMark), "\n"+byteOrderMark, "\n"), nil
}

// IsLegacy reports whether [Decode] has to guess the code page of data.
func IsLegacy(data []byte) bool { return wideEncoding(data) == nil && !utf8.Valid(data) }

// wideEncoding returns the UTF-16 or UTF-32 encoding of data, or nil if it has neither.
func wideEncoding(data []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), mostlyASCII(data, 4, 0):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case marked("\x00\x00\xfe\xff"), mostlyASCII(data, 4, 3):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case marked("\xff\xfe"), mostlyASCII(data, 2, 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case marked("\xfe\xff"), mostlyASCII(data, 2, 1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mostlyASCII reports whether most of the first units of the given width are zero in all but their
// low byte, which is how unmarked wide text shows itself.
func mostlyASCII(data []byte, width, low int) bool {
	units, plain := min(len(data)/width, 1024), 0
	for i := range units {
		unit := data[i*width : (i+1)*width]
		if unit[low] != 0 && bytes.Count(unit, []byte{0}) == width-1 {
			plain++
		}
	}
	return 2*plain > units
}

// firstControl returns the index of the first control character that text does not have, or -1.
func firstControl(data []byte) int {
	for i, b := range data {
		if b < '\t' || b > '\r' && b < ' ' && b != '\x1b' {
			return i
		}
	}
	return -1
}

// normalise mends line ends and stray bytes in one copy, since a file may be large. Valid UTF-8 is
// kept even beside stray bytes: such files come from editing one encoding in another.
func normalise(data []byte) string {
	write := func(out *strings.Builder, line []byte) { out.Write(line) }
	if !utf8.Valid(data) {
		write = writeMended
	}
	var out strings.Builder
	out.Grow(len(data))
	for {
		line, rest, found := bytes.Cut(data, []byte("\r"))
		write(&out, line)
		if !found {
			return out.String()
		}
		if !bytes.HasPrefix(rest, []byte("\n")) {
			out.WriteByte('\n')
		}
		data = rest
	}
}

func writeMended(out *strings.Builder, data []byte) {
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		out.WriteRune(r)
		data = data[size:]
	}
}
