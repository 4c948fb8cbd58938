package tidy

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ratespec/ratespec/cmd/internal/render"
	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/spec"
)

func TestBundledFilingsAreFormatted(t *testing.T) {
	root := testenv.Root(t)
	report, err := Run([]string{filepath.Join(root, "filings"), filepath.Join(root, "cmd", "internal", "scaffold")}, true)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range report.Changed {
		t.Errorf("run: go run ./cmd/ratespec fmt %s", c.Path)
	}
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestEncodingsAndLineEnds(t *testing.T) {
	const messy, neat = "input \"x\" {\nlabel=\"Café €\"\n}", "input \"x\" {\n  label = \"Café €\"\n}\n"
	encodings := []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	path := filepath.Join(t.TempDir(), "filing.hcl")
	for _, e := range encodings {
		for end, kept := range map[string]string{"\n": "\n", "\r\n": "\r\n", "\r": "\n"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(messy, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			write(t, path, saved)
			if _, err := Run([]string{path}, false); err != nil {
				t.Fatal(err)
			}
			if got, want := read(t, path), strings.ReplaceAll(neat, "\n", kept); got != want {
				t.Errorf("%v with %q: got %q, want %q", e, end, got, want)
			}
		}
	}
}

// everything returns a filing's figures, with its formulas, labels and notes.
func everything(t *testing.T, dir string) string {
	t.Helper()
	result := testenv.Run(t, dir)
	var out strings.Builder
	if err := render.JSON(&out, result, result.Program.Exhibits); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

var attribute = regexp.MustCompile(`^(\w+) += `)

// disarrange changes a spec's layout at random, outside its heredocs.
func disarrange(random *rand.Rand, text string) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	var lines []string
	closing := ""
	for line := range strings.SplitSeq(text, "\n") {
		if closing != "" {
			if lines = append(lines, line); strings.TrimSpace(line) == closing {
				closing = ""
			}
			continue
		}
		line = pick("", " ", "\t", "       ") + attribute.ReplaceAllString(strings.TrimSpace(line), "${1}"+pick("=", "  =\t", " /* x */ = "))
		if _, mark, found := strings.Cut(line, "<<"); found {
			closing = strings.TrimPrefix(mark, "-")
		} else {
			line += pick("", "", "  ", "\n\n\n", "# remark  ", "\t// remark\n")
		}
		lines = append(lines, line)
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\n", pick("\n", "\r\n", "\r"))
}

// awkward has what a formatter could damage: spaces and blank lines that are part of a value.
const awkward = `
dimension "awkward_key" { keys = [701,702] }
input "awkward_signs" {
  over = ["awkward_key"]
  value = {701=-1,702=- 2.50}
}
exhibit "awkward" {
  title = "two  spaces # no comment $${x} "
  note = <<END
  indented  


after two blank lines
END
  line "x" {
    note = <<-END
        deeper

      shallower	
    END
    formula = "awkward_signs  *-2"
  }
}`

func TestFormattingChangesNoResult(t *testing.T) {
	mustChangeNothing(t, 0, "filings", "tn-bp-2020")
	for seed := range uint64(25) {
		mustChangeNothing(t, seed, "cmd/internal/scaffold", "starter")
	}
}

// mustChangeNothing disarranges and formats a copy of a folder of filings, and runs one of them.
func mustChangeNothing(t *testing.T, seed uint64, folder, name string) {
	t.Helper()
	dir, random := t.TempDir(), rand.New(rand.NewPCG(seed, 6))
	if err := os.CopyFS(dir, os.DirFS(filepath.Join(testenv.Root(t), folder))); err != nil {
		t.Fatal(err)
	}
	filing := filepath.Join(dir, name)
	write(t, filepath.Join(filing, "awkward.hcl"), awkward)
	want := everything(t, filing)
	specs, _ := fs.Glob(os.DirFS(dir), "*/*.hcl")
	for _, name := range specs {
		path := filepath.Join(dir, name)
		write(t, path, disarrange(random, read(t, path)))
		messy, err := spec.ReadSource(path)
		if err != nil {
			t.Fatal(err)
		}
		neat := Layout(messy)
		if write(t, path, neat); neat == messy || Layout(neat) != neat {
			t.Errorf("seed %d: %s should change when it is formatted, and only the first time", seed, name)
		}
	}
	if got := everything(t, filing); got != want {
		t.Errorf("seed %d: %s", seed, cmp.Diff(want, got))
	}
}
