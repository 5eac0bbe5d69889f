// Package text reads text as people save it, and makes text from files safe
// to show.
package text

import (
	"encoding/binary"
	"iter"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns the text of a file as UTF-8 with "\n" line ends. The file
// may be UTF-8, UTF-16 or UTF-32, each with or without a byte-order mark, or
// Windows-1252; it may have any line ends and a closing Ctrl-Z.
func Decode(data []byte) string {
	var b strings.Builder
	for line := range Lines(data) {
		b.WriteString(ToUTF8(line))
	}
	return b.String()
}

// Lines yields the lines of what Decode returns, but leaves those of a code page
// to ToUTF8. That goes line by line, since two editors may have had a go at one file.
func Lines(data []byte) iter.Seq[string] {
	s := strings.TrimRight(decodeWide(data), "\x1a\x00 \r\n")
	return strings.Lines(strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\xEF\xBB\xBF", "").Replace(s))
}

// decodeWide converts UTF-16 and UTF-32 to UTF-8, and leaves the rest alone.
func decodeWide(data []byte) string {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		switch {
		case len(data) >= 4 && opensText(order.Uint32(data)):
			runes := make([]rune, len(data)/4)
			for i := range runes {
				runes[i] = rune(order.Uint32(data[4*i:]))
			}
			return string(runes)
		case len(data) >= 2 && opensText(uint32(order.Uint16(data))):
			units := make([]uint16, len(data)/2)
			for i := range units {
				units[i] = order.Uint16(data[2*i:])
			}
			return string(utf16.Decode(units))
		}
	}
	return string(data)
}

// opensText reports whether a wide code unit is a byte-order mark, or a
// Latin-1 character, whose zero bytes give the encoding away.
func opensText(unit uint32) bool { return unit == 0xFEFF || 0 < unit && unit < 0x100 }

// windows1252 holds the characters $80 to $9F. The others are as in Latin-1.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// ToUTF8 returns s if it is valid UTF-8, and otherwise reads it as Windows-1252:
// only its stray bytes, if most of it is UTF-8, or else all of it.
func ToUTF8(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	balance := 0
	for _, r := range s {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	var b strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if balance <= 0 || r == utf8.RuneError {
			if r, size = rune(s[0]), 1; r&0xE0 == 0x80 {
				r = windows1252[r-0x80]
			}
		}
		b.WriteRune(r)
		s = s[size:]
	}
	return b.String()
}

// OtherCodePage reports whether s is neither UTF-8 nor likely to be Windows-1252.
// Western languages hardly have three letters in a row that are not ASCII.
func OtherCodePage(s string) bool {
	run, longest := 0, 0
	for _, c := range []byte(s) {
		if run++; c < utf8.RuneSelf {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest >= 3 && !utf8.ValidString(s)
}
