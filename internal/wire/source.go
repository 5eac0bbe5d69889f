// Package wire moves bytes between files and the formats' codecs. Its Source
// lets one parser serve both a slice, without copying, and a stream.
package wire

import (
	"io"

	"github.com/retrocart/retrocart/internal/diag"
	"github.com/retrocart/retrocart/internal/sniff"
)

// A Source hands out the bytes of a slice or of a stream, up to a limit.
// From a stream it reads only what is asked for, and its buffer grows only
// as data arrives, so a length field cannot make it allocate.
type Source struct {
	format diag.Format
	limit  int64
	r      io.Reader // nil for a slice, and after the end of a stream
	stream bool
	buf    []byte
	pos    int   // of the first unread byte in buf
	offset int64 // of that byte in the file
}

// Slice returns a Source whose results alias data.
func Slice(format diag.Format, data []byte, limit int64) Source {
	return Source{format: format, limit: limit, buf: data}
}

// Stream returns a Source whose results are valid until the next Release.
func Stream(format diag.Format, r io.Reader, limit int64) Source {
	return Source{format: format, limit: limit, r: r, stream: true}
}

// Offset returns the file offset of the next unread byte.
func (s *Source) Offset() int64 { return s.offset }

// Release lets a stream reuse the memory of all results so far.
func (s *Source) Release() {
	if s.stream {
		s.buf, s.pos = s.buf[:copy(s.buf, s.buf[s.pos:])], 0
	}
}

// Peek returns the next n bytes without consuming them, or fewer at the end
// of the file. It fails if it meets a byte past the limit.
func (s *Source) Peek(n int64) ([]byte, error) {
	room := s.limit - s.offset
	want := int(min(n, room+1))
	if s.r != nil {
		if err := s.fill(want); err != nil {
			return nil, err
		}
	}
	end := s.pos + min(want, len(s.buf)-s.pos)
	if int64(end-s.pos) > room {
		return nil, s.tooLarge()
	}
	return s.buf[s.pos:end:end], nil
}

// Take consumes exactly n bytes. what names them if the file ends first.
func (s *Source) Take(n int64, what string) ([]byte, error) {
	p, err := s.Peek(n)
	if err != nil {
		return nil, err
	}
	if int64(len(p)) < n {
		return nil, s.format.At(s.offset, io.ErrUnexpectedEOF, "the file ends inside %s: %d of %d bytes are there", what, len(p), n)
	}
	return s.Skip(p), nil
}

// Skip consumes p, which Peek has just returned. It returns p, or nil if p
// is empty, so that a slice and a stream give equal results.
func (s *Source) Skip(p []byte) []byte {
	if len(p) == 0 {
		return nil
	}
	s.pos += len(p)
	s.offset += int64(len(p))
	return p
}

// Rest consumes the remainder of the file, which may be at most most bytes.
func (s *Source) Rest(most int64) ([]byte, error) {
	p, err := s.Peek(most + 1)
	if err != nil {
		return nil, err
	}
	if int64(len(p)) > most {
		return nil, longTrailer(s.format, s.offset, most)
	}
	return s.Skip(p), nil
}

// Expect consumes nothing, but fails unless the file begins like signature.
// A file that ends inside the signature passes: it is cut short, not foreign.
func (s *Source) Expect(signature string) error {
	p, err := s.Peek(int64(len(signature)))
	if err == nil && string(p) != signature[:len(p)] {
		return s.format.At(0, diag.ErrFormat, "the file begins with %q, not %q%s", p, signature, sniff.Hint(p))
	}
	return err
}

func (s *Source) tooLarge() error {
	return s.format.At(s.limit, diag.ErrTooLarge, "the file is larger than the limit of %s", Size(s.limit))
}

// fill reads until n bytes are unread, or the stream ends.
func (s *Source) fill(n int) error {
	const firstBuffer, maxIdleReads = 512, 100
	end := s.pos + n
	for idle := 0; len(s.buf) < end; {
		if len(s.buf) == cap(s.buf) {
			size := max(firstBuffer, 2*len(s.buf))
			if int64(size) >= s.limit {
				size = max(int(s.limit)+1, end)
			}
			s.buf = append(make([]byte, 0, size), s.buf...)
		}
		got, err := s.r.Read(s.buf[len(s.buf):min(end, cap(s.buf))])
		s.buf = s.buf[:len(s.buf)+got]
		if idle++; got > 0 {
			idle = 0
		} else if err == nil && idle == maxIdleReads {
			err = io.ErrNoProgress
		}
		if IsEnd(err) {
			s.r = nil
			return nil
		}
		if err != nil {
			return s.format.At(s.offset+int64(len(s.buf)-s.pos), err, "read failed: %v", err)
		}
	}
	return nil
}

// Parse runs parse on data, unless data is past the limit.
func Parse[F any](format diag.Format, data []byte, limit int64, parse func(Source) (*F, error)) (*F, error) {
	s := Slice(format, data, limit)
	if int64(len(data)) > limit {
		return nil, s.tooLarge()
	}
	return parse(s)
}

// Decode runs parse on all that r holds, unless that is past the limit.
func Decode[F any](format diag.Format, r io.Reader, limit int64, parse func([]byte) (*F, error)) (*F, error) {
	s := Stream(format, r, limit)
	data, err := s.Rest(limit)
	if err != nil {
		return nil, err
	}
	return parse(data)
}
