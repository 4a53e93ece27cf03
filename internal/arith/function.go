package arith

import (
	"samplec/internal/prim"
	"samplec/internal/word"
)

func (c *circuit) function(x, _, _ *word.Node) *word.Node {
	if c.o.Op == prim.Sqrt {
		c.domain = c.Negative(x)
		return c.sqrt(c.atLeast(x, 0))
	}
	return nil
}
