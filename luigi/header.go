package luigi

import (
	"encoding/binary"
	"encoding/hex"
	"errors"

	"github.com/retrocart/retrocart/crc"
	"github.com/retrocart/retrocart/internal/wire"
)

// A Header describes a program. The zero value is a version 1 header with the
// default features.
type Header struct {
	Version0 bool // the retired header of 16 bytes, which has no UID
	Features Features
	UID      UID
	Reserved [3]byte
}

// A UID identifies the files from which a LUIGI file was made.
type UID [8]byte

// String returns the bytes in hex, in file order.
func (u UID) String() string { return hex.EncodeToString(u[:]) }

// MarshalText returns the same text as String.
func (u UID) MarshalText() ([]byte, error) { return []byte(u.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (u *UID) UnmarshalText(text []byte) error { return unhex(u[:], text) }

// uidOf returns the UID that begins with a source file's CRC32.
func uidOf(source []byte, rest uint32) (u UID) {
	binary.LittleEndian.PutUint32(u[:], crc.ChecksumIEEE(source))
	binary.LittleEndian.PutUint32(u[4:], rest)
	return u
}

// A DRUID identifies the device for which a file is encrypted. All zeros
// means any device.
type DRUID [16]byte

// String returns the bytes in hex, in file order.
func (d DRUID) String() string { return hex.EncodeToString(d[:]) }

// MarshalText returns the same text as String.
func (d DRUID) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (d *DRUID) UnmarshalText(text []byte) error { return unhex(d[:], text) }

func unhex(id, text []byte) error {
	p, err := hex.AppendDecode(nil, text)
	if err != nil || len(p) != len(id) {
		return format.Errorf(ErrFormat, "%q is not %d hex digits", text, 2*len(id))
	}
	copy(id, p)
	return nil
}

const (
	signature = "LTO"

	versionAt  = 3
	featuresAt = 4
	uidAt      = 20

	header0Size, header1Size = 16, 32
	features0Size            = 8
	headerTail               = 4 // both versions end in the reserved bytes and the checksum
)

func (h Header) size() int {
	if h.Version0 {
		return header0Size
	}
	return header1Size
}

func readHeader(src *wire.Source) (Header, error) {
	if err := src.Expect(signature); err != nil {
		return Header{}, err
	}
	p, err := src.Peek(versionAt + 1)
	if err != nil {
		return Header{}, err
	}
	var h Header
	if len(p) > versionAt {
		if p[versionAt] > 1 {
			return Header{}, format.At(versionAt, errors.ErrUnsupported, "the version is %d, and only 0 and 1 are known", p[versionAt])
		}
		h.Version0 = p[versionAt] == 0
	}
	if p, err = src.Take(int64(h.size()), "the header"); err != nil {
		return Header{}, err
	}
	if err := verifyDOW(p, 0, "the file header"); err != nil {
		return Header{}, err
	}
	var bits [16]byte
	if copy(bits[:], p[featuresAt:len(p)-headerTail]); !h.Version0 {
		h.UID = UID(p[uidAt:])
	}
	h.Features, h.Reserved = featuresOf(bits), [3]byte(p[len(p)-headerTail:])
	return h, nil
}

// verifyDOW checks a header at a file offset, whose last byte is its checksum.
func verifyDOW(p []byte, offset int64, what string) error {
	last := len(p) - 1
	if sum := crc.ChecksumDOW(p[:last]); sum != p[last] {
		return format.At(offset, ErrChecksum, "%s is damaged: its checksum is $%02X, and its bytes give $%02X", what, p[last], sum)
	}
	return nil
}

func (h Header) encode() ([]byte, error) {
	if err := h.Features.validate(); err != nil {
		return nil, err
	}
	bits := h.Features.Bits()
	p := append(make([]byte, 0, header1Size), signature...)
	if h.Version0 {
		if h.UID != (UID{}) || !wire.Only(bits[features0Size:], 0) {
			return nil, format.At(versionAt, ErrFormat, "a version 0 header holds no UID and only 64 feature flags")
		}
		p = append(append(p, 0), bits[:features0Size]...)
	} else {
		p = append(append(append(p, 1), bits[:]...), h.UID[:]...)
	}
	p = append(p, h.Reserved[:]...)
	return append(p, crc.ChecksumDOW(p)), nil
}
