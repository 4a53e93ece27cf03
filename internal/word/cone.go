package word

import (
	"math/bits"
	"slices"
)

// sparseRatio is how many nodes a builder must have for each one in a cone, for a
// map to be cheaper than a Set.
const sparseRatio = 2048

// Cone lists the roots and all that they depend on, arguments before their
// users. Nil roots are ignored.
func Cone(roots ...*Node) []*Node {
	newest := 0
	for _, root := range roots {
		if root != nil {
			newest = max(newest, root.ID)
		}
	}
	if most := newest / sparseRatio; len(roots) <= most {
		met := map[*Node]bool{nil: true}
		isNew := func(n *Node) bool {
			before := len(met)
			met[n] = true
			return len(met) > before
		}
		if cone := gather(roots, isNew, most); len(cone) <= most {
			slices.SortFunc(cone, func(x, y *Node) int { return x.ID - y.ID })
			return cone
		}
	}
	seen := Set{words: make([]uint64, newest/64+1)}
	return seen.sorted(gather(roots, seen.Add, newest+1))
}

// gather lists a cone in any order, and stops once it has more than most nodes.
func gather(roots []*Node, isNew func(*Node) bool, most int) []*Node {
	cone := slices.DeleteFunc(slices.Clone(roots), func(n *Node) bool { return !isNew(n) })
	for next := 0; next < len(cone) && len(cone) <= most; next++ {
		for _, arg := range cone[next].Args {
			if isNew(arg) {
				cone = append(cone, arg)
			}
		}
	}
	return cone
}

// sorted puts the set's members in order of ID, by counting those below each.
func (s *Set) sorted(members []*Node) []*Node {
	below := make([]int32, len(s.words)+1)
	for i, w := range s.words {
		below[i+1] = below[i] + int32(bits.OnesCount64(w))
	}
	sorted := make([]*Node, len(members))
	for _, n := range members {
		sorted[int(below[n.ID/64])+bits.OnesCount64(s.words[n.ID/64]&(1<<(n.ID%64)-1))] = n
	}
	return sorted
}
