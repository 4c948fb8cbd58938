package tabular

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// DecodeText turns UTF-8, UTF-16 or Windows-1252 with any line ends into UTF-8 with \n and no byte-order mark.
func DecodeText(raw []byte) ([]byte, error) {
	if wide := wideEncoding(raw); wide != nil {
		var err error
		if raw, err = wide.NewDecoder().Bytes(raw); err != nil {
			return nil, notText()
		}
	}
	if bytes.IndexByte(raw, 0) >= 0 {
		return nil, notText()
	}
	text := decode(bytes.TrimPrefix(raw, []byte(byteOrderMark)))
	return []byte(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")), nil
}

func notText() *Error { return problem("", "the file is not text") }

// decode reads bytes as UTF-8 if they are that, and otherwise as Windows-1252.
func decode(raw []byte) string {
	if utf8.Valid(raw) {
		return string(raw)
	}
	var text strings.Builder
	for _, b := range raw {
		text.WriteRune(charmap.Windows1252.DecodeByte(b))
	}
	return text.String()
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and UTF-16 without one by its zero bytes.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), bytes.HasPrefix(head, []byte("\xFE\xFF")):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	head = head[:min(len(head), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/4 && zeros[0] <= len(head)/32:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(head)/4 && zeros[1] <= len(head)/32:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return nil
	}
}

// namedEncoding returns the encoding that a table names. UTF-8 and no name give nil: such bytes need no conversion.
func namedEncoding(name string) (encoding.Encoding, *Error) {
	switch wanted := fold(name); wanted {
	case "", "utf8":
		return nil, nil
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	case "latin1", "ansi":
		return charmap.Windows1252, nil
	default:
		for _, page := range charmap.All {
			table, ok := page.(*charmap.Charmap)
			if !ok {
				continue
			}
			full := fold(table.String())
			if wanted == full || wanted == strings.NewReplacer("windows", "cp", "ibmcodepage", "cp").Replace(full) {
				return page, nil
			}
		}
	}
	return nil, problem(`Use "utf-8", "utf-16", "windows-1252", or another code page such as "cp850", "iso-8859-2" or "macintosh".`,
		"encoding = %s is not an encoding that ratespec knows", quote(name))
}
