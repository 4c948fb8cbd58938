package tabular

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ratespec/ratespec/functions"
)

const (
	cleanFile  = "year,earned_premium,ratio\n2018,1234567,0.5\n2019,-1234,0.071\n"
	cleanShown = "year,earned_premium,ratio | 2018 1234567 0.5 | 2019 -1234 0.071"
)

var sameAsClean = map[string]string{
	"clean":            cleanFile,
	"mark and CRLF":    "\uFEFF" + strings.ReplaceAll(cleanFile, "\n", "\r\n"),
	"old Mac":          strings.ReplaceAll(cleanFile, "\n", "\r"),
	"doubled CR":       strings.ReplaceAll(cleanFile, "\n", "\r\r\n"),
	"no last line end": strings.TrimSpace(cleanFile),
	"DOS end mark":     cleanFile + "\x1A",
	"tabs":             "Year\tEarned Premium\tRatio\n2018\t$ 1,234,567\t50%\n2019\t(1,234)\t+7.1%\n",
	"semicolons":       "Year;Earned Premium;Ratio\n2018;1.234.567;0,5\n2019;-1.234;7,1 %\n",
	"sep line":         "sep=|\r\n" + strings.ReplaceAll(cleanFile, ",", "|"),
	"quoted":           "\"Year\",\"Earned\nPremium\", \"Ratio\" \n\"2018\",\"1,234,567\",\".5\"\n 2019.0 , \"\u22121,234\",7.1E-02\n",
	"titles":           "Acme Mutual\nTennessee, as of 2019\n\n" + cleanFile,
	"split title":      "Acme, Inc., Tennessee, Property, Fire, Buildings, 2019\n" + cleanFile,
	"even title":       "Acme, Inc., Tennessee\n" + cleanFile,
	"padded titles":    "Acme Mutual,,\nAs of,9/30/2019,\n,,\n" + cleanFile,
	"empty cells":      ",,,,,\n,year,,earned_premium,ratio,\n,,,,,\n,2018,,1234567,0.5,\n\n,2019,,-1234,0.071,\n,,,,,\n",
	"footnotes":        cleanFile + "\n(a) Trended, developed and capped.\nSource: ISO, 2019\nUnaudited\n",
	"footnote, no gap": cleanFile + "All amounts in dollars,,\n",
	"units":            strings.Replace(cleanFile, "\n", "\n,($000),%\n", 1),
	"Markdown":         "```\n| year | earned_premium | ratio |\n|---|--:|---|\n| 2018 | 1234567 | 0.5 |\n| 2019 | -1234 | 0.071 |\n```\n",
	"row count":        cleanFile + "(2 rows)\n",
	"side note":        "year,earned_premium,ratio,\n2018,1234567,0.5,check this\n2019,-1234,0.071,\n",
	"from a PDF":       "<u>YEAR</u>\t<u>EARNED PREMIUM</u>\tRATIO\n2018\t\\$ 1,234,567\t50.0%\n2019\t- 1,234\t+ 7.1%\n\n(4) Weighted ratio\t=\t0.932\n",
	"spaces":           "EXHIBIT 1\nYear EarnedPremium Ratio\n2018 $ 1,234,567 50.0%\n2019 -1,234 + 7.1%\n(a) From page 3 of 4\n",
	"lined up":         "Year   Earned Premium   Ratio\n2018      $ 1,234,567     0.5\n2019          (1,234)   0.071\n",
}

func TestMessyFilesReadAsTheCleanOne(t *testing.T) {
	for name, content := range sameAsClean {
		t.Run(name, func(t *testing.T) {
			for _, expect := range [][]string{nil, {"year", "ratio"}} {
				expectShown(t, show(Source{Path: writeFile(t, "a.csv", content), Expect: expect}), cleanShown)
			}
			expectShown(t, show(Source{Path: writeFile(t, "a.csv.gz", gzipped(t, content))}), cleanShown)
		})
	}
}

