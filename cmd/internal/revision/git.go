package revision

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/spec"
)

// repository is the top folder of a working tree.
type repository string

// file is a file at a revision.
type file struct {
	in           repository
	path, object string
	link         bool
}

func (r repository) command(args ...string) *exec.Cmd {
	return exec.Command("git", append([]string{"-C", string(r)}, args...)...)
}

func (r repository) run(args ...string) (string, error) {
	out, err := r.command(args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = errors.New(strings.TrimPrefix(string(bytes.TrimSpace(exit.Stderr)), "fatal: "))
	}
	return strings.TrimSuffix(string(out), "\n"), err
}

// locate finds the repository of a folder, which may be gone from the working tree, and its path there.
func locate(dir string) (repository, string, error) {
	if _, err := exec.LookPath("git"); err != nil {
		return "", "", spec.Place{}.Errorf("DIR@GITREV needs git, which was not found").Advise("Install git, or compare two folders.")
	}
	existing, err := filepath.Abs(dir)
	if err != nil {
		return "", "", err
	}
	gone := ""
	for existing != filepath.Dir(existing) {
		if info, err := os.Stat(existing); err == nil && info.IsDir() {
			break
		}
		existing, gone = filepath.Dir(existing), filepath.Join(filepath.Base(existing), gone)
	}
	out, err := repository(existing).run("rev-parse", "--show-toplevel", "--show-prefix")
	if err != nil {
		return "", "", spec.Place{}.Errorf("git cannot read %s: %v", dir, err).Advise("DIR@GITREV needs a folder in a git repository.")
	}
	top, prefix, _ := strings.Cut(out, "\n")
	return repository(filepath.FromSlash(top)), filepath.Join(".", filepath.FromSlash(prefix), gone), nil
}

// list returns the files at a revision, with those of the submodules that are checked out.
func (r repository) list(revision string) ([]file, error) {
	tree, err := r.run("rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{tree}")
	if err != nil {
		return nil, spec.Place{}.Errorf("git has no revision %q in %s", revision, r).Advise("Name a commit, a tag or a branch, such as HEAD or HEAD~1.")
	}
	listing, err := r.run("ls-tree", "-r", "-z", "--full-tree", tree)
	if err != nil {
		return nil, fmt.Errorf("git cannot list %s: %w", revision, err)
	}
	var files []file
	for entry := range strings.SplitSeq(listing, "\x00") {
		about, name, _ := strings.Cut(entry, "\t")
		switch fields := strings.Fields(about); {
		case len(fields) != 3 || !filepath.IsLocal(name):
		case fields[1] == "commit":
			// Without its checkout its files are absent, which matters only if the filing reads them.
			inner, _ := repository(filepath.Join(string(r), name)).list(fields[2])
			for _, f := range inner {
				f.path = path.Join(name, f.path)
				files = append(files, f)
			}
		default:
			files = append(files, file{r, name, fields[2], fields[0] == "120000"})
		}
	}
	return files, nil
}

// extract writes some files under a folder, as they were committed: no filter is run.
func extract(folder string, files []file, wanted func(file) bool) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer root.Close()
	byRepository := map[repository][]file{}
	for _, f := range slices.DeleteFunc(slices.Clone(files), func(f file) bool { return !wanted(f) }) {
		byRepository[f.in] = append(byRepository[f.in], f)
	}
	for r, files := range byRepository {
		if err := r.copyOut(root, files); err != nil {
			return err
		}
	}
	return nil
}

func (r repository) copyOut(root *os.Root, files []file) error {
	var objects strings.Builder
	for _, f := range files {
		objects.WriteString(f.object + "\n")
	}
	command := r.command("cat-file", "--batch")
	command.Stdin = strings.NewReader(objects.String())
	pipe, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return err
	}
	batch := bufio.NewReader(pipe)
	for i := 0; i < len(files) && err == nil; i++ {
		if err = files[i].copyOut(root, batch); err != nil {
			err = fmt.Errorf("cannot copy %s out of git: %w", files[i].path, err)
		}
	}
	_ = pipe.Close()
	return cmp.Or(err, command.Wait())
}

// copyOut writes the next object of a batch, which follows a line that gives its size.
func (f file) copyOut(root *os.Root, batch *bufio.Reader) error {
	var object, kind string
	var size int64
	if _, err := fmt.Fscanln(batch, &object, &kind, &size); err != nil {
		return errors.New("the repository does not hold it")
	}
	if err := root.MkdirAll(path.Dir(f.path), 0o700); err != nil {
		return err
	}
	content := io.LimitReader(batch, size)
	if f.link {
		target, err := io.ReadAll(content)
		if err != nil {
			return err
		}
		_ = root.Symlink(string(target), f.path) // Windows may refuse, which matters only if the filing follows it.
	} else {
		out, err := root.Create(f.path)
		if err != nil {
			return err
		}
		_, err = io.Copy(out, content)
		if err = errors.Join(err, out.Close()); err != nil {
			return err
		}
	}
	_, err := batch.Discard(1)
	return err
}
