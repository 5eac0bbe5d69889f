package crt

import (
	"bytes"
	"slices"

	"github.com/retrocart/retrocart/internal/diag"
)

// Repair mends every problem that has a certain cure (see [File.Check]),
// and rearranges chips that VICE would refuse, such as a generic 16K cartridge
// in two halves. It returns what it mended, with offsets in the file as it was.
//
// The raw image stays the same, and a second Repair finds nothing. Repair
// changes f, but none of the memory that f's slices refer to.
func (f *File) Repair() []Problem {
	c := newChecker(f)
	c.lengths()
	badVersion := c.version()
	mode := c.lines()
	chips := c.tidyChips()

	f.read = headerOddities{name: f.read.name}
	f.Mode, f.Chips, f.Extra, f.Trailer = mode, chips, nil, nil
	if badVersion {
		f.Version = f.oldestVersion()
	}
	// How a generic cartridge is cut up depends on its mode, so this comes last.
	if l := f.layout(); l.recut() {
		c.At(c.offsets[0], diag.ChipLayout, "the chips were not cut and ordered as VICE needs them")
	}
	return c.ByOffset()
}

// tidyChips returns the chips without their oddities, without those that are
// empty, and with overlapping ones made one.
func (c *checker) tidyChips() []Chip {
	chips := slices.Clone(c.file.Chips)
	drop := make([]bool, len(chips))
	if !slices.ContainsFunc(c.runs, func(r run) bool { return len(r.Data) > maxChipSize }) {
		c.duplicates()
		for _, r := range c.runs {
			chips[r.sources[0]] = r.Chip
			for _, i := range r.sources[1:] {
				drop[i] = true
			}
		}
	}
	var tidy []Chip
	for i, chip := range chips {
		if len(chip.Data) == 0 && len(c.runs) > 0 {
			c.At(c.offsets[i], diag.ChipLayout, "the chip holds no data, which VICE refuses")
		} else if !drop[i] {
			chip.odd = nil
			tidy = append(tidy, chip)
		}
	}
	return tidy
}

// recut gives the file the chips that cartconv would make of its ROM, if that
// is both needed and harmless, and reports whether it did.
func (l *layout) recut() bool {
	f := l.file
	if l.board.has(sparse) && l.stride > 0 {
		partial := func(r run) bool { return r.offset%size8K != 0 || len(r.Data)%l.board.sockets[0].size != 0 }
		return slices.ContainsFunc(l.runs, partial) && f.Trim() == nil
	}
	if len(l.runs) != len(f.Chips) {
		return false // it has more than ROM
	}
	raw, err := l.raw()
	if err != nil {
		return false
	}
	chips := l.chips()
	misshapen := func(c Chip) bool { return l.stride > 0 && len(c.Data) != l.board.sockets[0].size }
	switch {
	case f.Type == Generic && (f.Machine == C64 || f.Machine == VIC20):
		chips = l.genericRecut()
	case l.board.takes(len(raw)) && (l.oneImage() || slices.ContainsFunc(chips, misshapen)):
		chips = l.board.bankedChips(raw)
	}
	samePlace := func(a, b Chip) bool { return a.Bank == b.Bank && a.Addr == b.Addr && len(a.Data) == len(b.Data) }
	if slices.EqualFunc(chips, f.Chips, samePlace) || len(chips) > MaxChips {
		return false
	}
	recut := File{Header: f.Header, Chips: chips}
	after := recut.layout()
	if got, err := after.raw(); err != nil || !bytes.Equal(got, raw) || !after.suits(f.Mode, after.mode()) && f.Machine == C64 {
		return false
	}
	f.Chips = chips
	return true
}

// chips returns the layout's runs as chips.
func (l *layout) chips() []Chip {
	chips := make([]Chip, len(l.runs))
	for i, r := range l.runs {
		chips[i] = r.Chip
	}
	return chips
}

// genericRecut returns one chip for each stretch of ROM in each socket. A
// file with ROM outside the sockets, or in several banks, keeps its chips.
func (l *layout) genericRecut() []Chip {
	var chips []Chip
	end := 0
	for _, r := range l.runs {
		for addr, data := r.offset, r.Data; len(data) > 0; {
			at := addr
			if l.board.mode == ModeUltimax && high8K[0].holds(addr) {
				at += ultimaxAddr - romhAddr
			}
			i := slices.IndexFunc(l.board.sockets, func(s socket) bool { return s.holds(at) })
			if i < 0 || at < end {
				return l.chips()
			}
			s := l.board.sockets[i]
			n := min(len(data), s.addr+s.size-at)
			if last := len(chips) - 1; at == end && at != s.addr {
				chips[last].Data = append(chips[last].Data, data[:n]...)
			} else {
				chips = append(chips, Chip{Type: r.Type, Bank: r.Bank, Addr: uint16(at), Data: data[:n:n]})
			}
			addr, data, end = addr+n, data[n:], at+n
		}
	}
	return chips
}
