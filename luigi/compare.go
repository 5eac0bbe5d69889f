package luigi

import (
	"errors"
	"fmt"
	"slices"

	"github.com/retrocart/retrocart/internal/diag"
	"github.com/retrocart/retrocart/internal/wire"
)

// verifyExport compares f, whose image is m, with the result of reading its
// export back. That catches whatever the target cannot hold, foreseen or not.
func (f *File) verifyExport(m *image, back *File, err error, target string, l *diag.List) error {
	var n *image
	if err == nil {
		n, err = back.image()
	}
	if err != nil {
		return format.Errorf(errors.ErrUnsupported, "%s cannot hold this program, and only LUIGI can: %v", target, err)
	}
	if what := m.difference(n, f.Features.LTOMapper); what != "" {
		return format.Errorf(errors.ErrUnsupported, "%s cannot hold %s; only LUIGI can", target, what)
	}
	if a, b := f.Features, back.Features; a.JLP != b.JLP || a.JLPFlash != b.JLPFlash {
		l.Addf(diag.JLP, "JLP %v with %d sectors becomes JLP %v with %d", a.JLP, a.JLPFlash, b.JLP, b.JLPFlash)
	}
	if f.Features.reserved != [2]uint64{} || slices.ContainsFunc(m.Perm[:], func(p Perm) bool { return p&^definedPerm != 0 }) {
		l.Addf(diag.Dropped, "%s has no place for reserved flags and permissions", target)
	}
	for at, b := range f.placed() {
		if b.Type > BlockMetadata {
			l.At(at, diag.Dropped, "%s has no place for the block of type %v", target, b.Type)
		}
	}
	if len(f.Trailer) > 0 {
		l.Addf(diag.Dropped, "the trailer of %s is left behind", wire.Size(len(f.Trailer)))
	}
	return nil
}

// A window is memory that a program can reach: a paragraph after a reset, or
// one of a page.
type window struct {
	perm Perm
	addr int // in RAM
}

// window returns what a paragraph shows after a flip to a page, or with page
// -1, after a reset.
func (m *image) window(para, page int) window {
	w := window{m.Perm[para] & definedPerm, m.ramAddr(para)}
	if page >= 0 {
		f := m.Flip[para/pageParas][page]
		if !m.paged(para/pageParas) || !flipped(para) {
			return window{}
		}
		// A page is never bankswitched, so that bit is free to say "can be flipped to".
		w = window{f.Perm() | BankSwitched, int(f.paragraph(para%pageParas)&ramParagraphsMask) * paragraphWords}
		if !f.Enabled() {
			w.perm = 0
		}
	}
	if w.perm&access == 0 {
		return window{perm: w.perm & BankSwitched}
	}
	return w
}

// difference returns how a program could tell n from m, or "" if it could not.
// anywhere says that it can reach all of RAM, through the LTO mapper.
func (m *image) difference(n *image, anywhere bool) string {
	reach := 0
	if m.bankSwitched(0, paragraphs) {
		reach = consoleWords
	}
	if anywhere {
		reach = RAMWords
	}
	// Writable RAM that shows in two places must do so in both.
	moved := make(map[int]int)
	writable := make(map[int]bool)
	for para := range paragraphs {
		for page := -1; page <= 0xF; page++ {
			a, b := m.window(para, page), n.window(para, page)
			if a.perm != b.perm {
				return fmt.Sprintf("the permissions or the pages at $%04X", para*paragraphWords)
			}
			if a.perm&access == 0 {
				continue
			}
			to, seen := moved[a.addr]
			moved[a.addr], writable[a.addr] = b.addr, writable[a.addr] || a.perm&Write != 0
			if seen && to != b.addr && writable[a.addr] {
				return fmt.Sprintf("RAM at $%04X that also shows at another address", para*paragraphWords)
			}
			if a.addr != b.addr && min(a.addr, b.addr) < reach || !slices.Equal(m.ram[a.addr:][:paragraphWords], n.ram[b.addr:][:paragraphWords]) {
				return fmt.Sprintf("the mapping of $%04X to $%05X in Locutus' RAM", para*paragraphWords, a.addr)
			}
		}
	}
	if !slices.Equal(m.ram[:reach], n.ram[:reach]) {
		return "what Locutus' RAM holds outside the memory map"
	}
	return ""
}
