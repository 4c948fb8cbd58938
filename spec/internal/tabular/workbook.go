package tabular

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// workbook is an open XLSX file. Its parts are streamed here because excelize's row iterator hides
// a cell's type and style and passes over damaged XML, and its cell functions hold a whole sheet in memory.
type workbook struct {
	parts map[string]*zip.File
	// targets are the parts that the workbook refers to.
	targets []relationship

	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []sheetEntry  `xml:"sheets>sheet"`
	Names  []definedName `xml:"definedNames>definedName"`
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
}

type definedName struct {
	Name string `xml:"name,attr"`
	// Sheet is the index of the sheet whose own name this is.
	Sheet     *int   `xml:"localSheetId,attr"`
	Reference string `xml:",chardata"`
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// area is a block of cells, counted from 1, ends included.
type area struct{ left, top, right, bottom int }

var wholeSheet = area{1, 1, excelize.MaxColumns, excelize.TotalRows}

const daysFrom1900To1904 = 1462

func openWorkbook(from origin, source *Source, given notation) (*textPart, *Error) {
	archive, err := zip.OpenReader(from.path)
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	defer archive.Close()
	w, fault := readWorkbook(archive.File, from.size)
	if fault != nil {
		return nil, fault
	}
	sheet, cells, fault := w.choose(source.Sheet, source.Range)
	if fault != nil {
		return nil, fault
	}
	if given.mark == 0 {
		given.mark = '.'
	}
	if w.Properties.Date1904 == "1" || w.Properties.Date1904 == "true" {
		given.serialShift = daysFrom1900To1904
	}
	t := &textPart{origin: from, given: given, delimiter: '\t', sheet: sheet.Name, skippedColumns: cells.left - 1}
	if strings.ContainsFunc(sheet.Name, isPunctuation) {
		t.sheet = "'" + sheet.Name + "'"
	}
	if t.text, err = w.sheetText(sheet, cells, given); err != nil {
		return nil, damagedWorkbook(err)
	}
	if isEmpty(t.text) {
		return nil, problem("Check the table's sheet and range.", "there are no cells to read in sheet %s", quote(sheet.Name))
	}
	return t, t.findLayout(source)
}

func damagedWorkbook(err error) *Error {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault
	}
	return problem("Open it in Excel and save it again as .xlsx.", "the workbook is damaged (%v)", err)
}

func readWorkbook(files []*zip.File, size int64) (*workbook, *Error) {
	w := &workbook{parts: map[string]*zip.File{}}
	// archive/zip reads no more of a part than the size that it declares.
	unpacked := 0.0
	for _, file := range files {
		w.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
		unpacked += float64(file.UncompressedSize64)
	}
	if unpacksTooFar(float64(size), unpacked, maxWorkbookBytes) {
		return nil, tooLargeUnpacked(unpacked, maxWorkbookBytes, "Save the table as CSV.")
	}
	const main = "xl/workbook.xml"
	if w.parts[main] == nil {
		return nil, problem("Save a spreadsheet as an Excel Workbook (.xlsx); unpack a zip archive.", "this is a zip archive, but not an .xlsx workbook")
	}
	err := w.decode(main, w)
	if err == nil {
		w.targets, err = w.relationships(main)
	}
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	return w, nil
}

// stream hands a part's XML to read.
func (w *workbook) stream(name string, read func(*xml.Decoder) error) error {
	file := w.parts[strings.ToLower(name)]
	if file == nil {
		return fmt.Errorf("it lacks the part %q", name)
	}
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	return read(xml.NewDecoder(r))
}

