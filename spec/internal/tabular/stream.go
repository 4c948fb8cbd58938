package tabular

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
)

// stream is a file's text, unpacked, in UTF-8 or Windows-1252, from just after any byte-order mark.
type stream struct {
	io.Reader
	file *os.File
	size int64
	// consumed returns how much of the file has been read.
	consumed func() int64
}

const gzipMagic = "\x1F\x8B"

func openStream(path string, named encoding.Encoding) (*stream, *Error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	counted := &countingReader{Reader: file}
	s := &stream{file: file}
	if info, err := file.Stat(); err == nil {
		s.size = info.Size()
	}
	raw := bufio.NewReaderSize(counted, int(min(512+s.size, 64<<10)))
	s.consumed = func() int64 { return counted.total - int64(raw.Buffered()) }
	text := raw
	if startsWith(raw, gzipMagic) {
		unpacked, err := gzip.NewReader(raw)
		if err != nil {
			s.close()
			return nil, unreadable(err)
		}
		text = bufio.NewReader(&gzipGuard{countingReader{Reader: unpacked}, s})
	}
	head, _ := text.Peek(512) // A failed read fails again when the text is read.
	if wide := wideEncoding(head); wide != nil {
		named = wide
	}
	if named != nil && !startsWith(text, byteOrderMark) {
		text = bufio.NewReader(named.NewDecoder().Reader(text))
	}
	for startsWith(text, byteOrderMark) {
		_, _ = text.Discard(len(byteOrderMark))
	}
	s.Reader = text
	return s, nil
}

func memoryStream(text []byte) *stream {
	r := bytes.NewReader(text)
	return &stream{Reader: r, size: r.Size(), consumed: func() int64 { return r.Size() - int64(r.Len()) }}
}

func (s *stream) close() {
	if s.file != nil {
		_ = s.file.Close() // It was only read.
	}
}

func startsWith(r *bufio.Reader, prefix string) bool {
	head, _ := r.Peek(len(prefix))
	return string(head) == prefix
}

type countingReader struct {
	io.Reader
	total int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.total += int64(n)
	return n, err
}

// gzipGuard refuses a file as soon as its start shows that it will unpack beyond the limit.
type gzipGuard struct {
	countingReader
	packed *stream
}

func (g *gzipGuard) Read(p []byte) (int, error) {
	if g.total >= chunkBytes {
		size := float64(g.packed.size)
		if unpacked := float64(g.total) * size / float64(g.packed.consumed()); unpacksTooFar(size, unpacked, maxGzipBytes) {
			return 0, tooLargeUnpacked(unpacked, maxGzipBytes, "If it really is a table, unpack it first.")
		}
	}
	n, err := g.countingReader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		return n, problem("Copy or export the file again.", "the gzip file is damaged or cut short (%v)", err)
	}
	return n, err //nolint:wrapcheck // io.EOF must pass as it is.
}

func unreadable(err error) *Error {
	if fault, ok := errors.AsType[*Error](err); ok {
		return fault
	}
	if errors.Is(err, fs.ErrNotExist) {
		return problem("A source is found from the folder of the spec file that names it.", "there is no such file")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return problem("", "the file cannot be read: %v", err)
}

// fill reads until buffer has the given length, and reports whether the text ended first.
func (s *stream) fill(buffer []byte, length int) (_ []byte, ended bool, _ *Error) {
	for len(buffer) < length {
		if len(buffer) == cap(buffer) {
			// Most files are small tables, which need no large buffer.
			buffer = slices.Grow(buffer, min(length-len(buffer), max(int(s.size)+1, len(buffer))))
		}
		n, err := s.Read(buffer[len(buffer):min(length, cap(buffer))])
		buffer = buffer[:len(buffer)+n]
		if errors.Is(err, io.EOF) {
			return buffer, true, nil
		}
		if err != nil {
			return nil, true, unreadable(err)
		}
	}
	return buffer, false, nil
}

const (
	// A chunk and the cells made from it fit in a core's own cache.
	chunkBytes = 256 << 10
	// This much is always held back, so that the last chunk has all the footnotes.
	tailBytes = 16 << 10
)

// chunker cuts a stream into runs of whole rows.
type chunker struct {
	*stream
	delimiter byte
	carried   []byte
	ended     bool
}

// next returns the next chunk, in buffer if that has room.
func (c *chunker) next(buffer []byte) ([]byte, *Error) {
	buffer = append(buffer[:0], c.carried...)
	for size := max(chunkBytes, len(buffer)); ; size *= 2 {
		var fault *Error
		if buffer, c.ended, fault = c.fill(buffer, size+tailBytes); c.ended {
			return buffer, fault
		}
		if length := wholeRows(buffer, size, c.delimiter); length > 0 {
			c.carried = append(c.carried[:0], buffer[length:]...)
			return buffer[:length], nil
		}
		if size >= maxRowBytes {
			c.ended = true
			return nil, problem("Look for a quote that does not close.", "the row is longer than the limit of %d MB", maxRowBytes/megabyte)
		}
	}
}
