package text_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fulmar-sim/fulmar/internal/text"
)

func TestEveryEncodingAndLineEndGivesTheSameText(t *testing.T) {
	const want = "name: Rødsand\nlimit: 5 °C\n\nprice: 90 €\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE":        utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE":        utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", end)))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := text.Decode("f", data); got != want || err != nil {
				t.Errorf("%s with %q: got %q, %v", name, end, got, err)
			}
			if got := text.IsLegacy(data); got != (name == "Windows-1252") {
				t.Errorf("%s: IsLegacy is %v", name, got)
			}
		}
	}
}

func TestDecodeMendsUntidyFiles(t *testing.T) {
	for data, want := range map[string]string{
		"":                     "",
		"Rødsand 5\xb0":        "Rødsand 5°",
		"a\r\n\x1a":            "a\n",
		"\uFEFFa\n\uFEFFb\n":   "a\nb\n",
		"one\r\ntwo\rthree\n4": "one\ntwo\nthree\n4",
	} {
		if got, err := text.Decode("f", []byte(data)); got != want || err != nil {
			t.Errorf("%q: got %q, %v", data, got, err)
		}
	}
}

func TestBinaryIsRefusedWithItsLine(t *testing.T) {
	_, err := text.Decode("picture.png", []byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"))
	if err == nil || !strings.HasPrefix(err.Error(), "picture.png:2: this is not plain text") {
		t.Errorf("got %v", err)
	}
}

func TestSpreadsheetSafe(t *testing.T) {
	for _, formula := range []string{"=SUM(A1)", "+1", "-A1", "@cmd", "\tx", "\r=1", "  =1", "＝1"} {
		if got := text.SpreadsheetSafe(formula); got != "'"+formula {
			t.Errorf("%q became %q", formula, got)
		}
	}
	for _, plain := range []string{"", "gearbox", "a=b", " T-1", "齿轮箱"} {
		if got := text.SpreadsheetSafe(plain); got != plain {
			t.Errorf("%q became %q", plain, got)
		}
	}
}
