package tabular

import (
	"runtime"
	"sync"
)

// pipeline reads one text file. One goroutine cuts it into chunks, several parse them, and
// one for each column takes their cells in file order. So neither the result nor the
// first fault depends on the number of threads.
type pipeline struct {
	part *textPart
	job  *job
	// A batch goes from free to both unparsed and ordered, then to every column, and back to free.
	free, unparsed, ordered chan *batch
	columns                 []chan delivery
	stop                    chan struct{}
	running                 sync.WaitGroup
}

type delivery struct {
	batch        *batch
	expectedRows int
}

func (t *textPart) read(j *job, readers []cellReader) *Error {
	chunks, fault := t.body()
	if fault != nil {
		return fault.at(Place{File: t.path})
	}
	defer chunks.close()
	if t.isSmall() {
		return t.readSmall(j, readers, chunks)
	}
	workers := min(runtime.GOMAXPROCS(0), 1+int(chunks.size/(chunkBytes/16)))
	batches := 2*workers + 2
	p := &pipeline{
		part: t, job: j, stop: make(chan struct{}),
		free: make(chan *batch, batches), unparsed: make(chan *batch, batches), ordered: make(chan *batch, batches),
	}
	for range batches {
		p.free <- &batch{parsed: make(chan struct{}, 1)}
	}
	p.running.Go(func() { p.cut(chunks) })
	for range workers {
		p.running.Go(func() {
			for b := range p.unparsed {
				b.parse(t, readers)
				b.parsed <- struct{}{}
			}
		})
	}
	for i, s := range j.sinks {
		deliveries := make(chan delivery, batches)
		p.columns = append(p.columns, deliveries)
		p.running.Go(func() {
			for d := range deliveries {
				s.add(&d.batch.columns[i], d.batch.text, d.expectedRows)
				p.release(d.batch)
			}
		})
	}
	defer p.finish()
	return p.collect(chunks.size)
}

// readSmall reads a file of one chunk, which is not worth a goroutine.
func (t *textPart) readSmall(j *job, readers []cellReader, chunks *chunker) *Error {
	var b batch
	b.load(t, chunks)
	b.parse(t, readers)
	expected, fault := t.account(j, &b, t.bodyLine+1, 1)
	if fault != nil {
		return fault
	}
	for i, s := range j.sinks {
		s.add(&b.columns[i], b.text, expected)
	}
	j.report(1)
	return nil
}

// account reports the fault of a batch that starts on a line, or else adds its rows to the job's.
func (t *textPart) account(j *job, b *batch, line int, share float64) (expected int, _ *Error) {
	if fault := b.fault; fault != nil {
		if t.sheet != "" {
			fault.SourceLine = ""
		}
		return 0, fault.at(t.place(line+fault.Place.Line, b.faultColumn))
	}
	for _, r := range b.runs {
		j.noteLine(r.row, line+r.line)
	}
	expected, fault := j.advance(b.rows, share)
	if fault != nil {
		return 0, fault.at(Place{File: t.path})
	}
	return expected, nil
}

func (p *pipeline) cut(chunks *chunker) {
	defer close(p.ordered)
	defer close(p.unparsed)
	for !chunks.ended {
		select {
		case <-p.stop:
			return
		case b := <-p.free:
			b.load(p.part, chunks)
			p.unparsed <- b
			p.ordered <- b
		}
	}
}

func (p *pipeline) collect(size int64) *Error {
	line, text := p.part.bodyLine+1, 0
	for b := range p.ordered {
		<-b.parsed
		text += b.end
		// What was read but held back for the next chunk has given no rows yet.
		share := float64(b.consumed) / float64(max(size, 1)) * float64(text) / float64(max(text+b.held, 1))
		expected, fault := p.part.account(p.job, b, line, share)
		if fault != nil {
			return fault
		}
		line += b.line
		b.users.Store(int32(len(p.columns)) + 1)
		for _, deliveries := range p.columns {
			deliveries <- delivery{b, expected}
		}
		p.release(b)
		p.job.report(share)
	}
	return nil
}

func (p *pipeline) release(b *batch) {
	if b.users.Add(-1) == 0 {
		p.free <- b
	}
}

func (p *pipeline) finish() {
	close(p.stop)
	for _, deliveries := range p.columns {
		close(deliveries)
	}
	p.running.Wait()
}
