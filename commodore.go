package retrocart

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/retrocart/retrocart/crt"
	"github.com/retrocart/retrocart/internal/diag"
	"github.com/retrocart/retrocart/tcrt"
	"github.com/retrocart/retrocart/v20"
	"github.com/retrocart/retrocart/vrt"
)

var machineSystems = [...]System{crt.C64: C64, crt.C128: C128, crt.VIC20: VIC20, crt.Plus4: Plus4, crt.CBM2: CBM2}

func (info *Info) crt(data []byte) error {
	f, err := crt.Parse(data)
	if err != nil {
		return err
	}
	hw, _ := f.Hardware()
	info.System, info.Hardware, info.Title, info.Problems = machineSystems[f.Machine], hw.Name, f.Name, f.Check()
	info.detail("type", "%d", f.Type)
	if f.Subtype != 0 {
		info.detail("subtype", "%d", f.Subtype)
	}
	if f.Machine == crt.C64 {
		info.detail("mode", "%v", f.Mode)
	}
	info.detail("format_version", "%v", f.Version)
	info.chips(f.Chips, f.Raw)
	info.parts = func() []Content {
		parts := []Content{{Kind: KindNormalized, Data: normalized(*f)}}
		roml, romh := f.Halves()
		parts = append(parts, Content{Kind: KindROML, Data: roml}, Content{Kind: KindROMH, Data: romh})
		return append(slices.DeleteFunc(parts, func(c Content) bool { return len(c.Data) == 0 }), chipContents(f.Chips)...)
	}
	return nil
}

// normalized returns the file as No-Intro hashes it. It gets a new header, so
// that nothing stays behind the name, but keeps its packets' lengths: the
// catalogue has files that claim more than they hold.
func normalized(f crt.File) []byte {
	const version10 = 0x0100
	f.Header = crt.Header{Machine: f.Machine, Type: f.Type, Subtype: f.Subtype, Mode: f.Mode, Version: version10}
	f.Chips, f.Trailer = slices.Clone(f.Chips), nil
	for i, c := range f.Chips {
		if len(c.Data) > 0 {
			f.Chips[i].Type = crt.ROM
		}
	}
	data, _ := f.Marshal() // it was parsed, and has only become plainer
	return data
}

// chips sets what follows from the chips of a CRT or a VRT.
func (info *Info) chips(chips []crt.Chip, raw func() ([]byte, error)) {
	info.detail("chips", "%d", len(chips))
	var regions regionSet
	for _, c := range chips {
		regions.add(Region{Addr: uint32(c.Addr), Size: cmp.Or(len(c.Data), int(c.RAMSize)), Kind: c.Type.String()}, int(c.Bank))
	}
	info.Map = regions.sorted()
	if !slices.ContainsFunc(chips, func(c crt.Chip) bool { return c.Bank != 0 }) {
		for i := range info.Map {
			info.Map[i].Banks = nil
		}
	}
	if payload, err := raw(); err == nil {
		info.setPayload(payload)
	} else {
		info.Problems = append(info.Problems, Problem{Code: diag.Bank, Offset: diag.NoOffset, Message: "the bank numbers are so high that there is no payload"})
	}
}

func chipContents(chips []crt.Chip) (contents []Content) {
	for _, c := range chips {
		if len(c.Data) > 0 {
			contents = append(contents, Content{KindChip, fmt.Sprintf("bank %d $%04X", c.Bank, c.Addr), c.Data})
		}
	}
	return contents
}

func (info *Info) vrt(data []byte) error {
	f, err := vrt.Parse(data)
	if err != nil {
		return err
	}
	info.System, info.Hardware, info.Title, info.Problems = VIC20, f.Type.String(), f.Name, f.Check()
	info.detail("type", "%d", uint16(f.Type))
	info.detail("video", "%v", f.Video)
	info.detail("start", "$%04X", f.Start)
	info.chips(f.Chips, f.Raw)
	info.parts = func() []Content { return chipContents(f.Chips) }
	return nil
}

func (info *Info) v20(data []byte) error {
	f, err := v20.Parse(data)
	if err != nil {
		return err
	}
	same, _, err := vrt.FromV20(f)
	if err != nil {
		return err
	}
	info.System, info.Hardware, info.Title, info.Problems = VIC20, same.Type.String(), f.Name, f.Check()
	info.detail("video", "%v", same.Video)
	if f.AutoExec != "" {
		info.detail("auto_exec", "%s", f.AutoExec)
	}
	info.detail("layout", "%v", f.Layout)
	info.chips(same.Chips, f.Raw)
	info.parts = func() []Content { return chipContents(same.Chips) }
	return nil
}

func (info *Info) tcrt(data []byte) error {
	f, err := tcrt.Parse(data)
	if err != nil {
		return err
	}
	info.System, info.Hardware, info.Title, info.Problems = C64, "tapecart", f.Name, f.Check()
	info.detail("flash_size", "%d", len(f.Flash))
	info.detail("fastload", "%d bytes at $%04X", f.DataLen, f.DataAddr)
	info.detail("start", "$%04X", f.CallAddr)
	info.detail("custom_loader", "%t", f.CustomLoader)
	info.detail("data_offsets", "%t", f.DataOffsets)
	if prg, err := f.PRG(); err == nil {
		info.Map = []Region{{Addr: uint32(prg[0]) | uint32(prg[1])<<8, Size: len(prg) - 2, Kind: "program"}}
	}
	info.setPayload(f.Flash)
	return nil
}
