package cli

import "github.com/ratespec/ratespec/cmd/internal/report"

func init() { outputs["html"] = output{write: report.Write} }
