package luigi

import (
	"encoding/binary"
	"io"

	"github.com/retrocart/retrocart/crc"
	"github.com/retrocart/retrocart/internal/wire"
)

// An Encoder writes a LUIGI image to a stream, a block at a time. Its first
// error is final.
type Encoder struct {
	sink      wire.Sink
	header    []byte // until it is written
	encrypted bool
	closed    bool
	buf       [blockHeader + payloadSum]byte
}

// NewEncoder returns an Encoder that writes h and the first block to w together.
func NewEncoder(w io.Writer, h Header) *Encoder {
	header, err := h.encode()
	return &Encoder{sink: wire.Sink{Format: format, Limit: MaxSize, W: w, Err: err}, header: header}
}

// WriteBlock writes one block. It keeps no reference to b.Payload.
func (e *Encoder) WriteBlock(b Block) error {
	if e.closed || e.encrypted {
		return e.sink.Refuse("a block was written after Close, or after the encryption block")
	}
	if err := e.sink.Fail(b.validate(e.sink.N + int64(len(e.header)))); err != nil {
		return err
	}
	p := binary.LittleEndian.AppendUint16(append(e.buf[:0], byte(b.Type)), uint16(len(b.Payload)))
	p = append(p, crc.ChecksumDOW(p))
	if e.encrypted = b.Type == BlockEncryption; e.encrypted {
		p = binary.LittleEndian.AppendUint32(p, b.cipherSum)
	} else if b.hasSum() {
		p = binary.LittleEndian.AppendUint32(p, crc.ChecksumCBH(b.Payload))
	}
	return e.write(p, b.Payload)
}

func (e *Encoder) write(head, body []byte) error {
	header := e.header
	e.header = nil
	return e.sink.Write(header, head, body)
}

// Close writes the end mark, unless the last block was the encryption block. It
// does not close the writer, to which a trailer or ciphertext may still be added.
//
// An exact copy of a stream ends with [Decoder.Trailer], and has no end mark if
// that is [Decoder.Unterminated].
func (e *Encoder) Close() error { return e.finish(true, nil) }

func (e *Encoder) finish(terminate bool, trailer []byte) error {
	var mark []byte
	if terminate && !e.encrypted && !e.closed {
		mark = []byte{endMark}
	}
	e.closed = true
	return e.write(mark, trailer)
}
