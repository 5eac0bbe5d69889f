package retrocart

import (
	"cmp"
	"slices"
)

// A regionSet makes one Region of all banks that look alike.
type regionSet struct {
	regions []Region
	index   map[regionKey]int
}

type regionKey struct {
	addr   uint32
	size   int
	kind   string
	banked bool
}

const noBank = -1

func (s *regionSet) add(r Region, bank int) {
	key := regionKey{r.Addr, r.Size, r.Kind, bank != noBank}
	i, ok := s.index[key]
	if !ok {
		if s.index == nil {
			s.index = make(map[regionKey]int)
		}
		i, s.regions = len(s.regions), append(s.regions, r)
		s.index[key] = i
	}
	if key.banked {
		s.regions[i].Banks = append(s.regions[i].Banks, bank)
	}
}

func (s *regionSet) sorted() []Region {
	for i, r := range s.regions {
		slices.Sort(r.Banks)
		s.regions[i].Banks = slices.Compact(r.Banks)
	}
	slices.SortStableFunc(s.regions, func(a, b Region) int { return cmp.Compare(a.Addr, b.Addr) })
	return s.regions
}
