// Command ratespec runs, checks and explains rate filings that are written as text.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/ratespec/ratespec/cmd/internal/cli"
)

func main() {
	delayFirstCollection()
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}

// delayFirstCollection lets a filing of ordinary size finish before any garbage is
// collected. From the first collection on, the usual setting holds.
func delayFirstCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(800)
		runtime.AddCleanup(new(*byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}
