// Package server serves a filing's report as a page to work in. It keeps nothing for any
// tab: each request carries that tab's changes. It never writes to the filing.
package server

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"mime"
	"net/http"
	"path/filepath"
	"strings"

	"github.com/ratespec/ratespec/cmd/internal/report"
	"github.com/ratespec/ratespec/interpreter"
	"github.com/ratespec/ratespec/spec"
)

//go:embed assets
var assets embed.FS

// Config says what to serve.
type Config struct {
	Dir string
	// Start are the changes with which each new tab opens.
	Start interpreter.Overrides
	// Hosts are the names, besides localhost and its own addresses, that the server answers to.
	Hosts []string
	// Workbook writes the download.
	Workbook func(io.Writer, *interpreter.Result, []*interpreter.Exhibit) error
}

type server struct {
	Config
	filing    *filing
	start     state
	templates *template.Template
}

// New reads the filing and returns its handler. A fault in it is an error only now;
// later ones show on the page. The options apply to this first reading.
func New(config Config, first ...interpreter.Option) (http.Handler, error) {
	s := &server{Config: config, filing: &filing{dir: config.Dir, start: config.Start}}
	if err := s.filing.open(first); err != nil {
		return nil, err
	}
	s.start = stateOf(s.filing.edition.saved.Program, config.Start)
	if _, err := s.filing.edition.run(s.start); err != nil {
		return nil, err
	}
	s.templates = template.Must(report.Templates().ParseFS(assets, "assets/*.html"))

	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", s.page)
	for name, kind := range map[string]string{"page.css": "css", "page.js": "javascript", "tab.js": "javascript", "cells.js": "javascript", "panel.js": "javascript"} {
		routes.HandleFunc("GET /"+name, func(w http.ResponseWriter, _ *http.Request) {
			text, _ := assets.ReadFile("assets/" + name)
			send(w, "text/"+kind+"; charset=utf-8", text)
		})
	}
	routes.HandleFunc("GET /version", func(w http.ResponseWriter, _ *http.Request) { sendJSON(w, s.filing.current().version) })
	routes.HandleFunc("POST /view", s.posted(s.view))
	routes.HandleFunc("POST /explain", s.posted(s.explain))
	routes.HandleFunc("POST /workbook", s.posted(s.workbook))
	return guard(routes, config.Hosts), nil
}

// request is the body of every POST.
type request struct {
	state
	// Cell is the address to explain.
	Cell string `json:"cell"`
	// Have are the digests of the sections that the tab need not be sent again.
	Have []string `json:"have"`
}

// posted reads a request for a handler, and answers its error as text that the page shows.
func (s *server) posted(handle func(http.ResponseWriter, *edition, request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// Another site's form cannot send this type.
		if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
			http.Error(w, "The request must be application/json.", http.StatusUnsupportedMediaType)
			return
		}
		var asked request
		body, err := io.ReadAll(r.Body)
		if _, over := errors.AsType[*http.MaxBytesError](err); over {
			refuseSize(w)
			return
		}
		if err = cmp.Or(err, json.Unmarshal(body, &asked)); err != nil {
			http.Error(w, "The request cannot be read: "+err.Error(), http.StatusBadRequest)
			return
		}
		if err := handle(w, s.filing.current(), asked); err != nil {
			http.Error(w, describe(err), http.StatusUnprocessableEntity)
		}
	}
}

func describe(err error) string {
	var faults spec.Diagnostics
	faults.Add(err)
	return strings.TrimSpace(faults.Error())
}

func (s *server) workbook(w http.ResponseWriter, e *edition, asked request) error {
	result, err := e.run(asked.state)
	if err != nil {
		return err
	}
	var book bytes.Buffer
	if err := s.Workbook(&book, result, result.Program.Exhibits); err != nil {
		return err
	}
	send(w, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", book.Bytes())
	return nil
}

// folderName names the download.
func (s *server) folderName() string {
	path, _ := filepath.Abs(s.Dir)
	return filepath.Base(path)
}

func (s *server) draw(name string, data any) (string, error) {
	var text strings.Builder
	if err := s.templates.ExecuteTemplate(&text, name, data); err != nil {
		return "", fmt.Errorf("cannot draw the page: %w", err)
	}
	return text.String(), nil
}

func send(w http.ResponseWriter, kind string, body []byte) {
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(body) // A tab that has closed needs no answer.
}

func sendJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value)
}
