package tidy

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// Layout indents and aligns a spec that parses, and drops spare blank lines and trailing
// spaces. What stands in quotes or a heredoc is a value, and stays as it is.
func Layout(text string) string {
	tokens, _ := hclsyntax.LexConfig([]byte(text+"\n"), "", hcl.InitialPos)
	var kept strings.Builder
	// ends counts the line ends since the last other token. A file starts as if after a blank line.
	end, ends := 0, 2
	for _, token := range tokens {
		gap := text[min(end, len(text)):min(token.Range.Start.Byte, len(text))]
		written := string(token.Bytes)
		end = token.Range.End.Byte
		switch {
		case token.Type == hclsyntax.TokenNewline:
			if ends++; ends <= 2 {
				kept.WriteString("\n")
			}
		case token.Type == hclsyntax.TokenComment && strings.HasSuffix(written, "\n"):
			kept.WriteString(gap + strings.TrimRight(written, " \t\n") + "\n")
			ends = 1
		default:
			kept.WriteString(gap + written)
			ends = 0
		}
	}
	laid := strings.TrimRight(string(hclwrite.Format([]byte(kept.String()))), " \n")
	if laid == "" {
		return ""
	}
	return laid + "\n"
}
