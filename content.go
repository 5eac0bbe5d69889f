package retrocart

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash/crc32"

	"github.com/retrocart/retrocart/internal/enum"
)

// A Kind says which part of a file a [Content] is.
type Kind uint8

// The kinds of content.
const (
	KindFile       Kind = iota
	KindPayload         // see Info.Payload
	KindNormalized      // a CRT with version 1.0, no name and chips of type ROM, as No-Intro hashes it
	KindROML            // all that a C64 sees at $8000
	KindROMH            // all that a C64 sees at $A000 or $E000
	KindChip
	KindSegment // of an Intellivision program, high byte first
)

var kindNames = enum.Names[Kind]{
	KindFile: "file", KindPayload: "payload", KindNormalized: "normalized",
	KindROML: "roml", KindROMH: "romh", KindChip: "chip", KindSegment: "segment",
}

// String returns "file", "payload", "normalized", "roml", "romh", "chip" or "segment".
func (k Kind) String() string { return kindNames.String(k) }

// MarshalText returns the same text as String.
func (k Kind) MarshalText() ([]byte, error) { return kindNames.Marshal(k) }

// UnmarshalText is the inverse of MarshalText.
func (k *Kind) UnmarshalText(text []byte) error { return kindNames.Unmarshal(k, text) }

// A Content is something to hash.
type Content struct {
	Kind  Kind
	Label string // where a chip or a segment is, such as "bank 3 $8000"
	Data  []byte
}

// Sums holds a content's size and hashes, in lower-case hex as catalogues have them.
type Sums struct {
	Size   int64  `json:"size"`
	CRC32  string `json:"crc32"`
	MD5    string `json:"md5"`
	SHA1   string `json:"sha1"`
	SHA256 string `json:"sha256"`
}

// Sums hashes c.Data. If that is nil, as the payload of an encrypted file is, the
// result is zero, and so matches nothing that a catalogue lists.
func (c Content) Sums() Sums {
	if c.Data == nil {
		return Sums{}
	}
	m, s1, s256 := md5.Sum(c.Data), sha1.Sum(c.Data), sha256.Sum256(c.Data)
	return Sums{
		Size:   int64(len(c.Data)),
		CRC32:  fmt.Sprintf("%08x", crc32.ChecksumIEEE(c.Data)),
		MD5:    hex.EncodeToString(m[:]),
		SHA1:   hex.EncodeToString(s1[:]),
		SHA256: hex.EncodeToString(s256[:]),
	}
}
