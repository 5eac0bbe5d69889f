package crt

import (
	"errors"
	"slices"

	"github.com/retrocart/retrocart/internal/wire"
)

// Expand gives an EasyFlash, Megabyter or Plus/4 multi cartridge a chip for
// every socket of every bank. Some hardware can only save to banks that the
// file has. Other types are [errors.ErrUnsupported].
func (f *File) Expand() error { return f.refill(func(Chip) bool { return false }) }

// Trim is the inverse of [File.Expand]: it leaves out the chips that hold
// only $FF, as far as the raw image stays the same.
func (f *File) Trim() error {
	return f.refill(func(c Chip) bool { return wire.Only(c.Data, wire.Erased) })
}

func (f *File) refill(omit func(Chip) bool) error {
	l := f.layout()
	hw, _ := f.Hardware()
	if !l.board.has(sparse) {
		return format.Errorf(errors.ErrUnsupported, "%v has no fixed size to expand to or trim from", hw)
	}
	raw, err := l.raw()
	if err != nil {
		return err
	}
	if l.misfit >= 0 || !l.board.takes(len(raw)) {
		return format.Errorf(ErrFormat, "the chips do not fit the banks of %v", hw)
	}
	all := l.board.bankedChips(raw)
	last := all[len(all)-1]
	chips := slices.DeleteFunc(all, omit)
	switch {
	case len(raw) > l.board.fit(0) && (len(chips) == 0 || chips[len(chips)-1].Bank != last.Bank):
		chips = append(chips, last) // it shows which size the board has
	case len(chips) == 0:
		chips = l.board.bankedChips(raw)[:1]
	}
	f.Chips = slices.Concat(chips, l.otherChips())
	return nil
}

// otherChips returns the file's chips that are no part of its ROM.
func (l *layout) otherChips() (others []Chip) {
	isROM := make([]bool, len(l.file.Chips))
	for _, r := range l.runs {
		for _, i := range r.sources {
			isROM[i] = true
		}
	}
	for i, c := range l.file.Chips {
		if !isROM[i] {
			others = append(others, c)
		}
	}
	return others
}
