package crt

import "github.com/retrocart/retrocart/internal/enum"

// A Machine is the computer that a cartridge is for. Each has its own file
// signature and its own hardware type numbers.
type Machine uint8

// The machines.
const (
	C64 Machine = iota
	C128
	VIC20
	Plus4
	CBM2
)

var machineNames = enum.Names[Machine]{C64: "c64", C128: "c128", VIC20: "vic20", Plus4: "plus4", CBM2: "cbm2"}

var signatures = [...]string{
	C64:   "C64 CARTRIDGE   ",
	C128:  "C128 CARTRIDGE  ",
	VIC20: "VIC20 CARTRIDGE ",
	Plus4: "PLUS4 CARTRIDGE ",
	CBM2:  "CBM2 CARTRIDGE  ",
}

// String returns "c64", "c128", "vic20", "plus4" or "cbm2".
func (m Machine) String() string { return machineNames.String(m) }

// MarshalText returns the same text as String.
func (m Machine) MarshalText() ([]byte, error) { return machineNames.Marshal(m) }

// UnmarshalText is the inverse of MarshalText.
func (m *Machine) UnmarshalText(text []byte) error { return machineNames.Unmarshal(m, text) }
