package word

// Set is a set of the nodes of one Builder. The zero Set is empty.
type Set struct{ words []uint64 }

// Has reports whether n, which may be nil, is in the set.
func (s *Set) Has(n *Node) bool {
	return n != nil && n.ID/64 < len(s.words) && s.words[n.ID/64]>>(n.ID%64)&1 != 0
}

// Add adds n, and reports whether it is new. Nil is never added.
func (s *Set) Add(n *Node) bool {
	if n == nil || s.Has(n) {
		return false
	}
	s.words = reach(s.words, n.ID/64)
	s.words[n.ID/64] |= 1 << (n.ID % 64)
	return true
}

// Map holds a value for each node of one Builder, at first the zero value. It is
// for most of the nodes: it takes room for all up to the newest that is set.
type Map[T any] struct{ values []T }

// Get gives the value of n.
func (m *Map[T]) Get(n *Node) (value T) {
	if n.ID < len(m.values) {
		value = m.values[n.ID]
	}
	return value
}

// Set gives n a value.
func (m *Map[T]) Set(n *Node, value T) {
	m.values = reach(m.values, n.ID)
	m.values[n.ID] = value
}

// reach lengthens list with zeros until it has the index.
func reach[T any](list []T, index int) []T {
	if index < len(list) {
		return list
	}
	return append(list, make([]T, max(index+1, 2*len(list))-len(list))...)
}
