package blocks

import "samplec/internal/diag"

// Flat closures and stack frames can need the square of the source's variables, so the
// passes that count those claim room before they make them.
const (
	maxValues = 2_000_000
	// MentionsPerValue is how many places in lists of variables count as one variable.
	MentionsPerValue = 8
)

// tooLarge abandons a pass, from wherever in it the limit is met.
type tooLarge struct{ pos diag.Pos }

// Claim abandons the work that runs under Bounded if so many values are past the limit.
func Claim(values int, pos diag.Pos) {
	if values > maxValues {
		panic(tooLarge{pos})
	}
}

// Bounded runs work that makes blocks, and gives its error or that of the limit.
func Bounded(work func() error) (err error) {
	defer func() {
		switch stopped := recover().(type) {
		case nil:
		case tooLarge:
			err = diag.Errorf(stopped.pos, "the design needs more than %d values, which is the limit", maxValues).
				WithHint("a function copies what it uses from around it, and a recursive call saves what is used after it: " +
					"keep so many values in an array")
		default:
			panic(stopped)
		}
	}()
	return work()
}
