package server

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

// BenchmarkEdit is the server's part in changing one of Tennessee's selections.
func BenchmarkEdit(b *testing.B) {
	handler, err := New(Config{Dir: filepath.Join(testenv.Root(b), "filings", "tn-bp-2020")})
	if err != nil {
		b.Fatal(err)
	}
	for i := 0; b.Loop(); i++ {
		body := fmt.Sprintf(`{"set": [{"address": "C4_1.selected_severity", "value": "%d%%"}]}`, i%20)
		r, w := httptest.NewRequest(http.MethodPost, "http://localhost/view", strings.NewReader(body)), httptest.NewRecorder()
		r.Header.Set("Content-Type", "application/json")
		if handler.ServeHTTP(w, r); w.Code != http.StatusOK {
			b.Fatal(w.Body)
		}
	}
}
