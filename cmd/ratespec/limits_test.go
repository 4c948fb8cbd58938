//go:build linux && !race

package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// capped runs the command as a process of its own under one of the shell's limits.
func capped(t *testing.T, limit string, args ...string) (status int, stderr string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "sh", append([]string{"-c", "ulimit " + limit + ` && exec ratespec "$@"`, "sh"}, args...)...)
	var messages strings.Builder
	// Each thread reserves address space, and the cap is on that.
	command.Stderr, command.Env = &messages, append(os.Environ(), "GOGC=", "GOMAXPROCS=2", "MALLOC_ARENA_MAX=1")
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return command.ProcessState.ExitCode(), messages.String()
}

func TestLimits(t *testing.T) {
	const deep = 100_000
	nested := func(open, inside, closing string) string {
		return strings.Repeat(open, deep) + inside + strings.Repeat(closing, deep)
	}
	only := func(text string) map[string]string { return map[string]string{"filing.hcl": text} }
	computing := func(formula string) string { return exhibitOf(columnOf("v", formula)) }
	calling := func(levels int, body string) string {
		return `function "f0" {` + "\nparams = [\"x\"]\nformula = \"x + 1\"\n}\n" + repeated(levels, func(i int) string {
			return fmt.Sprintf("function \"f%d\" {\nparams = [\"x\"]\nformula = %q\n}\n", i+1, strings.ReplaceAll(body, "f", fmt.Sprint("f", i)))
		})
	}
	dimensions := repeated(4, func(i int) string { return dimensionOf(string(rune('a'+i)), 1000) })
	layers := only(`filing { extends = ["0"] }`)
	for i := range 101 {
		layers[fmt.Sprintf("%d/filing.hcl", i)] = fmt.Sprintf(`filing { extends = ["../%d"] }`, i+1)
	}
	var zeros bytes.Buffer
	packer := gzip.NewWriter(&zeros)
	if _, err := packer.Write([]byte("x\n" + strings.Repeat("0\n", 1<<20))); errors.Join(err, packer.Close()) != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		files map[string]string
		want  string
	}{
		"brackets":              {only(`input "x" { value = ` + nested("[", "1", "]") + " }"), "nested past the limit of 100"},
		"brackets in a formula": {only(computing(nested("(", "1", ")"))), "past the limit of 10000 terms"},
		"bytes":                 {only("#" + strings.Repeat("x", 5<<20)), "limit of 4 MB"},
		"marks":                 {only(strings.Repeat("[", 4_000_000)), "limit of 1000000 words and marks"},
		"digits":                {only(`input "x" { value = ` + strings.Repeat("1", 3_000_000) + " }"), "limit of 1000 digits"},
		"depth of functions":    {only(calling(101, "f(x)")), "limit of 100 deep"},
		"doubling functions":    {only(calling(60, "f(f(x))")), "expand past the limit"},
		"cells":                 {only(dimensions + computing("sum(a * b * c * d, a, b, c, d)")), "past the limit of 20000000"},
		"cells in all": {only(dimensions + dimensionOf("g", 20) + exhibitOf(repeated(30, func(i int) string { return columnOf(fmt.Sprint("v", i), "a * b * g") }))),
			"limit of 50000000 cells in all"},
		"cells of a table": {map[string]string{
			"filing.hcl": dimensions + "table \"t\" {\nsource = \"t.csv\"\nkeys = [\"a\", \"b\", \"c\", \"d\"]\nsparse = true\n}", "t.csv": "a,b,c,d,x\n1,1,1,1,1\n",
		}, "past the limit of 20000000"},
		"records by records": {map[string]string{
			"filing.hcl": "table \"t\" { source = \"t.csv\" }\ntable \"u\" { source = \"t.csv\" }\n" + computing("sum(t.x * u.x, t, u)"), "t.csv": "x\n" + strings.Repeat("1\n", deep),
		}, "past the limit of 20000000"},
		"extends itself":   {only(`filing { extends = ["."] }`), "a folder extends itself"},
		"depth of extends": {layers, "more folders than the limit of 100"},
		"gzip": {map[string]string{
			"filing.hcl": "table \"t\" { source = \"t.gz\" }\n" + computing("count(t.x, t)"), "t.gz": strings.Repeat(zeros.String(), 2000),
		}, "the file unpacks to about"},
		"a function of HCL": {only(`input "x" { value = file("filing.hcl") }`), "not a plain value"},
		"a web address":     {only(`table "t" { source = "https://example.invalid/t.csv" }`), "cannot reach the network"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const twoGigabytes = "-v 2097152"
			status, stderr := capped(t, twoGigabytes, "run", testenv.Folder(t, c.files))
			// Go ends with status 2 as well when it runs out of memory or stack.
			if wantIn(t, stderr, c.want); status != 2 || strings.Contains(stderr, "goroutine ") {
				t.Errorf("status %d: %.500s", status, stderr)
			}
		})
	}
}

func TestAFailedWriteKeepsTheOldFile(t *testing.T) {
	filing := testenv.Folder(t, map[string]string{"filing.hcl": dimensionOf("a", 100) + dimensionOf("b", 30) + exhibitOf(columnOf("v", "a / b"))})
	for _, format := range []string{"csv", "xlsx", "html"} {
		out := testenv.Folder(t, map[string]string{"out": "old"})
		const fewBlocks = "-f 16"
		status, stderr := capped(t, fewBlocks, "run", filing, "--format", format, "-o", filepath.Join(out, "out"))
		kept, left := must(os.ReadFile(filepath.Join(out, "out")))(t), must(os.ReadDir(out))(t)
		if status != 2 || string(kept) != "old" || len(left) != 1 || !strings.Contains(stderr, "cannot write "+filepath.Join(out, "out")) {
			t.Errorf("%s: status %d, the file holds %.20q, and the folder %v: %s", format, status, kept, left, stderr)
		}
	}
}
