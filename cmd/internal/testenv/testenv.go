// Package testenv sets up filings for tests, and finds what some need beyond Go.
// Without that a test is skipped, unless RATESPEC_CI=1, when it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// LibreOffice returns the path of soffice.
func LibreOffice(tb testing.TB) string {
	tb.Helper()
	return program(tb, "LibreOffice Calc", "soffice", "libreoffice",
		"/Applications/LibreOffice.app/Contents/MacOS/soffice", `C:\Program Files\LibreOffice\program\soffice.exe`)
}

// Chromium returns the path of Chromium or Chrome.
func Chromium(tb testing.TB) string {
	tb.Helper()
	return program(tb, "Chromium", "chromium", "chromium-browser", "google-chrome",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", `C:\Program Files\Google\Chrome\Application\chrome.exe`)
}

// Git returns the path of git.
func Git(tb testing.TB) string {
	tb.Helper()
	return program(tb, "git", "git")
}

// Shared returns the path of a file or folder in ../shared, the reference material beside the checkout.
func Shared(tb testing.TB, elements ...string) string {
	tb.Helper()
	path := filepath.Join(Root(tb), "..", "shared", filepath.Join(elements...))
	if _, err := os.Stat(path); err != nil {
		lacks(tb, path)
	}
	return path
}

// Root returns the top folder of the checkout.
func Root(tb testing.TB) string {
	tb.Helper()
	for folder := startedIn; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	tb.Fatalf("no go.mod in or above %q", startedIn)
	return ""
}

// startedIn is read before any test can change folder.
var startedIn, _ = os.Getwd()

func program(tb testing.TB, title string, names ...string) string {
	tb.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	lacks(tb, title)
	return ""
}

func lacks(tb testing.TB, what string) {
	tb.Helper()
	if os.Getenv("RATESPEC_CI") == "1" {
		tb.Fatalf("this test needs %s, and RATESPEC_CI=1 forbids skipping it", what)
	}
	tb.Skipf("this test needs %s", what)
}
