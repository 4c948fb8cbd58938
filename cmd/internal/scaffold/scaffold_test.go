package scaffold

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/golden"
)

func TestEveryStartChecksOnItsOwn(t *testing.T) {
	if !slices.Contains(Names(), "tn-bp-2020") || slices.Contains(Names(), "methods") {
		t.Errorf("the bundled filings are %v", Names())
	}
	for _, from := range append(Names(), "") {
		t.Run(from, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "new", "filing")
			if _, err := Start(dir, from); err != nil {
				t.Fatal(err)
			}
			result := testenv.Run(t, dir)
			filing := result.Program.Filing
			if outside := slices.IndexFunc(filing.Folders, func(f string) bool { return !strings.HasPrefix(f, dir) }); outside >= 0 {
				t.Errorf("it extends %s", filing.Folders[outside])
			}
			if report, err := golden.Compare(result); err != nil || !report.Passes() {
				t.Errorf("it does not tie: %v", err)
			}
		})
	}
}

func TestOnlyWhatIsReachedIsCopied(t *testing.T) {
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	c := copier{top: "state", files: map[string][]byte{}, source: fstest.MapFS{
		"state/a.hcl":         file(`extends = ["../base"] source = "../other/data/x*.csv"`),
		"base/b.hcl":          file(`extends = ["../methods/"]`),
		"base/expected/e.csv": file(""),
		"methods/m.hcl":       file(""),
		"other/data/x1.csv":   file("1"),
		"other/data/y.csv":    file(""),
	}}
	if err := c.take("state"); err != nil {
		t.Fatal(err)
	}
	want := map[string][]byte{
		"a.hcl":                    []byte(`extends = ["layers/base"] source = "layers/other/data/x*.csv"`),
		"layers/base/b.hcl":        []byte(`extends = ["../methods/"]`),
		"layers/methods/m.hcl":     {},
		"layers/other/data/x1.csv": []byte("1"),
	}
	if difference := cmp.Diff(want, c.files); difference != "" {
		t.Error(difference)
	}
}

func TestAFailedStartLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "expected"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Start(dir, ""); err == nil {
		t.Error("a file stands where a folder must go, but there is no error")
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("left behind: %v", entries)
	}
}
