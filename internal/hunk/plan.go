package hunk

// The shortest encoding is a shortest path over word positions, which plan
// finds from the last word to the first.
//
// Call a position's excess the bytes that the words from there on need,
// beyond one byte each. Dropping a word from the front of an encoding saves
// at least a byte, so the excess never grows towards the end. That leaves few
// blocks worth trying at each position, and each of them is a block that was
// tried a little further on, made longer at the front:
//
//   - 8-bit: only the longest. Its further words add no excess.
//   - 16-bit: the best of the next position with one more word, or a new one.
//   - 10-bit: the best of four positions on with one more packet, or a new
//     one, or the longest there is, whose last packet may be short.

// A choice is the excess of a position if it begins with a certain block,
// above that block's start byte. The lesser of two choices is the cheaper,
// or at equal cost the shorter, which can be made longer more often.
type choice uint64

const oneByte choice = 1 << 8

func (c choice) start() uint8   { return uint8(c) }
func (c choice) excess() choice { return c &^ 0xFF }

// A window holds the excess of the latest positions, modulo its length.
type window [256]choice

// plan sets starts[i] to the start byte of the block with which the shortest
// encoding of words[i:] begins. It returns the size of the whole encoding.
func plan(starts []byte, words []uint16) int {
	var (
		after  window
		best10 [4]choice // by position modulo 4: the 10-bit block to try there
		next   choice    // the excess of position i+1
		c8     choice
		c16    = ^choice(0) >> 1 &^ 0xFF
		decles int // words from i on that fit 10 bits and are not the last
	)
	starts = starts[:len(words)]
	word := uint16(0xFFFF) // the last word can only end a block, like a wide one
	for i := len(words) - 1; ; i-- {
		single := next + 2*oneByte // a block of one word, of any kind

		c16 = min(c16+oneByte+1, single+first16)
		if c16.start() > last16 {
			// The longest block was the only best, and cutting it in two costs one byte.
			c16 = single + first16
		}

		c8++
		if word >= 1<<8 {
			c8 = single + first8
		}
		if c8.start() > last8 {
			c8 = after[uint8(i+max8)] + 2*oneByte + last8
		}

		c10 := single + first10
		if word >= 1<<10 {
			// The three positions before this one reach it with a short packet.
			decles = 0
			best10[(i-1)&3], best10[(i-2)&3], best10[(i-3)&3] = c10+oneByte+1, c10+oneByte+2, c10+oneByte+3
		} else {
			decles++
			c10 = min(c10, best10[i&3])
			if c10.start() > last10 {
				c10 = after.wholePackets(i)
			}
			if decles >= max10-1 {
				c10 = min(c10, after[uint8(i+max10)]+(2+max10/4)*oneByte+last10)
			}
		}
		best10[i&3] = c10 + oneByte + 4

		best := min(c8, c10, c16)
		starts[i], next = best.start(), best.excess()
		after[uint8(i)] = next
		if i <= 0 {
			return len(words) + int(next/oneByte)
		}
		word = words[i-1]
	}
}

// wholePackets returns the best 10-bit block at position i that has no short
// packet. It is needed when the best one has grown too long. Each time, the
// best cost goes up, which it does by less than two bytes in 128 words, so
// plan stays linear.
func (after *window) wholePackets(i int) choice {
	best := ^choice(0)
	c := 2*oneByte + first10
	for end := i + 1; end <= i+max10; end += 4 {
		best = min(best, after[uint8(end)]+c)
		c += oneByte + 4
	}
	return best
}
