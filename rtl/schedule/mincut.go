package schedule

// minCut finds the set of vertices with the greatest gain, given that some
// vertices need others in the set too. That is a minimum cut (Picard), found here
// with Dinic's maximum flow.
type minCut struct {
	arcs                 []arc   // in pairs: arc i^1 is the reverse of arc i
	first                []int32 // each vertex's first arc, or -1
	source, sink         int32
	level, next, reached []int32
	work                 int // the arcs of every phase so far
}

type arc struct{ to, next, room int32 }

const unbounded = 1 << 30

func newMinCut(vertices int) *minCut {
	c := &minCut{
		first: make([]int32, vertices+2), level: make([]int32, vertices+2),
		source: int32(vertices), sink: int32(vertices + 1),
	}
	c.reset()
	return c
}

// reset forgets all needs and gains.
func (c *minCut) reset() {
	c.arcs = c.arcs[:0]
	for i := range c.first {
		c.first[i] = -1
	}
}

func (c *minCut) connect(from, to, room int32) {
	at := int32(len(c.arcs))
	c.arcs = append(c.arcs, arc{to, c.first[from], room}, arc{from, c.first[to], 0})
	c.first[from], c.first[to] = at, at+1
}

func (c *minCut) needs(vertex, other int) { c.connect(int32(vertex), int32(other), unbounded) }

func (c *minCut) forbid(vertex int) { c.connect(int32(vertex), c.sink, unbounded) }

func (c *minCut) gain(vertex, amount int) {
	if amount > 0 {
		c.connect(c.source, int32(vertex), int32(amount))
	} else {
		c.connect(int32(vertex), c.sink, int32(-amount))
	}
}

// best gives the smallest of the best sets, which is empty if nothing gains.
func (c *minCut) best() []int {
	for c.layer() {
		c.next = append(c.next[:0], c.first...)
		c.push(c.source, unbounded)
	}
	set := make([]int, 0, len(c.reached))
	for _, vertex := range c.reached[1:] {
		set = append(set, int(vertex))
	}
	return set
}

// layer numbers and lists the vertices by their distance from the source, as far
// as the sink, and reports whether it got there.
func (c *minCut) layer() bool {
	clear(c.level)
	c.level[c.source], c.reached, c.work = 1, append(c.reached[:0], c.source), c.work+len(c.arcs)
	for i := 0; i < len(c.reached) && c.level[c.sink] == 0; i++ {
		from := c.reached[i]
		for at := c.first[from]; at >= 0; at = c.arcs[at].next {
			if a := c.arcs[at]; a.room > 0 && c.level[a.to] == 0 {
				c.level[a.to] = c.level[from] + 1
				c.reached = append(c.reached, a.to)
			}
		}
	}
	return c.level[c.sink] > 0
}

// push sends up to offered units from a vertex to the sink, and gives how many went.
func (c *minCut) push(from, offered int32) (sent int32) {
	if from == c.sink {
		return offered
	}
	for ; c.next[from] >= 0; c.next[from] = c.arcs[c.next[from]].next {
		at := c.next[from]
		if a := &c.arcs[at]; a.room > 0 && c.level[a.to] == c.level[from]+1 {
			went := c.push(a.to, min(offered-sent, a.room))
			a.room -= went
			c.arcs[at^1].room += went
			if sent += went; sent == offered {
				break
			}
		}
	}
	return sent
}
