package interpreter

import (
	"cmp"
	"slices"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/spec"
)

// keyedData is a keyed table's file, read but not yet laid out. Its columns are the
// keys, then one for each of nodes, then one for each of the across headings.
type keyedData struct {
	*tableFile
	*spec.Data
	nodes    []*Node
	headings []functions.Value
}

// readKeyedTables reads every keyed file before it lays any out, since a dimension
// without keys of its own takes them from all the files that use it.
func (c *compiler) readKeyedTables() {
	// By name, so that the order of blocks and files cannot change the order of keys.
	tables := slices.SortedFunc(slices.Values(c.tables), func(a, b *tableFile) int { return cmp.Compare(a.Spec.Name, b.Spec.Name) })
	var read []*keyedData
	for _, t := range tables {
		if t.Records() == nil && t.file != nil && !t.broken {
			if k := c.readKeyed(t); k != nil {
				read = append(read, k)
				c.failTable(t, k.observeKeys())
			}
		}
		for _, d := range t.dimensions() {
			d.broken = d.broken || t.broken && !d.declared()
		}
	}
	for _, dim := range c.Dims {
		if d := c.dims[dim.Name]; !d.declared() && !d.broken {
			c.failDimension(d, d.addObservedKeys())
		}
	}
	for _, t := range tables {
		t.broken = t.broken || slices.ContainsFunc(t.dimensions(), func(d *dimension) bool { return d.broken })
	}
	for _, k := range read {
		if k.broken = k.broken || !c.fits(k.Dims, k.Spec.Place); !k.broken {
			c.failTable(k.tableFile, k.layOut())
		}
	}
}

func (t *tableFile) dimensions() []*dimension {
	if t.across == nil {
		return t.keys
	}
	return append(slices.Clone(t.keys), t.across)
}

func (c *compiler) readKeyed(t *tableFile) *keyedData {
	var wants []spec.Want
	for i, d := range t.keys {
		column, err := t.keyColumn(i)
		c.failTable(t, err)
		t.taken[column] = true
		wants = append(wants, spec.Want{Column: column, Kind: d.readAs()})
	}
	if t.broken {
		return nil
	}
	k := &keyedData{tableFile: t}
	var gridColumns []int
	for column, heading := range t.file.Headings() {
		switch {
		case t.taken[column]:
		case t.across != nil && t.grid != nil:
			gridColumns = append(gridColumns, column)
		case t.across == nil && heading != "": // No formula could name a column without a heading.
			c.fileColumn(t, heading)
		}
	}
	if len(gridColumns) > 0 {
		c.failTable(t, k.readHeadings(gridColumns))
	}
	k.nodes = t.dataNodes()
	for _, n := range k.nodes {
		wants = append(wants, spec.Want{Column: t.columns[n], Kind: c.kindOfColumn(n), Sparse: n.Spec.Sparse})
	}
	for _, column := range gridColumns {
		wants = append(wants, spec.Want{Column: column, Kind: cmp.Or(t.grid.Spec.Type, functions.Number), Sparse: t.grid.Spec.Sparse})
	}
	if t.broken {
		return nil
	}
	if k.Data = c.read(t, wants); k.Data == nil {
		return nil
	}
	if k.Rows == 0 && !t.Spec.Sparse && !t.Spec.Optional {
		c.failTable(t, t.file.HeadingPlace().Quoted().Errorf("the table has headings, but no rows").
			Advise("Fill it in, or set sparse = true on table %q if it may be empty.", t.Spec.Name))
		return nil
	}
	return k
}

// readHeadings reads the keys that run across. A heading that is an alias stays as it is written.
func (k *keyedData) readHeadings(columns []int) error {
	aliased := func(column int) bool { return k.across.isAlias(k.file.Headings()[column]) }
	keys, err := k.file.Keys(slices.DeleteFunc(slices.Clone(columns), aliased), k.across.Name, k.across.Kind)
	if err != nil {
		return err
	}
	for _, column := range columns {
		if aliased(column) {
			k.headings = append(k.headings, functions.TextValue(k.file.Headings()[column]))
		} else {
			k.headings, keys = append(k.headings, keys[0]), keys[1:]
		}
	}
	return nil
}

