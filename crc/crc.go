// Package crc implements the three checksums of the LUIGI format: the IEEE
// 802.3 CRC32, the CRC32/4 of Castagnoli, Bräuer and Herrmann (CBH), and the
// 8-bit DOWCRC.
//
// Each comes as a Checksum function, an Update function that continues a
// checksum begun at zero, and a [hash.Hash].
package crc

import (
	"encoding/binary"
	"hash"
	"hash/crc32"
)

// ChecksumIEEE returns the CRC32 of p, as ZIP computes it.
func ChecksumIEEE(p []byte) uint32 { return crc32.ChecksumIEEE(p) }

// UpdateIEEE returns the result of adding p to the CRC32 crc.
func UpdateIEEE(crc uint32, p []byte) uint32 { return crc32.Update(crc, crc32.IEEETable, p) }

// NewIEEE returns a hash that computes the CRC32. Its Sum is big-endian.
func NewIEEE() hash.Hash32 { return crc32.NewIEEE() }

// ChecksumCBH returns the CRC32/4 of p: the right-shifting polynomial
// 0x82F63B78, begun at zero and not inverted.
func ChecksumCBH(p []byte) uint32 { return UpdateCBH(0, p) }

// UpdateCBH returns the result of adding p to the CRC32/4 crc.
func UpdateCBH(crc uint32, p []byte) uint32 {
	// CRC32/4 is CRC-32C without its two inversions, so undoing them gets us
	// the processor's CRC instructions. MakeTable returns a shared table.
	return ^crc32.Update(^crc, crc32.MakeTable(crc32.Castagnoli), p)
}

// NewCBH returns a hash that computes the CRC32/4. Its Sum is big-endian.
func NewCBH() hash.Hash32 { return new(cbhHash) }

type cbhHash uint32

func (h *cbhHash) Size() int           { return crc32.Size }
func (h *cbhHash) BlockSize() int      { return 1 }
func (h *cbhHash) Reset()              { *h = 0 }
func (h *cbhHash) Sum32() uint32       { return uint32(*h) }
func (h *cbhHash) Sum(b []byte) []byte { return binary.BigEndian.AppendUint32(b, h.Sum32()) }

func (h *cbhHash) Write(p []byte) (int, error) {
	*h = cbhHash(UpdateCBH(h.Sum32(), p))
	return len(p), nil
}
