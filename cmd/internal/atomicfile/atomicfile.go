// Package atomicfile writes a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write replaces the file at path with what write produces. If write fails or the
// program is stopped, the old file stays as it was. The file keeps its permissions,
// a symbolic link stays a link, and a device or pipe is written to directly.
func Write(path string, write func(io.Writer) error) error {
	info, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return cannotWrite(path, err)
	case err == nil && info.IsDir():
		return cannotWrite(path, errors.New("it is a folder; name a file"))
	case path == "/dev/stdout":
		return buffered(os.Stdout, write)
	case path == "/dev/stderr":
		return buffered(os.Stderr, write)
	case err == nil && (!info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/")):
		return stream(path, write)
	default:
		return replace(path, info, write)
	}
}

// WriteBytes is Write for content that is already in memory.
func WriteBytes(path string, content []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func stream(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(buffered(file, write), file.Close())
}

// replace writes beside the target and renames. old is nil for a new file.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
		if mode&0o200 == 0 {
			return cannotWrite(path, errors.New("it is read-only"))
		}
	}
	folder, _ := filepath.Split(target)
	draft, err := os.OpenFile(folder+".ratespec-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return cannotWrite(path, errors.New("its folder does not exist"))
	} else if err != nil {
		return cannotWrite(path, err)
	}
	discard := func() {
		_ = draft.Close()
		_ = os.Remove(draft.Name()) // Gone already, after a rename.
	}
	defer onInterrupt(discard)()
	defer discard()

	if err := buffered(draft, write); err != nil {
		if full, ok := errors.AsType[*fs.PathError](err); ok && full.Path == draft.Name() {
			return cannotWrite(path, full)
		}
		return err
	}
	if old != nil {
		_ = draft.Chmod(mode) // Undoes the umask. Some network drives have no permissions to set.
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return cannotWrite(path, err)
	}
	if err := rename(draft.Name(), target); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

func buffered(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// followLinks differs from filepath.EvalSymlinks in that the last link may lead to no file yet.
func followLinks(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // What does not exist is no link.
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target // Join would drop a ".." that follows a linked folder.
		}
		path = target
	}
	return "", errors.New("its links form a loop")
}

// cannotWrite names the user's file, and not the draft.
func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
