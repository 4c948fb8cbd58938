package diff

import (
	"hash/maphash"
	"math"
	"slices"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// Records sums up how two tables of records differ. Records have no keys, so they are
// matched by what they hold: one that was edited is on each side only.
type Records struct {
	Table  string `json:"table"`
	Change Kind   `json:"change"`
	// Columns are those that both sides read, by which records are matched.
	Columns   []string   `json:"columns"`
	Old       RecordSide `json:"old"`
	New       RecordSide `json:"new"`
	Reordered bool       `json:"reordered"`
	// Totals are those of the columns of numbers, where they moved.
	Totals []*Values `json:"totals"`
}

// RecordSide is what one side of a table of records has.
type RecordSide struct {
	Count int `json:"count"`
	// Only counts the records that the other side lacks, of which Examples are the first.
	Only     int      `json:"only"`
	Examples []Record `json:"examples"`
	// OtherColumns are read on this side only.
	OtherColumns []string `json:"other_columns"`
}

// Record is one row of a file, with a value for each of the matched columns.
type Record struct {
	At     string         `json:"at"`
	Values []render.Value `json:"values"`
}

// recordTable is the columns that one side of a table is matched by.
type recordTable struct {
	*side
	table   *interpreter.Table
	rows    int
	columns []*interpreter.Node
}

func (r *Report) compareRecords() {
	for _, p := range pairUp(r.old.Tables, r.new.Tables, func(t *interpreter.Table) string { return t.Spec.Name }) {
		if p = p.where(func(t *interpreter.Table) bool { return t.Records() != nil }); p.latest() == nil {
			continue
		}
		records := r.compareTable(p)
		// The order of records is layout, unless a result may have moved with it.
		if records.Old.Only+records.New.Only+len(records.Old.OtherColumns)+len(records.New.OtherColumns) > 0 || records.Reordered && len(r.Results) > 0 {
			r.Records = append(r.Records, records)
		}
	}
}

func dataColumns(t *interpreter.Table) []*interpreter.Node {
	if t == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.Nodes), func(n *interpreter.Node) bool { return n.Role != interpreter.Data })
}

func (r *Report) compareTable(p pair[interpreter.Table]) *Records {
	records := &Records{Table: p.name, Change: p.kind(), Columns: []string{}, Totals: []*Values{}}
	records.Old.OtherColumns, records.New.OtherColumns = []string{}, []string{}
	before, after := newRecordTable(r.old, p.old), newRecordTable(r.new, p.new)
	for _, column := range pairUp(dataColumns(p.old), dataColumns(p.new), func(n *interpreter.Node) string { return n.Name }) {
		switch name := column.latest().Spec.Name; column.kind() {
		case Added:
			records.New.OtherColumns = append(records.New.OtherColumns, name)
		case Removed:
			records.Old.OtherColumns = append(records.Old.OtherColumns, name)
		default:
			records.Columns = append(records.Columns, name)
			before.columns, after.columns = append(before.columns, column.old), append(after.columns, column.new)
			if total := r.compareTotals(column, asGiven); total != nil && column.new.Kind == functions.Number {
				records.Totals = append(records.Totals, total)
			}
		}
	}
	var onlyOld, onlyNew []int
	if p.old != p.new {
		seed := maphash.MakeSeed()
		was, is := before.hashes(seed), after.hashes(seed)
		onlyOld, onlyNew = unmatched(was, is)
		records.Reordered = len(onlyOld)+len(onlyNew) == 0 && !slices.Equal(was, is)
	}
	before.describe(&records.Old, onlyOld, r.options.Records)
	after.describe(&records.New, onlyNew, r.options.Records)
	return records
}

func newRecordTable(s *side, t *interpreter.Table) recordTable {
	if t == nil {
		return recordTable{side: s}
	}
	return recordTable{side: s, table: t, rows: t.Records().Len()}
}

// hashes returns a hash of each record.
func (t recordTable) hashes(seed maphash.Seed) []uint64 {
	hashes := make([]uint64, t.rows)
	for _, n := range t.columns {
		for row := range hashes {
			hashes[row] = hashValue(seed, hashes[row], t.Result.Computed(interpreter.Cell{Node: n, Index: row}))
		}
	}
	return hashes
}

func hashValue(seed maphash.Seed, prior uint64, v functions.Value) uint64 {
	bits := math.Float64bits(v.Number)
	if v.Kind == functions.Text {
		bits = maphash.String(seed, v.Text)
	}
	return maphash.Comparable(seed, [3]uint64{prior, uint64(v.Kind), bits})
}

