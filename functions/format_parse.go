package functions

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/nfp"
)

// longestFormat is Excel's own limit, in characters.
const longestFormat = 255

// ParseFormat reads an Excel number format such as "$#,##0", "+0.0%;-0.0%;0.0%" or
// "mmm d, yyyy". Colours are ignored. Conditions, fractions and times of day are refused.
func ParseFormat(code string) (*Format, error) {
	parsedFormats.Lock()
	defer parsedFormats.Unlock()
	if known := parsedFormats.byCode[code]; known != nil {
		return known, nil
	}
	format := &Format{code: code}
	if err := format.parse(); err != nil {
		return nil, fmt.Errorf("cannot use the number format %q: %w", code, err)
	}
	if len(parsedFormats.byCode) < mostKeptFormats {
		parsedFormats.byCode[code] = format
	}
	return format, nil
}

// A filing uses the same few formats hundreds of times.
var parsedFormats = struct {
	sync.Mutex
	byCode map[string]*Format
}{byCode: map[string]*Format{}}

const mostKeptFormats = 1000

func (f *Format) parse() error {
	switch {
	case strings.TrimSpace(f.code) == "":
		return errors.New("it is empty; write one such as 0.000, #,##0 or 0.0%")
	case utf8.RuneCountInString(f.code) > longestFormat:
		return fmt.Errorf("it is longer than %d characters", longestFormat)
	}
	var mask formatMask
	if err := mask.read(f.code); err != nil {
		return err
	}
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(mask.skeleton.String())
	if len(sections) == 0 {
		return errors.New("it may have four sections at most: positive;negative;zero;text")
	}
	for i, tokens := range sections {
		builder := sectionBuilder{literals: mask.literals}
		if err := builder.read(tokens.Items); err != nil {
			return err
		}
		if err := f.add(builder.formatSection, i == len(sections)-1); err != nil {
			return err
		}
	}
	return nil
}

func (f *Format) add(section formatSection, last bool) error {
	const numberSections = 3
	switch full := len(f.numbers) == numberSections; {
	case section.shows == showsText && !last:
		return errors.New("@ belongs in the last section")
	case section.shows == showsText, full && section.shows == showsLiterals:
		f.text = &section
	case full:
		return errors.New("the fourth section is for text, and may hold only @ and words in quotes")
	case section.shows == showsDate && len(f.numbers) > 0:
		return errors.New("a date belongs in the first section")
	default:
		f.numbers = append(f.numbers, section)
	}
	return nil
}

// formatMask hides a format's literals from nfp, which reads codes inside quotes and
// drops repeated commas and dashes. Each becomes an escaped private-use character.
type formatMask struct {
	skeleton strings.Builder
	literals []formatLiteral
}

type formatLiteral struct {
	text string
	// bare is true for a character outside quotes, which may have a meaning in its place.
	bare bool
}

const firstMask = '\uE000'

var (
	formatCode     = regexp.MustCompile(`^(?i:general|e\+|y+|m+|d+|[0#?;@])`)
	formatColour   = regexp.MustCompile(`^(?i:black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)$`)
	formatCurrency = regexp.MustCompile(`^\$([^-]*)(?:-[\w-]*)?$`)
)

func (m *formatMask) read(code string) error {
	for code != "" {
		if known := formatCode.FindString(code); known != "" {
			if !strings.EqualFold(known, "e+") {
				known = strings.ToLower(known)
			}
			m.skeleton.WriteString(known)
			if known == "@" || known == "general" {
				m.hide(formatLiteral{}) // Keeps nfp from running it into the next code.
			}
			code = code[len(known):]
			continue
		}
		literal, rest, err := cutLiteral(code)
		if err != nil {
			return err
		}
		m.hide(literal)
		code = rest
	}
	return nil
}

func (m *formatMask) hide(literal formatLiteral) {
	m.skeleton.WriteString(`\` + string(firstMask+rune(len(m.literals))))
	m.literals = append(m.literals, literal)
}

func cutLiteral(code string) (literal formatLiteral, rest string, err error) {
	first, width := utf8.DecodeRuneInString(code)
	rest = code[width:]
	switch {
	case first == '"':
		text, after, closed := strings.Cut(rest, `"`)
		if !closed {
			return literal, "", errors.New("a quotation mark is not closed")
		}
		return formatLiteral{text: text}, after, nil
	case first == '[':
		return cutBracket(rest)
	case strings.ContainsRune(`\_*`, first):
		if rest == "" {
			return literal, "", fmt.Errorf("%c needs a character after it", first)
		}
		_, width = utf8.DecodeRuneInString(rest)
		// Text has no column to fill, so * repeats nothing, and _ pads by one space.
		text := map[rune]string{'\\': rest[:width], '_': " "}[first]
		return formatLiteral{text: text}, rest[width:], nil
	case strings.ContainsRune("123456789", first):
		return literal, "", fmt.Errorf("%c is not a placeholder; write 0 for each digit to show, as in 0.000", first)
	case strings.ContainsRune("hHsS", first):
		return literal, "", errors.New("times of day are not supported; if these letters are words, put them in double quotes")
	case strings.ContainsRune("bBeEgGnN", first), unicode.IsControl(first):
		return literal, "", fmt.Errorf("%q is not a supported code; put words in double quotes, and write an exponent as E+00", first)
	default:
		return formatLiteral{text: code[:width], bare: true}, rest, nil
	}
}

