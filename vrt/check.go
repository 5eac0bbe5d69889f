package vrt

import (
	"github.com/retrocart/retrocart/internal/diag"
)

// Check lists what is off in f, in the order of its offsets in the marshalled file.
func (f *File) Check() []Problem {
	var l diag.List
	if int(f.Type) >= len(typeNames) {
		l.At(typeAt, diag.UnknownType, "the hardware type %d is not known", f.Type)
	}
	if h := f.read; h.Subtype != 0 || h.Reserved[0] != 0 || h.Reserved[1] != 0 {
		l.At(subtypeAt, diag.Reserved, "the reserved header bytes are %02X % X, not zero", h.Subtype, h.Reserved[:videoIndex])
	}
	if f.Video > RequiresPAL {
		l.At(videoAt, diag.Reserved, "the reserved video bits are $%02X, not zero", byte(f.Video&^RequiresPAL))
	}
	if f.noStart && f.Start == 0 {
		l.At(startAt, diag.StartAddress, "there is no start address, by which a VRT is told from a CRT")
	}

	c, known := f.counterpart()
	for _, p := range c.Check() {
		switch {
		case p.Code == diag.Lines:
			l.At(reservedAt, diag.Reserved, "the two reserved bytes behind the type are not zero")
		case p.Code == diag.UnknownType:
		case p.Code == diag.NoROM && !known: // some hardware has none
		default:
			l.At(p.Offset, p.Code, "%s", p.Message)
		}
	}
	return l.ByOffset()
}
