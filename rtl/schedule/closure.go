package schedule

// closure finds the set of vertices with the greatest gain, given that some
// vertices need others in the set too. That is a minimum cut (Picard), found here
// with Dinic's maximum flow.
type closure struct {
	arcs         []arc // in pairs: arc i^1 is the reverse of arc i
	first        []int // each vertex's first arc, or -1
	source, sink int
	level, next  []int
	work         int // the arcs looked at
}

type arc struct{ to, next, room int }

const unbounded = 1 << 40

func newClosure(vertices int) *closure {
	c := &closure{first: make([]int, vertices+2), source: vertices, sink: vertices + 1}
	for i := range c.first {
		c.first[i] = -1
	}
	return c
}

func (c *closure) connect(from, to, room int) {
	c.arcs = append(c.arcs, arc{to, c.first[from], room}, arc{from, c.first[to], 0})
	c.first[from], c.first[to] = len(c.arcs)-2, len(c.arcs)-1
}

func (c *closure) needs(vertex, other int) { c.connect(vertex, other, unbounded) }

func (c *closure) forbid(vertex int) { c.connect(vertex, c.sink, unbounded) }

func (c *closure) gain(vertex, amount int) {
	if amount > 0 {
		c.connect(c.source, vertex, amount)
	} else {
		c.connect(vertex, c.sink, -amount)
	}
}

// best gives the smallest of the best sets, which is empty if nothing gains.
func (c *closure) best() []int {
	for {
		reached := c.layer()
		if c.level[c.sink] == 0 {
			return reached[1:]
		}
		c.next = append(c.next[:0], c.first...)
		c.push(c.source, unbounded)
	}
}

// layer numbers the vertices by their distance from the source, and lists them.
func (c *closure) layer() []int {
	c.level, c.work = make([]int, len(c.first)), c.work+len(c.arcs)
	c.level[c.source] = 1
	reached := []int{c.source}
	for i := 0; i < len(reached); i++ {
		from := reached[i]
		for at := c.first[from]; at >= 0; at = c.arcs[at].next {
			if a := c.arcs[at]; a.room > 0 && c.level[a.to] == 0 {
				c.level[a.to] = c.level[from] + 1
				reached = append(reached, a.to)
			}
		}
	}
	return reached
}

// push sends up to offered units from a vertex to the sink, and gives how many went.
func (c *closure) push(from, offered int) int {
	if from == c.sink {
		return offered
	}
	sent := 0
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
