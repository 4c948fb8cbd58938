package server

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
)

// watched is where a filing's files are. They are looked at whenever a tab asks, and not
// through the system's notifications, which network drives do not send and which lose a
// file or a folder that is replaced.
type watched struct {
	// folders hold specs; golden is the folder of golden files; sources are paths or patterns of data.
	folders, sources []string
	golden           string
}

// stamps has the files that exist.
type stamps map[string]fs.FileInfo

func (w watched) look() stamps {
	found := stamps{}
	for _, folder := range w.folders {
		found.addMatches(folder, "*.[hH][cC][lL]")
	}
	found.addMatches(w.golden, "*")
	for _, source := range w.sources {
		if found.add(source) {
			continue
		}
		// Brackets in the name of a folder that exists are no pattern.
		root := filepath.Dir(source)
		for !exists(root) && root != filepath.Dir(root) {
			root = filepath.Dir(root)
		}
		if pattern, err := filepath.Rel(root, source); err == nil {
			found.addMatches(root, filepath.ToSlash(pattern))
		}
	}
	return found
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (s stamps) add(path string) bool {
	info, err := os.Stat(path)
	if err == nil {
		s[path] = info
	}
	return err == nil
}

// addMatches passes over the hidden companions that editors and Excel keep beside an open file.
func (s stamps) addMatches(folder, pattern string) {
	names, _ := fs.Glob(os.DirFS(folder), pattern)
	for _, name := range names {
		if base := filepath.Base(name); !strings.HasPrefix(base, ".") && !strings.HasPrefix(base, "~$") {
			s.add(filepath.Join(folder, name))
		}
	}
}

func (s stamps) equal(other stamps) bool {
	return maps.EqualFunc(s, other, func(a, b fs.FileInfo) bool {
		return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode() && sameFile(a, b)
	})
}

// sameFile tells a file from another that was renamed into its place. It is true where
// the system cannot say, lest the filing be read again for ever.
func sameFile(a, b fs.FileInfo) bool { return os.SameFile(a, b) || !os.SameFile(b, b) }
