package crc

import "hash"

const dowPolynomial = 0x98

// dowTable[k][b] is the checksum of the byte b followed by k zero bytes.
var dowTable = func() (t [16][256]uint8) {
	for b := range 256 {
		crc := uint8(b)
		for range 8 {
			crc = crc>>1 ^ dowPolynomial*(crc&1)
		}
		t[0][b] = crc
	}
	for k := 1; k < len(t); k++ {
		for b := range 256 {
			t[k][b] = t[0][t[k-1][b]]
		}
	}
	return t
}()

// ChecksumDOW returns the DOWCRC of p: the right-shifting polynomial 0x98,
// begun at zero and not inverted.
func ChecksumDOW(p []byte) uint8 { return UpdateDOW(0, p) }

// UpdateDOW returns the result of adding p to the DOWCRC crc.
func UpdateDOW(crc uint8, p []byte) uint8 {
	t := &dowTable
	// Of these sixteen look-ups, only the last waits for the round before.
	for ; len(p) >= 16; p = p[16:] {
		a := t[14][p[1]] ^ t[13][p[2]] ^ t[12][p[3]] ^ t[11][p[4]] ^ t[10][p[5]]
		b := t[9][p[6]] ^ t[8][p[7]] ^ t[7][p[8]] ^ t[6][p[9]] ^ t[5][p[10]]
		c := t[4][p[11]] ^ t[3][p[12]] ^ t[2][p[13]] ^ t[1][p[14]] ^ t[0][p[15]]
		crc = a ^ b ^ c ^ t[15][p[0]^crc]
	}
	for _, b := range p {
		crc = t[0][crc^b]
	}
	return crc
}

// NewDOW returns a hash that computes the DOWCRC. Its Sum is one byte.
func NewDOW() hash.Hash { return new(dowHash) }

type dowHash uint8

func (h *dowHash) Size() int           { return 1 }
func (h *dowHash) BlockSize() int      { return 1 }
func (h *dowHash) Reset()              { *h = 0 }
func (h *dowHash) Sum(b []byte) []byte { return append(b, uint8(*h)) }

func (h *dowHash) Write(p []byte) (int, error) {
	*h = dowHash(UpdateDOW(uint8(*h), p))
	return len(p), nil
}
