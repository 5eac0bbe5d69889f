// Package sniff recognises files that have no cartridge header: plain ROM
// dumps, and other things that turn up under a cartridge's name.
package sniff

import (
	"bytes"
	"unicode/utf8"
)

func hasAt(p []byte, at int, s string) bool {
	return len(p) >= at+len(s) && string(p[at:at+len(s)]) == s
}

// The KERNAL starts a cartridge that has a signature behind its two vectors.
const autostartAt = 4

// StartsC64 reports whether rom has the C64's autostart signature, "CBM80".
func StartsC64(rom []byte) bool { return hasAt(rom, autostartAt, "\xC3\xC2\xCD80") }

// StartsVIC20 reports whether rom has the VIC-20's autostart signature, "A0CBM".
func StartsVIC20(rom []byte) bool { return hasAt(rom, autostartAt, "A0\xC3\xC2\xCD") }

// IsZip reports whether p begins like a zip archive.
func IsZip(p []byte) bool { return hasAt(p, 0, "PK\x03\x04") || hasAt(p, 0, "PK\x05\x06") }

// Hint returns "; it looks like ..." for a file or its beginning, or "".
func Hint(p []byte) string {
	if what := describe(p); what != "" {
		return "; it looks like " + what
	}
	return ""
}

func describe(p []byte) string {
	const enough, smallestDump = 16 << 10, 1024
	head, prg := p[:min(len(p), enough)], p[min(len(p), 2):]
	switch {
	case len(p) == 0:
		return "an empty file"
	case bytes.Contains(head, []byte("-----BEGIN CERT")) || bytes.Contains(head, []byte("-----BEGIN TRUSTED")):
		return "a PEM certificate"
	case bytes.Contains(head, []byte("-----BEGIN ")):
		return "a PEM key or certificate"
	case hasAt(p, 0, "\x30\x82") && hasAt(p, 4, "\x30\x82"):
		return "a DER certificate"
	case StartsC64(p):
		return "a headerless C64 ROM dump"
	case StartsC64(prg):
		return "a headerless C64 ROM dump behind a load address"
	case StartsVIC20(p):
		return "a headerless VIC-20 ROM dump"
	case StartsVIC20(prg):
		return "a headerless VIC-20 ROM dump behind a load address"
	case IsZip(p):
		return "a zip archive"
	case hasAt(p, 0, "\x1F\x8B"):
		return "a gzip file"
	case len(p) >= 32 && isText(head):
		return "text"
	case len(p) < smallestDump:
		return ""
	case IsBIN(head):
		return "a headerless Intellivision BIN"
	case len(p)%smallestDump == 0:
		return "a headerless ROM dump"
	case len(p)%smallestDump == 2 || p[0] == 0 && p[1] != 0 && p[1]%0x10 == 0:
		return "a headerless ROM dump behind a load address"
	}
	return ""
}

func isText(p []byte) bool {
	odd := bytes.IndexFunc(p, func(r rune) bool { return r == utf8.RuneError || r < ' ' && r != '\t' && r != '\n' && r != '\r' })
	return odd < 0 || odd > len(p)-utf8.UTFMax
}

// IsBIN reports whether most of p's big-endian words fit in 10 bits, as
// Intellivision code does, and yet are not just bytes.
func IsBIN(p []byte) bool {
	narrow, high := 0, 0
	for i := 0; i < len(p); i += 2 {
		if p[i] < 4 {
			narrow++
			high += int(min(p[i], 1))
		}
	}
	return narrow > len(p)/2*3/4 && high > narrow/8
}
