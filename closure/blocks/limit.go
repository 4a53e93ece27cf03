package blocks

import "samplec/internal/diag"

// Some code needs the square of its source's variables. The passes count those, and
// claim room before they make them.
const (
	maxValues = 2_000_000
	// MentionsPerValue is how many places in lists of variables count as one variable.
	MentionsPerValue = 8
)

// tooLarge abandons a pass, from wherever in it the limit is met.
type tooLarge struct {
	pos   diag.Pos
	cause string
}

// Claim abandons the work that runs under Bounded if so many values are past the limit.
func Claim(values int, pos diag.Pos, cause string) {
	if values > maxValues {
		panic(tooLarge{pos, cause})
	}
}

// Bounded runs work that makes blocks, and gives its error or that of the limit.
func Bounded(work func() error) (err error) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case tooLarge:
			err = diag.Errorf(stopped.pos, "the design needs more than %d values, which is the limit", maxValues).WithHint(stopped.cause)
		default:
			panic(stopped)
		}
	}()
	return work()
}
