package interpreter

import (
	"strconv"
	"strings"

	"github.com/ratespec/ratespec/functions"
)

func itoa(n int) string { return strconv.Itoa(n) }

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return itoa(count) + " " + noun + "s"
}

func quoteAll(texts []string) string {
	const most = 30
	quoted := make([]string, min(len(texts), most))
	for i := range quoted {
		quoted[i] = strconv.Quote(texts[i])
	}
	if len(texts) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

// describeCell names a cell by its keys: "year 2019, age 15".
func describeCell(dims []*functions.Dim, cell int) string {
	if len(dims) == 0 {
		return "the table's one row"
	}
	parts := make([]string, len(dims))
	for i, position := range functions.Positions(dims, cell) {
		parts[i] = dims[i].Name + " " + dims[i].Key(position).String()
	}
	return strings.Join(parts, ", ")
}