// unmatched returns the rows of each side that the other lacks, counting repeats.
func unmatched(before, after []uint64) (onlyOld, onlyNew []int) {
	surplus := map[uint64]int32{}
	inPlace := func(row int) bool { return row < min(len(before), len(after)) && before[row] == after[row] }
	// Counting both sides in step keeps the map small when rows have only shifted.
	for row := range max(len(before), len(after)) {
		for sign, hashes := range [2][]uint64{before, after} {
			if row >= len(hashes) || inPlace(row) {
				continue
			}
			if count := surplus[hashes[row]] + int32(1-2*sign); count == 0 {
				delete(surplus, hashes[row])
			} else {
				surplus[hashes[row]] = count
			}
		}
	}
	take := func(hashes []uint64, sign int32) (rows []int) {
		for row, hash := range hashes {
			if !inPlace(row) && surplus[hash]*sign > 0 {
				surplus[hash] -= sign
				rows = append(rows, row)
			}
		}
		return rows
	}
	return take(before, 1), take(after, -1)
}

func (t recordTable) describe(out *RecordSide, only []int, most int) {
	out.Count, out.Only, out.Examples = t.rows, len(only), []Record{}
	if len(t.columns) == 0 {
		return
	}
	for _, row := range only[:min(len(only), most)] {
		place, _ := t.Record(interpreter.Cell{Node: t.columns[0], Index: row})
		record := Record{At: t.at(place)}
		for _, n := range t.columns {
			record.Values = append(record.Values, render.Value(t.Result.Computed(interpreter.Cell{Node: n, Index: row})))
		}
		out.Examples = append(out.Examples, record)
	}
}

// total returns the sum of a column of numbers, or else how many of its cells are present.
// The sum is compensated, so that the order of the records does not show in it.
func (s *side) total(n *interpreter.Node, by aspect) *Figure {
	if n == nil {
		return nil
	}
	var sum, lost float64
	for index := range n.Size() {
		value := by.read(s.Result, interpreter.Cell{Node: n, Index: index}).value
		x := value.Number
		if value.Kind != functions.Number && value.Kind != functions.Missing {
			x = 1
		}
		next := sum + x
		part := next - sum
		lost, sum = lost+(sum-(next-part))+(x-part), next
	}
	format := n.Spec.Format
	if n.Kind != functions.Number || format == nil && math.Abs(sum) >= 1000 {
		format, _ = functions.ParseFormat("#,##0") // The code is sound.
	}
	return newFigure(functions.NumberValue(max(-math.MaxFloat64, min(sum+finiteOrZero(lost), math.MaxFloat64))), format)
}

func finiteOrZero(x float64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	return x
}

func (r *Report) totals(p pair[interpreter.Node], by aspect) (values *Values, moved bool) {
	values = newValues(p)
	change := CellChange{Address: p.name, Change: p.kind(), Old: r.old.total(p.old, by), New: r.new.total(p.new, by)}
	values.Count, values.Cells, values.Summary = 1, []CellChange{change}, "total"
	if p.latest().Kind != functions.Number {
		values.Summary = "count"
	}
	return values, p.kind() != Changed || !closeEnough(change.Old.value(), change.New.value())
}

func (r *Report) compareTotals(p pair[interpreter.Node], by aspect) *Values {
	if values, moved := r.totals(p, by); moved {
		return values
	}
	return nil
}

// summarise returns the totals of a long result, or nil if it holds the same values in any order.
func (r *Report) summarise(p pair[interpreter.Node]) *Values {
	values, moved := r.totals(p, asResult)
	if moved || !sameValues(r.old.Result.Array(p.old), r.new.Result.Array(p.new)) {
		return values
	}
	return nil
}

func sameValues(before, after *functions.Array) bool {
	if len(before.Cells) != len(after.Cells) {
		return false
	}
	inOrder := func(a, b *functions.Array) bool {
		for index := range a.Cells {
			if !closeEnough(a.At(index), b.At(index)) {
				return false
			}
		}
		return true
	}
	if before == after || inOrder(before, after) {
		return true
	}
	if before.Kind == functions.Text || after.Kind == functions.Text {
		seed, balance := maphash.MakeSeed(), uint64(0)
		for index := range before.Cells {
			balance += hashValue(seed, 0, before.At(index)) - hashValue(seed, 0, after.At(index))
		}
		return balance == 0
	}
	sorted := func(a *functions.Array) *functions.Array {
		cells := slices.Clone(a.Cells)
		slices.Sort(cells)
		return &functions.Array{Kind: a.Kind, Cells: cells}
	}
	return inOrder(sorted(before), sorted(after))
}
