// Command recordbench runs ratespec and DuckDB side by side on a book of made-up claims:
//
//	go run ./cmd/internal/recordbench
//
// It needs Node.js, and fetches DuckDB with npm. It ends with status 1 if ratespec misses a target.
package main

import (
	"embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"text/tabwriter"
)

//go:embed job
var job embed.FS

func main() {
	rows := flag.Int("rows", 10_000_000, "claim records in the book")
	runs := flag.Int("runs", 5, "runs of each program, of which the median counts")
	folder := flag.String("folder", "", "where to keep the books and DuckDB for next time (default: a temporary folder)")
	flag.Parse()
	met, err := benchmark(*folder, max(*rows, 10), max(*runs, 1))
	if err != nil {
		fmt.Fprintln(os.Stderr, "recordbench:", err)
		os.Exit(2)
	}
	if !met {
		os.Exit(1)
	}
}

func benchmark(folder string, rows, runs int) (met bool, err error) {
	if folder == "" {
		if folder, err = os.MkdirTemp("", "recordbench"); err != nil {
			return false, err
		}
		defer os.RemoveAll(folder)
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return false, err
	}
	program := filepath.Join(folder, "ratespec.exe") // Windows needs the ending, and others do not mind it.
	book, tenth := filepath.Join(folder, strconv.Itoa(rows)), filepath.Join(folder, strconv.Itoa(rows/10))
	if err := errors.Join(writeBook(book, rows), writeBook(tenth, rows/10), install(folder, program)); err != nil {
		return false, err
	}
	run := []string{program, "run", ".", "--format", "csv"}
	ours := &contender{name: fmt.Sprintf("ratespec, %d rows", rows), folder: book, command: run}
	peer := &contender{name: fmt.Sprintf("DuckDB, %d rows", rows), folder: book, command: []string{"node", filepath.Join(folder, "peer.mjs")}}
	small := &contender{name: fmt.Sprintf("ratespec, %d rows", rows/10), folder: tenth, command: run}
	// Taking turns spreads any other load on the machine evenly.
	for i := range runs {
		fmt.Fprintf(os.Stderr, "Run %d of %d\n", i+1, runs)
		for _, c := range []*contender{ours, peer, small} {
			m, err := c.measure()
			if err != nil {
				return false, err
			}
			c.runs = append(c.runs, m)
		}
	}
	oneThread, err := ours.measure("GOMAXPROCS=1")
	if err != nil {
		return false, err
	}
	return report(os.Stdout, ours, peer, small, oneThread), nil
}

func copyJobFile(folder, name string) error {
	content, err := fs.ReadFile(job, "job/"+name)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), content, 0o600)
}

// writeBook makes a filing's folder. It keeps claims that are already there.
func writeBook(folder string, rows int) error {
	if err := errors.Join(os.MkdirAll(folder, 0o700), copyJobFile(folder, "filing.hcl")); err != nil {
		return err
	}
	path := filepath.Join(folder, "claims.csv")
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	fmt.Fprintf(os.Stderr, "Making up %d claims\n", rows)
	file, err := os.Create(path + ".part")
	if err != nil {
		return err
	}
	if err := errors.Join(writeClaims(file, rows), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

func install(folder, program string) error {
	if err := errors.Join(copyJobFile(folder, "peer.mjs"), copyJobFile(folder, "package.json")); err != nil {
		return err
	}
	for _, command := range []*exec.Cmd{
		exec.Command("go", "build", "-o", program, "github.com/ratespec/ratespec/cmd/ratespec"),
		exec.Command("npm", "install", "--no-audit", "--no-fund", "--prefix", folder),
	} {
		if output, err := command.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", command, err, output)
		}
	}
	return nil
}

// report prints the medians and holds them to the targets.
func report(to io.Writer, ours, peer, small *contender, oneThread measurement) (met bool) {
	out := tabwriter.NewWriter(to, 0, 0, 3, ' ', 0)
	defer out.Flush()
	fmt.Fprintf(out, "Median of %d on %d cores\tWall\tCPU\tPeak memory\n", len(ours.runs), runtime.NumCPU())
	for _, c := range []*contender{ours, peer, small} {
		m := c.median()
		fmt.Fprintf(out, "%s\t%.2f s\t%.2f s\t%d MB\n", c.name, m.wall.Seconds(), m.cpu.Seconds(), m.peakBytes/1e6)
	}
	fmt.Fprintln(out)
	met = true
	hold := func(what string, got, most float64) {
		verdict := "met"
		if within := got <= most; !within {
			verdict, met = "MISSED", false
		}
		fmt.Fprintf(out, "%s\t%.3g\tat most %g\t%s\n", what, got, most, verdict)
	}
	a, b := ours.median(), peer.median()
	hold("Wall time over DuckDB's", a.wall.Seconds()/b.wall.Seconds(), 0.5)
	if b.peakBytes > 0 {
		hold("Peak memory over DuckDB's", float64(a.peakBytes)/float64(b.peakBytes), 1)
	}
	hold("Time for ten times the rows", a.wall.Seconds()/small.median().wall.Seconds(), 12)
	hold("Relative difference from DuckDB's totals", largestDifference(a.totals, b.totals), 1e-9)
	hold("Relative difference on one thread", largestDifference(a.totals, oneThread.totals), 0)
	return met
}
