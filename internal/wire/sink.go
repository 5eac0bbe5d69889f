package wire

import (
	"io"
	"slices"

	"github.com/retrocart/retrocart/internal/diag"
)

// A Sink writes a file in pieces, up to a limit. Its first error sticks.
type Sink struct {
	Format diag.Format
	Limit  int64
	W      io.Writer
	N      int64 // bytes written
	Err    error
}

// Write writes all pieces, or none if they would take the file past the limit.
func (s *Sink) Write(pieces ...[]byte) error {
	end := s.N
	for _, p := range pieces {
		end += int64(len(p))
	}
	if end > s.Limit {
		return s.Fail(s.Format.At(s.N, diag.ErrTooLarge, "the file would be larger than the limit of %s", Size(s.Limit)))
	}
	for _, p := range pieces {
		if s.Err != nil || len(p) == 0 {
			continue
		}
		n, err := s.W.Write(p)
		s.N += int64(n)
		if err == nil && n < len(p) {
			err = io.ErrShortWrite
		}
		if err != nil {
			s.Err = s.Format.At(s.N, err, "write failed: %v", err)
		}
	}
	return s.Err
}

// Fail records err, unless there is an earlier error, and returns the first.
func (s *Sink) Fail(err error) error {
	if s.Err == nil {
		s.Err = err
	}
	return s.Err
}

// Refuse fails with an ErrFormat at the current offset.
func (s *Sink) Refuse(format string, args ...any) error {
	return s.Fail(s.Format.At(s.N, diag.ErrFormat, format, args...))
}

// WriteTo writes what marshal returns. Marshalling first means that a file
// which is refused leaves w untouched.
func WriteTo(format diag.Format, w io.Writer, marshal func() ([]byte, error)) (int64, error) {
	data, err := marshal()
	if err != nil {
		return 0, err
	}
	s := Sink{Format: format, Limit: int64(len(data)), W: w}
	err = s.Write(data)
	return s.N, err
}

// Join returns a file of three parts, unless its trailer is past the limit.
func Join(format diag.Format, header, body, trailer []byte, maxTrailer int) ([]byte, error) {
	if len(trailer) > maxTrailer {
		return nil, longTrailer(format, int64(len(header)+len(body)), int64(maxTrailer))
	}
	return slices.Concat(header, body, trailer), nil
}

func longTrailer(format diag.Format, offset, most int64) error {
	return format.At(offset, diag.ErrTooLarge, "more than the limit of %s follows the data", Size(most))
}
