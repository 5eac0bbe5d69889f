package crt

import "github.com/retrocart/retrocart/internal/enum"

// Lines holds the levels of the two lines with which a cartridge changes the
// C64's memory map. True is high, which is inactive.
type Lines struct{ EXROM, GAME bool }

// A Mode is the memory map that a state of the [Lines] asks for.
type Mode uint8

// The modes.
const (
	ModeAuto    Mode = iota // in a Header: the one that suits the hardware and the chips
	Mode8K                  // ROML at $8000
	Mode16K                 // ROML at $8000, ROMH at $A000
	ModeUltimax             // ROML at $8000, ROMH at $E000, and 4 KiB of RAM
	ModeOff                 // no cartridge ROM
)

var modeNames = enum.Names[Mode]{ModeAuto: "auto", Mode8K: "8K", Mode16K: "16K", ModeUltimax: "Ultimax", ModeOff: "off"}

// Mode returns the mode that the lines ask for.
func (l Lines) Mode() Mode {
	return [4]Mode{Mode16K, Mode8K, ModeUltimax, ModeOff}[l.index()]
}

// index returns the lines as two bits, EXROM above GAME.
func (l Lines) index() uint8 { return bit(l.EXROM)<<1 | bit(l.GAME) }

func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// Lines returns the levels that ask for m. For [ModeAuto] both are high.
func (m Mode) Lines() Lines {
	return Lines{EXROM: m != Mode8K && m != Mode16K, GAME: m != Mode16K && m != ModeUltimax}
}

// String returns "auto", "8K", "16K", "Ultimax" or "off".
func (m Mode) String() string { return modeNames.String(m) }

// MarshalText returns the same text as String.
func (m Mode) MarshalText() ([]byte, error) { return modeNames.Marshal(m) }

// UnmarshalText is the inverse of MarshalText.
func (m *Mode) UnmarshalText(text []byte) error { return modeNames.Unmarshal(m, text) }
