package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func wantIn(t *testing.T, output string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(output, part) {
			t.Errorf("%q is not in:\n%.2000s", part, output)
		}
	}
}

const (
	accentedSpec = "dimension \"city\" { keys = [\"Montréal\", \"Coeur d’Alene\"] }\n" +
		"table \"t\" {\n\u00A0\u00A0source = \"%s\"\n}\n" +
		"exhibit \"e\" {\n  column \"v\" {\n    formula = <<-END\n      sum_by(t.loss,\n      city, t.city)\n    END\n  }\n}"
	accentedData   = "City,Loss\nMontréal,\"1\u00A0234.5\"\nCoeur d’Alene,€2\n"
	accentedGolden = "cell,expected\nv[Montréal],\"1,234.5\"\nv[Coeur d’Alene],2\n"
	bothTie        = "2 figures: 2 tie"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16 big-endian, unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", name, end), func(t *testing.T) {
				files := map[string]string{"filing.hcl": fmt.Sprintf(accentedSpec, "t.csv"), "t.csv": accentedData, "expected/e.csv": accentedGolden}
				for path, text := range files {
					files[path] = must(e.NewEncoder().String(strings.ReplaceAll(text, "\n", end)))(t)
				}
				wantIn(t, mustSucceed(t, "check", testenv.Folder(t, files)), bothTie)
			})
		}
	}
}

func TestEveryFormatOfRecords(t *testing.T) {
	type record struct {
		City string
		Loss float64
	}
	var packed, columnar, book bytes.Buffer
	packer, f := gzip.NewWriter(&packed), excelize.NewFile()
	_, err := packer.Write([]byte(accentedData))
	err = errors.Join(err, packer.Close(), parquet.Write(&columnar, []record{{"Montréal", 1234.5}, {"Coeur d’Alene", 2}}),
		f.SetSheetRow("Sheet1", "B2", &[]any{"City", "Loss"}), f.SetSheetRow("Sheet1", "B3", &[]any{"Montréal", 1234.5}),
		f.SetSheetRow("Sheet1", "B4", &[]any{"Coeur d’Alene", 2}), f.Write(&book), f.Close())
	if err != nil {
		t.Fatal(err)
	}
	for source, files := range map[string]map[string]string{
		"t.csv.gz": {"t.csv.gz": packed.String()}, "t.parquet": {"t.parquet": columnar.String()}, "t.xlsx": {"t.xlsx": book.String()},
		"parts/*.csv": {"parts/1.csv": "city,loss\nMontréal,1000\n", "parts/2.csv": "Loss;City\n234,5;montréal\n2;Coeur d’Alene\n"},
	} {
		files["filing.hcl"], files["expected/e.csv"] = fmt.Sprintf(accentedSpec, source), accentedGolden
		wantIn(t, mustSucceed(t, "check", testenv.Folder(t, files)), bothTie)
	}
}
