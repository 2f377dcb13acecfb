package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

const parquetFile = "Parquet file"

// readParquet reads the flat columns of a Parquet file. Its rows are numbered from 1 in messages.
func readParquet(name string, data []byte) (t *Table, err error) {
	defer refusePanic(name, parquetFile, &err)
	file, err := parquet.OpenFile(bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, damagedFile(name, parquetFile, err)
	}
	if err := checkParquetSize(name, file); err != nil {
		return nil, err
	}
	t = &Table{Name: name, typed: true, lines: make([]int32, file.NumRows())}
	for i := range t.lines {
		t.lines[i] = int32(i + 1)
	}
	pageRoom, textRoom := MaxFileSize, MaxFileSize
	for _, column := range file.Root().Columns() {
		if !column.Leaf() || column.Repeated() {
			continue
		}
		var cell func(row int) string
		err := checkColumn(data, file, column, &pageRoom)
		if err == nil {
			cell, err = loadColumn(column, t.Len(), &textRoom)
		}
		if min(pageRoom, textRoom) < 0 {
			return nil, tooLarge(name, "once decompressed, the file is")
		}
		if err != nil {
			return nil, damagedFile(name, parquetFile, fmt.Errorf("column %s: %w", quote(column.Name()), err))
		}
		_, unit := cutBrackets(column.Name())
		t.Columns = append(t.Columns, &Column{Name: column.Name(), Unit: unit, table: t, cell: cell})
	}
	if len(t.Columns) == 0 {
		return nil, fmt.Errorf("%s: every column holds lists or groups; save the table with plain columns", name)
	}
	return t, nil
}

// checkParquetSize refuses a file by what its footer declares, before anything is decompressed.
func checkParquetSize(name string, file *parquet.File) error {
	rows, columns := file.NumRows(), int64(len(file.Root().Columns()))
	size := int64(0)
	for _, group := range file.Metadata().RowGroups {
		for _, chunk := range group.Columns {
			size += min(max(chunk.MetaData.TotalUncompressedSize, 0), MaxFileSize+1)
		}
	}
	const cellSize = 8
	switch {
	case rows <= 0 || columns == 0:
		return fmt.Errorf("%s: there are no rows of data", name)
	case rows > MaxRows:
		return tooManyRows(name)
	case columns > MaxColumns:
		return tooManyColumns(name)
	case max(size, rows*columns*cellSize) > MaxFileSize:
		return tooLarge(name, "once decompressed, the file is")
	}
	return nil
}

func checkColumn(data []byte, file *parquet.File, column *parquet.Column, room *int) error {
	for _, group := range file.Metadata().RowGroups {
		chunk := &group.Columns[column.Index()].MetaData
		if chunk.Codec != column.Compression().CompressionCodec() {
			return errors.New("its parts are compressed in different ways")
		}
		if err := checkPages(data, chunk, file.NumRows(), room); err != nil {
			return err
		}
	}
	return nil
}

// loadColumn decodes a column, taking the size of its strings from room. Numbers stay as they are
// stored until a cell is asked for.
func loadColumn(column *parquet.Column, rows int, room *int) (func(row int) string, error) {
	show := numberFormat(column.Type())
	if show == nil {
		cells := make([]string, rows)
		return func(row int) string { return cells[row] }, eachValue(column, rows, func(row int, v parquet.Value) bool {
			cells[row] = strings.TrimSpace(valueText(v, column.Type()))
			*room -= len(cells[row])
			return *room >= 0
		})
	}
	bits, present := make([]int64, rows), make([]bool, rows)
	cell := func(row int) string {
		if !present[row] {
			return ""
		}
		return show(bits[row])
	}
	return cell, eachValue(column, rows, func(row int, v parquet.Value) bool {
		bits[row], present[row] = v.Int64(), true
		if v.Kind() == parquet.Int32 {
			bits[row] = int64(v.Int32())
		}
		return true
	})
}

// eachValue visits the values of a column that are not null, until visit returns false.
func eachValue(column *parquet.Column, rows int, visit func(row int, v parquet.Value) bool) (err error) {
	pages := column.Pages()
	defer func() { err = cmp.Or(err, pages.Close()) }()
	buffer := make([]parquet.Value, 1024)
	for row := 0; row < rows; {
		page, err := pages.ReadPage()
		if err != nil {
			return err
		}
		if page.NumValues() > int64(rows-row) {
			return errors.New("it has more values than the file has rows")
		}
		for values := page.Values(); err == nil; {
			var n int
			if n, err = values.ReadValues(buffer); n == 0 && err == nil {
				err = io.ErrNoProgress
			}
			for _, v := range buffer[:n] {
				if !v.IsNull() && !visit(row, v) {
					return nil
				}
				row++
			}
			if err != nil && !errors.Is(err, io.EOF) {
				return err
			}
		}
		parquet.Release(page)
	}
	return nil
}

func logicalType(t parquet.Type) format.LogicalTypeValue {
	if logical := t.LogicalType(); logical != nil {
		return logical.Value
	}
	return nil
}

// numberFormat returns how to write out the bits of a type's values, or nil if they do not fit in 64.
func numberFormat(t parquet.Type) func(bits int64) string {
	switch t.Kind() {
	case parquet.Double:
		return func(bits int64) string { return strconv.FormatFloat(math.Float64frombits(uint64(bits)), 'f', -1, 64) }
	case parquet.Float:
		return func(bits int64) string {
			return strconv.FormatFloat(float64(math.Float32frombits(uint32(bits))), 'f', -1, 32)
		}
	case parquet.Int32, parquet.Int64:
		return integerFormat(logicalType(t))
	}
	return nil
}

func integerFormat(logical format.LogicalTypeValue) func(int64) string {
	switch logical := logical.(type) {
	case *format.TimestampType:
		layout := time.DateTime
		if logical.IsAdjustedToUTC {
			layout = time.RFC3339
		}
		return timeFormat(logical.Unit.Value.Duration(), layout)
	case *format.TimeType:
		return timeFormat(logical.Unit.Value.Duration(), time.TimeOnly)
	case *format.DateType:
		return func(days int64) string { return time.Unix(days*day, 0).UTC().Format(time.DateOnly) }
	case *format.DecimalType:
		return func(n int64) string { return fmt.Sprintf("%de%d", n, -logical.Scale) }
	}
	return func(n int64) string { return strconv.FormatInt(n, 10) }
}

func timeFormat(unit time.Duration, layout string) func(int64) string {
	perSecond := int64(time.Second / unit)
	return func(n int64) string {
		return time.Unix(n/perSecond, n%perSecond*int64(unit)).UTC().Round(time.Second).Format(layout)
	}
}

func valueText(v parquet.Value, t parquet.Type) string {
	if decimal, ok := logicalType(t).(*format.DecimalType); ok && len(v.ByteArray()) <= 32 {
		raw := v.ByteArray()
		n := new(big.Int).SetBytes(raw)
		if len(raw) > 0 && raw[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
		}
		return fmt.Sprintf("%de%d", n, -decimal.Scale)
	}
	if v.Kind() == parquet.Int96 {
		// Spark's timestamps are nanoseconds into a Julian day.
		const unixEpoch = 2440588
		parts := v.Int96()
		return time.Unix((int64(parts[2])-unixEpoch)*day, int64(parts[1])<<32|int64(parts[0])).UTC().Format(time.DateTime)
	}
	return v.String()
}
