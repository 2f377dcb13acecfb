package portable

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/models"
)

// A Shape is all of a sample but its figures. Many samples share one, so it is written once.
type Shape struct {
	Platform string   `json:"platform"`
	Metrics  []string `json:"metrics"`
	Tables   []Table  `json:"tables,omitempty"`
	Failures int      `json:"failures,omitempty"` // how many kinds are counted
	Signs    []string `json:"signs,omitempty"`
}

// A Table is the headings of one of a sample's tables.
type Table struct {
	Name    string   `json:"name"`
	Rows    []string `json:"rows"`
	Columns []string `json:"columns"`
}

func (t Table) fits(m models.Table) bool {
	return t.Name == m.Name && slices.Equal(t.Rows, m.Rows) && slices.Equal(t.Columns, m.Columns)
}

// Shapes are numbered from 0 in the order in which they were first needed.
type Shapes []Shape

// Pack appends a sample to data, and adds its shape if that is new. The bytes are the shape's number
// and the count of replications, as varints; each metric in turn, as a 0 and its one value if it
// never varies, or else a 1 and all its values; the tables' means; their squares; the counts of
// failures; and the signs. Values and those counts are IEEE 754 doubles, low byte first.
func (shapes *Shapes) Pack(data []byte, s *experiments.Sample) []byte {
	width := len(s.Metrics)
	data = binary.AppendUvarint(data, uint64(shapes.number(s)))
	data = binary.AppendUvarint(data, uint64(len(s.Values)/width))
	for metric := range width {
		flag, end := byte(0), metric+1
		for i := metric; i < len(s.Values) && flag == 0; i += width {
			if math.Float64bits(s.Values[i]) != math.Float64bits(s.Values[metric]) {
				flag, end = 1, len(s.Values)
			}
		}
		data = append(data, flag)
		for i := metric; i < end; i += width {
			data = appendFloats(data, s.Values[i])
		}
	}
	for _, table := range s.Means {
		data = appendFloats(data, table.Values...)
	}
	data = appendFloats(data, s.Squares...)
	for _, count := range s.Failures {
		data = appendFloats(data, float64(count))
	}
	for _, sign := range s.Signs {
		data = appendFloats(data, sign.Value)
	}
	return data
}

func (shapes *Shapes) number(s *experiments.Sample) int {
	var signs []string
	for _, sign := range s.Signs {
		signs = append(signs, sign.Name)
	}
	for i, shape := range slices.Backward(*shapes) {
		if shape.Platform == s.Platform && slices.Equal(shape.Signs, signs) && shape.Failures == len(s.Failures) && slices.Equal(shape.Metrics, s.Metrics) && slices.EqualFunc(shape.Tables, s.Means, Table.fits) {
			return i
		}
	}
	shape := Shape{Platform: s.Platform, Metrics: s.Metrics, Failures: len(s.Failures), Signs: signs}
	for _, t := range s.Means {
		shape.Tables = append(shape.Tables, Table{t.Name, t.Rows, t.Columns})
	}
	*shapes = append(*shapes, shape)
	return len(*shapes) - 1
}

func appendFloats(data []byte, values ...float64) []byte {
	for _, x := range values {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
	}
	return data
}

var errDamaged = errors.New("a batch's figures are damaged")

// Replications returns how many a packed sample has.
func Replications(data []byte) int {
	r := reader{data: data}
	r.count()
	return r.count()
}

// Unpack reads the sample of a batch.
func (shapes Shapes) Unpack(data []byte, b experiments.Batch) (*experiments.Sample, error) {
	r := reader{data: data}
	number, count := r.count(), r.count()
	if r.failed || number >= len(shapes) || count != b.To-b.From || len(shapes[number].Metrics) > len(data) {
		return nil, errDamaged
	}
	shape := shapes[number]
	width := len(shape.Metrics)
	s := &experiments.Sample{Platform: shape.Platform, Metrics: shape.Metrics, Values: make([]float64, count*width)}
	for metric := range width {
		varies, x := r.count() == 1, 0.0
		for row := range count {
			if varies || row == 0 {
				x = r.float()
			}
			s.Values[row*width+metric] = x
		}
	}
	cells := 0
	for _, t := range shape.Tables {
		size := len(t.Rows) * len(t.Columns)
		s.Means, cells = append(s.Means, models.Table{Name: t.Name, Rows: t.Rows, Columns: t.Columns, Values: r.floats(size)}), cells+size
	}
	if b.Tables {
		s.Squares = r.floats(cells)
	}
	for _, count := range r.floats(max(shape.Failures, 0)) {
		s.Failures = append(s.Failures, int(count))
	}
	for _, name := range shape.Signs {
		s.Signs = append(s.Signs, models.Metric{Name: name, Value: r.float()})
	}
	if r.failed || len(r.data) > 0 || width == 0 {
		return nil, errDamaged
	}
	return s, nil
}

// A reader gives zeros once its data have run out.
type reader struct {
	data   []byte
	failed bool
}

func (r *reader) count() int {
	x, size := binary.Uvarint(r.data)
	if size <= 0 || x > math.MaxInt32 {
		r.failed = true
		return 0
	}
	r.data = r.data[size:]
	return int(x)
}

func (r *reader) float() float64 {
	if len(r.data) < 8 {
		r.failed = true
		return 0
	}
	bits := binary.LittleEndian.Uint64(r.data)
	r.data = r.data[8:]
	return math.Float64frombits(bits)
}

func (r *reader) floats(n int) []float64 {
	if n > len(r.data)/8 {
		r.failed = true
		return nil
	}
	values := make([]float64, n)
	for i := range values {
		values[i] = r.float()
	}
	return values
}