func (w *workbook) decode(name string, into any) error {
	return w.stream(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

// relationships returns the parts that one part refers to, by their full names.
func (w *workbook) relationships(name string) ([]relationship, error) {
	var list struct {
		All []relationship `xml:"Relationship"`
	}
	listName := path.Join(path.Dir(name), "_rels", path.Base(name)+".rels")
	if w.parts[strings.ToLower(listName)] == nil {
		return nil, nil
	}
	err := w.decode(listName, &list)
	for i, r := range list.All {
		if full, absolute := strings.CutPrefix(r.Target, "/"); absolute {
			list.All[i].Target = full
		} else {
			list.All[i].Target = path.Join(path.Dir(name), r.Target)
		}
	}
	return list.All, err
}

// target returns the part with a relationship's id, or of a type such as "/styles", or "".
func (w *workbook) target(idOrType string) string {
	for _, r := range w.targets {
		if r.ID == idOrType || strings.HasPrefix(idOrType, "/") && strings.HasSuffix(r.Type, idOrType) {
			return r.Target
		}
	}
	return ""
}

// choose finds the sheet and the cells that a table names.
func (w *workbook) choose(sheetName, reference string) (sheetEntry, area, *Error) {
	named := w.namedReference(reference, sheetName)
	target := reference
	if named != "" {
		target = named
	}
	if at := strings.LastIndex(target, "!"); at >= 0 && !strings.ContainsAny(target[at:], ",(") {
		own := strings.ReplaceAll(strings.Trim(target[:at], "'"), "''", "'")
		if _, ok := parseArea(target[at+1:]); ok && w.sheetIndex(own) >= 0 {
			if sheetName != "" && w.sheetIndex(own) != w.sheetIndex(sheetName) {
				return sheetEntry{}, area{}, problem("Remove sheet.", "range = %s is on sheet %s, not %s", quote(reference), quote(own), quote(sheetName))
			}
			sheetName, target = own, target[at+1:]
		}
	}
	cells, ok := parseArea(target)
	switch {
	case reference == "":
		cells = wholeSheet
	case !ok && named != "":
		return sheetEntry{}, area{}, problem(`Give the cells instead, as in range = "A1:D9".`, "the name %s stands for %s, which is not one block of cells", quote(reference), quote(named))
	case !ok:
		return sheetEntry{}, area{}, problem(w.listNames(), "range = %s is neither a block of cells such as A1:D9 nor a name in the workbook", quote(reference))
	}
	sheet, fault := w.chooseSheet(sheetName)
	return sheet, cells, fault
}

// namedReference returns what a defined name or the name of an Excel table stands for, or "".
func (w *workbook) namedReference(name, sheetName string) string {
	var found []string
	for _, n := range w.Names {
		if !strings.EqualFold(n.Name, name) {
			continue
		}
		if n.Sheet != nil && *n.Sheet == w.sheetIndex(sheetName) || n.Sheet == nil && sheetName == "" {
			return n.Reference
		}
		if n.Sheet == nil || sheetName == "" {
			found = append(found, n.Reference)
		}
	}
	if len(found) > 0 || name == "" {
		return strings.Join(found, ",")
	}
	for _, sheet := range w.Sheets {
		parts, _ := w.relationships(w.target(sheet.ID)) // A damaged list just names no table.
		for _, r := range parts {
			var table struct {
				Name  string `xml:"displayName,attr"`
				Cells string `xml:"ref,attr"`
			}
			if strings.HasSuffix(r.Type, "/table") && w.decode(r.Target, &table) == nil && strings.EqualFold(table.Name, name) {
				return sheet.Name + "!" + table.Cells
			}
		}
	}
	return ""
}

func (w *workbook) listNames() string {
	var names []string
	for _, n := range w.Names {
		if !strings.HasPrefix(n.Name, "_xlnm") {
			names = append(names, n.Name)
		}
	}
	if len(names) == 0 {
		return "The workbook defines no names."
	}
	return "Its names are " + shorten(strings.Join(names, ", "), 300) + "."
}

func (w *workbook) sheetIndex(name string) int {
	return slices.IndexFunc(w.Sheets, func(s sheetEntry) bool { return strings.EqualFold(trim(s.Name), trim(name)) })
}

// chooseSheet takes the named sheet, or the only one that shows and has cells.
func (w *workbook) chooseSheet(name string) (sheetEntry, *Error) {
	if at := w.sheetIndex(name); at >= 0 {
		return w.Sheets[at], nil
	}
	var names []string
	var filled []sheetEntry
	for _, sheet := range w.Sheets {
		names = append(names, quote(sheet.Name))
		if name == "" && (sheet.State == "" || sheet.State == "visible") && w.hasCells(sheet) {
			filled = append(filled, sheet)
		}
	}
	list := "Its sheets are " + strings.Join(names, ", ") + "."
	switch {
	case name != "":
		return sheetEntry{}, problem(list, "the workbook has no sheet %s", quote(name))
	case len(filled) == 0:
		return sheetEntry{}, problem(list, "the workbook shows no cells")
	case len(filled) > 1:
		return sheetEntry{}, problem(fmt.Sprintf("Say which to read, as in sheet = %q. %s", filled[0].Name, list), "the workbook has several sheets")
	default:
		return filled[0], nil
	}
}

var areaPattern = regexp.MustCompile(`^([A-Z]{0,3})(\d{0,7}):([A-Z]{0,3})(\d{0,7})$`)

// parseArea reads A1:D9, and the open forms A:D, A5:D and 5:20.
func parseArea(reference string) (area, bool) {
	match := areaPattern.FindStringSubmatch(strings.ToUpper(strings.NewReplacer("$", "", " ", "").Replace(reference)))
	if match == nil || match[1]+match[2] == "" || match[3]+match[4] == "" {
		return area{}, false
	}
	a := wholeSheet
	for i, edge := range []*int{&a.left, &a.top, &a.right, &a.bottom} {
		if text := match[i+1]; text != "" && allDigits(text) {
			*edge = digitsValue(text)
		} else if text != "" {
			*edge, _ = excelize.ColumnNameToNumber(text)
		}
	}
	return a, a.left >= 1 && a.top >= 1 && a.left <= a.right && a.top <= a.bottom && a.right <= wholeSheet.right && a.bottom <= wholeSheet.bottom
}
