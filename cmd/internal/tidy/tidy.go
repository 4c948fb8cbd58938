// Package tidy gives specs one layout.
package tidy

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/spec"
)

// Report is what fmt did or would do, in the form that --format json prints.
type Report struct {
	Check bool `json:"check"`
	// Files counts those that were read, and Changed lists those that were not formatted.
	Files   int       `json:"files"`
	Changed []Changed `json:"changed"`
}

// Changed is a file that was not formatted.
type Changed struct {
	Path string `json:"path"`
	// Line is the first whose layout changes, or 0 if only the encoding or the line ends do.
	Line int `json:"line"`
	// Recoded marks a file that was not plain UTF-8.
	Recoded bool `json:"recoded"`
}

// Run formats files, and the specs in and below folders. With check it writes nothing.
// A file that has a fault is left as it is, and the others are still done.
func Run(paths []string, check bool) (*Report, error) {
	report := &Report{Check: check, Changed: []Changed{}}
	var faults spec.Diagnostics
	seen := map[string]bool{}
	for _, path := range paths {
		files, err := specsIn(path)
		faults.Add(err)
		for _, file := range files {
			if !seen[file] {
				seen[file] = true
				faults.Add(report.format(file))
			}
		}
	}
	return report, faults.Err()
}

func isSpec(name string) bool { return strings.EqualFold(filepath.Ext(name), ".hcl") }

func specsIn(path string) (files []string, err error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, spec.Place{}.Errorf("cannot open %s: it does not exist, or cannot be reached", path).Advise("Check the path.")
	case !info.IsDir() && !isSpec(path):
		return nil, spec.Place{}.Errorf("%s is not a spec", path).Advise("Name a folder or an .hcl file.")
	case !info.IsDir():
		return []string{filepath.Clean(path)}, nil
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("cannot read %s: %w", path, err)
		case name != "." && (strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "~$")):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && isSpec(name):
			files = append(files, filepath.Join(path, name))
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		return nil, spec.Place{}.Errorf("the folder %s has no .hcl file", path).Advise("Name the folder that holds the filing.")
	}
	return files, err
}

func (r *Report) format(path string) error {
	text, err := spec.ReadSource(path)
	if err != nil {
		return err
	}
	raw, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	r.Files++
	laid := Layout(text)
	content := []byte(laid)
	if usesCRLF(raw) {
		content = bytes.ReplaceAll(content, []byte("\n"), []byte("\r\n"))
	}
	if bytes.Equal(raw, content) {
		return nil
	}
	if !r.Check {
		if err := atomicfile.WriteBytes(path, content); err != nil {
			return err
		}
	}
	recoded := !utf8.Valid(raw) || bytes.HasPrefix(raw, []byte("\uFEFF")) || slices.Contains(raw, 0)
	r.Changed = append(r.Changed, Changed{path, firstDifference(text, laid), recoded})
	return nil
}

// usesCRLF reports whether most lines end as on Windows. They keep doing so, or git's
// autocrlf would make every checkout there fail --check. The zeros are those of UTF-16.
func usesCRLF(raw []byte) bool {
	raw = bytes.ReplaceAll(raw, []byte{0}, nil)
	return 2*bytes.Count(raw, []byte("\r\n")) > bytes.Count(raw, []byte("\n"))
}

func firstDifference(a, b string) (line int) {
	if a == b {
		return 0
	}
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	return 1 + strings.Count(a[:same], "\n")
}

// WriteText lists the files that were not formatted.
func (r *Report) WriteText(w io.Writer) {
	for _, c := range r.Changed {
		switch {
		case r.Check && c.Line > 0:
			fmt.Fprintf(w, "%s:%d: not formatted\n", c.Path, c.Line)
		case r.Check && c.Recoded:
			fmt.Fprintf(w, "%s: not plain UTF-8\n", c.Path)
		case r.Check:
			fmt.Fprintf(w, "%s: its line ends are not all LF or all CRLF\n", c.Path)
		case c.Recoded:
			fmt.Fprintf(w, "formatted %s, and saved it as plain UTF-8\n", c.Path)
		default:
			fmt.Fprintf(w, "formatted %s\n", c.Path)
		}
	}
	outcome := "changed"
	if r.Check {
		outcome = "to format"
	}
	if r.Files > 0 {
		fmt.Fprintf(w, "%s read, %s %s.\n", words.Count(r.Files, "file"), words.Number(len(r.Changed)), outcome)
	}
}
