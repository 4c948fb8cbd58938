package cli

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/ratespec/ratespec/interpreter"
)

// isPartOf reports whether path is one of a filing's spec, data or golden files.
func isPartOf(program *interpreter.Program, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	is := func(other string) bool {
		info, err := os.Stat(other)
		return err == nil && os.SameFile(info, target)
	}
	var folders []string
	switch filepath.Ext(path) {
	case ".hcl":
		folders = program.Filing.Folders
	case ".csv":
		folders = []string{filepath.Join(program.Filing.Dir, "expected")}
	}
	return slices.ContainsFunc(folders, func(folder string) bool { return is(filepath.Join(folder, filepath.Base(path))) }) ||
		slices.ContainsFunc(program.Tables, func(t *interpreter.Table) bool { return slices.ContainsFunc(t.Files, is) })
}
