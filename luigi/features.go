package luigi

import (
	"encoding/binary"

	"github.com/retrocart/retrocart/internal/enum"
)

// A JLPMode says which features of the JLP board a program gets.
type JLPMode uint8

// The modes. In all but the first, a program can turn JLP's RAM and
// accelerators on and off.
const (
	JLPDisabled JLPMode = iota
	JLPOn               // on at reset, without flash
	JLPOffFlash         // off at reset, with flash
	JLPOnFlash          // on at reset, with flash
)

// MaxJLPFlash is the most flash sectors that Locutus offers.
const MaxJLPFlash = 682

func (m JLPMode) onAtReset() bool { return m&JLPOn != 0 }
func (m JLPMode) hasFlash() bool  { return m&JLPOffFlash != 0 }

var jlpNames = enum.Names[JLPMode]{JLPDisabled: "disabled", JLPOn: "on", JLPOffFlash: "off with flash", JLPOnFlash: "on with flash"}

// String returns "disabled", "on", "off with flash" or "on with flash".
func (m JLPMode) String() string { return jlpNames.String(m) }

// MarshalText returns the same text as String.
func (m JLPMode) MarshalText() ([]byte, error) { return jlpNames.Marshal(m) }

// UnmarshalText is the inverse of MarshalText.
func (m *JLPMode) UnmarshalText(text []byte) error { return jlpNames.Unmarshal(m, text) }

// Features holds a header's feature flags. The zero value is the default.
// Features that were read from a file also keep its reserved bits.
type Features struct {
	Voice       Compat // the Intellivoice
	ECS         Compat // the Entertainment Computer System
	Intv2       Compat // the Intellivision II
	Keyboard    Compat // the Keyboard Component
	TutorVision Compat

	JLP      JLPMode
	JLPFlash uint16 // sectors of 1,536 bytes, up to MaxJLPFlash

	LTOMapper bool // the program can change Locutus' tables, at $1000-$14FF
	Explicit  bool // someone chose these flags; they are not just defaults

	compatVersion uint8 // if it is not the one that TutorVision implies
	reserved      [2]uint64
}

// The positions of the fields among the first 64 bits.
const (
	voiceBit         = 0
	ecsBit           = 2
	intv2Bit         = 4
	keyboardBit      = 6
	compatVersionBit = 8
	tutorVisionBit   = 10 // reserved while the compatibility version is 0
	jlpBit           = 16
	jlpFlashBit      = 22
	ltoMapperBit     = 32
	explicitBit      = 63

	jlpFlashMask = 0x3FF
	definedBits  = 0x3FF | 3<<jlpBit | jlpFlashMask<<jlpFlashBit | 1<<ltoMapperBit | 1<<explicitBit
)

func featuresOf(bits [16]byte) Features {
	v := binary.LittleEndian.Uint64(bits[:])
	f := Features{
		Voice:     compatOf(v >> voiceBit),
		ECS:       compatOf(v >> ecsBit),
		Intv2:     compatOf(v >> intv2Bit),
		Keyboard:  compatOf(v >> keyboardBit),
		JLP:       JLPMode(v >> jlpBit & 3),
		JLPFlash:  uint16(v >> jlpFlashBit & jlpFlashMask),
		LTOMapper: v>>ltoMapperBit&1 != 0,
		Explicit:  v>>explicitBit != 0,
		reserved:  [2]uint64{v &^ definedBits, binary.LittleEndian.Uint64(bits[8:])},
	}
	if version := uint8(v >> compatVersionBit & 3); version > 0 {
		f.TutorVision = compatOf(v >> tutorVisionBit)
		f.reserved[0] &^= 3 << tutorVisionBit
		if version > 1 || f.TutorVision == Tolerates {
			f.compatVersion = version
		}
	}
	return f
}

// Bits returns the 128 flags as a header holds them, reserved ones included.
// Flag n is bit n%8 of byte n/8.
func (f Features) Bits() (bits [16]byte) {
	v := f.reserved[0] |
		f.Voice.level()<<voiceBit | f.ECS.level()<<ecsBit | f.Intv2.level()<<intv2Bit | f.Keyboard.level()<<keyboardBit |
		uint64(f.JLP&3)<<jlpBit | uint64(f.JLPFlash&jlpFlashMask)<<jlpFlashBit
	if f.compatVersion > 0 || f.TutorVision != Tolerates {
		v = v&^(3<<tutorVisionBit) | uint64(max(f.compatVersion, 1))<<compatVersionBit | f.TutorVision.level()<<tutorVisionBit
	}
	if f.LTOMapper {
		v |= 1 << ltoMapperBit
	}
	if f.Explicit {
		v |= 1 << explicitBit
	}
	binary.LittleEndian.PutUint64(bits[:], v)
	binary.LittleEndian.PutUint64(bits[8:], f.reserved[1])
	return bits
}

func (f Features) validate() error {
	if max(f.Voice, f.ECS, f.Intv2, f.Keyboard, f.TutorVision) > Incompatible || f.JLP > JLPOnFlash {
		return format.At(featuresAt, ErrFormat, "a compatibility or the JLP mode is none of the four there are")
	}
	if f.JLPFlash > jlpFlashMask {
		return format.At(featuresAt, ErrFormat, "%d sectors of JLP flash do not fit the header; Locutus has %d", f.JLPFlash, MaxJLPFlash)
	}
	return nil
}

// flashSectors returns the sectors of JLP flash that a program gets.
func (f Features) flashSectors() int {
	if !f.JLP.hasFlash() {
		return 0
	}
	return int(f.JLPFlash & jlpFlashMask)
}

// withFlashEnabled turns flash on for a source that names a size for it, as
// jzIntv's converters do.
func (f Features) withFlashEnabled() Features {
	if f.JLPFlash > 0 {
		f.JLP |= JLPOffFlash
	}
	return f
}
