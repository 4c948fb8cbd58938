package server

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/interpreter"
)

// site is a server on a copy of one of the report's test filings.
type site struct {
	http.Handler
	t   *testing.T
	dir string
}

func newSite(t *testing.T, fixture string, start interpreter.Overrides) *site {
	t.Helper()
	s := &site{t: t, dir: filepath.Join(t.TempDir(), "filing [2020]")}
	s.must(os.CopyFS(s.dir, os.DirFS(filepath.Join("..", "report", "testdata", fixture))))
	var err error
	s.Handler, err = New(Config{Dir: s.dir, Start: start, Hosts: []string{"desk.example"}, Workbook: headlineAsWorkbook})
	s.must(err)
	return s
}

func headlineAsWorkbook(w io.Writer, result *interpreter.Result, _ []*interpreter.Exhibit) error {
	_, err := fmt.Fprint(w, "workbook of ", result.Display(result.Program.Headline[0]))
	return err
}

func (s *site) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

// save writes a file as many editors do: under another name, which it then renames.
func (s *site) save(name, text string) {
	s.t.Helper()
	path := filepath.Join(s.dir, name)
	s.must(os.MkdirAll(filepath.Dir(path), 0o700))
	s.must(os.WriteFile(path+".tmp", []byte(text), 0o600))
	s.must(os.Rename(path+".tmp", path))
}

func (s *site) edit(name, old, replacement string) {
	s.t.Helper()
	text, err := os.ReadFile(filepath.Join(s.dir, name))
	s.must(err)
	if !strings.Contains(string(text), old) {
		s.t.Fatalf("%s has no %q", name, old)
	}
	s.save(name, strings.Replace(string(text), old, replacement, 1))
}

// ask calls the handler itself, with no network. headers are names and values by turns.
func (s *site) ask(method, path string, body io.Reader, headers ...string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, "http://localhost:7283"+path, body), httptest.NewRecorder()
	r = r.WithContext(context.WithValue(r.Context(), http.LocalAddrContextKey, &net.TCPAddr{IP: net.IPv4(192, 0, 2, 7)}))
	r.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		if r.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	s.ServeHTTP(w, r)
	return w
}

func (s *site) post(path, body string) *httptest.ResponseRecorder {
	return s.ask(http.MethodPost, path, strings.NewReader(body))
}

func (s *site) view(body string) (view redrawn) {
	s.t.Helper()
	s.must(json.Unmarshal(s.post("/view", body).Body.Bytes(), &view))
	return view
}

