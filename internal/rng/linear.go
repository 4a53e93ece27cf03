package rng

// The lut generator is a LUT-optimised generator in the manner of Thomas and
// Luk: each of its 64 bits is the exclusive or of four others, so it costs one
// LUT and one flip-flop, and the whole state is fresh at every step.

// LinearBits is the size of the lut generator's state.
const LinearBits = 64

// Recurrences counts the lut generator's recurrences. Index i uses number
// i % Recurrences.
const Recurrences = 16

// Taps lists, for each bit of the lut generator's state, the bits whose
// exclusive or it takes. The tap LinearBits stands for a constant zero.
type Taps [LinearBits][4]uint8

// LinearTaps gives the recurrence of the lut generator with this index.
func LinearTaps(index int) Taps {
	// The first wirings with a period of 2^64 - 1 and quick diffusion; the tests check both.
	good := [Recurrences]uint64{534, 632, 686, 733, 1882, 1961, 2180, 2356, 3070, 3193, 3262, 3318, 3985, 5051, 5192, 5877}
	return wiring(good[index%Recurrences])
}

// wiring makes the recurrence with this number from four shuffles, so that every
// bit feeds four others. One tap is then cut: with four in every row, a state of
// all ones would step to zero.
func wiring(number uint64) Taps {
	var taps Taps
	random := New(Trivium, number, 0, MaxWidth)
	for column := range taps[0] {
		taps.shuffle(column, random)
		for taps.repeats(column) {
			taps.shuffle(column, random)
		}
	}
	taps[0][3] = LinearBits
	return taps
}

func (t *Taps) shuffle(column int, random *Generator) {
	for i := range t {
		j := random.Next() % uint64(i+1)
		t[i][column] = t[j][column]
		t[j][column] = uint8(i)
	}
}

// repeats reports whether some row's tap in column is also in an earlier column.
func (t *Taps) repeats(column int) bool {
	for _, row := range t {
		for _, tap := range row[:column] {
			if tap == row[column] {
				return true
			}
		}
	}
	return false
}

func (t *Taps) step(state uint64) (next uint64) {
	for i, row := range t {
		next |= (state>>row[0] ^ state>>row[1] ^ state>>row[2] ^ state>>row[3]) & 1 << i
	}
	return next
}

// linear runs the even and the odd steps as two chains, which a processor overlaps.
type linear struct {
	twice     [8][256]uint64 // what each byte of a state adds to the state two steps on
	even, odd uint64
	keep      uint64
}

func newLinear(seed uint64, index, width int) *linear {
	taps := LinearTaps(index)
	start := max(New(Trivium, seed, index, LinearBits).Next(), 1)
	l := &linear{even: start, odd: taps.step(start), keep: mask(width)}
	for bit := range LinearBits {
		table, weight, image := &l.twice[bit/8], 1<<(bit%8), taps.step(taps.step(1<<bit))
		for lower := range weight {
			table[weight+lower] = table[lower] ^ image
		}
	}
	return l
}

func (l *linear) fill(words *block) {
	t, x, y, keep := &l.twice, l.even, l.odd, l.keep
	for i := 0; i < blockWords-1; i += 2 {
		words[i], words[i+1] = x&keep, y&keep
		x = t[0][byte(x)] ^ t[1][byte(x>>8)] ^ t[2][byte(x>>16)] ^ t[3][byte(x>>24)] ^
			t[4][byte(x>>32)] ^ t[5][byte(x>>40)] ^ t[6][byte(x>>48)] ^ t[7][x>>56]
		y = t[0][byte(y)] ^ t[1][byte(y>>8)] ^ t[2][byte(y>>16)] ^ t[3][byte(y>>24)] ^
			t[4][byte(y>>32)] ^ t[5][byte(y>>40)] ^ t[6][byte(y>>48)] ^ t[7][y>>56]
	}
	l.even, l.odd = x, y
}
