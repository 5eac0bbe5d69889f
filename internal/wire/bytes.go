package wire

import (
	"bytes"
	"encoding/binary"
	"fmt"
)

// Erased is the value of a byte of ROM or flash that holds nothing.
const Erased = 0xFF

// Blank returns n erased bytes.
func Blank(n int) []byte { return bytes.Repeat([]byte{Erased}, n) }

// Pad returns a copy of p, filled out to n bytes with erased ones.
func Pad(p []byte, n int) []byte {
	padded := Blank(max(n, len(p)))
	copy(padded, p)
	return padded
}

// Only reports whether p holds no byte but b.
func Only(p []byte, b byte) bool { return bytes.Count(p, []byte{b}) == len(p) }

// AppendWords appends words high byte first, as BIN and .rom files hold them.
func AppendWords(dst []byte, words []uint16) []byte {
	for _, w := range words {
		dst = binary.BigEndian.AppendUint16(dst, w)
	}
	return dst
}

// Words is the inverse of AppendWords. It ignores an odd last byte.
func Words(p []byte) []uint16 {
	words := make([]uint16, len(p)/2)
	for i := range words {
		words[i] = binary.BigEndian.Uint16(p[2*i:])
	}
	return words
}

// A Size is a count of bytes that prints in the largest unit that divides it.
type Size int64

func (n Size) String() string {
	switch {
	case n > 0 && n%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", int64(n>>20))
	case n > 0 && n%(1<<10) == 0:
		return fmt.Sprintf("%d KiB", int64(n>>10))
	case n == 1:
		return "1 byte"
	}
	return fmt.Sprintf("%d bytes", int64(n))
}
