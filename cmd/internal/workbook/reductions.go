package workbook

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ratespec/ratespec/functions"
	"github.com/ratespec/ratespec/interpreter"
)

// shortList is the longest list whose terms a formula spells out one by one.
const shortList = 6

// reading translates a call that works along a dimension. Each of its operands is a
// list; that of a single value has one item.
func (t *translator) reading(term *interpreter.Term) *expression {
	operands := make([][]*expression, len(term.Args))
	fixed := true
	for i, arg := range term.Args {
		operands[i] = t.list(arg)
		fixed = fixed && all(operands[i], func(e *expression) bool { return e.fixed })
	}
	name := term.Function.Name
	switch {
	case fixed || t.obstacle != "":
		return literal(term.Value)
	case slices.ContainsFunc(term.Args, func(arg *interpreter.Term) bool { return arg.Count > len(arg.Args) }):
		return t.cannot("It reads too many cells for a formula.")
	case term.Sheet == "" && term.Value.Kind == functions.Missing && all(operands[0], isAbsent):
		return absent()
	case term.Sheet == "":
		return t.cannot("It uses " + name + ", which a sheet cannot do.")
	case name == "latest":
		return t.latest(operands[0][0], operands[1], operands[2][0])
	case name == "at" || name == "lookup" || name == "sum_by" || name == "group_sum":
		return t.byKey(term, operands)
	case name == "band" || name == "interpolate":
		return t.between(term, operands)
	case name == "running_sum" || name == "running_product":
		return t.running(term.Sheet, operands[0], operands[0][len(operands[0])-1])
	case name == "remaining_sum" || name == "remaining_product":
		return t.running(term.Sheet, operands[0], operands[0][0])
	case name == "count":
		return t.count(withoutAbsent(operands[0]))
	}
	return t.reduce(term, operands)
}

// list translates an operand. The cells of a node share their long lists, such as a column of records.
func (t *translator) list(term *interpreter.Term) []*expression {
	if !term.List {
		return []*expression{t.translate(term)}
	}
	if known := t.shared.lists[term]; known != nil {
		return known
	}
	list := t.each(term.Args)
	if len(list) > longestRow && t.obstacle == "" && !list[0].fixed {
		t.shared.lists[term] = list
	}
	return list
}

// reduce translates a function that skips missing cells, and is missing if all are.
func (t *translator) reduce(term *interpreter.Term, operands [][]*expression) *expression {
	name, form := term.Function.Name, term.Sheet
	if group := term.Function.Group; group == "Reductions" || group == "Fits" {
		operands = withoutAbsentPlaces(term, operands)
	}
	for i, arg := range term.Args {
		if !arg.List && operands[i][0].absent || i == 0 && all(operands[i], isAbsent) {
			return absent()
		}
	}
	x := operands[0]
	switch {
	case name == "first" || name == "last":
		return t.end(term, x)
	case name == "weighted_mean":
		return t.weightedMean(form, x, operands[1])
	case name == "sum":
		if e := t.sumProduct(x); e != nil {
			return e
		}
	case name == "trimmed_mean" && operands[1][0].fixed:
		dropped := 2 * operands[1][0].value.Number
		form = strings.NewReplacer("(2*{1}+0.5)", literal(functions.NumberValue(dropped+0.5)).text, "2*{1}", integer(int(dropped)).text).Replace(form)
	case onLogarithms[name] != "" && !all(x, isCertain):
		form, operands[0] = onLogarithms[name], t.logarithms(x)
	}
	var e *expression
	if len(operands) == 1 && isAggregate()(form) {
		e = t.aggregate(form, x)
	} else {
		e = t.apply(form, t.spell(term, operands)...)
	}
	if term.Args[0].List && !slices.ContainsFunc(x, isCertain) {
		return e.guarded(t.noneOf(operands[0])...)
	}
	return e
}

// onLogarithms are the forms of exponential fits with gaps, which LOGEST and GROWTH refuse.
var onLogarithms = map[string]string{
	"exp_rate": "EXP(SLOPE({0},{1}))-1",
	"exp_r2":   "RSQ({0},{1})",
	"exp_fit":  "EXP(FORECAST({2},{0},{1}))",
}

func (t *translator) logarithms(x []*expression) []*expression {
	ln := functions.Lookup("ln")
	list := make([]*expression, len(x))
	for i, item := range x {
		list[i] = t.apply(ln.Sheet, item)
		call := functions.Call{Args: []*functions.Array{functions.NewArray(nil, functions.Number)}, Out: functions.NewArray(nil, functions.Number)}
		call.Args[0].Set(0, item.value)
		ln.Eval(&call)
		list[i].value, list[i].function = call.Out.At(0), ln
	}
	return list
}

// spell returns a call's operands, with a range for each list.
func (t *translator) spell(term *interpreter.Term, operands [][]*expression) []*expression {
	spelled := make([]*expression, len(operands))
	for i, arg := range term.Args {
		if !arg.List {
			spelled[i] = operands[i][0]
		} else if spelled[i] == nil {
			var places []int
			var lists [][]*expression
			for j := i; j < len(operands); j++ {
				if term.Args[j].List && len(operands[j]) == len(operands[i]) {
					places, lists = append(places, j), append(lists, operands[j])
				}
			}
			for k, cells := range t.ranges(lists...) {
				spelled[places[k]] = cells
			}
		}
	}
	return spelled
}

