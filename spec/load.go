package spec

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// Load reads the filing in dir, and the folders that it extends. The error, if any,
// is a Diagnostics.
func Load(dir string) (*Filing, error) {
	l := loader{loaded: map[string]bool{}}
	l.load(filepath.Clean(dir), Place{})
	if err := l.faults.Err(); err != nil {
		return nil, err
	}
	if len(l.blocks) == 0 {
		return nil, Diagnostics{Place{File: dir}.Errorf("its .hcl files hold no block").Advise("`ratespec init DIR` writes a filing to start from.")}
	}
	filing := decodeFiling(standing(l.blocks, &l.faults), &l.faults)
	if err := l.faults.Err(); err != nil {
		return nil, err
	}
	filing.Dir, filing.Folders = dir, l.folders
	return filing, nil
}

type loader struct {
	// open are the folders being loaded, each extended by the one before it.
	open    []folder
	loaded  map[string]bool
	folders []string
	blocks  []*block
	faults  Diagnostics
}

// folder has a path for messages and a resolved path, by which two routes to it are known as one.
type folder struct{ path, resolved string }

// load merges a folder's ancestors and then the folder itself. from is the place that names it.
func (l *loader) load(dir string, from Place) {
	paths, resolved, err := specFiles(dir, from)
	if err != nil {
		l.faults.Add(err)
		return
	}
	if start := slices.IndexFunc(l.open, func(f folder) bool { return f.resolved == resolved }); start >= 0 {
		var loop []string
		for _, f := range l.open[start:] {
			loop = append(loop, f.path)
		}
		l.faults.Add(from.Errorf("a folder extends itself: %s -> %s", strings.Join(loop, " -> "), dir).
			Advise("Take it out of extends."))
		return
	}
	if l.loaded[resolved] {
		return
	}
	if len(l.loaded) >= maxLayers {
		l.faults.Add(from.Errorf("the filing extends more folders than the limit of %d", maxLayers).Advise("Merge some of them."))
		return
	}
	l.loaded[resolved] = true

	blocks, sources := l.parse(paths)
	l.open = append(l.open, folder{dir, resolved})
	for _, b := range blocks {
		if b.kind == "filing" {
			l.loadAncestors(b)
		}
	}
	l.open = l.open[:len(l.open)-1]
	for _, s := range sources {
		s.layer = len(l.folders)
	}
	l.folders = append(l.folders, dir)
	l.blocks = merge(l.blocks, blocks, &l.faults)
}

func (l *loader) loadAncestors(filing *block) {
	d := decoder{block: filing, faults: &l.faults}
	if version := d.whole("language"); version != nil && *version != language {
		l.faults.Add(filing.attributes["language"].place().Errorf("this release reads language %d, not %d", language, *version).
			Advise("Install a newer ratespec, or write language = %d.", language))
	}
	for _, parent := range d.references("extends") {
		if path, ok := d.resolvePath(parent); ok {
			l.load(path, parent.Place)
		}
	}
}

const language = 1

// parse reads a folder's files side by side.
func (l *loader) parse(paths []string) ([]*block, []*source) {
	sources, blocks, errs := make([]*source, len(paths)), make([][]*block, len(paths)), make([]error, len(paths))
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for i, path := range paths {
		group.Go(func() error {
			sources[i], blocks[i], errs[i] = parseFile(path)
			return nil
		})
	}
	_ = group.Wait()
	for _, err := range errs {
		l.faults.Add(err)
	}
	return distinct(slices.Concat(blocks...), &l.faults), slices.DeleteFunc(sources, func(s *source) bool { return s == nil })
}

// specFiles lists a folder's HCL files by name, and returns its resolved path.
func specFiles(dir string, from Place) (paths []string, resolved string, err error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, "", from.Errorf("%s is a file, but a filing is a folder", dir).Advise("Name its folder: %s", filepath.Dir(dir))
	}
	entries, err := os.ReadDir(dir)
	if err == nil {
		resolved, err = filepath.Abs(dir)
	}
	if err == nil {
		resolved, err = filepath.EvalSymlinks(resolved)
	}
	if err != nil {
		return nil, "", from.Errorf("cannot open the folder %s: %v", dir, cause(err)).
			Advise("Check the path. In a spec it is relative to the file that names it.")
	}
	for _, entry := range entries {
		// Editors and macOS leave hidden companions of a file beside it.
		name := entry.Name()
		if !entry.IsDir() && strings.EqualFold(filepath.Ext(name), ".hcl") && !strings.HasPrefix(name, ".") && !strings.HasPrefix(name, "~$") {
			paths = append(paths, filepath.Join(dir, name))
		}
	}
	if len(paths) == 0 {
		return nil, "", from.Errorf("the folder %s has no .hcl file", dir).
			Advise("Name the folder that holds the filing, or start one with: ratespec init %s", dir)
	}
	return paths, resolved, nil
}

// cause strips the operation and path that the system adds to an error.
func cause(err error) error {
	var pathError *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errors.New("it does not exist")
	case errors.As(err, &pathError):
		return pathError.Err
	}
	return err
}
