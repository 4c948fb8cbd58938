package reference

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ratespec/ratespec/cmd/internal/testenv"
)

func TestManualPageIsCurrent(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "functions.md"))
	if err != nil {
		t.Fatal(err)
	}
	var want strings.Builder
	All().WriteMarkdown(&want)
	if difference := cmp.Diff(string(page), want.String()); difference != "" {
		t.Errorf("run: go run ./cmd/ratespec functions --format md > docs/functions.md\n%s", difference)
	}
}
