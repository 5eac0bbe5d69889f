package v20

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/retrocart/retrocart/internal/enum"
	"github.com/retrocart/retrocart/internal/text"
	"github.com/retrocart/retrocart/internal/wire"
)

// A Layout is one of the two arrangements of a version 1 header. The
// specification has both, and its author's tools wrote both.
type Layout uint8

// The layouts.
const (
	LayoutTable   Layout = iota // 10 bytes of auto-exec; the one that launchers read
	LayoutExample               // 22 bytes of auto-exec, as in the specification's example
)

var layoutNames = enum.Names[Layout]{LayoutTable: "table", LayoutExample: "example"}

// String returns "table" or "example".
func (l Layout) String() string { return layoutNames.String(l) }

// MarshalText returns the same text as String.
func (l Layout) MarshalText() ([]byte, error) { return layoutNames.Marshal(l) }

// UnmarshalText is the inverse of MarshalText.
func (l *Layout) UnmarshalText(text []byte) error { return layoutNames.Unmarshal(l, text) }

// A Map says which blocks a file holds: a bit each for $2000, $3000, $4000,
// $5000, $6000, $7000, $A000 and $B000, from the lowest bit up.
type Map uint8

var blockAddrs = [8]uint16{0x2000, 0x3000, 0x4000, 0x5000, 0x6000, 0x7000, 0xA000, 0xB000}

// Addrs returns the addresses of the blocks, in rising order.
func (m Map) Addrs() []uint16 {
	var addrs []uint16
	for ; m != 0; m &= m - 1 {
		addrs = append(addrs, m.first())
	}
	return addrs
}

func (m Map) first() uint16 { return blockAddrs[bits.TrailingZeros8(uint8(m))] }

// mapOf returns the Map of the block at addr, or 0 if there is no such block.
func mapOf(addr uint16) Map {
	if i := slices.Index(blockAddrs[:], addr); i >= 0 {
		return 1 << i
	}
	return 0
}

// String returns the addresses, as in "$6000 $A000".
func (m Map) String() string {
	var names []string
	for _, addr := range m.Addrs() {
		names = append(names, fmt.Sprintf("$%04X", addr))
	}
	return cmp.Or(strings.Join(names, " "), "none")
}

// A Header describes a cartridge.
//
// A Header that was read from a file also remembers that file's reserved bits,
// and how its texts were ended, and writes them back.
type Header struct {
	Name     string // up to 32 bytes of ASCII, without the closing line feed
	AutoExec string // a command to type, such as "SYS 32592"; see Layout for its length
	PAL      bool   // the program needs PAL timing
	Layout   Layout

	read [headerSize]byte
}

const (
	signature = "VIC-20v"
	version   = 1

	versionAt  = 7
	nameAt     = 8
	autoExecAt = 40
	headerSize = 64

	palFlag = 0x01
)

// mapAt holds each layout's offset of the map. The auto-exec comes before it,
// and the flags and any reserved bytes behind.
var mapAt = [...]int{LayoutTable: 50, LayoutExample: 62}

// layoutOf tells the layouts apart: the second one's map is reserved in the
// first, and a map is never empty.
func layoutOf(p *[headerSize]byte) Layout {
	if p[mapAt[LayoutExample]] != 0 {
		return LayoutExample
	}
	return LayoutTable
}

func readHeader(src *wire.Source) (Header, Map, error) {
	if err := src.Expect(signature); err != nil {
		return Header{}, 0, err
	}
	p, err := src.Take(headerSize, "the header")
	if err != nil {
		return Header{}, 0, err
	}
	if p[versionAt] != version {
		return Header{}, 0, format.At(versionAt, errors.ErrUnsupported, "the version is %d, and only %d is known", p[versionAt], version)
	}
	h := Header{read: [headerSize]byte(p)}
	h.Layout = layoutOf(&h.read)
	at := mapAt[h.Layout]
	if p[at] == 0 {
		return Header{}, 0, format.At(int64(at), ErrFormat, "the map names no block")
	}
	h.Name, h.AutoExec, h.PAL = readText(p[nameAt:autoExecAt]), readText(p[autoExecAt:at]), p[at+1]&palFlag != 0
	return h, Map(p[at]), nil
}

func readText(field []byte) string { return strings.TrimSuffix(text.BeforeNUL(field), "\n") }

func (h Header) encode(m Map) ([]byte, error) {
	if int(h.Layout) >= len(mapAt) {
		return nil, format.Errorf(ErrFormat, "there is no layout %v", h.Layout)
	}
	p := h.read
	if h.Layout != layoutOf(&p) {
		clear(p[autoExecAt:])
	}
	copy(p[:], signature)
	p[versionAt] = version
	at := mapAt[h.Layout]
	p[at] = byte(m)
	if p[at+1] &^= palFlag; h.PAL {
		p[at+1] |= palFlag
	}
	return p[:], cmp.Or(
		writeText(p[:autoExecAt], nameAt, "name", h.Name),
		writeText(p[:at], autoExecAt, "auto-exec", h.AutoExec))
}

// writeText puts s into p[at:], unless that already says it.
func writeText(p []byte, at int, what, s string) error {
	field := p[at:]
	if readText(field) == s {
		return nil
	}
	if len(s) > len(field) {
		return format.At(int64(at), ErrFormat, "the %s has %d bytes, and the header holds %d", what, len(s), len(field))
	}
	if clear(field); s != "" {
		copy(field, s+"\n")
	}
	if readText(field) != s {
		return format.At(int64(at), ErrFormat, "the %s %q holds a byte that would end it", what, s)
	}
	return nil
}
