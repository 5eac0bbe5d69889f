// Package hunk packs and unpacks the words of a LUIGI data hunk.
//
// Packed data is a series of blocks. A block's start byte gives its kind and
// its count of words, N. Every block ends in one full 16-bit word.
//
//	start byte  N      the words before the last            size in bytes
//	$01-$3F     1-63   8 bits: a byte each                  2 + N
//	$40-$BF     1-128  10 bits: packets of 4 words, 5 bytes 2 + N + (N+2)/4
//	$C0-$FD     1-62   16 bits: two bytes each              1 + 2N
package hunk

import (
	"io"

	"github.com/retrocart/retrocart/internal/diag"
)

// The first and last start byte of each kind of block.
const (
	first8, last8   = 0x01, 0x3F
	first10, last10 = 0x40, 0xBF
	first16, last16 = 0xC0, 0xFD

	max8  = last8 - first8 + 1
	max10 = last10 - first10 + 1
)

// A shape is the size of a block in words and in bytes, start byte included.
// Both are zero for a reserved start byte. The assembly knows this layout.
type shape struct{ words, bytes uint8 }

var shapes = func() (t [256]shape) {
	for start := first8; start <= last16; start++ {
		switch {
		case start <= last8:
			t[start] = shape{uint8(start), uint8(2 + start)}
		case start <= last10:
			n := start - first10 + 1
			t[start] = shape{uint8(n), uint8(2 + n + (n+2)/4)}
		default:
			n := start - first16 + 1
			t[start] = shape{uint8(n), uint8(1 + 2*n)}
		}
	}
	return t
}()

const format diag.Format = "luigi"

// Count checks packed and returns the number of words in it. Errors give the
// offset within packed plus base.
func Count(packed []byte, base int64) (int, error) {
	words := 0
	for at := 0; at < len(packed); {
		s := shapes[packed[at]]
		if s.bytes == 0 {
			return 0, format.At(base+int64(at), diag.ErrFormat, "packed data has the reserved start byte $%02X", packed[at])
		}
		if int(s.bytes) > len(packed)-at {
			return 0, format.At(base+int64(at), io.ErrUnexpectedEOF, "packed data ends inside a block of %d bytes", s.bytes)
		}
		at += int(s.bytes)
		words += int(s.words)
	}
	return words, nil
}
