// Package revision loads a filing as git has it at some revision, without touching the working tree.
package revision

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/spec"
)

// Split parts DIR@GITREV. Either part may hold an @, so the folders that exist decide.
// revision is empty for a plain folder.
func Split(argument string) (dir, revision string) {
	if _, err := os.Stat(argument); err == nil {
		return argument, ""
	}
	at := strings.IndexByte(argument, '@')
	for i, r := range argument {
		if r != '@' {
			continue
		}
		if info, err := os.Stat(argument[:i]); err == nil && info.IsDir() {
			at = i
		}
	}
	if at < 0 || at == len(argument)-1 {
		return argument, ""
	}
	return filepath.Clean(argument[:at]), argument[at+1:]
}

// Snapshot is a filing's files at a revision, in a temporary folder.
type Snapshot struct {
	// Dir is the filing's folder there.
	Dir string

	revision string
	// temporary holds root, which stands for the top of the repository.
	temporary, root string
}

// Load copies out a filing's specs, those that it extends and the data that they name.
// The caller must Close the snapshot, once the data has been read.
func Load(dir, revision string) (_ *Snapshot, err error) {
	repository, inside, err := locate(dir)
	if err != nil {
		return nil, err
	}
	files, err := repository.list(revision)
	if err != nil {
		return nil, err
	}
	s := &Snapshot{revision: revision}
	if s.temporary, err = os.MkdirTemp("", "ratespec-diff-"); err != nil {
		return nil, err
	}
	// As deep as the repository is, so that a path that leaves it finds nothing.
	s.root = filepath.Join(s.temporary, strings.TrimPrefix(string(repository), filepath.VolumeName(string(repository))))
	if err := s.load(files, inside); err != nil {
		s.Close()
		return nil, s.Explain(err)
	}
	return s, nil
}

func (s *Snapshot) load(files []file, inside string) error {
	// A link can lead to any file, so a repository that has one is copied whole.
	linked := slices.ContainsFunc(files, func(f file) bool { return f.link })
	isSpec := func(f file) bool { return linked || strings.EqualFold(path.Ext(f.path), ".hcl") }
	if err := extract(s.root, files, isSpec); err != nil {
		return err
	}
	s.Dir = filepath.Join(s.root, inside)
	if _, err := os.Stat(s.Dir); errors.Is(err, fs.ErrNotExist) {
		return spec.Place{}.Errorf("git has no filing in %s at %s", filepath.ToSlash(inside), s.revision).Advise("Name a revision at which it was committed.")
	}
	filing, err := spec.Load(s.Dir)
	if err != nil {
		return err
	}
	if err := s.refuseOutside(filing); err != nil {
		return err
	}
	return extract(s.root, files, func(f file) bool {
		return !isSpec(f) && slices.ContainsFunc(filing.Tables, func(t *spec.Table) bool { return names(t.Source, filepath.Join(s.root, f.path)) })
	})
}

// names reports whether a table's source may mean a file. Case is ignored, as Windows and macOS do.
func names(source, file string) bool {
	source, file = strings.ToLower(source), strings.ToLower(file)
	patterns, parts := strings.Split(source, string(filepath.Separator)), strings.Split(file, string(filepath.Separator))
	return slices.EqualFunc(patterns, parts, func(pattern, part string) bool {
		matched, _ := filepath.Match(pattern, part)
		return matched || pattern == part
	})
}

// refuseOutside stops today's files from passing for those of the revision.
func (s *Snapshot) refuseOutside(filing *spec.Filing) error {
	root, err := filepath.EvalSymlinks(s.root)
	if err != nil {
		return err
	}
	paths := slices.Clone(filing.Folders)
	for _, t := range filing.Tables {
		paths = append(paths, t.Source)
	}
	for _, named := range paths {
		relative, err := filepath.Rel(s.root, named)
		if target, linkErr := filepath.EvalSymlinks(named); linkErr == nil {
			relative, err = filepath.Rel(root, target)
		}
		if named != "" && (err != nil || !filepath.IsLocal(relative)) {
			return spec.Place{}.Errorf("the filing reads %s, which is not in the repository at %s", strings.TrimPrefix(named, s.temporary), s.revision).
				Advise("Commit it and name it by a relative path, or compare two folders.")
		}
	}
	return nil
}

// Locate writes the snapshot's paths in a text as git does: HEAD~1:filing/filing.hcl.
func (s *Snapshot) Locate(text string) string {
	return strings.NewReplacer(s.root+string(filepath.Separator), s.revision+":", s.root, s.revision+":", s.temporary, "").Replace(text)
}

// absences are how spec reports a folder, a file and a pattern that it cannot find.
var absences = []string{"it does not exist", "no such file", "no file matches"}

// Explain gives an error about the snapshot's files the paths that the user knows.
func (s *Snapshot) Explain(err error) error {
	var faults spec.Diagnostics
	faults.Add(err)
	for _, d := range faults {
		d.Place.File, d.Problem, d.Advice = s.Locate(d.Place.File), s.Locate(d.Problem), s.Locate(d.Advice)
		for i, detail := range d.Details {
			d.Details[i] = s.Locate(detail)
		}
		if slices.ContainsFunc(absences, func(words string) bool { return strings.Contains(d.Problem, words) }) {
			d.Advice = "Only what was committed to this repository at " + s.revision + " is read. Commit it, or compare two folders."
		}
	}
	return faults.Err()
}

// Close removes the temporary folder.
func (s *Snapshot) Close() { _ = os.RemoveAll(s.temporary) }
