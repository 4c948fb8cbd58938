package interpreter

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// tableFile is a table while its file is being read.
type tableFile struct {
	*Table
	file    *spec.DataFile
	members *scope
	keys    []*dimension
	across  *dimension
	// columns says which of the file's columns each Data node reads, readers the reverse, and taken which are spoken for.
	columns map[*Node]int
	readers map[int]*Node
	taken   map[int]bool
	// grid is the node that the across headings fill.
	grid   *Node
	broken bool
}

func (c *compiler) declareTables() {
	files, errs := openFiles(c.Filing)
	for i, declared := range c.Filing.Tables {
		t := &tableFile{Table: &Table{Spec: declared}, columns: map[*Node]int{}, readers: map[int]*Node{}, taken: map[int]bool{}}
		t.members = &scope{title: "table " + declared.Name, names: map[string]*meaning{}, outer: c.global, table: t}
		c.tables, c.Tables = append(c.tables, t), append(c.Tables, t.Table)
		m := &meaning{members: t.members}
		c.global.names[declared.Name] = m
		if len(declared.Keys) == 0 && declared.Across == nil {
			m.dim = functions.RecordsDim(declared.Name, 0)
			t.Dims = []*functions.Dim{m.dim}
		} else {
			c.declareKeys(t)
		}
		c.attachFile(t, files[i], errs[i])
		c.declareColumns(t)
	}
}

func (c *compiler) declareKeys(t *tableFile) {
	names := slices.Clone(t.Spec.Keys)
	if t.Spec.Across != nil {
		names = append(names, *t.Spec.Across)
	}
	dims, ok := c.lookupDims(names)
	t.Dims, t.broken = functions.Union(dims), !ok
	for _, d := range dims {
		c.dims[d.Name].used = true
		if t.Spec.Across != nil && t.Spec.Across.Name == d.Name {
			t.across = c.dims[d.Name]
		} else {
			t.keys = append(t.keys, c.dims[d.Name])
		}
	}
}

func (t *tableFile) isKey(name string) bool {
	return slices.ContainsFunc(t.Spec.Keys, func(key spec.Reference) bool { return key.Name == name })
}

// needsFile reports whether the table has something that only a file can give.
func (t *tableFile) needsFile() bool {
	fromFile := func(c *spec.Column) bool { return c.Formula == nil && !t.isKey(c.Name) }
	return t.Records() != nil || len(t.Spec.Columns) == 0 || slices.ContainsFunc(t.Spec.Columns, fromFile) ||
		t.Spec.Across != nil && t.Spec.Column("value") == nil
}

// openFiles reads the headings of every table that has a source, side by side.
func openFiles(filing *spec.Filing) ([]*spec.DataFile, []error) {
	used := mentionedColumns(filing)
	files, errs := make([]*spec.DataFile, len(filing.Tables)), make([]error, len(filing.Tables))
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for i, t := range filing.Tables {
		if t.Source != "" {
			group.Go(func() error {
				files[i], errs[i] = t.Open(used[t.Name]...)
				return nil
			})
		}
	}
	_ = group.Wait()
	return files, errs
}

func (c *compiler) attachFile(t *tableFile, file *spec.DataFile, err error) {
	switch {
	case file != nil:
		t.file, t.Files = file, file.Paths()
	case err != nil:
	case t.needsFile() && !t.Spec.Optional:
		err = t.Spec.Place.Errorf("table %q has no source", t.Spec.Name).
			Advise(`Give it one, here or in the filing that extends this one: table %q { source = "data/%[1]s.csv" }.`, t.Spec.Name)
	}
	c.failTable(t, err)
}

// failTable reports err, if there is one, and gives up on the table.
func (c *compiler) failTable(t *tableFile, err error) {
	c.faults.Add(err)
	t.broken = t.broken || err != nil
}

func (c *compiler) declareColumns(t *tableFile) {
	for _, column := range t.Spec.Columns {
		if t.isKey(column.Name) && column.Formula != nil {
			c.faults.Add(column.Place.Errorf("%s is a key of the table, and cannot be computed", column.Name).
				Advise("Read the file as records, without keys, and add them up with sum_by."))
		}
		if t.isKey(column.Name) {
			continue
		}
		n := c.addColumn(t, *column)
		switch {
		case column.Formula != nil && t.file != nil:
			for _, overridden := range t.file.Find(cmp.Or(column.Heading, column.Name)) {
				t.taken[overridden] = true
			}
		case column.Formula != nil || t.file == nil:
		case column.Name == "value" && t.Spec.Across != nil:
			t.grid = n
		default:
			at, err := t.findHeading(column.Name, cmp.Or(column.Heading, column.Name), column.Place)
			c.fail(n, err)
			if err == nil {
				t.columns[n], t.readers[at], t.taken[at] = at, n, true
			}
		}
	}
	if t.Spec.Across != nil && t.Spec.Column("value") == nil {
		t.grid = c.addColumn(t, t.undeclared("value"))
	}
}

// undeclared returns the declaration of a column that has no block.
func (t *tableFile) undeclared(name string) spec.Column {
	return spec.Column{Named: spec.Named{Name: name, Place: t.Spec.Place}, Figure: t.Spec.Figure}
}

func (c *compiler) addColumn(t *tableFile, column spec.Column) *Node {
	n := c.addNode(&Node{Name: t.Spec.Name + "." + column.Name, Role: Data, Spec: column, Table: t.Table, scope: t.members})
	if column.Formula != nil {
		n.Role = Computed
	}
	n.Dims = t.Dims
	t.Nodes = append(t.Nodes, n)
	t.members.names[column.Name] = &meaning{node: n}
	return n
}

