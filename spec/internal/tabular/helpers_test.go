package tabular

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"

	"github.com/ratespec/ratespec/functions"
)

func writeFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func gzipped(tb testing.TB, text string) string {
	tb.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		tb.Fatal("cannot pack", err)
	}
	return packed.String()
}

// readAll reads every column, blanks allowed. The first few may be given a kind.
func readAll(source Source, kinds ...functions.Kind) (*File, *Data, error) {
	file, err := Open(source)
	if err != nil {
		return nil, nil, err
	}
	wants := make([]Want, len(file.Headings()))
	for i := range wants {
		wants[i] = Want{Column: i, Sparse: true}
		if i < len(kinds) {
			wants[i].Kind = kinds[i]
		}
	}
	data, err := file.Read(wants, nil)
	return file, data, err
}

// showRow writes a row with its texts in quotes and _ for what is missing.
func showRow(data *Data, row int) string {
	var cells []string
	for _, column := range data.Columns {
		switch x := column.Cells[row]; {
		case math.IsNaN(x):
			cells = append(cells, "_")
		case column.Kind == functions.Text:
			cells = append(cells, "'"+column.Texts.At(int(x))+"'")
		default:
			cells = append(cells, functions.Value{Kind: column.Kind, Number: x}.String())
		}
	}
	return strings.Join(cells, " ")
}

// show writes a whole table on one line, or its error without the folder.
func show(source Source, kinds ...functions.Kind) string {
	file, data, err := readAll(source, kinds...)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Place.File = filepath.Base(fault.Place.File)
		return "ERROR " + fault.Error()
	}
	var names []string
	for _, heading := range file.Headings() {
		names = append(names, Name(heading))
	}
	rows := []string{strings.Join(names, ",")}
	for row := range data.Rows {
		rows = append(rows, showRow(data, row))
	}
	return strings.Join(rows, " | ")
}

// expectShown wants a table exactly, or an error with each of the parts between "...".
func expectShown(t *testing.T, got, want string) {
	t.Helper()
	matches := got == want
	if strings.HasPrefix(want, "ERROR") {
		matches = true
		for part := range strings.SplitSeq(want, "...") {
			matches = matches && strings.Contains(got, part)
		}
	}
	if !matches {
		t.Errorf("\n got: %s\nwant: %s", got, want)
	}
}
