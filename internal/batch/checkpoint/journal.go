package checkpoint

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"time"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/batch/portable"
)

// A journal is a line that names its format and its study, and then records. Each is the length and
// the CRC-32 of its body, low byte first, and then the body, whose first byte is one of these.
const (
	shapeRecord    = 's' // a portable.Shape as JSON
	batchRecord    = 'b' // a portable.Key and a packed sample
	finishedRecord = 'f' // nothing: all of the study's batches come before it
)

const (
	journalMark = "fulmar batches "
	frameSize   = 8
	keySize     = len(portable.Key{})
	// syncInterval bounds the work that a power cut can lose. A killed process loses none, as the
	// system already has its writes.
	syncInterval = 5 * time.Second
)

func journalHeader(manifest []byte) string {
	return fmt.Sprintf("%s%d %s\n", journalMark, Format, portable.Hash(manifest))
}

// A journal keeps only the places of its samples in memory.
type journal struct {
	file         *os.File
	end          int64 // of the last sound record
	places       map[portable.Key]place
	shapes       portable.Shapes
	replications int
	finished     bool

	buffer []byte
	synced time.Time
}

type place struct {
	offset, size int64
	replications int
}

// scan reads as far as the records are sound.
func (j *journal) scan(header string) error {
	info, err := j.file.Stat()
	if err != nil {
		return err
	}
	r := bufio.NewReaderSize(j.file, 1<<16)
	if line, _ := r.Peek(len(header)); string(line) != header {
		return request.Refuse("%s does not belong with the %s beside it; one of them has been changed", j.file.Name(), manifestName)
	}
	j.end, j.places, j.synced = int64(len(header)), map[portable.Key]place{}, time.Now()
	if _, err := r.Discard(len(header)); err != nil {
		return err
	}
	for {
		body, err := j.next(r, info.Size())
		if body == nil {
			return err
		}
		if err := j.admit(body); err != nil {
			return request.Refuse("%s is damaged at byte %d: %v", j.file.Name(), j.end, err)
		}
		j.end += int64(frameSize + len(body))
	}
}

// next returns the body of the record at j.end, or nil if there is no sound one.
func (j *journal) next(r io.Reader, fileSize int64) ([]byte, error) {
	var frame [frameSize]byte
	if j.end+frameSize > fileSize {
		return nil, nil
	}
	if _, err := io.ReadFull(r, frame[:]); err != nil {
		return nil, err
	}
	size := int64(binary.LittleEndian.Uint32(frame[:]))
	if size == 0 || j.end+frameSize+size > fileSize {
		return nil, nil
	}
	j.buffer = append(j.buffer[:0], make([]byte, size)...)
	if _, err := io.ReadFull(r, j.buffer); err != nil {
		return nil, err
	}
	if crc32.ChecksumIEEE(j.buffer) != binary.LittleEndian.Uint32(frame[4:]) {
		return nil, nil
	}
	return j.buffer, nil
}

// admit takes note of the record at j.end.
func (j *journal) admit(body []byte) error {
	switch kind, rest := body[0], body[1:]; {
	case kind == shapeRecord:
		j.shapes = append(j.shapes, portable.Shape{})
		return json.Unmarshal(rest, &j.shapes[len(j.shapes)-1])
	case kind == batchRecord && len(rest) > keySize:
		j.index(portable.Key(rest), rest[keySize:])
	case kind == finishedRecord:
		j.finished = true
	default:
		return errors.New("unknown record")
	}
	return nil
}

func (j *journal) index(key portable.Key, packed []byte) {
	j.places[key] = place{j.end + int64(frameSize+1+keySize), int64(len(packed)), portable.Replications(packed)}
	j.replications += j.places[key].replications
}

// sample returns a batch's sample, or nil if the journal does not have it.
func (j *journal) sample(key portable.Key, b experiments.Batch) (*experiments.Sample, error) {
	at, ok := j.places[key]
	if !ok {
		return nil, nil
	}
	packed := make([]byte, at.size)
	if _, err := j.file.ReadAt(packed, at.offset); err != nil {
		return nil, err
	}
	sample, err := j.shapes.Unpack(packed, b)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", j.file.Name(), err)
	}
	return sample, nil
}

func (j *journal) add(key portable.Key, sample *experiments.Sample) error {
	if _, ok := j.places[key]; ok {
		return nil
	}
	shapes := j.shapes
	packed := shapes.Pack(nil, sample)
	if len(shapes) > len(j.shapes) {
		text, _ := json.Marshal(shapes[len(j.shapes)]) // strings only
		if err := j.write(shapeRecord, text, nil); err != nil {
			return err
		}
		j.shapes, j.end = shapes, j.end+int64(len(j.buffer))
	}
	if err := j.write(batchRecord, key[:], packed); err != nil {
		return err
	}
	j.index(key, packed)
	j.end += int64(len(j.buffer))
	if time.Since(j.synced) < syncInterval {
		return nil
	}
	j.synced = time.Now()
	return j.file.Sync()
}

func (j *journal) finish() error {
	if j.finished {
		return nil
	}
	if err := j.write(finishedRecord, nil, nil); err != nil {
		return err
	}
	j.finished, j.end = true, j.end+int64(len(j.buffer))
	return j.file.Sync()
}

// write puts a record at j.end, and leaves it in j.buffer. One that fails part-way is overwritten
// by the next, so that a sound record never follows a torn one.
func (j *journal) write(kind byte, head, rest []byte) error {
	record := j.buffer[:0]
	record = append(record, make([]byte, frameSize)...)
	record = append(append(append(record, kind), head...), rest...)
	binary.LittleEndian.PutUint32(record, uint32(len(record)-frameSize))
	binary.LittleEndian.PutUint32(record[4:], crc32.ChecksumIEEE(record[frameSize:]))
	j.buffer = record
	_, err := j.file.WriteAt(record, j.end)
	return err
}
