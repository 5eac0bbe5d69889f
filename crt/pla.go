package crt

import "github.com/retrocart/retrocart/internal/enum"

// An Area is a part of the C64 that can answer the CPU.
type Area uint8

// The areas.
const (
	AreaRAM     Area = iota
	AreaBASIC        // the BASIC ROM
	AreaKERNAL       // the KERNAL ROM
	AreaCharROM      // the character ROM
	AreaIO           // the chips at $D000-$DFFF; $DE00 and up belong to the cartridge
	AreaROML         // the cartridge's low ROM
	AreaROMH         // the cartridge's high ROM
	AreaOpen         // nothing, in Ultimax mode
)

var areaNames = enum.Names[Area]{
	AreaRAM: "RAM", AreaBASIC: "BASIC", AreaKERNAL: "KERNAL", AreaCharROM: "CHAR",
	AreaIO: "I/O", AreaROML: "ROML", AreaROMH: "ROMH", AreaOpen: "open",
}

// String returns "RAM", "BASIC", "KERNAL", "CHAR", "I/O", "ROML", "ROMH" or "open".
func (a Area) String() string { return areaNames.String(a) }

// MarshalText returns the same text as String.
func (a Area) MarshalText() ([]byte, error) { return areaNames.Marshal(a) }

// UnmarshalText is the inverse of MarshalText.
func (a *Area) UnmarshalText(text []byte) error { return areaNames.Unmarshal(a, text) }

// PLA returns what answers a read of addr, as the C64's PLA decides it. port
// is the level of the 6510's port pins, of which the lowest three count.
//
// A write goes to the same area, except that outside Ultimax mode the RAM
// beneath a ROM takes it.
func PLA(port byte, lines Lines, addr uint16) Area {
	return memoryMaps[lines.index()][port&portBits][addr>>12]
}

// The 6510's port pins.
const (
	loram = 1 << iota
	hiram
	charen

	portBits = loram | hiram | charen
)

// A memoryMap gives the area of each 4K of addresses, for each state of the port.
type memoryMap [portBits + 1][16]Area

// memoryMaps is indexed by Lines.index.
var memoryMaps = func() (maps [4]memoryMap) {
	for _, mode := range []Mode{Mode8K, Mode16K, ModeUltimax, ModeOff} {
		for port := range byte(portBits + 1) {
			maps[mode.Lines().index()][port] = decodePLA(mode, port&loram != 0, port&hiram != 0, port&charen != 0)
		}
	}
	return maps
}()

func decodePLA(mode Mode, lo, hi, io bool) (areas [16]Area) {
	set := func(when bool, first, last int, area Area) {
		for i := first; when && i <= last; i++ {
			areas[i] = area
		}
	}
	ultimax := mode == ModeUltimax
	set(hi, 0xE, 0xF, AreaKERNAL)
	set(lo && hi, 0xA, 0xB, AreaBASIC)
	set(hi || lo && mode != Mode16K, 0xD, 0xD, AreaCharROM)
	set(hi && mode == Mode16K, 0xA, 0xB, AreaROMH)
	set(ultimax, 0x1, 0xC, AreaOpen)
	set(ultimax, 0xE, 0xF, AreaROMH)
	set(ultimax || lo && hi && mode != ModeOff, 0x8, 0x9, AreaROML)
	set(ultimax || io && (lo || hi), 0xD, 0xD, AreaIO)
	return areas
}
