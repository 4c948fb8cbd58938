package tabular

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ratespec/ratespec/functions"
)

// job is one reading of a table.
type job struct {
	data     *Data
	sinks    []*sink
	progress func(done, total int64)
	// These are sizes in bytes: of the files read, the one being read, and all.
	done, current, total int64
}

// noteLine records the line of a row, counted from the first of the rows that advance is about to add.
func (j *job) noteLine(row, line int) {
	extent := &j.data.extents[len(j.data.extents)-1]
	extent.runs = extendRuns(extent.runs, j.data.Rows+row, line)
}

// advance counts more rows, with which a share of the current file is read. It returns how many to expect in all.
func (j *job) advance(rows int, share float64) (expected int, _ *Error) {
	j.data.Rows += rows
	if j.data.Rows > maxRows {
		return 0, problem("", "the table has more than the limit of %d rows", maxRows)
	}
	done := j.bytesDone(share)
	if done >= j.total {
		return j.data.Rows, nil
	}
	const margin = 1.05
	return int(min(maxRows, margin*float64(j.data.Rows)*float64(j.total)/float64(max(done, 1)))), nil
}

func (j *job) bytesDone(share float64) int64 { return j.done + int64(min(share, 1)*float64(j.current)) }

func (j *job) report(share float64) {
	if j.progress != nil {
		j.progress(j.bytesDone(share), j.total)
	}
}

// Read reads the wanted columns, and calls progress, if there is one, with bytes done and in all. Its error is an *Error.
func (f *File) Read(wants []Want, progress func(done, total int64)) (*Data, error) {
	data, fault := f.read(wants, progress)
	if fault != nil {
		return nil, fault
	}
	return data, nil
}

func (f *File) read(wants []Want, progress func(done, total int64)) (*Data, *Error) {
	// Row labels are a column that no file holds.
	added := len(f.headings) - len(f.parts[0].source().headings)
	var stored []Want
	data := &Data{stored: make([]int, len(wants))}
	for i, want := range wants {
		data.stored[i] = -1
		if want.Column -= added; want.Column >= 0 {
			data.stored[i], stored = len(stored), append(stored, want)
		}
	}
	kinds, fault := f.plan(data, stored)
	if fault != nil {
		return nil, fault
	}
	sinks, fault := data.fill(kinds, progress)
	if fault != nil {
		return nil, fault
	}
	if added > 0 && len(f.rowLabels) != data.Rows {
		return nil, problem("Give one label for each row.", "row_labels has %d labels, but the table has %d rows", len(f.rowLabels), data.Rows).
			at(Place{File: f.parts[0].source().path})
	}
	data.Columns = make([]Column, len(wants))
	for i, at := range data.stored {
		if at < 0 {
			fault = data.labelRows(i, f.rowLabels, wants[i].Kind)
		} else {
			fault = data.finishColumn(i, sinks[at], kinds[at])
		}
		if fault != nil {
			return nil, fault
		}
	}
	return data, nil
}

// plan samples every file, and settles how each wanted column is read. A kind stays Missing if all its cells are blank.
func (f *File) plan(data *Data, wants []Want) ([]functions.Kind, *Error) {
	votes := make([]tally, len(wants))
	owns, surveys := make([][]Want, len(f.parts)), make([]*survey, len(f.parts))
	fault := sideBySide(len(f.parts), func(i int) (fault *Error) {
		if owns[i], fault = f.match(f.parts[i], wants); fault == nil {
			surveys[i] = f.parts[i].survey(owns[i])
			surveys[i].settle()
		}
		return fault
	})
	if fault != nil {
		return nil, fault
	}
	for at, p := range f.parts {
		own, found := owns[at], surveys[at]
		e := extent{part: p, mark: found.shown.mark}
		for i, want := range own {
			e.readers = append(e.readers, cellReader{
				want, found.notation(want.Column),
				p.source().headings[want.Column], want.Kind == functions.Missing,
			})
			votes[i].merge(found.columns[want.Column])
		}
		data.extents = append(data.extents, e)
	}
	kinds := make([]functions.Kind, len(wants))
	for i, want := range wants {
		if kinds[i] = want.Kind; kinds[i] == functions.Missing {
			kinds[i] = votes[i].kind()
		}
		for _, e := range data.extents {
			e.readers[i].Kind = max(kinds[i], functions.Number)
		}
	}
	return kinds, nil
}

// sideBySide does some work for each of a table's files, and returns the fault of the first that has one.
func sideBySide(files int, work func(file int) *Error) *Error {
	if files == 1 {
		return work(0)
	}
	faults := make([]*Error, files)
	var group errgroup.Group
	group.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for i := range files {
		group.Go(func() error {
			faults[i] = work(i)
			return nil
		})
	}
	_ = group.Wait()
	return cmp.Or(faults...)
}

// match finds the wanted columns of the first file in one of the others.
func (f *File) match(p part, wants []Want) ([]Want, *Error) {
	first, from := f.parts[0].source(), p.source()
	if slices.Equal(first.headings, from.headings) {
		return wants, nil
	}
	own, index := slices.Clone(wants), newHeadingIndex(from.headings)
	for i, want := range wants {
		heading, place := first.headings[want.Column], Place{File: from.path, Line: from.headingLine}
		switch found := index.find(heading); len(found) {
		case 0:
			return nil, problem("Every file of a table needs the columns that are used.", "there is no column %s, as there is in %s", quote(heading), first.path).at(place)
		case 1:
			own[i].Column = found[0]
		default:
			return nil, problem("Rename one.", "two columns are headed %s and %s", quote(from.headings[found[0]]), quote(from.headings[found[1]])).at(place)
		}
	}
	return own, nil
}

// fill reads the files, one after another.
func (d *Data) fill(kinds []functions.Kind, progress func(done, total int64)) ([]*sink, *Error) {
	j := &job{data: d, progress: progress}
	for _, kind := range kinds {
		j.sinks = append(j.sinks, newSink(kind))
	}
	planned := d.extents
	for _, e := range planned {
		j.total += e.part.source().size
	}
	for i, e := range planned {
		d.extents, j.current = planned[:i+1], e.part.source().size
		d.extents[i].firstRow = d.Rows
		if fault := e.part.read(j, e.readers); fault != nil {
			return nil, fault
		}
		j.done += j.current
	}
	return j.sinks, nil
}
