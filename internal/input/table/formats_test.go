package table_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/xuri/excelize/v2"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := cmp.Or(errs...); err != nil {
		t.Fatal(err)
	}
}

func gzipped(t testing.TB, data []byte) []byte {
	var file bytes.Buffer
	writer := gzip.NewWriter(&file)
	_, err := writer.Write(data)
	must(t, err, writer.Close())
	return file.Bytes()
}

type sheet struct {
	name string
	rows [][]any
}

// workbook puts each table at B2, as people do.
func workbook(t testing.TB, sheets ...sheet) []byte {
	book := excelize.NewFile()
	for _, s := range sheets {
		_, err := book.NewSheet(s.name)
		must(t, err)
		for i, row := range s.rows {
			must(t, book.SetSheetRow(s.name, fmt.Sprint("B", i+2), &row))
		}
	}
	must(t, book.DeleteSheet("Sheet1"))
	file, err := book.WriteToBuffer()
	must(t, err)
	return file.Bytes()
}

func TestTheWorksheetIsChosen(t *testing.T) {
	data := workbook(t,
		sheet{"Notes", [][]any{{"Made by hand"}}},
		sheet{"Short", [][]any{{"id", "say \"x\""}, {1.234, "a,b"}}},
		sheet{"Long", [][]any{{"n"}, {1}, {2}}},
	)
	const short = `id|say "x" / 3:1.234|a,b`
	hasID := func(tab *table.Table) bool { return tab.Find("id") != nil }
	for _, c := range []struct {
		options table.Options
		want    string
	}{{table.Options{}, "n / 3:1 / 4:2"}, {table.Options{Sheet: "short"}, short}, {table.Options{Suits: hasID}, short}} {
		tab, err := table.Read("f", data, c.options)
		must(t, err)
		if got := sketch(tab); got != c.want || (len(tab.Notes) == 0) != (c.options.Sheet != "") {
			t.Errorf("got %q with notes %q, want %q", got, tab.Notes, c.want)
		}
	}
	_, err := table.Read("f", data, table.Options{Sheet: "Wind"})
	wantError(t, err, `there is no worksheet "Wind"; the worksheets are ["Notes" "Short" "Long"]`)
}

func TestSerialDatesMayCountFrom1904(t *testing.T) {
	book := excelize.NewFile()
	must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}),
		book.SetSheetCol("Sheet1", "A1", &[]any{"date", 42369.5}))
	file, err := book.WriteToBuffer()
	must(t, err)
	if got, err := timesOf(t, file.String(), table.TimeOptions{}); got != "2020-01-01 12:00:00" {
		t.Errorf("got %s, %v", got, err)
	}
}

type typedRow struct {
	Nano    time.Time `parquet:"ns,timestamp(nanosecond:local)"`
	Micro   time.Time `parquet:"us,timestamp(microsecond)"`
	Day     int32     `parquet:"day,date"`
	Single  float32   `parquet:"single"`
	Maybe   *float64  `parquet:"maybe,optional"`
	Small   int32     `parquet:"small"`
	Decimal int64     `parquet:"decimal,decimal(2:10)"`
	Name    string    `parquet:"name,dict"`
	List    []int32   `parquet:"list"`
}

func typedRows() []typedRow {
	at := time.Date(1965, 3, 4, 5, 6, 7, 0, time.UTC)
	return []typedRow{{at, at, 365, 0.1, new(2.5), -3, -1234, "blade", []int32{1, 2}}, {Nano: at, Micro: at}}
}

func codecs() []compress.Codec {
	return []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Zstd, &parquet.Gzip, &parquet.Brotli, &parquet.Lz4Raw}
}

func parquetFile[Row any](t testing.TB, rows []Row, codec compress.Codec, options ...parquet.WriterOption) []byte {
	var file bytes.Buffer
	must(t, parquet.Write(&file, rows, append(options, parquet.Compression(codec))...))
	return file.Bytes()
}

func TestParquetTypesAndCodecs(t *testing.T) {
	const want = "ns|us|day|single|maybe|small|decimal|name|list" +
		" / 1:1965-03-04 05:06:07|1965-03-04T05:06:07Z|1971-01-01|0.1|2.5|-3|-1234e-2|blade|" +
		" / 2:1965-03-04 05:06:07|1965-03-04T05:06:07Z|1970-01-01|0||0|0e-2||"
	for _, codec := range codecs() {
		for version := 1; version <= 2; version++ {
			data := parquetFile(t, typedRows(), codec, parquet.DataPageVersion(version), parquet.MaxRowsPerRowGroup(int64(version)))
			if got := sketch(read(t, string(data))); got != want {
				t.Errorf("%v, page version %d:\ngot  %s\nwant %s", codec, version, got, want)
			}
		}
	}
}

