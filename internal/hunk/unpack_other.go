//go:build !amd64 || purego || gofuzz

package hunk

// unpackBulk leaves all the work to unpackBlocks.
func unpackBulk([]uint16, []byte) (words, bytes int) { return 0, 0 }
