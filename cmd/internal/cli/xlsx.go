package cli

import "github.com/ratespec/ratespec/cmd/internal/workbook"

func init() { outputs["xlsx"] = output{write: workbook.Write, binary: true} }
