// Command release builds the archives of a release, and their checksums:
//
//	go run ./cmd/internal/release -version v1.0.0
//
// The same commit and Go version give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/atomicfile"
)

const (
	module     = "github.com/ratespec/ratespec"
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

type release struct {
	checkout, version, output string
	trimPaths                 bool
}

func main() {
	r := release{checkout: ".", trimPaths: true}
	flag.StringVar(&r.version, "version", "", "the version to build, such as v1.0.0")
	flag.StringVar(&r.output, "o", "dist", "the folder to write to")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if err := r.build(strings.Split(*targets, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func (r release) build(targets []string) error {
	if !regexp.MustCompile(`^v\d+\.\d+\.\d+[\w.+-]*$`).MatchString(r.version) {
		return errors.New("give the version, as in -version v1.0.0")
	}
	manual, err := r.manual()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(r.output, 0o777); err != nil {
		return err
	}
	var checksums bytes.Buffer
	for _, target := range targets {
		name, archive, err := r.archive(target, manual)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		path := filepath.Join(r.output, name)
		if err := atomicfile.WriteBytes(path, archive); err != nil {
			return err
		}
		fmt.Fprintf(&checksums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Println(path)
	}
	return atomicfile.WriteBytes(filepath.Join(r.output, "SHA256SUMS"), checksums.Bytes())
}

// manual returns the README, any licence, and the docs.
func (r release) manual() ([]member, error) {
	checkout := os.DirFS(r.checkout)
	if _, err := fs.Stat(checkout, "go.mod"); err != nil {
		return nil, errors.New("run this from the top of the checkout")
	}
	var members []member
	for _, pattern := range []string{"README.md", "LICENSE*", "NOTICE*", "docs/*.*", "docs/*/*.*"} {
		names, err := fs.Glob(checkout, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if strings.HasSuffix(name, ".go") {
				continue
			}
			content, err := fs.ReadFile(checkout, name)
			if err != nil {
				return nil, err
			}
			members = append(members, member{name, 0o644, content})
		}
	}
	return members, nil
}

func (r release) archive(target string, manual []member) (name string, archive []byte, err error) {
	system, processor, ok := strings.Cut(target, "/")
	if !ok {
		return "", nil, errors.New("write a target as SYSTEM/PROCESSOR, such as linux/amd64")
	}
	program, err := r.compile(system, processor)
	if err != nil {
		return "", nil, err
	}
	folder := strings.Join([]string{"ratespec", r.version, system, processor}, "_")
	if system == "windows" {
		archive, err = zipped(folder, append([]member{{"ratespec.exe", 0o755, program}}, manual...))
		return folder + ".zip", archive, err
	}
	archive, err = tarred(folder, append([]member{{"ratespec", 0o755, program}}, manual...))
	return folder + ".tar.gz", archive, err
}

func (r release) compile(system, processor string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "ratespec-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, "ratespec")
	build := exec.Command("go", "build", fmt.Sprintf("-trimpath=%t", r.trimPaths), "-o", path,
		"-ldflags", "-s -w -X "+module+"/cmd/internal/cli.version="+r.version, module+"/cmd/ratespec")
	build.Dir = r.checkout
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	if output, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("go build: %w\n%s", err, output)
	}
	return os.ReadFile(path)
}