func TestEncodings(t *testing.T) {
	const text = "Région\tPrime\r\nQuébec – Est\t1\u00A0234 €\r\n"
	for _, e := range []encoding.Encoding{
		charmap.Windows1252, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		raw, _ := e.NewEncoder().String(text)
		expectShown(t, show(Source{Path: writeFile(t, "a.txt", raw)}), "région,prime | 'Québec – Est' 1234")
		if got, err := DecodeText([]byte(raw)); err != nil || string(got) != strings.ReplaceAll(text, "\r", "") {
			t.Errorf("%v: decoded as %q, %v", e, got, err)
		}
	}
	expectShown(t, show(Source{Path: writeFile(t, "a.txt", "name,n\nQu\x82bec,1\n"), Encoding: "cp850"}), "name,n | 'Québec' 1")
}

var tableCases = []struct {
	name, content string
	source        Source
	kinds         []functions.Kind
	want          string
}{
	{name: "missing and zero", content: "k,x\n1,\n2,NA\n3,n/a\n4,0\n5, $ -  \n", want: "k,x | 1 _ | 2 _ | 3 _ | 4 0 | 5 0"},
	{name: "stray word", content: "k,x\n1,5\n2,6\n3,oops\n", want: `ERROR a.csv:4: in column "x", "oops" is not a number...type = "text"`},
	{name: "stray last word", content: "x\n1\n2\noops\n", want: `ERROR a.csv:4:..."oops"`},
	{name: "earliest fault", content: "a,b\n1,1\n1,1\n1,x\ny,1\n", want: `ERROR a.csv:4:..."x"`},
	{name: "Excel error", content: "k,x\nfire,1\n#N/A,2\n", want: "ERROR a.csv:3:...Excel error #N/A"},
	{name: "codes", content: "zip\n06021\n=\"06022\"\n 8B \n5+\n", kinds: []functions.Kind{functions.Text}, want: "zip | '06021' | '06022' | '8B' | '5+'"},
	{name: "long identifier", content: "id\n12345678901234567891\n", want: `ERROR a.csv:2:...more digits...type = "text"`},
	{name: "one column", content: "amount\n1,234\n12,345.5\n", want: "amount | 1234 | 12345.5"},
	{name: "three digits", content: "territory,x\n701,100\n702,200\n", want: "territory,x | 701 100 | 702 200"},
	{name: "unquoted thousands", content: "k,x\n1,5\n2,1,234\n", want: "ERROR a.csv:3: the row has 3 cells...quotes"},
	{name: "unquoted thousands, padded", content: "k,x,\n1,5,\n2,1,234\n", want: "ERROR a.csv:3: the row has 3 cells"},
	{name: "quotes", content: "k,x\n\"a \"\"b\"\",\nc\",1\n2\" pipe,2\n\"Big\" Store,3\n", want: "k,x | 'a \"b\",\nc' 1 | '2\" pipe' 2 | '\"Big\" Store' 3"},
	{name: "open quote", content: "k,x\na,1\n\"b,2\nc,3\n\"d\",4\n", want: "ERROR a.csv:3: a cell opens a quote"},
	{name: "line after a break", content: "k,x\n\"a\r\nb\",1\nc,2\nd,x\n", want: "ERROR a.csv:5:"},
	{name: "either mark", content: "k;x\n1;1.234\n2;2.500\n", want: `ERROR a.csv:2:..."1.234" may be 1.234 or 1234...decimal = `},
	{name: "named mark", content: "k;x\n1;1.234\n", source: Source{Decimal: ","}, want: "k,x | 1 1234"},
	{name: "mistyped thousands", content: "k\tx\n1\t30,167\n2\t29,29\n", want: "ERROR ...decimal = "},
	{name: "lone comma", content: "k\tx\n1\t30\n2\t29,29\n", want: "ERROR a.csv:3:...decimal = "},
	{name: "mixed marks", content: "k;x\n1;1.5\n2;2.5\n3;3,5\n", want: `ERROR a.csv:4:...decimal = ","`},
	{name: "month first", content: "d\n1/2/2019\n9/30/2019\n", want: "d | 2019-01-02 | 2019-09-30"},
	{name: "day first", content: "d\n1/2/2019\n30/9/2019\n", want: "d | 2019-02-01 | 2019-09-30"},
	{name: "order from another column", content: "a,b\n1/2/2019,30/9/2019\n", want: "a,b | 2019-02-01 2019-09-30"},
	{name: "either order", content: "d\n1/1/2019\n4/1/2019\n", want: "ERROR a.csv:3:...April 1, 2019 or January 4, 2019...date_order"},
	{name: "named order", content: "d\n4/1/2019\n", source: Source{DateOrder: "mdy"}, want: "d | 2019-04-01"},
	{name: "mixed orders", content: "d\n9/30/2019\n8/31/2019\n30/9/2019\n", want: "ERROR a.csv:4:...month first"},
	{name: "impossible date", content: "d\n2019-02-28\n2019-02-30\n", want: "ERROR a.csv:3:...not a day of the calendar"},
	{name: "total", content: "k,x\nfire,1\nTOTAL,1\n", want: `ERROR a.csv:3:...skip_rows = ["TOTAL"]`},
	{name: "total after a gap", content: "k,x\n2019,1\n\nGrand Total:,1\n", want: "ERROR a.csv:4:...skip_rows"},
	{name: "subtotal", content: "k,x\nfire,1\nProperty Sub-Total,1\nec,2\n", want: "ERROR a.csv:3:...skip_rows"},
	{name: "total in a later column", content: "y,k,x\n2019,fire,1\n2019,Total,1\n", want: "ERROR a.csv:3:...skip_rows"},
	{name: "total among figures", content: "state,year,x\nTN,2018,1\nTN,2019,1\nTN,Total,2\n", kinds: []functions.Kind{functions.Text, functions.Text}, want: "ERROR a.csv:4:...skip_rows"},
	{name: "total with no label", content: "k,x\na,1\nb,2\n,3\n", want: "ERROR a.csv:4:...no label...skip_rows"},
	{name: "skipped", content: "k,x\n1,1\nTotal,1\n2,2\nAll years,3\n", source: Source{SkipRows: []string{"total", "All Years"}}, want: "k,x | 1 1 | 2 2"},
	{name: "kept", content: "k,x\nPermanent Total,1\n", source: Source{KeepRows: []string{"permanent total"}}, want: "k,x | 'Permanent Total' 1"},
	{name: "description", content: "k,why\n1,total loss of shed\n", want: "k,why | 1 'total loss of shed'"},
	{name: "note among the rows", content: "k,x\n1,1\n\nSource: ISO\n2,2\n", want: "ERROR a.csv:4:"},
	{name: "label with blanks", content: "k,x\nfire,1\nall other perils,\n", want: "k,x | 'fire' 1 | 'all other perils' _"},
	{name: "triangle", content: ",12,24,36\n2017,,0,3\n2018,1,2\n2019,1\n", want: ",12,24,36 | 2017 _ 0 3 | 2018 1 2 _ | 2019 1 _ _"},
	{name: "group heading", content: ",Age,,\nYear,12,24,36\n2017,1,2,3\n", want: "year,12,24,36 | 2017 1 2 3"},
	{name: "two tiers", content: "Year,Paid,,Case,\n,12,24,12,24\n2019,1,2,3,4\n", want: "year,paid_12,paid_24,case_12,case_24 | 2019 1 2 3 4"},
	{name: "three tiers", content: "Territory,Loss cost,\n,Property,Liability\n,Building,Sales\n701,1,2\n", want: "territory,building,sales | 701 1 2"},
	{name: "stacked", content: "Accident,Earned\nYear,Premium\n2019,1\n", source: Source{Expect: []string{"accident_year", "earned_premium"}}, want: "accident_year,earned_premium | 2019 1"},
	{name: "wide title", content: "Company,Acme,State,TN\nYear,12,24,36\n2017,1,2,3\n", source: Source{Expect: []string{"year"}}, want: "year,12,24,36 | 2017 1 2 3"},
	{name: "header row", content: "a,b\n\n1,2\n3,4\n", source: Source{HeaderRow: 3}, want: "1,2 | 3 4"},
	{name: "no headings", content: "1;2\n3;\n", want: "ERROR a.csv:1:...headings = "},
	{name: "named headings", content: "1;2\n3;\n", source: Source{Headings: []string{"12", "24"}, RowHeading: "year", RowLabels: []string{"2018", "2019"}}, want: "year,12,24 | 2018 1 2 | 2019 3 _"},
	{name: "too few labels", content: "1;2\n3;\n", source: Source{Headings: []string{"12", "24"}, RowLabels: []string{"2018"}}, want: "ERROR ...row_labels has 1"},
	{name: "broken headings", content: "Year\t(1) Loss Co\n\t\tFire\n2019\t1\t2\n", source: Source{Headings: []string{"y", "a", "b"}}, want: "y,a,b | 2019 1 2"},
	{name: "pasted triangle", content: "YEAR 15 MONTHS 27 MONTHS\n2018 2,004,927 2,316,530\n2019 1,794,286\n", want: "year,15_months,27_months | 2018 2004927 2316530 | 2019 1794286 _"},
	{name: "pasted labels", content: "Line Filed\nAll Other - 7.1%\nSales -16.2%\n", want: "line,filed | 'All Other' -0.071 | 'Sales' -0.162"},
	{name: "pasted gap", content: "year 12 24\n2017 5\n2018 1 2\n", want: "ERROR a.csv:3:...which of its cells are blank"},
	{name: "pasted gap, lined up", content: "year  12  24\n2017       5\n2018   1   2\n", want: "year,12,24 | 2017 _ 5 | 2018 1 2"},
	{name: "one column of words", content: "name\nRoute 66 Diner\nBig Store\n", want: "name | 'Route 66 Diner' | 'Big Store'"},
	{name: "headings only", content: "a,b\n", want: "a,b"},
	{name: "empty", content: "\n\n", want: "ERROR a.csv: the file is empty"},
	{name: "binary", content: "\x01\x00\x00\x00\x02\x03", want: "ERROR ...not text"},
	{name: "old workbook", content: "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", want: "ERROR ...save it as an Excel Workbook (.xlsx)"},
	{name: "bad attribute", content: "a\n1\n", source: Source{DateOrder: "us"}, want: `ERROR ...date_order = "us"`},
}

