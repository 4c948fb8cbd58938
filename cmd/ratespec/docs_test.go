package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// fence matches a code block. A block whose info string has a path after its language
// is that file, or is added to it; a console block is commands with their output.
var fence = regexp.MustCompile("(?ms)^```(\\w+) *(\\S*)\n(.*?)^```$")

// TestDocs runs the examples in the manual. Each page has one empty folder to work in,
// and reaches the bundled filings as filings/.
func TestDocs(t *testing.T) {
	for _, page := range []string{"README.md", "docs/language.md", "docs/commands.md"} {
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(filepath.Join(testenv.Root(t), page))
			if err != nil {
				t.Fatal(err)
			}
			dir, commands := t.TempDir(), 0
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				switch language, path, body := block[1], block[2], block[3]; {
				case path != "":
					addToFile(t, filepath.Join(dir, path), body)
				case language == "console":
					commands += runConsole(t, dir, body)
				case language == "hcl":
					t.Errorf("this example names no file, so nothing runs it:\n%s", body)
				}
			}
			if commands == 0 {
				t.Error("the page has no command to run")
			}
		})
	}
}

func addToFile(t *testing.T, path, text string) {
	t.Helper()
	before, _ := os.ReadFile(path)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, append(before, text...), 0o666); err != nil {
		t.Fatal(err)
	}
}

var shellWord = regexp.MustCompile(`'[^']*'|\S+`)

// runConsole runs each "$ " line, and holds its output to the lines below it.
func runConsole(t *testing.T, dir, block string) (commands int) {
	t.Helper()
	for _, part := range strings.Split("\n"+block, "\n$ ")[1:] {
		line, want, _ := strings.Cut(part, "\n")
		var args []string
		for _, word := range shellWord.FindAllString(line, -1) {
			args = append(args, strings.Trim(word, "'"))
		}
		command := exec.Command(args[0], args[1:]...)
		if command.Dir = dir; strings.Contains(line, " filings/") {
			command.Dir = testenv.Root(t)
		}
		output, _ := command.CombinedOutput()
		if got := filepath.ToSlash(string(output)); !outputPattern(want).MatchString(strings.TrimSpace(got) + "\n") {
			t.Errorf("$ %s\n%s\nbut the page shows:\n%s", line, got, want)
		}
		commands++
	}
	return commands
}

// outputPattern lets "..." stand for any lines, or for any text within a line.
func outputPattern(want string) *regexp.Regexp {
	pattern := `\A`
	for line := range strings.SplitSeq(strings.TrimSpace(want), "\n") {
		if line == "..." {
			pattern += `(?s:.*)`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), `\.\.\.`, `.*`) + `\n`
		}
	}
	return regexp.MustCompile(pattern + `\z`)
}
