package tcrt

import (
	"cmp"
	"io"

	"github.com/retrocart/retrocart/internal/wire"
)

// A Decoder reads a TCRT image from a stream. It is an [io.Reader] over the
// stored flash, of which it holds one erase block at most.
type Decoder struct {
	src        wire.Source
	header     Header
	size, left int
	trailer    []byte
	err        error
}

// NewDecoder reads the header from r, and no more.
func NewDecoder(r io.Reader) (*Decoder, error) { return newDecoder(wire.Stream(format, r, maxSize)) }

func newDecoder(src wire.Source) (*Decoder, error) {
	h, size, err := readHeader(&src)
	if err != nil {
		return nil, err
	}
	return &Decoder{src: src, header: h, size: size, left: size}, nil
}

// Header returns the file's header.
func (d *Decoder) Header() Header { return d.header }

// Size returns the length of the stored flash.
func (d *Decoder) Size() int { return d.size }

// Read reads the stored flash, and returns [io.EOF] at its end. An error is final.
func (d *Decoder) Read(p []byte) (int, error) {
	chunk, err := d.next(min(len(p), EraseSize))
	return copy(p, chunk), err
}

// next returns up to n bytes of the flash.
func (d *Decoder) next(n int) (chunk []byte, _ error) {
	if d.err != nil {
		return nil, d.err
	}
	d.src.Release()
	if d.left == 0 {
		d.trailer, d.err = d.src.Rest(MaxTrailer)
		d.err = cmp.Or(d.err, io.EOF)
		return nil, d.err
	}
	chunk, d.err = d.src.Take(int64(min(n, d.left)), "the flash")
	d.left -= len(chunk)
	return chunk, d.err
}

// Trailer skips any flash that is left, and returns what follows it.
func (d *Decoder) Trailer() ([]byte, error) {
	err := wire.Drain(func() ([]byte, error) { return d.next(EraseSize) })
	return d.trailer, err
}