// findHeading returns the one column of the file that holds a column or key of the table.
func (t *tableFile) findHeading(name, heading string, declaredAt spec.Place) (int, error) {
	switch found := t.file.Find(heading); len(found) {
	case 0:
		fault := declaredAt.Errorf("%s has no column headed %q", t.Files[0], heading)
		fault.Details = []string{"Its headings, on line " + itoa(t.file.HeadingPlace().Line) + ", are: " + quoteAll(t.file.Headings()) + "."}
		advice := `Name the right one in the table: column %q { heading = "..." }. If the headings are on another line, give header_row.`
		if t.across != nil && t.isKey(name) {
			advice += " If the file has no column for it, list its keys in row_labels."
		}
		return 0, fault.Advise(advice, name)
	case 1:
		return found[0], nil
	default:
		return 0, t.sameHeadings(heading, found)
	}
}

func (t *tableFile) sameHeadings(heading string, columns []int) error {
	return t.file.HeadingPlace().Quoted().Errorf("%d columns are headed %q", len(columns), heading).
		Advise("Rename all but one in the file, or give the table its own headings with header_row and headings.")
}

// fileColumn returns the node of a column that has no block, making it when first asked
// for: of a table of records, only what is asked for is read.
func (c *compiler) fileColumn(t *tableFile, name string) *Node {
	if t.file == nil || t.Spec.Across != nil || t.isKey(name) {
		return nil
	}
	matches := t.file.Find(name)
	if len(matches) == 0 {
		return nil
	}
	if n := t.readers[matches[0]]; n != nil && len(matches) == 1 && !n.broken {
		return n
	}
	if t.taken[matches[0]] && len(matches) == 1 {
		if m := t.members.names[t.file.Name(matches[0])]; m != nil {
			return m.node
		}
		return nil
	}
	column := t.undeclared(name)
	if proper := t.file.Name(matches[0]); t.members.names[proper] == nil && proper != "" {
		column.Name = proper
	}
	column.Label = t.file.Headings()[matches[0]]
	n := c.addColumn(t, column)
	at := matches[0]
	if len(matches) > 1 {
		c.fail(n, t.sameHeadings(name, matches))
	}
	t.columns[n], t.readers[at], t.taken[at] = at, n, true
	return n
}

// read reads the wanted columns, and gives up on the table if it cannot.
func (c *compiler) read(t *tableFile, wants []spec.Want) *spec.Data {
	var progress func(done, total int64)
	if c.progress != nil {
		progress = func(done, total int64) { c.progress(t.Spec.Name, done, total) }
	}
	data, err := t.file.Read(wants, progress)
	c.failTable(t, err)
	return data
}

// dataNodes returns the nodes that read one column of the file each.
func (t *tableFile) dataNodes() []*Node {
	return slices.DeleteFunc(slices.Clone(t.Nodes), func(n *Node) bool { return n.Role != Data || n.broken || n == t.grid })
}

// readRecords reads the columns that formulas have asked for, and finishes every table.
func (c *compiler) readRecords() {
	var dims []*functions.Dim
	textKeys := c.textKeys()
	for _, t := range c.tables {
		if d := t.Records(); d != nil {
			dims = append(dims, d)
			if t.file != nil && !t.broken {
				c.readRecordFile(t, textKeys)
			}
		}
		t.broken = t.broken || t.Records() == nil && !c.fits(t.Dims, t.Spec.Place)
		for _, n := range t.Nodes {
			n.broken = n.broken || t.broken
			if n.Role == Data && n.given == nil && !n.broken {
				n.Kind = cmp.Or(c.kindOfColumn(n), functions.Number)
				n.given = functions.NewArray(n.Dims, n.Kind)
			}
		}
	}
	// The longest records vary slowest in every array, so a block of them is one run of cells.
	slices.SortStableFunc(dims, func(a, b *functions.Dim) int { return cmp.Compare(b.Len(), a.Len()) })
	for i, d := range dims {
		d.Order = i - len(dims)
	}
}

// kindOfColumn returns a column's declared kind. One that is named as a text dimension
// is text, so that a code such as 06021 keeps its zero.
func (c *compiler) kindOfColumn(n *Node) functions.Kind {
	if d := c.dims[n.Spec.Name]; n.Spec.Type == functions.Missing && d != nil && (d.Kind == functions.Text || len(n.Table.Files) == 0) {
		return d.Kind
	}
	return n.Spec.Type
}

func (c *compiler) readRecordFile(t *tableFile, textKeys map[*Node]bool) {
	nodes := t.dataNodes()
	wants := make([]spec.Want, len(nodes))
	for i, n := range nodes {
		wants[i] = spec.Want{Column: t.columns[n], Kind: c.kindOfColumn(n), Sparse: n.Spec.Sparse}
		if textKeys[n] {
			wants[i].Kind = cmp.Or(wants[i].Kind, functions.Text)
		}
	}
	data := c.read(t, wants)
	if data == nil {
		return
	}
	*t.Records() = *functions.RecordsDim(t.Spec.Name, data.Rows)
	t.Records().Label = t.Spec.Label
	t.record = func(row int) spec.Place { return data.Place(row, 0) }
	for i, n := range nodes {
		n.given = data.Columns[i]
		// A column without a cell keeps the kind Missing, which suits a date as well as a number.
		n.given.Dims, n.Kind = n.Dims, n.given.Kind
		n.origin = func(cell int) spec.Place { return data.Place(cell, i) }
	}
}
