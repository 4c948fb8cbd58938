package tabular

import (
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/ratespec/ratespec/functions"
)

// parquetColumn says how a Parquet column stores its cells.
type parquetColumn struct {
	// kind is Missing for a column that cannot be read.
	kind functions.Kind
	// scale is the decimal places of a DECIMAL, and perDay the units of a date or timestamp in a day.
	scale          int
	perDay         int64
	unsigned, uuid bool
}

const (
	unixEpochSerial = 25569
	unixEpochJulian = 2440588
)

func describeColumn(c *parquet.Column) parquetColumn {
	if !c.Leaf() || c.Repeated() {
		return parquetColumn{}
	}
	if logical := c.Type().LogicalType(); logical != nil {
		switch t := logical.Value.(type) {
		case *format.DateType:
			return parquetColumn{kind: functions.Date, perDay: 1}
		case *format.TimestampType:
			return parquetColumn{kind: functions.Date, perDay: int64(24 * time.Hour / t.Unit.Value.Duration())}
		case *format.DecimalType:
			return parquetColumn{kind: functions.Number, scale: int(t.Scale)}
		case *format.IntType:
			return parquetColumn{kind: functions.Number, unsigned: !t.IsSigned}
		case *format.UUIDType:
			return parquetColumn{kind: functions.Text, uuid: true}
		case *format.TimeType, *format.Float16Type:
			return parquetColumn{}
		}
	}
	switch c.Type().Kind() {
	case parquet.Boolean:
		return parquetColumn{kind: functions.Boolean}
	case parquet.Int96:
		return parquetColumn{kind: functions.Date}
	case parquet.ByteArray, parquet.FixedLenByteArray:
		return parquetColumn{kind: functions.Text}
	default:
		return parquetColumn{kind: functions.Number}
	}
}

// cell returns a value that is stored as the kind wanted. pandas writes NaN for missing.
func (c parquetColumn) cell(v parquet.Value, r *cellReader) (float64, *Error) {
	x := c.number(v)
	switch {
	case math.IsNaN(x):
		return functions.MissingCell(), r.blank("")
	case math.IsInf(x, 0):
		return 0, r.inColumn(problem("Mend the cell.", "the number is infinite"))
	case c.kind == functions.Date && (x < dateSerial(1900, 1, 1) || x > dateSerial(9999, 12, 31)):
		return 0, r.inColumn(problem("Mend the date.", "the date is not a day of the calendar from 1900 on"))
	case r.inferred && math.Abs(x) >= maxExactInteger && v.Kind() != parquet.Double && v.Kind() != parquet.Float:
		return 0, r.inColumn(r.tooLong(string(c.appendText(nil, v))))
	default:
		return x, nil
	}
}

// number returns a number, a date's serial or a truth, and NaN for null.
func (c parquetColumn) number(v parquet.Value) float64 {
	if v.IsNull() {
		return math.NaN()
	}
	switch v.Kind() {
	case parquet.Double:
		return v.Double()
	case parquet.Boolean:
		return functions.BooleanValue(v.Boolean()).Number
	case parquet.Int96:
		return float64(int64(v.Int96()[2]) - unixEpochJulian + unixEpochSerial)
	case parquet.Int32, parquet.Int64:
		n := c.integer(v)
		if c.perDay > 0 {
			days := n / c.perDay
			if n%c.perDay < 0 {
				days--
			}
			return float64(days + unixEpochSerial)
		}
		if c.scale >= 0 && c.scale < len(powersOfTen) && n < maxExactInteger && n > -maxExactInteger && (n >= 0 || !c.unsigned) {
			return float64(n) / powersOfTen[c.scale]
		}
	default:
	}
	// By way of its digits a FLOAT 0.1 stays 0.1, and a long DECIMAL is rounded once.
	var digits [48]byte
	x, _ := strconv.ParseFloat(string(c.appendDigits(digits[:0], v)), 64)
	return x
}

func (c parquetColumn) integer(v parquet.Value) int64 {
	switch {
	case v.Kind() == parquet.Int64:
		return v.Int64()
	case c.unsigned:
		return int64(v.Uint32())
	default:
		return int64(v.Int32())
	}
}

// appendDigits appends a stored number exactly.
func (c parquetColumn) appendDigits(text []byte, v parquet.Value) []byte {
	switch v.Kind() {
	case parquet.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'f', -1, 32)
	case parquet.Int32, parquet.Int64:
		if c.unsigned {
			text = strconv.AppendUint(text, uint64(c.integer(v)), 10)
		} else {
			text = strconv.AppendInt(text, c.integer(v), 10)
		}
	default:
		// Big-endian two's complement.
		stored := v.ByteArray()
		n := new(big.Int).SetBytes(stored)
		if len(stored) > 0 && stored[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
		}
		text = n.Append(text, 10)
	}
	if c.scale == 0 {
		return text
	}
	return strconv.AppendInt(append(text, 'e'), int64(-c.scale), 10)
}

// appendText appends a value as a CSV file would hold it.
func (c parquetColumn) appendText(text []byte, v parquet.Value) []byte {
	switch {
	case v.IsNull():
		return text
	case c.uuid:
		return hex.AppendEncode(text, v.ByteArray())
	case c.kind == functions.Text:
		return append(text, v.ByteArray()...)
	case c.kind == functions.Number && c.scale == 0 && v.Kind() != parquet.Double && v.Kind() != parquet.Float:
		return c.appendDigits(text, v)
	}
	if x := c.number(v); !math.IsNaN(x) {
		return append(text, functions.Value{Kind: c.kind, Number: x}.String()...)
	}
	return text
}
