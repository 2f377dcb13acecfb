package table

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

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
		return integerFormat(t)
	}
	return nil
}

func integerFormat(t parquet.Type) func(int64) string {
	switch logical := logicalType(t).(type) {
	case *format.IntType:
		if !logical.IsSigned && t.Kind() == parquet.Int32 {
			return func(n int64) string { return strconv.FormatUint(uint64(uint32(n)), 10) }
		} else if !logical.IsSigned {
			return func(n int64) string { return strconv.FormatUint(uint64(n), 10) }
		}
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

// halfFloat decodes the binary16 format of IEEE 754.
func halfFloat(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	x := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		x = math.Ldexp(fraction, -24)
	case exponent == 31 && fraction == 0:
		x = math.Inf(1)
	case exponent == 31:
		x = math.NaN()
	}
	if bits>>15 == 1 {
		return -x
	}
	return x
}
