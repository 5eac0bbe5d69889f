package crt

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/retrocart/retrocart/internal/text"
	"github.com/retrocart/retrocart/internal/wire"
)

// A Type is a hardware type number, which means something only together with
// a [Machine]. See [Hardware].
type Type uint16

// Generic is the type of a plain ROM cartridge, on every machine.
const Generic Type = 0

// A Version is a format version: the major number in the high byte, the minor
// in the low. Version 1.1 added the subtype, and 2.0 the machines after the C64.
type Version uint16

const (
	version10 Version = 0x0100
	version11 Version = 0x0101
	version20 Version = 0x0200
)

// String returns the version as "major.minor".
func (v Version) String() string { return fmt.Sprintf("%d.%d", v>>8, v&0xFF) }

// A Header describes a cartridge. The zero value is that of a nameless,
// generic C64 cartridge.
//
// A Header that was read from a file also remembers that file's oddities,
// and writes them back for as long as the fields they belong to are unchanged.
type Header struct {
	Machine Machine
	Type    Type
	Subtype uint8 // the hardware's revision

	// Mode is the state of the lines at power-on. Only C64 files have one,
	// and it counts only for a generic cartridge: other hardware knows its own.
	// After changing a parsed file's type or chips, set it to ModeAuto.
	Mode Mode

	// Name has up to 32 bytes, none of them zero, in no stated encoding.
	Name string

	Version  Version // zero for the oldest one that can hold this header
	Reserved [5]byte // the bytes at $1B-$1F
	Extra    []byte  // the bytes of an overlong header, from $40 on

	read headerOddities
}

// headerOddities holds what the fields of a Header cannot say.
type headerOddities struct {
	shortLength bool // length is below headerSize
	length      uint32
	parsed      bool
	noVersion   bool
	machine     Machine
	subtype     uint8
	lines       [2]byte
	name        [maxName]byte
}

// The offsets of the header's fields.
const (
	headerLengthAt = 0x10
	versionAt      = 0x14
	typeAt         = 0x16
	linesAt        = 0x18
	subtypeAt      = 0x1A
	reservedAt     = 0x1B
	nameAt         = 0x20
	headerSize     = 0x40

	maxName = headerSize - nameAt
)

func readHeader(src *wire.Source) (Header, error) {
	start, err := src.Peek(headerLengthAt)
	if err != nil {
		return Header{}, err
	}
	machine := slices.IndexFunc(signatures[:], func(s string) bool { return strings.HasPrefix(s, string(start)) })
	if machine < 0 {
		return Header{}, src.Expect(signatures[C64])
	}
	p, err := src.Take(headerSize, "the header")
	if err != nil {
		return Header{}, err
	}
	h := Header{
		Machine:  Machine(machine),
		Type:     Type(binary.BigEndian.Uint16(p[typeAt:])),
		Subtype:  p[subtypeAt],
		Name:     text.BeforeNUL(p[nameAt:]),
		Version:  Version(binary.BigEndian.Uint16(p[versionAt:])),
		Reserved: [5]byte(p[reservedAt:]),
		read:     headerOddities{machine: Machine(machine), subtype: p[subtypeAt], lines: [2]byte(p[linesAt:]), name: [maxName]byte(p[nameAt:])},
	}
	h.read.parsed, h.read.noVersion = true, h.Version == 0
	if h.Machine == C64 {
		h.Mode = modeOf(h.read.lines)
	}
	length := binary.BigEndian.Uint32(p[headerLengthAt:])
	if length < headerSize {
		h.read.shortLength, h.read.length = true, length
		return h, nil
	}
	h.Extra, err = src.Take(int64(length)-headerSize, "the overlong header")
	return h, err
}

func modeOf(lines [2]byte) Mode { return Lines{lines[0] != 0, lines[1] != 0}.Mode() }

// validate returns why h cannot be written, or nil.
func (h Header) validate() error {
	switch {
	case int(h.Machine) >= len(signatures):
		return format.At(0, ErrFormat, "there is no machine %v", h.Machine)
	case h.Mode > ModeOff:
		return format.At(linesAt, ErrFormat, "there is no mode %v", h.Mode)
	case len(h.Name) > maxName:
		return format.At(nameAt, ErrFormat, "the name has %d bytes, and the header holds %d", len(h.Name), maxName)
	case strings.ContainsRune(h.Name, 0):
		return format.At(nameAt, ErrFormat, "the name %q holds a zero byte, which would end it", h.Name)
	}
	return nil
}

// encode returns the fixed part of a valid header.
func (h Header) encode() []byte {
	p := make([]byte, headerSize)
	copy(p, signatures[h.Machine])
	binary.BigEndian.PutUint32(p[headerLengthAt:], h.length())
	binary.BigEndian.PutUint16(p[versionAt:], uint16(h.version()))
	binary.BigEndian.PutUint16(p[typeAt:], uint16(h.Type))
	lines := h.lineBytes()
	copy(p[linesAt:], lines[:])
	p[subtypeAt] = h.Subtype
	copy(p[reservedAt:], h.Reserved[:])
	if text.BeforeNUL(h.read.name[:]) == h.Name {
		copy(p[nameAt:], h.read.name[:])
	} else {
		copy(p[nameAt:], h.Name)
	}
	return p
}

// length returns the value of the header length field.
func (h Header) length() uint32 {
	if h.read.shortLength && len(h.Extra) == 0 {
		return h.read.length
	}
	return uint32(headerSize + len(h.Extra))
}

// version returns the value of the version field.
func (h Header) version() Version {
	// A parsed header that was edited may have outgrown its version.
	if edited := h.Subtype != h.read.subtype || h.read.parsed && h.Machine != h.read.machine; edited && h.Version < h.oldestVersion() {
		return h.oldestVersion()
	}
	if h.Version != 0 || h.read.noVersion {
		return h.Version
	}
	return h.oldestVersion()
}

func (h Header) oldestVersion() Version {
	switch {
	case h.Machine != C64:
		return version20
	case h.Subtype != 0:
		return version11
	}
	return version10
}

// lineBytes returns the values of the EXROM and GAME fields.
func (h Header) lineBytes() [2]byte {
	switch {
	case h.Machine == h.read.machine && (h.Machine != C64 || h.Mode == modeOf(h.read.lines)):
		return h.read.lines
	case h.Machine != C64:
		return [2]byte{}
	}
	lines := h.Mode.Lines()
	return [2]byte{bit(lines.EXROM), bit(lines.GAME)}
}
