package tabular

import (
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// File is a table whose headings are known. It holds no file open.
type File struct {
	parts     []part
	headings  []string
	rowLabels []string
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
	f := &File{rowLabels: source.RowLabels}
	for _, path := range paths {
		p, fault := openPart(path, &source)
		if fault != nil {
			fault.Place.File = path
			return nil, fault
		}
		f.parts = append(f.parts, p)
	}
	if len(f.rowLabels) > 0 {
		f.headings = []string{source.RowHeading}
	}
	f.headings = append(f.headings, f.parts[0].source().headings...)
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

// Find returns the index of the column with a heading, or -1. A heading written
// exactly so comes first; otherwise two that are the same but for punctuation are an error.
func (f *File) Find(heading string) (int, error) {
	index, fault := findHeading(f.headings, heading)
	if fault != nil {
		return -1, fault.at(Place{File: f.parts[0].source().path, Line: f.HeadingLine()})
	}
	return index, nil
}

func findHeading(headings []string, wanted string) (int, *Error) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, SameHeading} {
		matches := func(heading string) bool { return same(heading, wanted) }
		first := slices.IndexFunc(headings, matches)
		if first < 0 {
			continue
		}
		if second := slices.IndexFunc(headings[first+1:], matches); second >= 0 {
			return -1, problem("Rename one, pick one by its exact text with the column's heading attribute, or name them all with headings and header_row.",
				"two columns are headed %s and %s", quote(headings[first]), quote(headings[first+1+second]))
		}
		return first, nil
	}
	return -1, nil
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
