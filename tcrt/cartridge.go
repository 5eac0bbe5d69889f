package tcrt

import (
	"bytes"
	"io"

	"github.com/retrocart/retrocart/internal/wire"
)

// A Cartridge is a tapecart's memory at run time. The protocol on the tape
// port is the emulator's to speak. Reading, programming and erasing allocate
// nothing. Get a Cartridge from [NewCartridge]. It is not safe for concurrent use.
type Cartridge struct {
	// Header holds the settings, which the C64 can read and write.
	Header Header

	flash   []byte
	initial *File // the first snapshot
}

// NewCartridge returns the tapecart in f. It runs on its own copy of the
// flash, and never changes f.
func NewCartridge(f *File) (*Cartridge, error) {
	if len(f.Flash) > FlashSize {
		return nil, longFlash(int64(len(f.Flash)))
	}
	c := &Cartridge{Header: f.Header, flash: wire.Pad(f.Flash, FlashSize)}
	c.initial = c.snapshot()
	return c, nil
}

// ReadAt reads the flash, as an [io.ReaderAt] of [FlashSize] bytes.
func (c *Cartridge) ReadAt(p []byte, addr int64) (int, error) {
	if addr < 0 {
		return 0, outside(addr, len(p))
	}
	n := copy(p, c.flash[min(addr, FlashSize):])
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

// Program writes p to the flash at addr. As on the chip, that can only clear
// bits. A range that is not all in the flash is an error and changes nothing.
func (c *Cartridge) Program(p []byte, addr int64) error {
	if addr < 0 || addr > FlashSize-int64(len(p)) {
		return outside(addr, len(p))
	}
	for i, b := range p {
		c.flash[addr+int64(i)] &= b
	}
	return nil
}

// Erase sets the block of [EraseSize] bytes that holds addr to $FF.
func (c *Cartridge) Erase(addr int64) error {
	if addr < 0 || addr >= FlashSize {
		return outside(addr, 1)
	}
	block := c.flash[addr&^(EraseSize-1):][:EraseSize]
	for i := range block {
		block[i] = wire.Erased
	}
	return nil
}

func outside(addr int64, n int) error {
	return format.Errorf(ErrTooLarge, "the range of %s at %#x is not all in the flash of %s", wire.Size(n), addr, wire.Size(FlashSize))
}

// Fastload returns a copy of what the initial loader is sent: a PRG, after
// loading which it jumps to c.Header.CallAddr.
func (c *Cartridge) Fastload() []byte { return c.Header.fastload(c.flash) }

// File returns the tapecart as it is now, trimmed, and whether that differs
// from the File it was made from.
func (c *Cartridge) File() (f *File, changed bool) {
	f = c.snapshot()
	return f, f.Header != c.initial.Header || !bytes.Equal(f.Flash, c.initial.Flash)
}

func (c *Cartridge) snapshot() *File {
	f := &File{Header: c.Header, Flash: c.flash}
	f.Trim()
	f.Flash = bytes.Clone(f.Flash)
	return f
}
