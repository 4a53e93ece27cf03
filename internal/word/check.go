package word

import "fmt"

// Check reports how n, alone, breaks the rules of its operation.
func (n *Node) Check() error {
	for _, arg := range n.Args {
		if arg.ID >= n.ID {
			return fmt.Errorf("%s node %d is older than its argument", n.Op, n.ID)
		}
	}
	switch {
	case n.Range.Empty(),
		n.Op == Mux && !n.Args[0].IsTruth(),
		n.Op == Concat && (n.Args[1].Signed() || n.Args[1].Width() > n.N),
		n.Op == Lookup && n.Args[0].Signed():
		return fmt.Errorf("%s node %d is malformed", n.Op, n.ID)
	}
	return nil
}