func TestParquetWithAnyByteDamagedIsReadOrRefused(t *testing.T) {
	type row struct{ Name string }
	data := parquetFile(t, []row{{strings.Repeat("gearbox", 20)}}, &parquet.Lz4Raw)
	refused := 0
	for i := range data {
		damaged := bytes.Clone(data)
		damaged[i] ^= 0xff
		if readAll(damaged) != nil {
			refused++
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestSizeLimitsHoldAfterDecompression(t *testing.T) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	_, err := writer.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: table.MaxFileSize + 1})
	must(t, err, writer.Close())

	type row struct {
		Text string `parquet:",dict"`
	}
	repeated := make([]row, 257)
	for i := range repeated {
		repeated[i].Text = strings.Repeat("x", 1<<20)
	}
	for want, data := range map[string][]byte{
		"f: the file is larger than the limit of 256 MiB": make([]byte, table.MaxFileSize+1),
		"once decompressed, the file is larger":           bytes.Repeat(gzipped(t, make([]byte, 1<<20)), 257),
		"once decompressed, the workbook is larger":       archive.Bytes(),
		"f: once decompressed, the file":                  parquetFile(t, repeated, &parquet.Zstd),
		"more rows than the limit":                        []byte("n\n" + strings.Repeat("1\n", table.MaxRows+1)),
	} {
		wantError(t, readAll(data), want)
	}
}

// readAll reads a table and uses every column.
func readAll(data []byte) error {
	tab, err := table.Read("f", data, table.Options{})
	for i := 0; err == nil && i < len(tab.Columns); i++ {
		err = tab.Columns[i].Check()
	}
	return err
}

// withFooter returns a Parquet file whose metadata is changed to what the library does not write.
func withFooter(t *testing.T, data []byte, change func(*format.FileMetaData)) []byte {
	end := len(data) - 8
	start := end - int(binary.LittleEndian.Uint32(data[end:]))
	var metadata format.FileMetaData
	must(t, thrift.Unmarshal(new(thrift.CompactProtocol), data[start:end], &metadata))
	change(&metadata)
	footer, err := thrift.Marshal(new(thrift.CompactProtocol), &metadata)
	must(t, err)
	return slices.Concat(data[:start], footer, binary.LittleEndian.AppendUint32(nil, uint32(len(footer))), []byte("PAR1"))
}

func TestParquetUnsignedAndHalfFloats(t *testing.T) {
	type row struct {
		Half  [2]byte
		Small uint8
		Time  uint32
		Large uint64
	}
	rows := []row{{[2]byte{0x00, 0x3e}, 200, 2587680000, 1 << 63}, {Half: [2]byte{0x00, 0xc0}}, {Half: [2]byte{1, 0}}, {Half: [2]byte{0xff, 0x7b}}, {Half: [2]byte{0, 0x7e}}}
	tab := read(t, string(withFooter(t, parquetFile(t, rows, &parquet.Snappy), func(m *format.FileMetaData) {
		m.Schema[1].LogicalType.Value = &format.Float16Type{}
	})))
	// The patterns of IEEE 754 for 1.5, -2, the least and the greatest number, and no number.
	halves, err := tab.Columns[0].Numbers()
	if must(t, err); fmt.Sprint(halves) != fmt.Sprint([]float64{1.5, -2, 0x1p-24, 65504, math.NaN()}) {
		t.Errorf("the half floats are %v", halves)
	}
	if !strings.Contains(sketch(tab), "|200|2587680000|9223372036854775808 /") {
		t.Errorf("got %s", sketch(tab))
	}
	if got, err := timesOf(t, string(parquetFile(t, rows[:1], &parquet.Snappy)), table.TimeOptions{}); got != "2052-01-01 00:00:00" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAParquetColumnThatCannotBeReadRefusesOnlyItsUse(t *testing.T) {
	tab := read(t, string(withFooter(t, parquetFile(t, typedRows(), &parquet.Snappy), func(m *format.FileMetaData) {
		m.RowGroups[0].Columns[3].MetaData.Codec = format.Lz4
		m.RowGroups[0].Columns[4].MetaData.DataPageOffset++
	})))
	for name, want := range map[string]string{"single": "compressed with Hadoop's LZ4", "maybe": "damaged", "list": "holds lists"} {
		_, err := tab.Find(name).Numbers()
		wantError(t, err, want)
	}
	if numbers, err := tab.Find("small").Numbers(); fmt.Sprint(numbers) != "[-3 0]" {
		t.Errorf("got %v, %v", numbers, err)
	}
}

func TestPublishedParquetFilesAreNotCalledDamaged(t *testing.T) {
	for name, want := range map[string]string{
		"column_chunk_key_value_metadata": "the value of a key", "datapage_v2_empty_datapage.snappy": "holds no values", "hadoop_lz4_compressed": "Hadoop's LZ4",
	} {
		data, err := os.ReadFile("../../../../shared/data/parquet/" + name + ".parquet")
		if err != nil {
			t.Skip("../shared/data is absent; it is not part of the repository")
		}
		wantError(t, readAll(data), want)
	}
}
