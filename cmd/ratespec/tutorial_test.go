package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// TestWalkthroughs runs the pages that edit files and use git, as TestDocs runs the others.
func TestWalkthroughs(t *testing.T) {
	testenv.Git(t)
	for _, page := range []string{"tutorial.md", "comparing.md", "authoring.md"} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", page))
			if err != nil {
				t.Fatal(err)
			}
			dir, commands := t.TempDir(), 0
			for name, value := range gitEnvironment(filepath.Dir(dir)) {
				t.Setenv(name, value)
			}
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				switch language, path, body := block[1], block[2], block[3]; language {
				case "diff":
					applyEdit(t, filepath.Join(dir, path), body)
				case "console":
					commands += runConsole(t, dir, body)
				}
			}
			if commands == 0 {
				t.Error("the page has no command to run")
			}
		})
	}
}

// applyEdit changes a file as a diff block shows.
func applyEdit(t *testing.T, path, edit string) {
	t.Helper()
	var before, after string
	for line := range strings.Lines(edit) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text, err := os.ReadFile(path)
	if err != nil || strings.Count(string(text), before) != 1 {
		t.Fatalf("%s should hold this once (%v):\n%s", path, err, before)
	}
	if err := os.WriteFile(path, []byte(strings.Replace(string(text), before, after, 1)), 0o600); err != nil {
		t.Fatal(err)
	}
}
