package tabular

import (
	"archive/zip"
	"bytes"
	"path/filepath"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ratespec/ratespec/functions"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	for _, err := range errs {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func saveWorkbook(t *testing.T, build func(f *excelize.File)) string {
	t.Helper()
	f := excelize.NewFile()
	build(f)
	path := filepath.Join(t.TempDir(), "a.xlsx")
	must(t, f.SaveAs(path), f.Close())
	return path
}

func setRows(t *testing.T, f *excelize.File, sheet string, column, row int, rows ...[]any) {
	t.Helper()
	for i := range rows {
		name, err := excelize.CoordinatesToCellName(column, row+i)
		must(t, err, f.SetSheetRow(sheet, name, &rows[i]))
	}
}

func setFormat(t *testing.T, f *excelize.File, cell, code string) {
	t.Helper()
	style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &code})
	must(t, err, f.SetCellStyle("Sheet1", cell, cell, style))
}

func TestWorkbookGivesStoredValues(t *testing.T) {
	for date1904, serial := range map[bool]int{false: 43738, true: 42276} {
		path := saveWorkbook(t, func(f *excelize.File) {
			must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
			setRows(t, f, "Sheet1", 2, 2, []any{"A title"}, nil,
				[]any{"ZIP", "Bare", "Day", "Loss\nRatio", "Open", "Typed", "Other day"},
				[]any{6021, serial, serial, 0.12345, true, "$1,234", time.Date(2020, 2, 29, 13, 0, 0, 0, time.UTC)}, nil, []any{"* A note"})
			setFormat(t, f, "B5", "00000")
			setFormat(t, f, "D5", `[$-409]mmm\-yy;@`)
			setFormat(t, f, "E5", `0.0% "day"`)
		})
		expectShown(t, show(Source{Path: path}, functions.Text, functions.Date),
			"zip,bare,day,loss_ratio,open,typed,other_day | '06021' 2019-09-30 2019-09-30 0.12345 true 1234 2020-02-29")
		_, data, err := readAll(Source{Path: path})
		if err != nil || data.Place(0, 2).Cell != "Sheet1!D5" {
			t.Errorf("got %v, %v", data, err)
		}
	}
}

func TestSheetsRangesAndNames(t *testing.T) {
	path := saveWorkbook(t, func(f *excelize.File) {
		setRows(t, f, "Sheet1", 1, 1, []any{"a"}, []any{1})
		_, err := f.NewSheet("Loss Data")
		must(t, err)
		setRows(t, f, "Loss Data", 2, 3, []any{"k", "x", nil, "other"}, []any{1, 2, nil, 9}, []any{3, 4, nil, 9}, []any{5, "oops"})
		must(t, f.SetDefinedName(&excelize.DefinedName{Name: "Losses", RefersTo: "'Loss Data'!$B$3:$C$5"}),
			f.SetDefinedName(&excelize.DefinedName{Name: "Moving", RefersTo: "OFFSET(Sheet1!$A$1,0,0,2,1)"}),
			f.AddTable("Loss Data", &excelize.Table{Name: "Claims", Range: "B3:C5"}))
	})
	const block = "k,x | 1 2 | 3 4"
	for source, want := range map[[2]string]string{
		{"", ""}:                   `ERROR ...several sheets...sheet = ..."Loss Data"`,
		{"sheet1", ""}:             "a | 1",
		{"Loss Data", "B3:C5"}:     block,
		{"", "'Loss Data'!B3:C5"}:  block,
		{"", "losses"}:             block,
		{"", "Claims"}:             block,
		{"Loss Data", "B:C"}:       `ERROR a.xlsx:'Loss Data'!C6:..."oops"`,
		{"Sheet1", "Losses"}:       "ERROR ...is on sheet",
		{"Sheet1", "X1:Y9"}:        "ERROR ...no cells",
		{"", "Moving"}:             "ERROR ...not one block",
		{"", "Lost"}:               "ERROR ...Losses",
		{"Loss Date", "A1:ZZZZ99"}: "ERROR ...neither",
		{"Loss Date", ""}:          `ERROR ...no sheet "Loss Date"`,
	} {
		expectShown(t, show(Source{Path: path, Sheet: source[0], Range: source[1]}), want)
	}
}

func TestMergedCells(t *testing.T) {
	path := saveWorkbook(t, func(f *excelize.File) {
		setRows(t, f, "Sheet1", 1, 1, []any{"Year", "Peril", "Amount"}, []any{nil, nil, "Paid", "Case"},
			[]any{2019, "fire", 1, 2}, []any{nil, "ec", 3})
		for _, merged := range [][2]string{{"A1", "A2"}, {"B1", "B2"}, {"C1", "D1"}, {"A3", "A4"}, {"D3", "D4"}} {
			must(t, f.MergeCell("Sheet1", merged[0], merged[1]))
		}
	})
	for _, expect := range [][]string{nil, {"year", "peril"}, {"paid"}} {
		expectShown(t, show(Source{Path: path, Expect: expect}), "year,peril,paid,case | 2019 'fire' 1 2 | 2019 'ec' 3 _")
	}
}

func zipped(t *testing.T, parts map[string]string) string {
	t.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, content := range parts {
		w, err := archive.Create(name)
		must(t, err)
		_, err = w.Write([]byte(content))
		must(t, err)
	}
	must(t, archive.Close())
	return writeFile(t, "a.xlsx", packed.String())
}

func TestCellsWithoutAValue(t *testing.T) {
	for cell, want := range map[string]string{
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:        "ERROR a.xlsx:S!B2:...#DIV/0!",
		`<c><f>A2</f><v></v></c>`:                      "ERROR a.xlsx:S!B2:...formula but no stored value",
		`<c t="str"><f>A2</f></c>`:                     "ERROR a.xlsx:S!B2:...formula but no stored value",
		`<c t="str"><f>""</f><v></v></c>`:              "k,x | 1 _",
		`<c><f>A2</f><v>7.0999999999999994E-2</v></c>`: "k,x | 1 0.071",
		`<c t="s"><v>7</v></c>`:                        "ERROR ...damaged",
		`<c><v>7</c>`:                                  "ERROR ...damaged",
	} {
		expectShown(t, show(Source{Path: zipped(t, map[string]string{
			"xl/workbook.xml":            `<workbook><sheets><sheet name="S" id="1"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="/xl/s.xml"/></Relationships>`,
			"xl/s.xml": `<worksheet><sheetData><row><c t="inlineStr"><is><t>k</t></is></c><c t="str"><v>x</v></c></row>` +
				`<row><c><v>1</v></c>` + cell + `</row></sheetData></worksheet>`,
		})}), want)
	}
}

func TestWorkbookLimit(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 2000 * megabyte})
	must(t, err, archive.Close())
	expectShown(t, show(Source{Path: writeFile(t, "a.xlsx", packed.String())}), "ERROR ...unpacks to about 2000 MB")
	expectShown(t, show(Source{Path: zipped(t, map[string]string{"a.csv": "a\n1\n"})}), "ERROR ...not an .xlsx workbook")
}
