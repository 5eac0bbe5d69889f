package hunk

import (
	"encoding/binary"
	"slices"
)

// AppendPacked appends the shortest encoding of words to dst. It allocates
// only if dst has no room for it, and touches no byte of dst beyond it.
func AppendPacked(dst []byte, words []uint16) []byte {
	if len(words) == 0 {
		return dst
	}
	// The plan takes a byte a word, and the encoding at least that. Moved to
	// the end of the output, each byte of it is read before it is overwritten.
	base := len(dst)
	dst = slices.Grow(dst, len(words))[:base+len(words)]
	size := plan(dst[base:], words)
	dst = slices.Grow(dst, size-len(words))[:base+size]
	out := dst[base:]
	starts := out[size-len(words):]
	copy(starts, out)

	for len(words) > 0 {
		start := starts[0]
		s := shapes[start]
		packBlock(out[:s.bytes], start, words[:s.words])
		out, starts, words = out[s.bytes:], starts[s.words:], words[s.words:]
	}
	return dst
}

// packBlock fills out with one block.
func packBlock(out []byte, start byte, words []uint16) {
	last := len(words) - 1
	out[0] = start
	binary.LittleEndian.PutUint16(out[len(out)-2:], words[last])
	out, words = out[1:], words[:last]
	switch {
	case start <= last8:
		out = out[:len(words)]
		for i, w := range words {
			out[i] = byte(w)
		}
	case start <= last10:
		packDecles(out, words)
	default:
		for i, w := range words {
			binary.LittleEndian.PutUint16(out[2*i:], w)
		}
	}
}

// packDecles writes packets: a byte of top bits, first word highest, and then
// the low bytes of up to four words.
func packDecles(out []byte, words []uint16) {
	for ; len(words) >= 4 && len(out) >= 5; out, words = out[5:], words[4:] {
		a, b, c, d := words[0], words[1], words[2], words[3]
		out[0] = byte(a>>8<<6 | b>>8<<4 | c>>8<<2 | d>>8)
		out[1], out[2], out[3], out[4] = byte(a), byte(b), byte(c), byte(d)
	}
	if len(words) > 0 {
		var top byte
		for i, w := range words {
			top |= byte(w>>8) << (6 - 2*uint(i))
			out[1+i] = byte(w)
		}
		out[0] = top
	}
}
