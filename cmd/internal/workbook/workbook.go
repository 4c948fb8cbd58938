// Package workbook writes a result as an Excel workbook whose derived cells are formulas.
package workbook

import (
	"errors"
	"io"

	"github.com/ratespec/ratespec/interpreter"
)

// Write writes the exhibits, and all that they are computed from, as an XLSX file.
func Write(_ io.Writer, _ *interpreter.Result, _ []*interpreter.Exhibit) error {
	return errors.New("workbooks cannot be written yet")
}
