//go:build !purego && !gofuzz

package hunk

// unpackBulk unpacks whole blocks with SSE2, which every amd64 processor has,
// and returns how far it got. It stops at a reserved start byte and near the
// end of either slice. It may write up to 16 words ahead of its result, but
// only where well-formed input has words still to come.
//
//go:noescape
func unpackBulk(dst []uint16, packed []byte) (words, bytes int)
