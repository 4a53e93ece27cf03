package interp

import "cmp"

// The interpreter cannot tell which of its objects would be cells in hardware,
// so it bounds their bytes, at a size that no design with that many cells passes.
// It counts them itself, so that the fault comes at the same step in every run.
const (
	baseRoom    = 128 << 20
	roomForCell = 512
	maxCells    = 1 << 20
	// arrayRoom is for the long arrays and tables: all the words of a design, and all a file's literals.
	arrayRoom = (1<<24 + 1<<19) * valueBytes
	longArray = 1 << 10

	// The sizes on a 64-bit machine.
	objectBytes, valueBytes = 48, 24
)

// heap says when live data must be counted again.
type heap struct {
	credit int64  // the bytes that may be made before then
	census uint32 // the mark of the objects that the last count reached
}

func sizeOf(fields int) int64 { return objectBytes + valueBytes*int64(fields) }

func (m *Machine) room() int64 {
	return baseRoom + roomForCell*int64(cmp.Or(m.options.HeapCells, maxCells))
}

// mayMake reports whether there is room for an object with so many fields.
func (m *Machine) mayMake(fields int) bool {
	m.credit -= sizeOf(fields)
	return m.credit >= 0 || m.recount(fields)
}

// recount measures what the threads can reach, with the object to come.
func (m *Machine) recount(fields int) bool {
	left, leftForArrays := m.room(), int64(arrayRoom)
	charge := func(fields int) {
		if fields >= longArray {
			leftForArrays -= sizeOf(fields)
		} else {
			left -= sizeOf(fields)
		}
	}
	charge(fields)
	m.census++
	var pending [][]value
	for _, t := range m.alive {
		pending = append(pending, t.stack[:int(t.base)+t.fn.slots])
	}
	for len(pending) > 0 {
		values := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, v := range values {
			if o := v.ref; o != nil && o.census != m.census {
				o.census, pending = m.census, append(pending, o.fields)
				charge(len(o.fields))
			}
		}
	}
	// The least credit keeps a nearly full heap from being counted at every step.
	m.credit = max(min(left, leftForArrays), baseRoom/8)
	return left >= 0 && leftForArrays >= 0
}
