package tcrt

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/retrocart/retrocart/internal/wire"
)

const (
	loadAddrSize = 2
	basicStart   = 0x0801
)

// runStub goes in front of a BASIC program, in place of its load address. The
// loader has set BASIC's end-of-program pointer by the time it runs.
const (
	runStub = "\xFA\x07" + // load at runStubAddr
		"\x20\x59\xA6" + // JSR $A659: rewind the program, and CLR
		"\x4C\xAE\xA7" + // JMP $A7AE: the interpreter's loop
		"\x00" // BASIC needs a zero at $0800
	runStubAddr = basicStart - uint16(len(runStub)-loadAddrSize)
)

// FromPRG returns a nameless image that loads and starts a C64 program.
//
// A program at $0801 that begins with a SYS line is started where that points.
// Any other one there is taken to be BASIC, and gets a few bytes in front that
// RUN it. A program elsewhere is started at its first byte; to start it
// elsewhere, change the result's CallAddr.
func FromPRG(prg []byte) (*File, error) {
	if len(prg) <= loadAddrSize {
		return nil, format.At(0, ErrFormat, "the PRG has %s, and so no program", wire.Size(len(prg)))
	}
	load, program := binary.LittleEndian.Uint16(prg), prg[loadAddrSize:]
	if int(load)+len(program) > 0x10000 {
		return nil, format.At(0, ErrTooLarge, "%s at $%04X run past the end of the C64's memory", wire.Size(len(program)), load)
	}
	f := &File{Header: Header{CallAddr: load}, Flash: bytes.Clone(prg)}
	// Some assemblers begin with the zero that BASIC wants at $0800.
	if load == basicStart || load == basicStart-1 && program[0] == 0 {
		if target, ok := sysTarget(program[basicStart-load:]); ok {
			f.CallAddr = target
		} else if load == basicStart {
			f.CallAddr, f.Flash = runStubAddr, slices.Concat([]byte(runStub), program)
		}
	}
	if len(f.Flash) > 0xFFFF {
		return nil, format.At(0, ErrTooLarge, "the PRG has %s, and a fastload block holds 65535", wire.Size(len(prg)))
	}
	f.DataLen = uint16(len(f.Flash))
	return f, nil
}

// sysTarget returns the address in a first line such as "10 SYS 2061", if
// jumping there does all that RUN would.
func sysTarget(program []byte) (uint16, bool) {
	const linkAndNumber, sysToken = 4, "\x9E"
	line, rest, ok := bytes.Cut(program[min(linkAndNumber, len(program)):], []byte{0})
	if !ok {
		return 0, false
	}
	// BASIC ignores spaces, even inside a number.
	line, ok = bytes.CutPrefix(bytes.ReplaceAll(line, []byte(" "), nil), []byte(sysToken))
	if !ok {
		return 0, false
	}
	line = bytes.TrimLeft(line, "(")
	tail := bytes.TrimLeft(line, "0123456789")
	target, err := strconv.ParseUint(string(line[:len(line)-len(tail)]), 10, 16)
	tail = bytes.TrimLeft(tail, ")")
	const firstOperator, lastOperator = 0xAA, 0xB3 // the tokens of + to <
	if err != nil || len(tail) > 0 && firstOperator <= tail[0] && tail[0] <= lastOperator {
		return 0, false
	}
	// A BASIC program may well begin by calling the ROM, and then go on.
	inside := basicStart <= target && target < uint64(basicStart+len(program))
	goesOn := len(tail) > 0 || len(rest) >= 2 && rest[1] != 0
	return uint16(target), inside || !goesOn
}

func (h Header) fastloadEnd() int { return int(h.DataAddr) + int(h.DataLen) }

// fastload returns a copy of the fastload block in flash.
func (h Header) fastload(flash []byte) []byte {
	block := wire.Blank(int(h.DataLen))
	copy(block, flash[min(int(h.DataAddr), len(flash)):])
	return block
}

// PRG returns the program in the fastload block, without what [FromPRG] puts
// in front of a BASIC program. It fails if the block holds none.
func (f *File) PRG() ([]byte, error) {
	if f.DataLen <= loadAddrSize {
		return nil, format.At(dataLenAt, ErrFormat, "the fastload block has %s, and so no program", wire.Size(f.DataLen))
	}
	block := f.fastload(f.Flash)
	if program, ok := bytes.CutPrefix(block, []byte(runStub)); ok && len(program) > 0 {
		return slices.Concat(binary.LittleEndian.AppendUint16(nil, basicStart), program), nil
	}
	return block, nil
}