func withoutAbsent(list []*expression) []*expression {
	return slices.DeleteFunc(slices.Clone(list), isAbsent)
}

// withoutAbsentPlaces drops the places at which any of a call's lists is always missing.
func withoutAbsentPlaces(term *interpreter.Term, operands [][]*expression) [][]*expression {
	kept, size := slices.Clone(operands), len(operands[0])
	var lists []int
	for i, arg := range term.Args {
		if arg.List && len(operands[i]) == size {
			lists, kept[i] = append(lists, i), nil
		}
	}
	for place := range size {
		if all(lists, func(i int) bool { return !operands[i][place].absent }) {
			for _, i := range lists {
				kept[i] = append(kept[i], operands[i][place])
			}
		}
	}
	return kept
}

// isAggregate reports whether a form is a function that takes any number of ranges and values.
var isAggregate = sync.OnceValue(func() func(string) bool {
	return regexp.MustCompile(`^(SUM|AVERAGE|PRODUCT|MIN|MAX|AND|OR|STDEV|MEDIAN)\(\{0\}\)$`).MatchString
})

func (t *translator) aggregate(form string, x []*expression) *expression {
	e := fill(form, t.arguments(x))
	e.kind = x[0].kind
	return e
}

// running translates a total of the cells up to, or on from, its own, and is missing where that is.
func (t *translator) running(form string, x []*expression, own *expression) *expression {
	if own.absent {
		return own
	}
	return t.aggregate(form, withoutAbsent(x)).guarded(own.guards...)
}

// count returns the number of present items. COUNT sees only numbers.
func (t *translator) count(x []*expression) *expression {
	switch {
	case all(x, func(e *expression) bool { return e.certain() && e.at == nil }):
		return integer(len(x))
	case all(x, func(e *expression) bool { return e.kind != functions.Text && e.kind != functions.Boolean }):
		return fill("COUNT({0})", t.arguments(x))
	}
	return fill(`SUMPRODUCT(--({0}<>""))`, t.ranges(x)[0])
}

// noneOf returns the guards of a result that is missing where all of x are.
func (t *translator) noneOf(x []*expression) []guard {
	if len(x) == 1 {
		return x[0].guards
	}
	return []guard{{test: t.count(x).text + "=0", remote: severalPresent(x)}}
}

func (t *translator) latest(x *expression, after []*expression, n *expression) *expression {
	after = withoutAbsent(after)
	sure := len(slices.DeleteFunc(slices.Clone(after), func(e *expression) bool { return !e.certain() }))
	switch {
	case x.absent || n.absent || n.fixed && float64(sure) >= n.value.Number:
		return absent()
	case n.fixed && float64(len(after)) < n.value.Number:
		return x
	}
	test := fill("{1}>{0}", integer(sure), n)
	if sure < len(after) {
		test = fill("{0}<{1}", t.count(after), n)
	}
	e := x.guarded(guard{test: test.text, needs: true}).guarded(n.guards...)
	e.function = functions.Lookup("latest")
	return e
}

// end translates first and last, which look no further than a cell that is always there.
func (t *translator) end(term *interpreter.Term, x []*expression) *expression {
	nearest := slices.Clone(x)
	if term.Function.Name == "last" {
		slices.Reverse(nearest)
	}
	sure := slices.IndexFunc(nearest, isCertain)
	if sure >= 0 {
		nearest = nearest[:sure+1]
	}
	switch len(nearest) {
	case 1:
		return nearest[0]
	case 2:
		return t.orElse(nearest[0], func() *expression { return nearest[1] })
	}
	e := fill(term.Sheet, t.ranges(x)[0])
	if e.kind = x[0].kind; sure < 0 {
		return e.guarded(t.noneOf(x)...)
	}
	return e
}

func (t *translator) weightedMean(form string, x, w []*expression) *expression {
	cells := t.paired(x, w)
	if cells == nil && all(x, isCertain) && all(w, isCertain) && len(x) <= shortList {
		products := make([]string, len(x))
		for i := range x {
			products[i] = fill("{0}*{1}", x[i], w[i]).text
		}
		return fill("({0})/SUM({1})", &expression{text: strings.Join(products, "+")}, t.arguments(w))
	}
	if !all(x, isCertain) {
		form = "SUMPRODUCT({0},{1})/SUMPRODUCT(--ISNUMBER({0}),{1})"
	}
	if cells == nil {
		cells = t.ranges(x, w)
	}
	e := fill(form, cells...)
	for i := range x {
		if x[i].certain() && w[i].certain() {
			return e
		}
	}
	return e.guarded(noPair(cells, x, w))
}

// noPair is the guard of ranges that have no place at which all are present.
func noPair(ranges []*expression, lists ...[]*expression) guard {
	tests := make([]string, len(ranges))
	for i, cells := range ranges {
		tests[i] = "--ISNUMBER(" + cells.text + ")"
	}
	return guard{test: "SUMPRODUCT(" + strings.Join(tests, ",") + ")=0", remote: severalPresent(lists...)}
}

// severalPresent reports whether there are now two places or more at which all the lists are present.
func severalPresent(lists ...[]*expression) bool {
	count := 0
	for i := range lists[0] {
		if all(lists, func(list []*expression) bool { return list[i].value.Kind != functions.Missing }) {
			count++
		}
	}
	return count > 1
}
