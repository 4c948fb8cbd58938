// Samplebook makes up a Businessowners book of any size, as a filing that ratespec can run.
//
//	go run ./cmd/internal/samplebook -records 1000000 -locations 1 big-book
//
// With -data-only and no other flag, it writes filings/sample-book's data again.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
	"github.com/ratespec/ratespec/filings"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "samplebook:", err)
		os.Exit(2)
	}
}

func run(args []string, out io.Writer) error {
	o := sampleOptions
	flags := flag.NewFlagSet("samplebook [flags] DIR", flag.ContinueOnError)
	flags.Uint64Var(&o.seed, "seed", o.seed, "the same seed makes the same book")
	flags.IntVar(&o.records, "records", o.records, "policy records")
	flags.IntVar(&o.locations, "locations", o.locations, "locations on the average policy; about 20 make a claim")
	flags.Float64Var(&o.inadequacy, "inadequacy", o.inadequacy, "the change that the present loss costs truly need")
	dataOnly := flags.Bool("data-only", false, "replace the files in DIR/data, and write no spec")
	if err := flags.Parse(args); err != nil {
		return err
	}
	switch {
	case flags.NArg() != 1:
		return errors.New("name one folder to write, after the flags; -help lists them")
	case o.records < 1 || o.locations < 1 || o.locations > 10_000:
		return errors.New("-records must be at least 1, and -locations from 1 to 10,000")
	case !(o.inadequacy > -1 && o.inadequacy <= 10):
		return errors.New("-inadequacy must be above -1 and at most 10: 0.08 is 8%")
	}
	dir := flags.Arg(0)
	if held, _ := os.ReadDir(dir); len(held) > 0 && !*dataOnly {
		return fmt.Errorf("%s is not empty: name a new folder, or replace its data with -data-only", dir)
	}
	b, err := writeBook(filepath.Join(dir, "data"), o)
	if err == nil && !*dataOnly {
		err = writeSpec(dir, o)
	}
	if err == nil {
		fmt.Fprintf(out, "Made up %d policy records and %d occurrences in %s.\n", o.records, b.occurrences, dir)
	}
	return err
}

const filingTemplate = `filing {
  id       = "made-up-book"
  title    = "Businessowners loss cost review of a made-up book"
  language = 1
  extends  = ["layers/sample-book"]
  note     = "Made up by samplebook -seed %d -records %d -locations %d -inadequacy %g."
}
`

// writeSpec makes dir a filing: the sample book's review, with dir's own data.
func writeSpec(dir string, o options) error {
	files := map[string][]byte{"filing.hcl": fmt.Appendf(nil, filingTemplate, o.seed, o.records, o.locations, o.inadequacy)}
	for _, pattern := range []string{"methods/*.hcl", "iso-businessowners*/*.hcl", "iso-businessowners*/data/*", "sample-book/*.hcl"} {
		names, err := fs.Glob(filings.Files, pattern)
		if err != nil {
			return err
		}
		for _, name := range names {
			target := path.Join("layers", name)
			if name == "sample-book/data.hcl" {
				target = "data.hcl" // Its sources are relative to the folder that holds it.
			}
			if files[target], err = filings.Files.ReadFile(name); err != nil {
				return err
			}
		}
	}
	for name, content := range files {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return err
		}
		if err := atomicfile.WriteBytes(target, content); err != nil {
			return err
		}
	}
	return nil
}
