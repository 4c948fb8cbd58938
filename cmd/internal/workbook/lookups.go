package workbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// byKey translates the functions that find cells by their keys.
func (t *translator) byKey(term *interpreter.Term, operands [][]*expression) *expression {
	x, name := operands[0], term.Function.Name
	switch {
	case !term.Args[0].List: // A key that is written in the formula is unknown.
		return literal(functions.Value{Kind: functions.Fault})
	case len(operands) > 1 && (name == "at" || name == "lookup"):
		return t.pick(term, operands)
	case len(operands) > 1 && name == "sum_by":
		return t.sumBy(term, operands)
	case len(operands) > 1:
		return t.groupSum(term, x, operands[1], operands[2][0])
	}
	x = withoutAbsent(x)
	switch {
	case len(x) == 0:
		return literal(term.Value)
	case name == "group_sum" && !slices.ContainsFunc(x, isCertain):
		return t.aggregate(term.Sheet, x).guarded(t.noneOf(x)...)
	}
	return t.aggregate(term.Sheet, x)
}

// pick translates a lookup. Its operands are the candidates, and then the keys of each
// dimension with the key that is sought.
func (t *translator) pick(term *interpreter.Term, operands [][]*expression) *expression {
	x, lenient := operands[0], term.Function.Name == "lookup"
	if all(x, isAbsent) {
		return absent()
	}
	spelled := []*expression{nil}
	for i := 1; i < len(operands); i += 2 {
		keys, key := operands[i], operands[i+1][0]
		if key.absent {
			return absent()
		}
		at := slices.IndexFunc(term.Along, func(d *functions.Dim) bool {
			return d.Len() == len(keys) && d.Key(0) == keys[0].value && d.Key(d.Len()-1) == keys[len(keys)-1].value
		})
		key = t.asKey(key, term.Along[at])
		if slices.ContainsFunc(keys, func(e *expression) bool { return strings.ContainsAny(e.value.Text, "*?~") }) {
			key = t.apply(`SUBSTITUTE(SUBSTITUTE(SUBSTITUTE({0},"~","~~"),"*","~*"),"?","~?")`, key)
		}
		spelled = append(spelled, t.keysOf(keys, x), key)
	}
	if lenient && !all(x, isCertain) {
		spelled[0] = anchored(t.strip(x, false)) // INDEX would give 0 for an empty cell.
	} else {
		spelled[0] = anchored(t.ranges(x)[0])
	}
	e := t.apply(term.Sheet, spelled...)
	if e.kind = withoutAbsent(x)[0].kind; !lenient && !all(x, isCertain) {
		e.guards = append(e.guards, e.isBlank())
	}
	return e
}

// between translates band and interpolate, whose operands are a table, its keys and a value.
func (t *translator) between(term *interpreter.Term, operands [][]*expression) *expression {
	if !term.Args[0].List { // A value that is written in the formula is outside the table.
		return literal(functions.Value{Kind: functions.Fault})
	}
	x, value := operands[0], t.brief(operands[2][0])
	if value.absent || all(x, isAbsent) {
		return absent()
	}
	spelled := []*expression{anchored(t.ranges(x)[0]), t.keysOf(operands[1], x), value}
	e := t.apply(term.Sheet, spelled...)
	if e.kind = withoutAbsent(x)[0].kind; all(x, isCertain) {
		return e
	}
	e.guards = append(e.guards, guard{test: fill(`INDEX({0},MATCH({2},{1},1))=""`, spelled...).text})
	if term.Function.Name == "interpolate" {
		e.guards = append(e.guards, guard{test: fill(`IF(ISNA(MATCH({2},{1},0)),INDEX({0},MATCH({2},{1},1)+1)="",FALSE)`, spelled...).text})
	}
	return e
}

// keysOf returns the keys of a lookup, which need not line up with its candidates.
func (t *translator) keysOf(keys, candidates []*expression) *expression {
	if labels := t.keysBeside(keys, candidates); labels != nil {
		return anchored(labels)
	}
	if constant := arrayConstant(keys, false); constant != nil && len(constant.text) <= longestRepeated {
		return constant
	}
	return anchored(t.strip(keys, len(keys) > longestRow))
}

