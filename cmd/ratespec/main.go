// Command ratespec runs, checks and explains rate filings that are written as text.
package main

import (
	"os"

	"github.com/ratespec/ratespec/cmd/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
