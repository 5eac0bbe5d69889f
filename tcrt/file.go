package tcrt

import (
	"io"

	"github.com/retrocart/retrocart/internal/wire"
)

const (
	// FlashSize is the size of the flash memory, and the most that a file holds.
	FlashSize = 2 << 20

	// EraseSize is the size of the blocks in which the flash is erased.
	EraseSize = 4096

	// MaxTrailer is the most bytes that may follow the flash. Past it, reading
	// and writing fail with [ErrTooLarge].
	MaxTrailer = 64 << 10

	maxSize = headerSize + FlashSize + MaxTrailer
)

// A File is a whole TCRT image. The zero value is an erased tapecart.
type File struct {
	Header
	Flash   []byte // from address 0 on; the rest is erased and reads $FF
	Trailer []byte // whatever follows the flash
}

// Parse reads a TCRT image. It copies no flash: the File's slices alias data.
func Parse(data []byte) (*File, error) {
	return wire.Parse(format, data, maxSize, func(src wire.Source) (*File, error) {
		d, err := newDecoder(src)
		if err != nil {
			return nil, err
		}
		f := &File{Header: d.header}
		if d.left > 0 {
			if f.Flash, err = d.next(d.left); err != nil {
				return nil, err
			}
		}
		if f.Trailer, err = d.Trailer(); err != nil {
			return nil, err
		}
		return f, nil
	})
}

// Decode reads all of r and parses it.
func Decode(r io.Reader) (*File, error) { return wire.Decode(format, r, maxSize, Parse) }

// Marshal returns the file's bytes, which for an unchanged result of [Parse]
// are the bytes that were parsed. It refuses a File that could not be read back.
func (f *File) Marshal() ([]byte, error) {
	header, err := f.encode(len(f.Flash))
	if err != nil {
		return nil, err
	}
	return wire.Join(format, header, f.Flash, f.Trailer, MaxTrailer)
}

// WriteTo writes the result of [File.Marshal]. If that fails, it writes nothing.
func (f *File) WriteTo(w io.Writer) (int64, error) { return wire.WriteTo(format, w, f.Marshal) }

// Trim drops the erased bytes from the end of f.Flash, except for those of the
// fastload block. The tapecart's contents stay the same.
func (f *File) Trim() {
	n := len(f.Flash)
	for _, step := range []int{EraseSize, 1} {
		for n-step >= f.fastloadEnd() && wire.Only(f.Flash[n-step:n], wire.Erased) {
			n -= step
		}
	}
	f.Flash = f.Flash[:n:n]
}

// Expand fills f.Flash out to [FlashSize] with erased bytes.
func (f *File) Expand() { f.Flash = wire.Pad(f.Flash, FlashSize) }
