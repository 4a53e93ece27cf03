package native

import (
	"encoding/binary"
	"math/bits"
	"unsafe"

	"samplec/internal/limb"
	"samplec/internal/num"
	"samplec/sim/kernel"
)

// register is a number that is held in consecutive slots.
type register struct {
	first  kernel.Slot
	bounds num.Range
}

// cell is the place of one column in a row of memory.
type cell struct {
	offset, size int // of the first limb; a cell with several has 8 bytes for each
	bounds       num.Range
}

// array is rows of cells. After them come a row of zeros, which reads past the
// end are sent to, and a row that takes writes past the end.
type array struct {
	start, rows, stride int
	cells               []cell
}

// space hands out slots and memory. The slots come first in memory, so every
// other place is counted from their end.
type space struct {
	slots kernel.Slot
	bytes int
}

func (s *space) slot() kernel.Slot {
	s.slots++
	return s.slots - 1
}

func (s *space) register(bounds num.Range) register {
	r := register{s.slots, bounds}
	s.slots += kernel.Slot(limb.Count(bounds))
	return r
}

// block gives the start of so many bytes.
func (s *space) block(bytes int) int {
	start := s.bytes
	s.bytes += (bytes + 63) &^ 63
	return start
}

func (s *space) array(rows int, columns []num.Range) *array {
	a := &array{rows: rows}
	for _, bounds := range columns {
		c := cell{size: min(ceilPow2((bounds.Width()+7)/8), 8), bounds: bounds}
		c.offset = (a.stride + c.size - 1) / c.size * c.size
		a.cells, a.stride = append(a.cells, c), c.offset+c.size*limb.Count(bounds)
	}
	if a.stride = max(a.stride, 1); a.stride < 32 {
		a.stride = ceilPow2(a.stride)
	}
	a.start = s.block((rows + 2) * a.stride)
	return a
}

func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }

// image is the memory of the running code.
type image []byte

// words gives the same memory as 64-bit words. It must start at a multiple of 8;
// and every processor that runs the code is little-endian, as WebAssembly is.
func (m image) words() []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(m))), len(m)/8)
}

func (m image) get(s kernel.Slot) uint64 { return binary.LittleEndian.Uint64(m[s.Offset():]) }

func (m image) set(s kernel.Slot, v uint64) { binary.LittleEndian.PutUint64(m[s.Offset():], v) }

func (m image) load(r register) num.Int {
	return limb.Join(r.bounds, func(i int) uint64 { return m.get(r.first + kernel.Slot(i)) })
}

func (m image) store(r register, v num.Int) {
	for i := range limb.Count(r.bounds) {
		m.set(r.first+kernel.Slot(i), limb.Of(v, i))
	}
}

// storeColumn writes values to the first rows of one column.
func (m image) storeColumn(a *array, column int, values []num.Int) {
	c := a.cells[column]
	var word [8]byte
	for i := range limb.Count(c.bounds) {
		for row, v := range values {
			binary.LittleEndian.PutUint64(word[:], limb.Of(v, i))
			copy(m[a.start+row*a.stride+c.offset+8*i:], word[:c.size])
		}
	}
}

// loadColumn reads the first rows of one column into values.
func (m image) loadColumn(a *array, column int, values []num.Int) {
	c := a.cells[column]
	width, signed := c.bounds.Width(), c.bounds.Signed()
	for row := range values {
		at := a.start + row*a.stride + c.offset
		word := func(i int) uint64 { return binary.LittleEndian.Uint64(m[at+8*i:]) }
		if width <= 64 {
			values[row] = num.Of(int64(word(0))).Wrap(width, signed)
		} else {
			values[row] = limb.Join(c.bounds, word)
		}
	}
}
