package server

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/interpreter"
)

func (s *site) version() string { return s.ask(http.MethodGet, "/version", nil).Body.String() }

func TestSpecDataAndGoldenFilesAreFollowed(t *testing.T) {
	t.Parallel()
	s := newSite(t, "small", interpreter.Overrides{})
	s.edit("filing.hcl", "value  = 1.05", "value  = 1.07")
	s.wantSaved("7.0%", "")

	s.must(os.WriteFile(filepath.Join(s.dir, "experience.csv"), []byte("year,premium,losses\n2019,100,60\n2020,200,360\n"), 0o600))
	s.wantSaved("114.0%", "")

	s.must(os.RemoveAll(filepath.Join(s.dir, "expected")))
	s.wantSaved("114.0%", "")
	s.save("expected/A1.csv", "cell,expected\nchange,114.0%\n")
	if cover := s.view("{}").Sections[0].HTML; !strings.Contains(cover, "1 figure: 1 tie") {
		t.Errorf("the new golden file is not in %s", cover)
	}

	s.save("more.hcl", "select \"target\" {\n value = 1.4\n reason = \"Test.\"\n}\n")
	s.wantSaved("7.0%", "")
	s.must(os.Remove(filepath.Join(s.dir, "more.hcl")))
	s.wantSaved("114.0%", "")
}

func TestInheritedFoldersAndPatternsAreFollowed(t *testing.T) {
	t.Parallel()
	s := newSite(t, "small", interpreter.Overrides{})
	s.edit("filing.hcl", "language = 1", "language = 1\nextends = [\"../base\"]")
	s.wantSaved("5.0%", "cannot open the folder")
	s.save("../base/base.hcl", "input \"load\" { value = 2 }\n")
	s.wantSaved("5.0%", "")

	s.edit("filing.hcl", "ratio.total * trend", "ratio.total * trend * load")
	s.wantSaved("110.0%", "")
	s.edit("../base/base.hcl", "2", "1")
	s.wantSaved("5.0%", "")

	s.edit("filing.hcl", "experience.csv", "../years/*.csv")
	s.wantSaved("5.0%", "no file matches")
	s.save("../years/a.csv", "year,premium,losses\n2019,100,140\n")
	s.wantSaved("110.0%", "")
	s.save("../years/b.csv", "year,premium,losses\n2020,100,280\n")
	s.wantSaved("215.0%", "")
}

func TestAReplacementOfTheSameSizeAndTimeIsSeen(t *testing.T) {
	t.Parallel()
	s := newSite(t, "small", interpreter.Overrides{})
	path := filepath.Join(s.dir, "filing.hcl")
	old, err := os.Stat(path)
	s.must(err)
	s.version()
	s.edit("filing.hcl", "value  = 1.05", "value  = 1.09")
	s.must(os.Chtimes(path, old.ModTime(), old.ModTime()))
	s.wantSaved("9.0%", "")
}

func TestEditorsCompanionsAreNoChange(t *testing.T) {
	t.Parallel()
	s := newSite(t, "small", interpreter.Overrides{})
	before := s.version()
	for _, name := range []string{".filing.hcl.swp", "filing.hcl~", ".#filing.hcl", "expected/~$A1.csv", "report.html"} {
		s.save(name, "x")
	}
	if s.version() != before {
		t.Error("the filing was read again")
	}
}

func TestAFaultKeepsTheLastGoodResult(t *testing.T) {
	t.Parallel()
	s := newSite(t, "small", interpreter.Overrides{})
	for _, c := range []struct{ file, good, bad, fault string }{
		{"filing.hcl", `exhibit "A1" {`, `exhibit "A1"`, "filing.hcl:"},
		{"filing.hcl", "losses / premium", "loses / premium", "Did you mean"},
		{"experience.csv", "2019,100", "2019,0", "in A1.ratio[2019]"},
		{"expected/A1.csv", "0.600", "zero point six", "A1.csv:2"},
	} {
		s.edit(c.file, c.good, c.bad)
		s.wantSaved("5.0%", c.fault)
		if first := s.version(); s.version() != first {
			t.Errorf("%s: one fault gives ever new versions", c.bad)
		}
		s.edit(c.file, c.bad, c.good)
		s.wantSaved("5.0%", "")
	}
}
