package names

import "samplec/internal/word"

// Noun says what kind of step n is, for a value that the source does not name.
func Noun(n *word.Node) string {
	for n.Op == word.Shr || n.Op == word.Wrap || n.Op == word.Concat && n.Args[1].IsConst() {
		n = n.Args[0]
	}
	switch n.Op {
	case word.Const:
		return "constant"
	case word.Add:
		return "sum"
	case word.Sub:
		return "difference"
	case word.Mul:
		return "product"
	case word.Eq:
		return "equal"
	case word.Lt:
		return "less"
	case word.Mux:
		return "choice"
	case word.Lookup:
		return "entry"
	default:
	}
	switch {
	case testsFit(n):
		return "fits"
	case n.IsTruth():
		return "flag"
	}
	return "bits"
}

// testsFit reports whether n says that some bits are all zeros or all ones.
func testsFit(n *word.Node) bool {
	if n.Op != word.Or {
		return false
	}
	zeros, ones := n.Args[0], n.Args[1]
	return zeros.Op == word.Eq && ones.Op == word.Eq && zeros.Args[0] == ones.Args[0] && zeros.Args[1].Is(0) && ones.Args[1].Is(-1)
}
