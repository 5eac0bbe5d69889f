package luigi

import (
	"iter"
	"math/bits"
	"slices"
)

// stretches yields the first and the end of each longest stretch of numbers,
// from first up to end, for which holds is true.
func stretches(first, end int, holds func(int) bool) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := first; i < end; i++ {
			start := i
			for i < end && holds(i) {
				i++
			}
			if i > start && !yield(start, i) {
				return
			}
		}
	}
}

// A wordSet is a set of addresses in Locutus' RAM. The zero value is empty.
type wordSet [RAMWords / 64]uint64

// masks yields the bits of each element of a wordSet that stand for the
// addresses from first up to end.
func masks(first, end int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		for at := first; at < end; at = at&^63 + 64 {
			if !yield(at/64, ^uint64(0)>>(64-min(end-at, 64))<<(at%64)) {
				return
			}
		}
	}
}

// add adds the addresses from first up to end, and reports whether any was there.
func (s *wordSet) add(first, end int) (overlap bool) {
	for i, mask := range masks(first, end) {
		overlap = overlap || s[i]&mask != 0
		s[i] |= mask
	}
	return overlap
}

func (s *wordSet) remove(first, end int) {
	for i, mask := range masks(first, end) {
		s[i] &^= mask
	}
}

// runs yields the first and the end of each stretch of members from first up to end.
func (s *wordSet) runs(first, end int) iter.Seq2[int, int] {
	// next finds a member, or with flip all ones, an address that is none.
	next := func(from int, flip uint64) int {
		for i, mask := range masks(from, end) {
			if found := (s[i] ^ flip) & mask; found != 0 {
				return i*64 + bits.TrailingZeros64(found)
			}
		}
		return end
	}
	return func(yield func(int, int) bool) {
		for start := next(first, 0); start < end; {
			stop := next(start, ^uint64(0))
			if !yield(start, stop) {
				return
			}
			start = next(stop, 0)
		}
	}
}

// A layer is words for an address in Locutus' RAM.
type layer struct {
	addr  int
	words []uint16
}

// flatten returns what is left of the layers when the later ones cover the
// earlier: a layer for each unbroken stretch, in the order of their addresses.
// It copies no word that is covered, so a CFG that maps the same 512K words on
// every line costs no more than its lines.
func flatten(layers []layer) []layer {
	var edges []int
	for _, l := range layers {
		edges = append(edges, l.addr, l.addr+len(l.words))
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)

	// Cell i lies between edges i and i+1. Going from the top layer down, each
	// takes the cells that are still free. skip leads from a taken cell towards
	// the next free one.
	cells, skip := make([][]uint16, len(edges)), make([]int, len(edges))
	free := func(from int) int {
		i := from
		for cells[i] != nil {
			i = skip[i]
		}
		for from != i {
			skip[from], from = i, skip[from]
		}
		return i
	}
	for _, l := range slices.Backward(layers) {
		i, _ := slices.BinarySearch(edges, l.addr)
		for i = free(i); edges[i] < l.addr+len(l.words); i = free(i) {
			cells[i], skip[i] = l.words[edges[i]-l.addr:edges[i+1]-l.addr], i+1
		}
	}

	var flat []layer
	for first, end := range stretches(0, len(cells), func(i int) bool { return cells[i] != nil }) {
		flat = append(flat, layer{edges[first], slices.Concat(cells[first:end]...)})
	}
	return flat
}
