package spec

import (
	"bytes"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/ratespec/ratespec/spec/internal/tabular"
)

// The limits on a spec. HCL's parser recurses, and a stack overflow cannot be recovered
// from, so nesting is measured before parsing.
const (
	maxFileBytes = 4 << 20
	// The parser takes some hundreds of bytes for each word or mark, and a number's time grows with the square of its digits.
	maxTokens  = 1_000_000
	maxDigits  = 1000
	maxNesting = 100
	maxLayers  = 100
)

// block is a block as written, before it is known what its attributes mean.
// Layers are merged in this form, so one rule serves every kind of block.
type block struct {
	kind, name string
	place      Place
	attributes map[string]attribute
	children   []*block
	// replace and remove are those attributes; removed records that remove found something.
	replace, remove, removed bool
}

type attribute struct {
	*hclsyntax.Attribute
	source *source
}

func (a attribute) place() Place { return a.source.placeOf(a.Expr.Range()) }

// parsingLargeFile has large files take turns, so that a folder of them needs no more memory to parse than one.
var parsingLargeFile sync.Mutex

// parseFile returns the blocks of one HCL file.
func parseFile(path string) (*source, []*block, error) {
	text, err := readSpec(path)
	if err != nil {
		return nil, nil, err
	}
	s := newSource(path, string(text))
	tokens, err := s.countTokens()
	if err != nil {
		return nil, nil, err
	}
	if tokens > maxTokens/4 {
		parsingLargeFile.Lock()
		defer parsingLargeFile.Unlock()
	}
	if err := s.checkNesting(text); err != nil {
		return nil, nil, err
	}
	file, syntax := hclsyntax.ParseConfig(text, path, hcl.InitialPos)
	if syntax.HasErrors() {
		return nil, nil, s.syntaxError(syntax[0]) // What follows the first is mostly its echo.
	}
	var faults Diagnostics
	body, _ := file.Body.(*hclsyntax.Body)
	for _, stray := range body.Attributes {
		faults.Add(s.placeOf(stray.NameRange).Errorf("%s stands outside any block", stray.Name).
			Advise(`An assumption is written input %q { value = ... }.`, stray.Name))
	}
	blocks := s.blocks(body, &faults)
	return s, blocks, faults.Err()
}

func readSpec(path string) ([]byte, error) {
	place := Place{File: path}
	file, err := os.Open(path)
	if err != nil {
		return nil, place.Errorf("cannot read the file: %v", cause(err))
	}
	defer func() { _ = file.Close() }()
	raw, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	switch {
	case err != nil:
		return nil, place.Errorf("cannot read the file: %v", cause(err))
	case len(raw) > maxFileBytes:
		return nil, place.Errorf("the file is larger than the limit of %d MB", maxFileBytes>>20).
			Advise(splitAdvice)
	}
	text, err := tabular.DecodeText(raw)
	if err != nil {
		return nil, place.Errorf("cannot read the file as text: %v", err).Advise("Save it as UTF-8.")
	}
	// Word and PDF viewers paste spaces that look like any other, but which HCL refuses.
	text = bytes.ReplaceAll(text, []byte("\u00A0"), []byte(" "))
	// A heredoc or a comment on the last line needs its line end.
	return append(text, '\n'), nil
}

func (s *source) syntaxError(d *hcl.Diagnostic) error {
	place := Place{File: s.path}
	if d.Subject != nil {
		place = s.placeOf(*d.Subject)
	}
	fault := place.Errorf("%s", strings.ToLower(d.Summary[:1])+d.Summary[1:]).Advise("%s", d.Detail)
	switch line := place.Source; {
	case strings.ContainsAny(line, "“”"):
		return fault.Advise(`Use straight quotes (") in place of curly ones.`)
	case strings.Contains(line, "%") && !strings.Contains(line, `"`):
		return fault.Advise("Write a percentage as a fraction: 0.075 for 7.5%%.")
	case strings.Contains(d.Summary, "escape"):
		return fault.Advise(`Write paths with forward slashes ("data/losses.csv"), and any other backslash twice.`)
	}
	return fault
}

