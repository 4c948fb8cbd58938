package functions

import (
	"fmt"
	"slices"
	"strings"
)

// Shape is what is known of a value before it is evaluated.
type Shape struct {
	Dims []*Dim
	Kind Kind
}

// Misuse says why a call is wrong, and how to mend it.
type Misuse struct{ Problem, Advice string }

// Check returns the shape of a call's result. With a Misuse, the shape is a best guess.
func (f *Function) Check(args []Shape, along []*Dim) (Shape, *Misuse) {
	shape := f.shape
	if shape == nil {
		shape = cellwiseShape
	}
	result, misuse := shape(f, args, along)
	for i, d := range along {
		if slices.Contains(along[:i], d) {
			return result, &Misuse{fmt.Sprintf("%s is given the dimension %s twice", f.Name, d.Name), "Name each dimension once."}
		}
		if f.ordered && d.Unordered {
			return result, &Misuse{
				fmt.Sprintf("%s depends on the order of %s, whose text keys stand as a data file lists them", f.Name, d.Name),
				fmt.Sprintf("Give dimension %q its keys, in order.", d.Name),
			}
		}
	}
	return result, misuse
}

func cellwiseShape(f *Function, args []Shape, along []*Dim) (Shape, *Misuse) {
	kind, misuse := f.resultKind(args)
	return Shape{Union(dimsOf(args), along), kind}, misuse
}

// resultKind holds each argument to its parameter's kinds. Missing fits any.
func (f *Function) resultKind(args []Shape) (Kind, *Misuse) {
	shared := Missing
	var misuse *Misuse
	for i, p := range f.valueParams(len(args)) {
		kind := args[i].Kind
		switch {
		case kind == Missing || misuse != nil:
		case p.kinds != nil && !slices.Contains(p.kinds, kind):
			misuse = &Misuse{
				fmt.Sprintf("%s needs %s for %s, but is given %s", f.title(), p.kinds[0].phrase(), p.Name, kind.phrase()),
				kindAdvice(p.kinds[0], kind),
			}
		case p.alike && shared != Missing && shared != kind:
			misuse = &Misuse{
				fmt.Sprintf("%s is given both %s and %s", f.title(), shared.phrase(), kind.phrase()),
				kindAdvice(shared, kind),
			}
		case p.alike:
			shared = kind
		}
	}
	if f.result != Missing {
		return f.result, misuse
	}
	return shared, misuse
}

func (f *Function) title() string {
	if f.Precedence > 0 {
		return `"` + f.Name + `"`
	}
	return f.Name
}

func (k Kind) phrase() string {
	return [...]string{"nothing", "a number", "text", "a date", "a condition", "a fault"}[k]
}

func kindAdvice(wanted, given Kind) string {
	switch {
	case wanted == Boolean:
		return "Write a comparison, such as x > 0 or present(x)."
	case given == Boolean:
		return "Turn the condition into a value: condition ? 1 : 0."
	case wanted == Date && given == Number:
		return `Write a date as date("2021-03-01"). If a file has dates such as 43738 or 20190930, give that column type = "date".`
	case wanted == Date || given == Date:
		return `Write a date as date("2021-03-01"); year_of and months_between give numbers from dates.`
	}
	return "Write text in quotes and numbers without. A data column takes the kind that its `type` declares."
}

func dimsOf(args []Shape) []*Dim {
	lists := make([][]*Dim, len(args))
	for i, arg := range args {
		lists[i] = arg.Dims
	}
	return Union(lists...)
}

// DimNames lists dimensions for a message.
func DimNames(dims []*Dim) string {
	if len(dims) == 0 {
		return "no dimension"
	}
	names := make([]string, len(dims))
	for i, d := range dims {
		names[i] = d.Name
	}
	return strings.Join(names, ", ")
}

// needDims reports a dimension that a function is told to work along but its argument lacks.
// A bare missing, which a method may have as a default, fits every dimension.
func needDims(f *Function, arg Shape, along []*Dim) *Misuse {
	lacking := Without(along, arg.Dims)
	if len(lacking) == 0 || arg.Kind == Missing {
		return nil
	}
	advice := fmt.Sprintf("Name one of its dimensions (%s), or pass a value that is over %s.", DimNames(arg.Dims), lacking[0].Name)
	if len(arg.Dims) == 0 {
		advice = fmt.Sprintf("Pass a value that is over %s.", lacking[0].Name)
	}
	return &Misuse{
		fmt.Sprintf("%s works along %s, but its argument is over %s", f.Name, lacking[0].Name, DimNames(arg.Dims)),
		advice,
	}
}

func firstMisuse(list ...*Misuse) *Misuse {
	for _, misuse := range list {
		if misuse != nil {
			return misuse
		}
	}
	return nil
}
