package tabular

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

// File is a table whose headings are known. It holds no file open.
type File struct {
	parts     []part
	headings  []string
	index     headingIndex
	rowLabels []string
	keep      expected
}

// part is one of a table's files.
type part interface {
	source() *origin
	// survey samples the file. In wants and readers, columns are the part's own.
	survey(wants []Want) *survey
	read(j *job, readers []cellReader) *Error
	place(line, column int) Place
}

// origin is what is known of a file of any format.
type origin struct {
	path        string
	size        int64
	headings    []string
	headingLine int
}

func (o *origin) source() *origin { return o }

// Open finds a table's files and their headings. Its error is an *Error.
func Open(source Source) (*File, error) {
	paths, fault := expand(source.Path)
	if fault != nil {
		return nil, fault.at(Place{File: source.Path})
	}
	f := &File{rowLabels: source.RowLabels, keep: newExpected(source.KeepRows)}
	f.parts = make([]part, len(paths))
	fault = sideBySide(len(paths), func(i int) (fault *Error) {
		if f.parts[i], fault = openPart(paths[i], &source); fault != nil {
			fault.Place.File = paths[i]
		}
		return fault
	})
	if fault != nil {
		return nil, fault
	}
	if len(f.rowLabels) > 0 {
		f.headings = []string{source.RowHeading}
	}
	f.headings = append(f.headings, f.parts[0].source().headings...)
	f.index = newHeadingIndex(f.headings)
	return f, nil
}

// Headings returns the headings as written, without empty columns. A column with data but no heading has "".
func (f *File) Headings() []string { return f.headings }

// HeadingLine returns the line of the headings in the first file.
func (f *File) HeadingLine() int { return f.parts[0].source().headingLine }

// Paths returns the files that are read.
func (f *File) Paths() []string {
	paths := make([]string, len(f.parts))
	for i, p := range f.parts {
		paths[i] = p.source().path
	}
	return paths
}

// Find returns the columns that have a heading. Those written exactly so put the others out of the running.
func (f *File) Find(heading string) []int { return f.index.find(heading) }

// headingIndex holds the columns of each folded heading, so that a table of thousands costs no more for each.
type headingIndex struct {
	headings []string
	columns  map[string][]int
}

func newHeadingIndex(headings []string) headingIndex {
	index := headingIndex{headings, make(map[string][]int, len(headings))}
	for column, heading := range headings {
		folded := fold(heading)
		index.columns[folded] = append(index.columns[folded], column)
	}
	return index
}

func (x headingIndex) find(heading string) []int {
	alike := x.columns[fold(heading)]
	exact := slices.DeleteFunc(slices.Clone(alike), func(column int) bool { return x.headings[column] != heading })
	if len(exact) > 0 {
		return exact
	}
	return slices.Clip(alike)
}

// HeadingKeys reads some columns' headings as keys, by the same rules for decimal marks and for days and
// months as the cells below them. After a fault it returns the keys before that one.
func (f *File) HeadingKeys(columns []int, kind functions.Kind) ([]functions.Value, *Error) {
	found := f.parts[0].survey(nil)
	var own tally
	for _, column := range columns {
		own.add(clean(f.headings[column]))
	}
	found.columns = append(found.columns, own)
	found.settle()
	n := found.notation(len(found.columns) - 1)
	var keys []functions.Value
	for _, column := range columns {
		key, fault := n.headingKey(f.headings[column], kind)
		if fault != nil {
			return keys, fault
		}
		keys = append(keys, key)
	}
	return keys, nil
}

// LooksLikeTotal reports whether a heading names a total that the table's keep_rows does not allow.
func (f *File) LooksLikeTotal(column int) bool {
	return isTotal(f.headings[column], true) && !f.keep.has(f.headings[column])
}

// expand returns the files that a path or a glob names, in name order.
func expand(path string) ([]string, *Error) {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		return nil, problem(`Name a file, or several with a pattern such as "claims/*.csv".`, "this is a folder")
	case err == nil && !info.Mode().IsRegular():
		return nil, problem("", "this is not an ordinary file")
	case err == nil:
		return []string{path}, nil
	case !strings.ContainsAny(path, "*?["):
		return nil, unreadable(err)
	}
	// Brackets in the name of a folder that exists are no pattern.
	root := filepath.Dir(path)
	for !isFolder(root) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	pattern, err := filepath.Rel(root, path)
	if err != nil {
		return nil, unreadable(err)
	}
	matches, err := fs.Glob(os.DirFS(root), filepath.ToSlash(pattern))
	if err != nil {
		return nil, unreadable(err)
	}
	var paths []string
	for _, match := range matches {
		full, name := filepath.Join(root, match), filepath.Base(match)
		// Excel and macOS leave hidden companions beside a file.
		if info, err := os.Stat(full); err != nil || info.Mode().IsRegular() && !strings.HasPrefix(name, "~$") && !strings.HasPrefix(name, ".") {
			paths = append(paths, full)
		}
	}
	if len(paths) == 0 {
		return nil, problem("A source is found from the folder of the spec file that names it.", "no file matches the pattern")
	}
	slices.Sort(paths)
	return paths, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// openPart goes by a file's first bytes, for names often mislead.
func openPart(path string, source *Source) (part, *Error) {
	given, fault := givenNotation(source)
	if fault != nil {
		return nil, fault
	}
	magic, size, err := firstBytes(path)
	if err != nil {
		return nil, unreadable(err)
	}
	from := origin{path: path, size: size}
	starts := func(prefix string) bool { return bytes.HasPrefix(magic, []byte(prefix)) }
	switch {
	case starts("PK\x03\x04"):
		return openWorkbook(from, source, given)
	case starts("\xD0\xCF\x11\xE0"):
		return nil, problem("In Excel, save it as an Excel Workbook (.xlsx) without a password.", "this is an old .xls workbook, or one with a password")
	case starts("%PDF-"):
		return nil, problem("Copy the table from it and paste it into a text file.", "this is a PDF file")
	case starts("<?xml"), starts("<html"), starts("<!DOCT"), starts("<table"):
		return nil, problem("Open it in Excel, and save it as an Excel Workbook (.xlsx) or as CSV.", "this is a web page or an XML file")
	case source.Sheet != "" || source.Range != "":
		return nil, problem("Remove them, or name an .xlsx file.", "sheet and range are for workbooks, and this file is not one")
	case starts("PAR1\x15"), starts("PAR1") && strings.EqualFold(filepath.Ext(path), ".parquet"):
		return openParquet(from, source, given)
	default:
		return openText(from, source, given)
	}
}

func firstBytes(path string) (magic []byte, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	if magic, err = io.ReadAll(io.LimitReader(file, 8)); err != nil {
		return nil, 0, err
	}
	size, err = file.Seek(0, io.SeekEnd)
	return magic, size, err
}