// countTokens counts words and marks, of which there are no fewer than HCL and the formulas have tokens.
func (s *source) countTokens() (int, error) {
	tokens, digits, inWord := 0, 0, false
	for at, r := range s.text {
		isWord := unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
		if isWord && !inWord || !isWord && r != ' ' && r != '\t' {
			tokens++
		}
		if inWord, digits = isWord, digits+1; !unicode.IsDigit(r) {
			digits = 0
		}
		switch {
		case tokens > maxTokens:
			return 0, s.place(at, at+1).Errorf("the file is past the limit of %d words and marks", maxTokens).Advise(splitAdvice)
		case digits > maxDigits:
			return 0, s.place(at, at+1).Errorf("a number is past the limit of %d digits", maxDigits).Advise("A number keeps 15 digits.")
		}
	}
	return tokens, nil
}

const splitAdvice = "Move its data to a table's source file, or split it into several .hcl files."

// checkNesting refuses brackets or operators nested past the limit.
func (s *source) checkNesting(text []byte) error {
	const harmless = 5000 // with fewer marks than this, no nesting can threaten the stack
	marks := 0
	for _, mark := range []string{"(", "[", "{", "-", "!", "?", "*", "+", "/", "%", "<", ">", "|", "&", ".", "=="} {
		marks += strings.Count(s.text, mark)
	}
	if marks < harmless {
		return nil
	}
	tokens, _ := hclsyntax.LexConfig(text, s.path, hcl.InitialPos)
	type level struct {
		opener    hclsyntax.TokenType
		operators int
	}
	levels, depth := []level{{opener: hclsyntax.TokenOBrace}}, 0
	for _, token := range tokens {
		top := &levels[len(levels)-1]
		switch token.Type {
		case hclsyntax.TokenOBrace, hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenTemplateInterp, hclsyntax.TokenTemplateControl:
			top.operators++
			levels, depth = append(levels, level{opener: token.Type}), depth+1
		case hclsyntax.TokenCBrace, hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenTemplateSeqEnd:
			if len(levels) > 1 {
				levels, depth = levels[:len(levels)-1], depth-top.operators
			}
		case hclsyntax.TokenComma, hclsyntax.TokenNewline, hclsyntax.TokenComment:
			if token.Type == hclsyntax.TokenComma || top.opener == hclsyntax.TokenOBrace && strings.HasSuffix(string(token.Bytes), "\n") {
				depth, top.operators = depth-top.operators, 0
			}
		case hclsyntax.TokenIdent, hclsyntax.TokenNumberLit, hclsyntax.TokenOQuote, hclsyntax.TokenCQuote, hclsyntax.TokenQuotedLit,
			hclsyntax.TokenStringLit, hclsyntax.TokenOHeredoc, hclsyntax.TokenCHeredoc, hclsyntax.TokenEqual:
		default:
			top.operators++
			depth++
		}
		if depth > maxNesting {
			return s.placeOf(token.Range).Errorf("brackets or operators are nested past the limit of %d", maxNesting).
				Advise("Look for brackets that are never closed. Arithmetic belongs in a formula, in quotes.")
		}
	}
	return nil
}

func (s *source) blocks(body *hclsyntax.Body, faults *Diagnostics) []*block {
	var blocks []*block
	for _, written := range body.Blocks {
		b := &block{kind: written.Type, place: s.placeOf(written.DefRange()), attributes: map[string]attribute{}}
		switch {
		case b.kind == "filing" && len(written.Labels) > 0:
			faults.Add(b.place.Errorf("a filing block has no name").Advise(`Write filing { id = %q }.`, written.Labels[0]))
		case b.kind != "filing" && len(written.Labels) != 1:
			faults.Add(b.place.Errorf("a %s block needs one name", b.kind).Advise(`Write %s "name" { ... }.`, b.kind))
			continue
		case b.kind != "filing":
			b.name = written.Labels[0]
		}
		for name, a := range written.Body.Attributes {
			b.attributes[name] = attribute{a, s}
		}
		flags := decoder{block: b, faults: faults}
		b.replace, b.remove = flags.flag("replace"), flags.flag("remove")
		delete(b.attributes, "replace")
		delete(b.attributes, "remove")
		b.children = distinct(s.blocks(written.Body, faults), faults)
		blocks = append(blocks, b)
	}
	return blocks
}
