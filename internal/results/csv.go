package results

import (
	"encoding/csv"
	"io"
	"math/bits"
	"strconv"

	"samplec/internal/abi"
	"samplec/internal/prim"
	"samplec/sim/beat"
)

// CSV is a sink that writes a row for each beat. It writes once a call, so give it a buffer.
type CSV struct {
	to   io.Writer
	port *abi.Port
	text []byte
}

// NewCSV writes the header. A port without fields has one column, of zeros, as its tdata has.
func NewCSV(to io.Writer, port *abi.Port) (*CSV, error) {
	var names []string
	for _, field := range port.Fields {
		names = append(names, field.Name)
	}
	if len(names) == 0 {
		names = []string{port.Name}
	}
	return &CSV{to: to, port: port}, csv.NewWriter(to).WriteAll([][]string{names})
}

// Batch implements Sink.
func (c *CSV) Batch(batch beat.Batch) error {
	text := c.text[:0]
	for at := 0; at < len(batch.Bytes); at += batch.Size {
		for i, place := range batch.Fields {
			text = append(AppendFixed(text, place.Read(batch.Bytes[at:]), c.port.Fields[i].Type.Format.Frac), ',')
		}
		text = c.endRow(text)
	}
	return c.write(text)
}

// Row implements Sink.
func (c *CSV) Row(values []float64) error {
	text := c.text[:0]
	for i, value := range values {
		notation := byte('f')
		if c.port.Fields[i].Type.Kind == prim.KindFixed {
			notation = 'g'
		}
		text = append(strconv.AppendFloat(text, value, notation, -1, 64), ',')
	}
	return c.write(c.endRow(text))
}

func (c *CSV) endRow(text []byte) []byte {
	if len(c.port.Fields) == 0 {
		return append(text, "0\n"...)
	}
	text[len(text)-1] = '\n'
	return text
}

func (c *CSV) write(text []byte) error {
	c.text = text
	_, err := c.to.Write(text)
	return err
}

// AppendFixed appends raw / 2^frac exactly, which takes at most frac decimals.
// So it reads back to the same bits even where float64 is too narrow.
func AppendFixed(text []byte, raw int64, frac int) []byte {
	size := uint64(raw)
	if raw < 0 {
		text, size = append(text, '-'), -size
	}
	text = strconv.AppendUint(text, size>>frac, 10)
	fraction := size << (64 - frac)
	if fraction == 0 {
		return text
	}
	text = append(text, '.')
	for fraction != 0 {
		var four uint64
		four, fraction = bits.Mul64(fraction, 10000)
		text = append(text, '0'+byte(four/1000), '0'+byte(four/100%10), '0'+byte(four/10%10), '0'+byte(four%10))
	}
	for text[len(text)-1] == '0' {
		text = text[:len(text)-1]
	}
	return text
}
