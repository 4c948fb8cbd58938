// Package scaffold starts a filing in a folder of its own.
package scaffold

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
	"github.com/ratespec/ratespec/cmd/internal/words"
	"github.com/ratespec/ratespec/filings"
	"github.com/ratespec/ratespec/spec"
)

//go:embed starter
var starter embed.FS

// layers is the folder of a new filing that holds the filings it extends.
const layers = "layers"

// Started is a new filing, in the form that --format json prints.
type Started struct {
	Dir   string   `json:"dir"`
	From  string   `json:"from,omitempty"`
	Files []string `json:"files"`
}

// Names lists the bundled filings. A folder without golden files is only a layer of them.
func Names() []string {
	names, _ := fs.Glob(filings.Files, "*/expected") // The pattern is sound.
	for i, name := range names {
		names[i] = path.Dir(name)
	}
	return names
}

// Start writes a bundled filing and what it extends into dir, or the starter if from is empty.
// It writes all the files or none, and replaces nothing.
func Start(dir, from string) (*Started, error) {
	c := copier{source: filings.Files, top: from, files: map[string][]byte{}}
	if from == "" {
		c.source, c.top = starter, "starter"
	} else if !slices.Contains(Names(), from) {
		return nil, spec.Place{}.Errorf("there is no bundled filing %q", from).Advise("Use one of: %s.", strings.Join(Names(), ", "))
	}
	if err := c.take(c.top); err != nil {
		return nil, err
	}
	started := &Started{Dir: dir, From: from, Files: slices.Sorted(maps.Keys(c.files))}
	if err := started.checkRoom(); err != nil {
		return nil, err
	}
	return started, started.write(c.files)
}

// copier gathers a filing's files under their new paths.
type copier struct {
	source fs.FS
	top    string
	files  map[string][]byte
}

// neighbour matches a path in a spec that leads into another bundled folder.
var neighbour = regexp.MustCompile(`"\.\./([^"]+)"`)

// take copies a folder or the files that a pattern names, and whatever their specs reach for.
func (c copier) take(pattern string) error {
	matches, err := fs.Glob(c.source, pattern)
	for _, match := range matches {
		err = errors.Join(err, fs.WalkDir(c.source, match, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case !entry.IsDir():
				return c.takeFile(name)
			case entry.Name() == "expected" && path.Dir(name) != c.top:
				return fs.SkipDir // Golden files are not inherited.
			}
			return nil
		}))
	}
	return err
}

func (c copier) takeFile(name string) error {
	target, own := strings.CutPrefix(name, c.top+"/")
	if !own {
		target = path.Join(layers, name)
	}
	if _, taken := c.files[target]; taken {
		return nil
	}
	content, err := fs.ReadFile(c.source, name)
	if c.files[target] = content; err != nil || path.Ext(name) != ".hcl" {
		return err
	}
	// The layers stay side by side, so only the filing's own paths change.
	if own {
		c.files[target] = neighbourMention.ReplaceAll(content, []byte("${1}"+layers+"/"))
	}
	for _, match := range neighbour.FindAllSubmatch(content, -1) {
		if err := c.take(path.Clean(string(match[1]))); err != nil {
			return err
		}
	}
	return nil
}

// neighbourMention also matches such a path in a comment.
var neighbourMention = regexp.MustCompile(`(["\s])\.\./`)

func (s *Started) pathOf(name string) string { return filepath.Join(s.Dir, filepath.FromSlash(name)) }

// checkRoom refuses a folder that has one of the files, or a spec that would merge with the new one.
func (s *Started) checkRoom() error {
	const advice = "Nothing was written. Name a new folder, or an empty one."
	if info, err := os.Stat(s.Dir); err == nil && !info.IsDir() {
		return spec.Place{}.Errorf("%s is a file, but a filing is a folder", s.Dir).Advise(advice)
	}
	entries, _ := os.ReadDir(s.Dir) // A folder that cannot be read will not be written either.
	for _, entry := range entries {
		if name := entry.Name(); strings.EqualFold(filepath.Ext(name), ".hcl") && !strings.HasPrefix(name, ".") {
			return spec.Place{}.Errorf("%s already holds a filing: %s exists", s.Dir, s.pathOf(name)).Advise(advice)
		}
	}
	for _, name := range s.Files {
		if _, err := os.Lstat(s.pathOf(name)); err == nil {
			return spec.Place{}.Errorf("%s already exists", s.pathOf(name)).Advise(advice)
		}
	}
	return nil
}

// write takes back what it made if it cannot finish.
func (s *Started) write(files map[string][]byte) (err error) {
	var made []string
	defer func() {
		for i := len(made) - 1; i >= 0 && err != nil; i-- {
			_ = os.Remove(made[i])
		}
	}()
	for _, name := range s.Files {
		target := s.pathOf(name)
		made = append(made, absentFolders(filepath.Dir(target))...)
		if err = os.MkdirAll(filepath.Dir(target), 0o777); err == nil {
			err = atomicfile.WriteBytes(target, files[name])
		}
		if err != nil {
			return spec.Place{}.Errorf("cannot start a filing in %s: %v", s.Dir, err).Advise("Nothing was written. Name another folder.")
		}
		made = append(made, target)
	}
	return nil
}

// absentFolders lists a folder and its parents as far as they do not exist, the outermost first.
func absentFolders(folder string) []string {
	if _, err := os.Lstat(folder); !errors.Is(err, fs.ErrNotExist) || folder == filepath.Dir(folder) {
		return nil
	}
	return append(absentFolders(filepath.Dir(folder)), folder)
}

// WriteText says what was made, and what to do next.
func (s *Started) WriteText(w io.Writer) {
	what, dir := "a starter filing", s.Dir
	if s.From != "" {
		what = "a copy of " + s.From
	}
	fmt.Fprintf(w, "Wrote %s to %s: %s.\n", what, dir, words.Count(len(s.Files), "file"))
	if slices.ContainsFunc(s.Files, func(name string) bool { return strings.HasPrefix(name, layers+"/") }) {
		fmt.Fprintf(w, "What it extends is in %s.\n", s.pathOf(layers))
	}
	if strings.ContainsAny(dir, " &()'") {
		dir = `"` + dir + `"`
	}
	fmt.Fprintf(w, "\nNext:\n  ratespec run %s\n  ratespec check %[1]s\n", dir)
}
