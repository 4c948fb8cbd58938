package spec

// ReadSource returns one HCL file as UTF-8 with \n line ends, for a tool that rewrites it.
// It reports the faults that the file has on its own, since new spacing could hide one:
// [1,250] is refused, but [1, 250] is not. The error, if any, is a Diagnostics.
func ReadSource(path string) (string, error) {
	s, blocks, err := parseFile(path)
	var faults Diagnostics
	faults.Add(err)
	for ; len(blocks) > 0; blocks = append(blocks[1:], blocks[0].children...) {
		for _, a := range blocks[0].attributes {
			_, err := s.literal(a.Expr)
			faults.Add(err)
		}
	}
	if err := faults.Err(); err != nil {
		return "", err
	}
	return s.text[:len(s.text)-1], nil // less the line end that readSpec adds
}
