// Package textfile turns text, however it was saved, into UTF-8 whose lines end
// in "\n".
//
// A byte-order mark names UTF-8, UTF-16 or UTF-32, and is dropped. Without one,
// zero bytes at every other place betray UTF-16. Anything else is read as UTF-8,
// and a byte that is not valid there as Windows-1252. That guess may be wrong
// for another code page, but it never changes an ASCII character.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode converts a whole file.
func Decode(data []byte) string {
	// No transformer here fails: each replaces what it cannot read.
	text, _, _ := transform.Bytes(decoder(data), data)
	return string(text)
}

// NewReader converts a stream in constant memory. It waits for its first bytes.
func NewReader(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	_, err := buffered.Peek(4)
	start, _ := buffered.Peek(buffered.Buffered())
	if err != nil {
		return transform.NewReader(io.MultiReader(bytes.NewReader(start), failing{err}), decoder(start))
	}
	return transform.NewReader(buffered, decoder(start))
}

// failing repeats the error that a reader has already given once.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

func decoder(start []byte) transform.Transformer {
	if wide := wideEncoding(start); wide != nil {
		return transform.Chain(wide.NewDecoder(), &cleaner{})
	}
	return &cleaner{}
}

// wideEncoding recognises UTF-16 and UTF-32 by a file's first bytes.
func wideEncoding(start []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(start, []byte{0xFF, 0xFE, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(start, []byte{0, 0, 0xFE, 0xFF}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(start, []byte{0xFF, 0xFE}) || mostlyZero(start, 1) && !mostlyZero(start, 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(start, []byte{0xFE, 0xFF}) || mostlyZero(start, 0) && !mostlyZero(start, 1):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mostlyZero reports whether the even or the odd bytes are those of ASCII in UTF-16.
func mostlyZero(start []byte, parity int) bool {
	pairs, zeros := min(len(start)/2, 512), 0
	for i := range pairs {
		if start[2*i+parity] == 0 {
			zeros++
		}
	}
	return 3*zeros > pairs
}

const byteOrderMark = '\uFEFF'

// cleaner mends invalid UTF-8 and line ends. It drops byte-order marks wherever
// they stand, since files are joined and saved twice.
type cleaner struct{ afterCR bool }

func (c *cleaner) Reset() { c.afterCR = false }

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r = charmap.Windows1252.DecodeByte(src[read])
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		switch {
		case r == byteOrderMark, r == '\n' && c.afterCR:
		case r == '\r':
			written += utf8.EncodeRune(dst[written:], '\n')
		default:
			written += utf8.EncodeRune(dst[written:], r)
		}
		c.afterCR = r == '\r'
		read += size
	}
	return written, read, nil
}
