package tabular

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Name returns the name by which a formula knows a heading: "Earned Premium" and
// "EarnedPremium" are earned_premium.
func Name(heading string) string {
	var words []string
	for _, word := range strings.FieldsFunc(unnumbered(heading), isPunctuation) {
		letters := []rune(word)
		start := 0
		for i := range letters {
			if startsWord(letters, i) {
				words = append(words, string(letters[start:i]))
				start = i
			}
		}
		words = append(words, string(letters[start:]))
	}
	return strings.ToLower(strings.Join(words, "_"))
}

// startsWord finds the P of EarnedPremium and the second C of BCClaim.
func startsWord(letters []rune, i int) bool {
	if i == 0 || !unicode.IsUpper(letters[i]) {
		return false
	}
	endsAcronym := i >= 2 && i+2 < len(letters) && unicode.IsUpper(letters[i-2]) && unicode.IsLower(letters[i+1])
	return unicode.IsLower(letters[i-1]) || endsAcronym
}

// fold keeps the letters and digits of a text, in lower case. A text with none, such as "%", stays as it is.
func fold(text string) string {
	folded := strings.Map(func(r rune) rune {
		if isPunctuation(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, unnumbered(text))
	if folded == "" {
		return trim(text)
	}
	return folded
}

// unnumbered drops the "(3a)" with which an exhibit numbers a column, and composes accents.
func unnumbered(heading string) string {
	heading = norm.NFC.String(heading)
	number, rest, _ := strings.Cut(heading, ")")
	if len(number) >= 2 && len(number) <= 4 && number[0] == '(' && isDigit(rune(number[1])) && strings.ContainsFunc(rest, unicode.IsLetter) {
		return rest
	}
	return heading
}

func isPunctuation(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// isSpace also knows the invisible characters that come along with a paste.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\u200E' || r == '\u200F' || r == '\x1A'
}

func trim(text string) string { return strings.TrimFunc(text, isSpace) }

var markup = strings.NewReplacer("<u>", "", "</u>", "", "<b>", "", "</b>", "", "<i>", "", "</i>", "", "<br>", " ")

// clean strips what surrounds a cell's content: spaces, the ="06021" that guards
// a zero from Excel, and the underlining tags that PDF converters leave.
func clean(cell string) string {
	cell = trim(cell)
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		cell = trim(cell[2 : len(cell)-1])
	}
	if strings.HasPrefix(cell, "<") || strings.HasSuffix(cell, ">") {
		cell = trim(markup.Replace(cell))
	}
	return cell
}
