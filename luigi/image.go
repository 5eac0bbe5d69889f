package luigi

import (
	"cmp"
	"iter"
	"slices"
)

// An image is a program as Locutus holds it after loading.
type image struct {
	*Tables
	ram    []uint16
	loaded *wordSet // the words that hunks have filled
}

func (f *File) image() (*image, error) {
	t, err := f.Tables()
	if err != nil {
		return nil, err
	}
	m := &image{t, make([]uint16, RAMWords), new(wordSet)}
	if err := f.Load(m.ram); err != nil {
		return nil, err
	}
	for _, b := range f.Blocks {
		if b.Type == BlockHunk && len(b.Payload) > 0 {
			addr, end, _ := b.extent(0) // Load has checked it
			m.loaded.add(addr, end)
		}
	}
	return m, nil
}

// Segments returns the program's memory, for any file that has readable
// tables. It is the inverse of [Build] for the files that Build can make.
//
// First come the segments that the console sees, by address and page; pages
// are whole. Then come the preloaded ones, and then those without words. All
// the words in this order are the program's BIN.
func (f *File) Segments() ([]Segment, error) {
	m, err := f.image()
	if err != nil {
		return nil, err
	}
	return m.segments(), nil
}

func (m *image) segments() []Segment {
	var visible, preloaded, attributes []Segment
	rest := *m.loaded
	take := func(s Segment, addr, end int) Segment {
		rest.remove(addr, end)
		s.Words = m.ram[addr:end:end]
		return s
	}
	for chapter, pages := range m.Flip {
		for page, f := range pages {
			if addr := int(f.Addr()) % RAMWords; f.present() && m.paged(chapter) {
				s := Segment{Addr: uint32(chapter * pageWords), Perm: f.Perm(), Place: Paged, Page: uint8(page)}
				visible = append(visible, take(s, addr, addr+pageWords))
			}
		}
	}
	for first, end := range m.ranges() {
		perm, base := m.Perm[first]&pagePerms, m.ramAddr(first)
		shift := first*paragraphWords - base
		var hasWords [paragraphs]bool
		for addr, stop := range m.loaded.runs(base, base+(end-first)*paragraphWords) {
			if perm&Read == 0 && shift == 0 {
				break // what cannot be read is listed as preloaded
			}
			s := take(Segment{Addr: uint32(addr + shift), Perm: perm}, addr, stop)
			for para, end := s.units(paragraphWords); para < end; para++ {
				hasWords[para] = true
			}
			visible = append(visible, s)
		}
		implied := perm == Read && m.Perm[first]&BankSwitched != 0
		for from, to := range stretches(first, end, func(para int) bool { return !hasWords[para] && !implied }) {
			attributes = append(attributes, attribute(from, to, perm))
		}
	}
	// A bankswitched segment adds to the others, so it needs to say only that much.
	for _, perm := range []Perm{Read | BankSwitched, Write | BankSwitched} {
		for first, end := range stretches(0, paragraphs, func(para int) bool { return m.Perm[para]&(perm|Read) == perm }) {
			attributes = append(attributes, attribute(first, end, perm))
		}
	}
	for addr, end := range rest.runs(0, RAMWords) {
		preloaded = append(preloaded, Segment{Addr: uint32(addr), Words: m.ram[addr:end:end], Place: Preloaded})
	}
	slices.SortStableFunc(visible, func(a, b Segment) int { return cmp.Compare(a.Addr, b.Addr) })
	return slices.Concat(visible, preloaded, attributes)
}

func attribute(first, end int, perm Perm) Segment {
	return Segment{Addr: uint32(first * paragraphWords), Size: (end - first) * paragraphWords, Perm: perm}
}

// ranges yields each stretch of paragraphs that is not a page's, has the same
// permissions throughout, and is one stretch of RAM.
func (m *image) ranges() iter.Seq2[int, int] {
	own := func(para int) bool {
		page0 := m.Flip[para/pageParas][0]
		showsPage0 := m.paged(para/pageParas) && m.Map[para] == page0.paragraph(para%pageParas)
		return m.Perm[para]&access != 0 && !showsPage0
	}
	return func(yield func(int, int) bool) {
		for first, end := range stretches(0, paragraphs, own) {
			for para := first + 1; para <= end; para++ {
				if para < end && m.Perm[para]&definedPerm == m.Perm[first]&definedPerm && m.ramAddr(para) == m.ramAddr(para-1)+paragraphWords {
					continue
				}
				if !yield(first, para) {
					return
				}
				first = para
			}
		}
	}
}