// isAlias reports whether a text is another spelling of one of a dimension's declared numbers or dates.
func (d *dimension) isAlias(text string) bool {
	if d.readAs() == d.Kind {
		return false
	}
	return slices.ContainsFunc(d.spec.Aliases.Map, func(alias spec.Entry) bool {
		spelling := &functions.Dim{Kind: functions.Text}
		return spelling.Add(functions.TextValue(alias.Key.Text)) && !spelling.Add(functions.TextValue(text))
	})
}

// keyColumn finds the column of one of the table's keys.
func (t *tableFile) keyColumn(key int) (int, error) {
	name := t.keys[key].Name
	// A pivot table or a data frame leaves the corner of a grid blank.
	if t.across != nil && len(t.keys) == 1 && t.file.Headings()[0] == "" && t.Spec.HeadingOf(name) == name && len(t.file.Find(name)) == 0 {
		return 0, nil
	}
	return t.findHeading(name, t.Spec.HeadingOf(name), t.Spec.Keys[key].Place)
}

// findRowKey finds one of a row's keys. Where aliases had it read as text, it may yet be a number or a date.
func (k *keyedData) findRowKey(row, column int) (int, error) {
	d, key := k.keys[column], k.Columns[column].At(row)
	if key.Kind == functions.Text && d.Kind != functions.Text && !d.isAlias(key.Text) {
		value, err := k.Parse(row, column, d.Kind)
		if err != nil {
			return 0, err
		}
		key = cmp.Or(value, key)
	}
	return findDataKey(d, key, func() spec.Place { return k.Place(row, column) })
}

func (k *keyedData) observeKeys() error {
	for i, d := range k.keys {
		seen := map[float64]bool{}
		for row := 0; row < k.Rows && !d.declared(); row++ {
			if cell := k.Columns[i].Cells[row]; !seen[cell] {
				seen[cell] = true
				if err := d.observe(k.Columns[i].At(row), func() spec.Place { return k.Place(row, i) }); err != nil {
					return err
				}
			}
		}
	}
	for i := 0; i < len(k.headings) && !k.across.declared(); i++ {
		if err := k.across.observe(k.headings[i], k.file.HeadingPlace); err != nil {
			return err
		}
	}
	return nil
}

// findDataKey finds a key that a file holds, or reports it at place.
func findDataKey(d *dimension, key functions.Value, place func() spec.Place) (int, error) {
	position, found := d.Find(key)
	if found {
		return position, nil
	}
	fault := unknownKey(place().Quoted(), key.String(), d.Dim)
	fault.Advice += " Another spelling of a key goes in the dimension's aliases."
	return 0, fault
}

// rowsByKey returns the file's row for each cell of an array over dims, or -1.
func (k *keyedData) rowsByKey(dims []*functions.Dim) ([]int32, error) {
	rows := slices.Repeat([]int32{-1}, functions.Size(dims))
	steps := make([]int, len(k.keys))
	for i, d := range k.keys {
		steps[i] = functions.Size(dims[slices.Index(dims, d.Dim)+1:])
	}
	known := make([]map[float64]int, len(k.keys))
	for i := range known {
		known[i] = map[float64]int{}
	}
	for row := range k.Rows {
		cell := 0
		for i := range k.keys {
			position, found := known[i][k.Columns[i].Cells[row]]
			if !found {
				var err error
				if position, err = k.findRowKey(row, i); err != nil {
					return nil, err
				}
				known[i][k.Columns[i].Cells[row]] = position
			}
			cell += position * steps[i]
		}
		if first := int(rows[cell]); first >= 0 {
			fault := k.Place(row, 0).Quoted().Errorf("duplicate key: %s is here and at %s", describeCell(dims, cell), k.Place(first, 0))
			if other := k.Place(first, 0).Quoted(); other.Source != "" {
				fault.Details = []string{"Line " + itoa(other.Line) + " reads: " + other.Source}
			}
			return nil, fault.Advise("Delete or combine the rows, or add to the table's keys the column that tells them apart.")
		}
		rows[cell] = int32(row)
	}
	return rows, nil
}

