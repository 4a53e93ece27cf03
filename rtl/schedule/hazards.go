package schedule

import (
	"cmp"

	"samplec/internal/abi"
	"samplec/internal/word"
	"samplec/rtl/region"
)

// port is what an overlapped pass can use only once in a cycle: one side of a
// RAM, or a stream.
type port struct {
	memory *region.Memory
	writes bool
	stream *abi.Port
}

func portOf(e *region.Effect) (used port, ok bool) {
	switch {
	case e.Pure():
		return port{}, false
	case e.Kind == region.Send:
		return port{stream: e.Port}, true
	}
	return port{memory: e.Memory, writes: e.Kind == region.Store}, e.Memory != nil
}

func (p port) name() string {
	if p.stream != nil {
		return "the stream " + p.stream.Name
	}
	return "the memory " + cmp.Or(p.memory.Name, "of an array")
}

// hazard says that next, in one pass, must come after previous in the pass that
// started distance passes earlier.
type hazard struct {
	previous, next *task
	distance       int
}

// findHazards pairs the accesses whose order between passes matters.
func (o *overlapper) findHazards() {
	earlier := map[port][]*task{}
	for _, e := range o.Region.Effects {
		used, ok := portOf(e)
		if !ok {
			continue
		}
		used.writes = false
		for _, first := range earlier[used] {
			if e.Kind != region.Load || first.effect.Kind != region.Load {
				o.hazards = append(o.hazards, hazard{o.effects[e], first, o.distance(first.effect, e)})
			}
		}
		earlier[used] = append(earlier[used], o.effects[e])
	}
}

// maxPeriodBits is more than any pipeline needs to count its passes in flight.
const maxPeriodBits = 20

// distance gives the fewest passes between x and y touching the same thing. An
// address that counts up or down, as in a loop over an array, is slow to return.
func (o *overlapper) distance(x, y *region.Effect) int {
	if x.Memory == nil || x.Args[0] != y.Args[0] {
		return 1
	}
	counter, bits := o.offsetFrom(x.Args[0])
	carry := o.carries[o.Region.Sources[counter].Slot]
	if carry == nil {
		return 1
	}
	step, stepBits := unwrapped(carry.Next)
	if step.Op != word.Add || !step.Args[1].Is(1) && !step.Args[1].Is(-1) {
		return 1
	}
	if from, fromBits := unwrapped(step.Args[0]); from == counter {
		return 1 << min(bits, stepBits, fromBits, counter.Width())
	}
	return 1
}

// offsetFrom finds the node that address follows one to one, and in how many low bits.
func (o *overlapper) offsetFrom(address *word.Node) (base *word.Node, bits int) {
	base, bits = unwrapped(address)
	if base.Op != word.Add && base.Op != word.Concat {
		return base, bits
	}
	for i, arg := range base.Args {
		if other := o.nodes[base.Args[1-i].ID]; other == nil || other.invariant {
			inner, innerBits := o.offsetFrom(arg)
			if base.Op == word.Concat && i == 0 {
				bits = max(bits-base.N, 0)
			}
			return inner, min(bits, innerBits)
		}
	}
	return base, bits
}

// unwrapped gives what n was cut from, and how many low bits are left of it.
func unwrapped(n *word.Node) (inner *word.Node, bits int) {
	for bits = maxPeriodBits; n.Op == word.Wrap; n = n.Args[0] {
		bits = min(bits, n.Width())
	}
	return n, bits
}