// wantSaved checks the headline of the filing as saved, and a part of its fault or that it has none.
func (s *site) wantSaved(headline, fault string) {
	s.t.Helper()
	regions := s.view("{}").Regions
	if !strings.Contains(regions["watch"], headline+"</b>") {
		s.t.Errorf("want the headline %s in %s", headline, regions["watch"])
	}
	if !strings.Contains(regions["faults"], fault) || fault == "" && regions["faults"] != "" {
		s.t.Errorf("want the fault %q, got %q", fault, regions["faults"])
	}
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	s := newSite(t, "small", interpreter.Overrides{})
	for _, c := range []struct {
		header, value string
		allowed       bool
	}{
		{"Host", "localhost:9000", true},
		{"Host", "127.0.0.1:7283", true},
		{"Host", "[::1]:7283", true},
		{"Host", "DESK.example:7283", true},
		{"Host", "192.0.2.7:7283", true},
		{"Host", "192.0.2.8:7283", false},
		{"Host", "other.example:7283", false},
		{"Host", "localhost.other.example", false},
		{"Host", "127.0.0.1.other.example", false},
		{"Host", "", false},
		{"Origin", "http://localhost:7283", true},
		{"Origin", "http://localhost:7284", false},
		{"Origin", "http://other.example", false},
		{"Origin", "null", false},
		{"Sec-Fetch-Site", "same-origin", true},
		{"Sec-Fetch-Site", "same-site", false},
		{"Sec-Fetch-Site", "cross-site", false},
	} {
		for _, route := range []string{"GET /", "GET /version", "GET /page.js", "POST /view", "POST /explain", "POST /workbook"} {
			method, path, _ := strings.Cut(route, " ")
			want := map[bool]int{true: http.StatusOK, false: http.StatusForbidden}[c.allowed]
			if got := s.ask(method, path, strings.NewReader(`{"cell": "target"}`), c.header, c.value).Code; got != want {
				t.Errorf("%s with %s %q: status %d, want %d", route, c.header, c.value, got, want)
			}
		}
	}
	if got := s.ask(http.MethodGet, "/", nil, "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document").Code; got != http.StatusOK {
		t.Errorf("a link from another site: status %d", got)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	s := newSite(t, "small", interpreter.Overrides{})
	large := "{}" + strings.Repeat(" ", mostRequestBytes)
	for name, c := range map[string]struct {
		answer *httptest.ResponseRecorder
		want   int
	}{
		"too large":           {s.post("/view", large), http.StatusRequestEntityTooLarge},
		"too large, no count": {s.ask(http.MethodPost, "/view", io.MultiReader(strings.NewReader(large))), http.StatusRequestEntityTooLarge},
		"a form":              {s.ask(http.MethodPost, "/view", strings.NewReader("{}"), "Content-Type", "text/plain"), http.StatusUnsupportedMediaType},
		"not JSON":            {s.post("/view", "{"), http.StatusBadRequest},
		"no such cell":        {s.post("/explain", `{"cell": "A1.nothing"}`), http.StatusUnprocessableEntity},
		"a faulty workbook":   {s.post("/workbook", `{"set": [{"address": "target", "value": "0"}]}`), http.StatusUnprocessableEntity},
		"another method":      {s.ask(http.MethodPut, "/view", nil), http.StatusMethodNotAllowed},
	} {
		if c.answer.Code != c.want {
			t.Errorf("%s: status %d, want %d", name, c.answer.Code, c.want)
		}
	}
	for _, path := range []string{"/filing.hcl", "/experience.csv", "/expected/A1.csv", "/assets/page.html", "/page.html", "/%2e%2e/filing.hcl"} {
		if got := s.ask(http.MethodGet, path, nil).Code; got != http.StatusNotFound {
			t.Errorf("%s: status %d", path, got)
		}
	}
}

func TestChangesReachOnlyTheirOwnRequest(t *testing.T) {
	s := newSite(t, "small", interpreter.Overrides{})
	files := func() stamps {
		return watched{sources: []string{filepath.Join(s.dir, "*"), filepath.Join(s.dir, "*", "*")}, golden: s.dir}.look()
	}
	before := files()
	const changed = `{"set": [{"address": "target", "value": "35%"}], "cell": "A1.change"}`
	if got := s.view(changed).Effect; got != "2 figures moved." {
		t.Errorf("the effect is %q", got)
	}
	if got := s.post("/workbook", changed).Body.String(); got != "workbook of +110.0%" {
		t.Errorf("the download is the %s", got)
	}
	if got := s.post("/explain", changed).Body.String(); !strings.Contains(got, "0.7 * 1.05 / 0.35 - 1") {
		t.Errorf("the explanation is %s", got)
	}
	s.wantSaved("5.0%", "")
	if len(before) == 0 || !before.equal(files()) {
		t.Errorf("the files were %v, and are now %v", maps.Keys(before), maps.Keys(files()))
	}
}

func TestAChangeThatMissesTheHeadlineSaysSo(t *testing.T) {
	s := newSite(t, "small", interpreter.Overrides{})
	if got := s.view(`{"set": [{"address": "A1.ratio[2019]", "value": "0.9"}]}`).Effect; got != "1 figure moved. The headline did not." {
		t.Errorf("the effect is %q", got)
	}
}

func TestOnlySectionsThatChangedAreSentAgain(t *testing.T) {
	s := newSite(t, "small", interpreter.Overrides{})
	asked := request{state: state{Set: []setting{{"A1.change", "1%"}}}}
	for _, section := range s.view("{}").Sections {
		asked.Have = append(asked.Have, section.Digest)
	}
	body, _ := json.Marshal(asked)
	var sent []string
	for _, section := range s.view(string(body)).Sections {
		if section.HTML != "" {
			sent = append(sent, strings.Split(section.HTML, `"`)[1])
		}
	}
	if got := strings.Join(sent, " "); got != "summary exhibit-A1 tie-out" {
		t.Errorf("it sent %s", got)
	}
}

func TestAFaultAtTheStartIsAnError(t *testing.T) {
	start := interpreter.Overrides{Set: []interpreter.Setting{{Address: "targt", Value: "1"}}}
	if _, err := New(Config{Dir: "../report/testdata/small", Start: start}); err == nil || !strings.Contains(err.Error(), `Did you mean "target"?`) {
		t.Errorf("got %v", err)
	}
}