func TestTables(t *testing.T) {
	for _, c := range tableCases {
		t.Run(c.name, func(t *testing.T) {
			c.source.Path = writeFile(t, "a.csv", c.content)
			expectShown(t, show(c.source, c.kinds...), c.want)
		})
	}
}

func TestBlankCellsAreErrorsUnlessSparse(t *testing.T) {
	file, err := Open(Source{Path: writeFile(t, "a.csv", "k,x\nfire,1\nec\n")})
	if err != nil {
		t.Fatal(err)
	}
	_, err = file.Read([]Want{{Column: 1}}, nil)
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Place.Line != 3 || fault.SourceLine != "ec" || !strings.Contains(fault.Advice, "sparse") {
		t.Errorf("got %#v", err)
	}
}

func TestFindPrefersTheExactHeading(t *testing.T) {
	file, err := Open(Source{Path: writeFile(t, "a.csv", "Loss $,Loss %\n1,2\n")})
	if err != nil {
		t.Fatal(err)
	}
	if exact, either := file.Find("Loss %"), file.Find("loss"); !slices.Equal(exact, []int{1}) || !slices.Equal(either, []int{0, 1}) {
		t.Errorf("got %v and %v", exact, either)
	}
}

func TestGlob(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "book [2019]")
	write := func(name, content string) {
		if err := errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	write("b.csv", "Title\nX;Cause;Other\n2,5;ec;1\n\n3;fire;1\n")
	write("a.csv", "cause,x\nfire,1.5\n")
	write("a2.csv", "cause,x\n")
	write("~$a.csv", "locked")
	source := Source{Path: filepath.Join(folder, "*.csv")}
	expectShown(t, show(source), "cause,x | 'fire' 1.5 | 'ec' 2.5 | 'fire' 3")
	_, data, _ := readAll(source)
	if got, want := data.Place(2, 1), (Place{File: filepath.Join(folder, "b.csv"), Line: 5}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	write("c.csv", "cause,y\nfire,1\n")
	expectShown(t, show(source), `ERROR c.csv:1: there is no column "x"`)
	expectShown(t, show(Source{Path: filepath.Join(folder, "*.tsv")}), "ERROR ...no file matches")
}

func TestGzipLimits(t *testing.T) {
	bomb := gzipped(t, "x\n") + strings.Repeat(gzipped(t, strings.Repeat("0\n", megabyte)), 1000)
	expectShown(t, show(Source{Path: writeFile(t, "a.gz", bomb)}), "ERROR ...unpacks to about")
	whole := gzipped(t, cleanFile)
	expectShown(t, show(Source{Path: writeFile(t, "a.gz", whole[:len(whole)-6])}), "ERROR ...cut short")
}