// asKey returns e as the dimension spells its keys, which is the only way that a sheet finds them.
func (t *translator) asKey(e *expression, dim *functions.Dim) *expression {
	if e.absent {
		return e
	}
	position, found := dim.Find(e.value)
	switch {
	case e.fixed && found:
		return t.constant(&interpreter.Term{Value: dim.Key(position)})
	case dim.Kind == functions.Text && e.kind != functions.Text:
		text := fill(`{0}&""`, e)
		text.guards, text.kind = e.guards, functions.Text
		if e.value.Kind != functions.Missing {
			text.value = functions.TextValue(e.value.String())
		}
		e = text
	}
	spellsNumber := dim.Kind != functions.Text && e.kind == functions.Text
	if found {
		key := dim.Key(position)
		if !strings.EqualFold(key.String(), strings.TrimSpace(e.value.String())) || !spellsNumber && len(key.Text) != len(e.value.Text) {
			e = t.respell(e, key)
		}
	}
	if spellsNumber {
		number := t.apply("IFERROR(VALUE({0}),{0})", e)
		if number.value, number.kind = e.value, dim.Kind; found {
			number.value = dim.Key(position)
		}
		return number
	}
	return e
}

// sumBy translates a sum into cells. Its operands are the amounts, and then each list of
// keys with the key of this cell.
func (t *translator) sumBy(term *interpreter.Term, operands [][]*expression) *expression {
	cells := t.gather(term, func() [][]*expression {
		lists := [][]*expression{operands[0]}
		for i, dim := range term.Along {
			list := make([]*expression, len(operands[0]))
			for j, key := range operands[2*i+1] {
				list[j] = t.asKey(key, dim)
			}
			lists = append(lists, list)
		}
		return lists
	})
	var keys []*expression
	for i, dim := range term.Along {
		if column := (keyColumn{cells[i+1].text, dim}); !t.surveying && !slices.Contains(t.keyColumns, column) {
			t.keyColumns = append(t.keyColumns, column)
		}
		keys = append(keys, t.constant(&interpreter.Term{Value: operands[2*i+2][0].value, Dim: dim}))
	}
	spelled, tests := []*expression{cells[0]}, ""
	for i, key := range keys {
		spelled = append(spelled, cells[i+1], key)
		tests += fill("--({0}={1}),", cells[i+1], key).text
		if key.kind != functions.Text {
			tests += fill("--ISNUMBER({0}),", cells[i+1]).text
		}
	}
	if all(keys, isPlainCriterion) {
		return fill(term.Sheet, spelled...)
	}
	return &expression{text: "SUMPRODUCT(" + tests + spelled[0].text + ")", binds: bindsAtom}
}

// keyColumn is a range of keys that a sum_by reads.
type keyColumn struct {
	cells string
	dim   *functions.Dim
}

// gathered are the ranges of a call's lists.
type gathered struct {
	lists []*interpreter.Term
	cells []*expression
}

// gather returns the ranges of the amounts and keys that a call adds up, which serve all its cells.
func (t *translator) gather(term *interpreter.Term, items func() [][]*expression) []*expression {
	lists := slices.DeleteFunc(slices.Clone(term.Args), func(arg *interpreter.Term) bool { return !arg.List })
	if known := t.shared.gathers[lists[0]]; slices.Equal(known.lists, lists) {
		return known.cells
	}
	cells := t.cellRanges(items()...)
	for i := range cells {
		cells[i] = anchored(cells[i])
	}
	t.shared.gathers[lists[0]] = gathered{lists, cells}
	return cells
}

// isPlainCriterion reports whether SUMIFS takes a key as it stands. It would read "<5" as
// a comparison, "A*" as a pattern, and "1-25" or "007" as a number.
func isPlainCriterion(key *expression) bool {
	text := key.value.Text
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != ' ' && r != '_' }) &&
		!strings.EqualFold(text, "true") && !strings.EqualFold(text, "false")
}

func (t *translator) groupSum(term *interpreter.Term, x, ids []*expression, own *expression) *expression {
	if own.absent || all(x, isAbsent) {
		return absent()
	}
	cells := t.gather(term, func() [][]*expression { return [][]*expression{x, ids} })
	form, amounts, others := term.Sheet, cells[0], cells[1]
	same := `({1}={2})*({1}<>"")`
	if own.kind == functions.Text {
		same = "EXACT({1},{2})"
	}
	if own.kind == functions.Text || own.kind == functions.Boolean {
		form = "SUMPRODUCT(--(" + same + "),{0})"
	}
	own = t.brief(own)
	e := fill(form, amounts, others, own)
	if !all(x, isCertain) {
		e.guards = []guard{{test: fill("SUMPRODUCT("+same+"*ISNUMBER({0}))=0", amounts, others, own).text}}
	}
	return e.guarded(own.guards...)
}
