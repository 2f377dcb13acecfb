package table

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

const parquetFile = "Parquet file"

// readParquet opens a Parquet file, whose columns are decoded as they are used. Its rows are numbered from
// 1 in messages.
func readParquet(name string, data []byte) (t *Table, err error) {
	defer refusePanic(name, parquetFile, &err)
	file, err := parquet.OpenFile(bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if _, ok := errors.AsType[*thrift.MissingField](err); ok {
		return nil, fmt.Errorf("%s: its metadata leaves out a field, such as the value of a key, and %w", name, errUnsupported)
	} else if err != nil {
		return nil, damagedFile(name, parquetFile, err)
	}
	switch rows, columns := file.NumRows(), len(file.Root().Columns()); {
	case rows <= 0 || columns == 0:
		return nil, fmt.Errorf("%s: there are no rows of data", name)
	case rows > MaxRows:
		return nil, tooManyRows(name)
	case columns > MaxColumns:
		return nil, tooManyColumns(name)
	}
	t = &Table{Name: name, typed: true, lines: make([]int32, file.NumRows())}
	for i := range t.lines {
		t.lines[i] = int32(i + 1)
	}
	source := &parquetSource{name: name, data: data, file: file, pageRoom: MaxFileSize, cellRoom: MaxFileSize}
	for _, column := range file.Root().Columns() {
		_, unit := cutBrackets(column.Name())
		c := &Column{Name: column.Name(), Unit: unit, table: t}
		var cell func(row int) string
		c.load = func() (err error) {
			cell, err = source.decode(column)
			return err
		}
		c.cell = func(row int) string {
			if c.Check() != nil {
				return ""
			}
			return cell(row)
		}
		t.Columns = append(t.Columns, c)
	}
	return t, nil
}

// A parquetSource is an open file, and the bytes that its columns may still take up.
type parquetSource struct {
	name               string
	data               []byte
	file               *parquet.File
	pageRoom, cellRoom int
}

var errUnsupported = errors.New("that cannot be read; save it again with plain columns, as pandas.read_parquet(FILE).to_parquet(NEW) does, or as CSV")

func (s *parquetSource) decode(column *parquet.Column) (cell func(row int) string, err error) {
	const cellSize = 8
	defer refusePanic(s.name, parquetFile, &err)
	rows := int(s.file.NumRows())
	if !column.Leaf() || column.Repeated() {
		return nil, fmt.Errorf("%s: column %s holds lists or groups; save the table with plain columns", s.name, quote(column.Name()))
	}
	if s.cellRoom -= cellSize * rows; s.cellRoom >= 0 {
		if err = s.check(column); err == nil {
			cell, err = loadColumn(column, s.isHalfFloat(column), rows, &s.cellRoom)
		}
	}
	switch {
	case min(s.pageRoom, s.cellRoom) < 0:
		return nil, tooLarge(s.name, "once decompressed, the file is")
	case errors.Is(err, errUnsupported):
		return nil, fmt.Errorf("%s: column %s %w", s.name, quote(column.Name()), err)
	case err != nil:
		return nil, damagedFile(s.name, parquetFile, fmt.Errorf("column %s: %w", quote(column.Name()), err))
	}
	return cell, nil
}

func (s *parquetSource) check(column *parquet.Column) error {
	for _, group := range s.file.Metadata().RowGroups {
		chunk := &group.Columns[column.Index()].MetaData
		switch {
		case chunk.Codec == format.Lz4 || chunk.Codec == format.LZO:
			return fmt.Errorf("is compressed with Hadoop's %v, and %w", chunk.Codec, errUnsupported)
		case chunk.Codec != column.Compression().CompressionCodec():
			return fmt.Errorf("has parts that are compressed in different ways, and %w", errUnsupported)
		}
		if err := checkPages(s.data, chunk, s.file.NumRows(), &s.pageRoom); err != nil {
			return err
		}
	}
	return nil
}

// isHalfFloat looks in the file's schema, since the library leaves this out of a column's type.
func (s *parquetSource) isHalfFloat(column *parquet.Column) bool {
	return column.Type().Kind() == parquet.FixedLenByteArray && column.Type().Length() == 2 &&
		slices.ContainsFunc(s.file.Metadata().Schema, func(e format.SchemaElement) bool {
			_, isHalf := e.LogicalType.Value.(*format.Float16Type)
			return isHalf && e.Name == column.Name()
		})
}

// loadColumn decodes a column, taking the size of its strings from room. Numbers stay as they are
// stored until a cell is asked for.
func loadColumn(column *parquet.Column, halves bool, rows int, room *int) (func(row int) string, error) {
	show := numberFormat(column.Type())
	if halves {
		show = func(bits int64) string { return strconv.FormatFloat(halfFloat(uint16(bits)), 'f', -1, 64) }
	} else if show == nil {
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
		switch present[row] = true; {
		case halves:
			bits[row] = int64(binary.LittleEndian.Uint16(v.ByteArray()))
		case v.Kind() == parquet.Int32:
			bits[row] = int64(v.Int32())
		default:
			bits[row] = v.Int64()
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
