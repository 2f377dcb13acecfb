package table

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

var (
	errNoRoom  = errors.New("past the size limit")
	errBadPage = errors.New("a page is not as its header describes it")
)

// checkPages takes the size of a chunk's pages from room, and checks that each decompresses to the size
// it declares. The Parquet library allocates whatever a page asks for, and for a damaged LZ4 page it
// doubles its buffer until memory runs out.
func checkPages(data []byte, chunk *format.ColumnMetaData, rows int64, room *int) error {
	start := chunk.DataPageOffset
	if chunk.DictionaryPageOffset != 0 {
		start = chunk.DictionaryPageOffset
	}
	if start < 0 || start > int64(len(data)) || chunk.TotalCompressedSize < 0 || chunk.TotalCompressedSize > int64(len(data))-start {
		return errors.New("a column lies outside the file")
	}
	for rest := data[start : start+chunk.TotalCompressedSize]; len(rest) > 0; {
		var header format.PageHeader
		reader := new(thrift.CompactProtocol).NewReaderFromBytes(rest)
		if err := thrift.NewDecoder(reader).Decode(&header); err != nil {
			return err
		}
		rest = rest[reader.BytesRead():]
		packed, size := int(header.CompressedPageSize), int(header.UncompressedPageSize)
		values := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues)
		if packed < 0 || packed > len(rest) || size < 0 || int64(values) > rows || int(header.DictionaryPageHeader.V.NumValues) > size {
			return errBadPage
		}
		if *room -= reader.BytesRead() + max(size, packed); *room < 0 {
			return errNoRoom
		}
		if !isSound(&header, rest[:packed], chunk.Codec) {
			return errBadPage
		}
		if v2 := header.DataPageHeaderV2.V; header.Type == format.DataPageV2 && chunk.Codec == format.Snappy &&
			(!v2.IsCompressed.Valid || v2.IsCompressed.V) && packed == int(v2.RepetitionLevelsByteLength+v2.DefinitionLevelsByteLength) {
			return fmt.Errorf("has a page of version 2 that is marked as compressed but holds no values, and %w", errUnsupported)
		}
		rest = rest[packed:]
	}
	return nil
}

func isSound(header *format.PageHeader, page []byte, codec format.CompressionCodec) bool {
	size := int(header.UncompressedPageSize)
	if v2 := header.DataPageHeaderV2.V; header.Type == format.DataPageV2 {
		levels := int(v2.RepetitionLevelsByteLength) + int(v2.DefinitionLevelsByteLength)
		if levels < 0 || levels > min(len(page), size) {
			return false
		}
		if v2.IsCompressed.Valid && !v2.IsCompressed.V {
			return true
		}
		page, size = page[levels:], size-levels
	}
	if len(page) == 0 {
		return size == 0
	}
	actual, err := unpackedSize(page, codec, size)
	return err == nil && actual <= int64(size)
}

// unpackedSize measures a page, but stops once it is past limit.
func unpackedSize(page []byte, codec format.CompressionCodec, limit int) (int64, error) {
	var stream io.Reader = bytes.NewReader(page)
	var err error
	switch codec {
	case format.Snappy:
		size, _ := binary.Uvarint(page)
		return int64(min(size, MaxFileSize+1)), nil
	case format.Lz4Raw:
		size, err := lz4.UncompressBlock(page, make([]byte, limit))
		return int64(size), err
	case format.Gzip:
		stream, err = gzip.NewReader(stream)
	case format.Brotli:
		stream = brotli.NewReader(stream)
	case format.Zstd:
		var decoder *zstd.Decoder
		if decoder, err = zstd.NewReader(stream, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(MaxFileSize)); err == nil {
			defer decoder.Close()
		}
		stream = decoder
	}
	if err != nil {
		return 0, err
	}
	return io.Copy(io.Discard, io.LimitReader(stream, int64(limit)+1))
}