func cutBracket(code string) (literal formatLiteral, rest string, err error) {
	inside, rest, closed := strings.Cut(code, "]")
	currency := formatCurrency.FindStringSubmatch(inside)
	switch {
	case !closed:
		return literal, "", errors.New("a [ is not closed")
	case currency != nil:
		return formatLiteral{text: currency[1]}, rest, nil
	case formatColour.MatchString(inside):
		return literal, rest, nil
	default:
		return literal, "", fmt.Errorf("[%s] is not supported; square brackets may hold a colour or a currency, but no condition", inside)
	}
}

// sectionBuilder turns nfp's tokens for one section into its pieces.
type sectionBuilder struct {
	formatSection
	literals []formatLiteral
	pointed  bool
	// commas counts those since the last digit placeholder: they group if another follows, and else scale.
	commas     int
	afterDigit bool
}

func (b *sectionBuilder) read(tokens []nfp.Token) error {
	for _, token := range tokens {
		kind, known := tokenShows[token.TType]
		switch {
		case !known:
			return fmt.Errorf("%q is not supported here", token.TValue)
		case kind == showsLiterals:
		case b.shows != showsLiterals && b.shows != kind:
			return errors.New("a section shows one of digits, a date, General or @; put words in double quotes")
		default:
			b.shows = kind
		}
	}
	for _, token := range tokens {
		if err := b.add(token); err != nil {
			return err
		}
	}
	b.scaleByCommas()
	if b.scientific && (b.whole == "" || b.exponent == "") {
		return errors.New("an exponent needs digits on both sides, as in 0.00E+00")
	}
	return nil
}

var tokenShows = map[string]sectionKind{
	nfp.TokenTypeLiteral:            showsLiterals,
	nfp.TokenTypeZeroPlaceHolder:    showsDigits,
	nfp.TokenTypeHashPlaceHolder:    showsDigits,
	nfp.TokenTypeDigitalPlaceHolder: showsDigits,
	nfp.TokenTypeExponential:        showsDigits,
	nfp.TokenTypeGeneral:            showsGeneral,
	nfp.TokenTypeDateTimes:          showsDate,
	nfp.TokenTypeTextPlaceHolder:    showsText,
}

func (b *sectionBuilder) add(token nfp.Token) error {
	switch token.TType {
	case nfp.TokenTypeLiteral:
		mask, _ := utf8.DecodeRuneInString(token.TValue)
		if mask < firstMask || int(mask-firstMask) >= len(b.literals) {
			return fmt.Errorf("%q is not supported here", token.TValue)
		}
		return b.addLiteral(b.literals[mask-firstMask])
	case nfp.TokenTypeDateTimes:
		if dateLayouts[token.TValue] == "" {
			return fmt.Errorf("%s is not a date code; use d, dd, m, mm, mmm, mmmm, yy or yyyy", token.TValue)
		}
		b.push(pieceDate, token.TValue)
	case nfp.TokenTypeGeneral, nfp.TokenTypeTextPlaceHolder:
		b.push(pieceValue, "")
	case nfp.TokenTypeExponential:
		if b.scientific {
			return errors.New("it has two exponents")
		}
		b.scientific = true
		b.push(pieceExponent, token.TValue[:1])
	default:
		for _, placeholder := range token.TValue {
			b.addDigit(string(placeholder))
		}
	}
	return nil
}

func (b *sectionBuilder) addDigit(placeholder string) {
	b.grouped = b.grouped || b.commas > 0 && !b.pointed
	b.commas = 0
	switch {
	case b.scientific:
		b.exponent += placeholder
	case b.pointed:
		b.fraction += placeholder
		b.push(pieceFractionDigit, "")
	default:
		b.whole += placeholder
		b.push(pieceWholeDigit, "")
	}
	b.afterDigit = true
}

func (b *sectionBuilder) addLiteral(literal formatLiteral) error {
	if !literal.bare || b.shows != showsDigits {
		if literal.bare && literal.text == "%" && b.shows == showsGeneral {
			return errors.New("a percentage needs digits, as in 0.0%")
		}
		b.push(pieceLiteral, literal.text)
		return nil
	}
	switch {
	case literal.text == "," && b.afterDigit:
		b.commas++
	case literal.text == "." && b.pointed:
		return errors.New("it has two decimal points; the point is . and the thousands separator is , whatever the country")
	case literal.text == "." && !b.scientific:
		b.pointed = true
		b.push(piecePoint, "")
	case literal.text == "%":
		b.scale += 2
		b.push(pieceLiteral, "%")
	case literal.text == "/":
		return errors.New("fractions are not supported; use decimals, or put the / in double quotes")
	default:
		b.push(pieceLiteral, literal.text)
	}
	return nil
}

func (b *sectionBuilder) push(role pieceRole, text string) {
	b.scaleByCommas()
	b.afterDigit = false
	b.pieces = append(b.pieces, formatPiece{role, text})
}

func (b *sectionBuilder) scaleByCommas() {
	b.scale -= 3 * b.commas
	b.commas = 0
}
