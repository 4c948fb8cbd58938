package tabular

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/ratespec/ratespec/functions"
)

func parquetText[Row any](t *testing.T, rows []Row, options ...parquet.WriterOption) string {
	t.Helper()
	var file bytes.Buffer
	must(t, parquet.Write(&file, rows, options...))
	return file.String()
}

func TestParquetTypes(t *testing.T) {
	type claim struct {
		Territory int32
		Cause     string    `parquet:"cause,dict"`
		Day       int32     `parquet:"day,date"`
		Seen      time.Time `parquet:"seen,timestamp(microsecond)"`
		Cents     int64     `parquet:"paid,decimal(2:18)"`
		Wide      [9]byte   `parquet:"wide,decimal(1:20)"`
		Factor    float32
		Reserve   *float64
		Open      bool
		Typed     string
	}
	nan := math.NaN()
	path := writeFile(t, "a.parquet", parquetText(t, []claim{
		{701, " fire ", 18169, time.Date(1969, 12, 31, 12, 0, 0, 0, time.UTC), 114920, [9]byte{8: 15}, 0.1, nil, true, "9/30/2019"},
		{702, "NA", 0, time.Unix(0, 0), -5, [9]byte{255, 255, 255, 255, 255, 255, 255, 255, 254}, 1, &nan, false, "1/2/2019"},
	}, parquet.Compression(&parquet.Snappy)))
	expectShown(t, show(Source{Path: path}, functions.Text), "territory,cause,day,seen,paid,wide,factor,reserve,open,typed"+
		" | '701' 'fire' 2019-09-30 1969-12-31 1149.2 1.5 0.1 _ true 2019-09-30 | '702' _ 1970-01-01 1970-01-01 -0.05 -0.2 1 _ false 2019-01-02")
}

func TestParquetRowsAndFaults(t *testing.T) {
	type record struct {
		Label string
		X     float64
	}
	rows := make([]record, 10_000)
	for i := range rows {
		rows[i] = record{fmt.Sprint("r", i), float64(i)}
	}
	rows[2047].Label, rows[2048].Label, rows[9999].Label = "Total", "Total", "Total"
	text := parquetText(t, rows, parquet.MaxRowsPerRowGroup(3000))
	path := writeFile(t, "a.parquet", text)
	expectShown(t, show(Source{Path: path}), "ERROR a.parquet:2048:...skip_rows")
	_, data, err := readAll(Source{Path: path, SkipRows: []string{"total"}})
	must(t, err)
	expectShown(t, fmt.Sprintf("%d, %s, %s, %d", data.Rows, showRow(data, 2047), showRow(data, 9996), data.Place(2047, 0).Line),
		"9997, 'r2049' 2049, 'r9998' 9998, 2050")
	expectShown(t, show(Source{Path: writeFile(t, "a.parquet", text[:len(text)/2])}), "ERROR ...cut short")
	rows[7].X = math.Inf(1)
	expectShown(t, show(Source{Path: writeFile(t, "a.parquet", parquetText(t, rows))}), "ERROR a.parquet:8:...infinite")
	expectShown(t, show(Source{Path: writeFile(t, "a.parquet", parquetText(t, []struct{ List []int32 }{{}}))}), "ERROR ...lists")
}

func TestDamagedParquetGivesAnErrorOrWholeColumns(t *testing.T) {
	type record struct {
		Cause string `parquet:"cause,dict"`
		Paid  *float64
	}
	whole := parquetText(t, []record{{"fire", new(1.5)}, {"ec", nil}})
	path := writeFile(t, "a.parquet", whole)
	for i := range whole {
		for _, flip := range []byte{0x01, 0x7E, 0x80} {
			damaged := []byte(whole)
			damaged[i] ^= flip
			must(t, os.WriteFile(path, damaged, 0o600))
			_, data, err := readAll(Source{Path: path})
			if err == nil && slices.ContainsFunc(data.Columns, func(c Column) bool { return len(c.Cells) != data.Rows }) {
				t.Fatalf("with byte %d changed, the columns differ in length", i)
			}
		}
	}
}
