package server

import (
	"crypto/rand"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/ratespec/ratespec/cmd/internal/explain"
	"github.com/ratespec/ratespec/golden"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

// filing keeps up with a folder.
type filing struct {
	dir   string
	start interpreter.Overrides

	mutex   sync.Mutex
	watched watched
	stamps  stamps
	// unloaded marks a spec that could not be read, so that it is not known where all its files are.
	unloaded bool
	edition  *edition
}

// edition is the filing as it stood at one time.
type edition struct {
	// version differs between any two editions, also of different runs of the server.
	version string
	// fault, if not empty, is what is wrong with the files now. The results are then the last good ones.
	fault string
	*results
}

type results struct {
	saved  *interpreter.Result
	tieOut *golden.Report

	// A tab asks for explanations of the result that it was last shown.
	mutex         sync.Mutex
	last          *interpreter.Result
	lastOverrides interpreter.Overrides
	// graph is that of the result last explained. It remembers its searches, which in a book of records are slow.
	graph     *explain.Graph
	explained *interpreter.Result
}

func (f *filing) open(options []interpreter.Option) error {
	f.watched = watched{folders: []string{f.dir}, golden: filepath.Join(f.dir, "expected")}
	read, err := f.read(options...)
	f.edition = &edition{version: rand.Text(), results: read}
	return err
}

// current reads the filing again if any of its files has changed.
func (f *filing) current() *edition {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if now := f.watched.look(); !now.equal(f.stamps) {
		f.settle(now)
	} else if !f.unloaded {
		return f.edition
	}
	switch read, err := f.read(); {
	case err == nil:
		f.edition = &edition{version: rand.Text(), results: read}
	case describe(err) != f.edition.fault:
		f.edition = &edition{version: rand.Text(), fault: describe(err), results: f.edition.results}
	}
	return f.edition
}

// settle waits a little for a save that is under way, which would otherwise flash up as a fault.
func (f *filing) settle(before stamps) {
	const pause, tries = 60 * time.Millisecond, 20
	for range tries {
		time.Sleep(pause)
		now := f.watched.look()
		if now.equal(before) {
			return
		}
		before = now
	}
}

func (f *filing) read(options ...interpreter.Option) (*results, error) {
	declared, err := f.load()
	if f.unloaded = err != nil; err != nil {
		return nil, err
	}
	program, err := interpreter.Compile(declared, options...)
	if err != nil {
		return nil, err
	}
	saved, err := program.Run(interpreter.Overrides{})
	if err != nil {
		// A filing may run only with the overrides that it was started with.
		var again error
		if saved, again = program.Run(f.start); again != nil {
			return nil, err
		}
	}
	tieOut, err := golden.Compare(saved)
	return &results{saved: saved, tieOut: tieOut}, err
}

// load stamps every file before it is read, so that no save falls between the two unseen.
// Only the spec says which files those are, so it is read again when they change.
func (f *filing) load() (*spec.Filing, error) {
	for {
		f.stamps = f.watched.look()
		declared, err := spec.Load(f.dir)
		if err != nil {
			return nil, err
		}
		var sources []string
		for _, t := range declared.Tables {
			if t.Source != "" {
				sources = append(sources, t.Source)
			}
		}
		if slices.Equal(declared.Folders, f.watched.folders) && slices.Equal(sources, f.watched.sources) {
			return declared, nil
		}
		f.watched.folders, f.watched.sources = declared.Folders, sources
	}
}

// run evaluates a tab's changes.
func (r *results) run(s state) (*interpreter.Result, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if overrides := s.overrides(); r.last == nil || !slices.Equal(overrides.Scenarios, r.lastOverrides.Scenarios) || !slices.Equal(overrides.Set, r.lastOverrides.Set) {
		result, err := r.saved.Rerun(overrides)
		if err != nil {
			return nil, err
		}
		r.last, r.lastOverrides = result, overrides
	}
	return r.last, nil
}

// around returns a cell with those that it read, and with those that use it.
func (r *results) around(result *interpreter.Result, c interpreter.Cell) (sources, users *explain.Step) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.explained != result {
		r.graph, r.explained = explain.New(result), result
	}
	return r.graph.Tree(c, explain.Options{Depth: 1}), r.graph.Tree(c, explain.Options{Depth: 1, UsedBy: true})
}
