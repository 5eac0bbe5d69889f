// Package text reads text as people save it, and makes text from files safe
// to show.
package text

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns the text of a file as UTF-8 with "\n" line ends. The file
// may be UTF-8, UTF-16 or UTF-32, each with or without a byte-order mark, or
// Windows-1252; it may have any line ends and a closing Ctrl-Z.
func Decode(data []byte) string {
	s := strings.TrimRight(decodeWide(data), "\x1a\x00")
	s = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\xEF\xBB\xBF", "").Replace(s)
	if utf8.ValidString(s) {
		return s
	}
	// Line by line, since two editors may have had a go at one file.
	var b strings.Builder
	for line := range strings.Lines(s) {
		b.WriteString(ToUTF8(line))
	}
	return b.String()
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

// ToUTF8 returns s if it is valid UTF-8, and otherwise reads it as Windows-1252.
func ToUTF8(s string) string {
	if utf8.ValidString(s) {
		return s
	}
	var b strings.Builder
	for _, c := range []byte(s) {
		if c&0xE0 == 0x80 {
			b.WriteRune(windows1252[c-0x80])
		} else {
			b.WriteRune(rune(c))
		}
	}
	return b.String()
}
