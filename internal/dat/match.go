package dat

import (
	"cmp"
	"slices"

	"github.com/retrocart/retrocart"
	"github.com/retrocart/retrocart/internal/report"
	"github.com/retrocart/retrocart/internal/wire"
)

// lookup returns the ROMs that have the sums, and by which hash.
func (c *Catalog) lookup(sums retrocart.Sums) (roms []rom, algorithm []string) {
	for _, k := range []key{
		{"sha256", sums.SHA256, -1}, {"sha1", sums.SHA1, -1}, {"md5", sums.MD5, -1},
		{"crc32", sums.CRC32, sums.Size}, {"crc32", sums.CRC32, -1},
	} {
		for _, r := range c.roms[k] {
			roms, algorithm = append(roms, r), append(algorithm, k.algorithm)
		}
	}
	return roms, algorithm
}

// Whole returns the first entry that lists a content of the given kind, or nil.
func (c *Catalog) Whole(kind retrocart.Kind, sums *retrocart.Sums) *report.Match {
	if sums == nil || sums.Size == 0 {
		return nil
	}
	roms, algorithm := c.lookup(*sums)
	if len(roms) == 0 {
		return nil
	}
	// A dump that is a whole entry by itself tells more than one part of many.
	best := max(0, slices.IndexFunc(roms, func(r rom) bool { return r.entry.roms == 1 }))
	return &report.Match{Name: roms[best].entry.name, By: kind.String() + " " + algorithm[best]}
}

// Match returns the entry for a cartridge image, whose sums are in r, or nil.
//
// The file, its payload or its normalised form match by themselves. Parts, such
// as chips, are often shared among programs, and so match only an entry of which
// they are all the ROMs, or which lists all of one kind of them that are not blank.
func (c *Catalog) Match(r report.Record, info *retrocart.Info) *report.Match {
	if m := cmp.Or(c.Whole(retrocart.KindFile, r.File), c.Whole(retrocart.KindPayload, r.Payload)); m != nil {
		return m
	}
	var halves, pieces []retrocart.Content
	for _, content := range info.Contents() {
		switch content.Kind {
		case retrocart.KindNormalized:
			if m := c.Whole(content.Kind, new(content.Sums())); m != nil {
				return m
			}
		case retrocart.KindROML, retrocart.KindROMH:
			halves = append(halves, content)
		case retrocart.KindChip, retrocart.KindSegment:
			pieces = append(pieces, content)
		}
	}
	return cmp.Or(c.parts(halves), c.parts(pieces))
}

// parts returns the entry that accounts for the most of the parts, if any does.
func (c *Catalog) parts(parts []retrocart.Content) (best *report.Match) {
	type tally struct {
		report.Match
		entry *entry
		roms  map[int]bool
		parts map[int]bool
	}
	var order []*tally
	tallies := make(map[*entry]*tally)
	telling := 0
	for i, part := range parts {
		blank := wire.Only(part.Data, part.Data[0])
		roms, algorithm := c.lookup(part.Sums())
		for j, r := range roms {
			t := tallies[r.entry]
			if t == nil {
				t = &tally{report.Match{Name: r.entry.name, By: part.Kind.String() + " " + algorithm[j]}, r.entry, map[int]bool{}, map[int]bool{}}
				tallies[r.entry], order = t, append(order, t)
			}
			if t.roms[r.index] = true; !blank {
				t.parts[i] = true
			}
		}
		if !blank {
			telling++
		}
	}
	most := 0
	for _, t := range order {
		if len(t.parts) > most && (len(t.parts) == telling || len(t.roms) == t.entry.roms) {
			best, most = &t.Match, len(t.parts)
		}
	}
	return best
}
