package spec

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ratespec/ratespec/spec/internal/tabular"
)

// Quoted returns the place with its Source filled in, if it is a line of a plain text
// file. Data is not kept as text, so this reads the file again: it is for messages.
func (p Place) Quoted() Place {
	binary := []string{".gz", ".parquet", ".xlsx", ".xlsm"}
	if p.Source != "" || p.Line == 0 || p.Cell != "" || slices.Contains(binary, strings.ToLower(filepath.Ext(p.File))) {
		return p
	}
	file, err := os.Open(p.File)
	if err != nil {
		return p
	}
	defer func() { _ = file.Close() }()
	const decodedWhole = 1 << 20
	var text io.Reader = file
	if info, err := file.Stat(); err == nil && info.Size() < decodedWhole {
		raw, _ := io.ReadAll(io.LimitReader(file, decodedWhole))
		decoded, _ := tabular.DecodeText(raw)
		text = bytes.NewReader(decoded)
	}
	lines := bufio.NewScanner(text)
	for line := 1; lines.Scan(); line++ {
		if line == p.Line {
			p.Source = strings.ToValidUTF8(strings.ReplaceAll(lines.Text(), "\x00", ""), "?")
			break
		}
	}
	return p
}