func (k *keyedData) layOut() error {
	dims := k.Dims
	if k.across != nil {
		dims = functions.Without(dims, []*functions.Dim{k.across.Dim})
	}
	rows, err := k.rowsByKey(dims)
	if err != nil {
		return err
	}
	dense := func(n *Node) bool { return n != nil && !n.Spec.Sparse }
	if absent := slices.Index(rows, -1); absent >= 0 && (dense(k.grid) || slices.ContainsFunc(k.nodes, dense)) {
		return k.Spec.SourcePlace.Errorf("%s has no row for %s", k.Files[0], describeCell(dims, absent)).
			Advise("Add the row, or set sparse = true on table %q to leave such cells missing.", k.Spec.Name)
	}
	for i, n := range k.nodes {
		n.Dims = dims
		k.fillColumn(n, rows, len(k.keys)+i)
	}
	if k.grid == nil {
		return nil
	}
	columns, err := k.columnsByKey()
	if err != nil {
		return err
	}
	across := []*functions.Dim{k.across.Dim}
	k.fillGrid(func(cell int) (row, column int) {
		return int(rows[functions.Project(k.Dims, cell, dims)]), columns[functions.Project(k.Dims, cell, across)]
	})
	return nil
}

// columnsByKey returns the index in Columns of each key of the across dimension, or -1.
func (k *keyedData) columnsByKey() ([]int, error) {
	columns := slices.Repeat([]int{-1}, k.across.Len())
	for i, heading := range k.headings {
		position, err := findDataKey(k.across, heading, k.file.HeadingPlace)
		if err != nil {
			return nil, err
		}
		if columns[position] >= 0 {
			return nil, k.file.HeadingPlace().Quoted().Errorf("duplicate key: two columns are headed %s %s", k.across.Name, heading).
				Advise("Delete or combine them.")
		}
		columns[position] = len(k.keys) + len(k.nodes) + i
	}
	if absent := slices.Index(columns, -1); absent >= 0 && !k.grid.Spec.Sparse {
		return nil, k.file.HeadingPlace().Quoted().Errorf("there is no column for %s %s", k.across.Name, k.across.Key(absent)).
			Advise("Add the column, or set sparse = true on table %q to leave such cells missing.", k.Spec.Name)
	}
	return columns, nil
}

// fillColumn gives a node its cells from one column. rows has the row of each, or -1.
func (k *keyedData) fillColumn(n *Node, rows []int32, column int) {
	source := k.Columns[column]
	n.Kind = cmp.Or(source.Kind, functions.Number)
	n.given = functions.NewArray(n.Dims, n.Kind)
	n.given.Texts = source.Texts
	for cell, row := range rows {
		if row >= 0 {
			n.given.Cells[cell] = source.Cells[row]
		}
	}
	source.Cells = nil // The node keeps k for its places, and need not keep the cells twice.
	n.origin = func(cell int) spec.Place { return k.origin(int(rows[cell]), column) }
}

// fillGrid gives the grid its cells. from returns the row and column of each, or -1 for either.
func (k *keyedData) fillGrid(from func(cell int) (row, column int)) {
	n := k.grid
	n.Kind = cmp.Or(n.Spec.Type, functions.Number)
	n.given = functions.NewArray(n.Dims, n.Kind)
	// Each column has a dictionary of its own.
	var texts functions.TextList
	numbers := map[string]int{}
	for cell := range n.given.Cells {
		row, column := from(cell)
		if row < 0 || column < 0 {
			continue
		}
		n.given.Cells[cell] = k.Columns[column].Cells[row]
		if value := k.Columns[column].At(row); value.Kind == functions.Text {
			if _, seen := numbers[value.Text]; !seen {
				numbers[value.Text], texts = len(texts), append(texts, value.Text)
			}
			n.given.Texts, n.given.Cells[cell] = texts, float64(numbers[value.Text])
		}
	}
	n.origin = func(cell int) spec.Place { return k.origin(from(cell)) }
}

func (k *keyedData) origin(row, column int) spec.Place {
	if row < 0 || column < 0 {
		return spec.Place{File: k.Files[0]}
	}
	return k.Place(row, column)
}
