package crt

const (
	size4K  = 0x1000
	size8K  = 0x2000
	size16K = 0x4000

	romlAddr    = 0x8000
	romhAddr    = 0xA000
	ultimaxAddr = 0xE000 // of ROMH in Ultimax mode
)

// The sockets that several boards have.
var (
	low8K       = []socket{{romlAddr, size8K}}
	low16K      = []socket{{romlAddr, size16K}}
	high8K      = []socket{{romhAddr, size8K}}
	top8K       = []socket{{ultimaxAddr, size8K}}
	pair        = []socket{{romlAddr, size8K}, {romhAddr, size8K}}
	ultimaxPair = []socket{{romlAddr, size8K}, {ultimaxAddr, size8K}}
	pair16K     = []socket{{0x8000, size16K}, {0xC000, size16K}}
	block5      = []socket{{0xA000, size8K}}
	vic20Blocks = []socket{{0x2000, size8K}, {0x4000, size8K}, {0x6000, size8K}, {0xA000, size8K}}
	cbm2Blocks  = []socket{{0x1000, size4K}, {0x2000, size8K}, {0x4000, size8K}, {0x6000, size8K}}
)

// steps returns the multiples of step up to last.
func steps(step, last int) (kib []int) {
	for n := step; n <= last; n += step {
		kib = append(kib, n)
	}
	return kib
}

// hardware holds every known type, as VICE numbers them.
var hardware = []Hardware{
	{C64, Generic, "normal", "Generic", &board{sockets: low16K, kib: []int{4, 8, 12, 16}, addr: 0x8000}},
	{C64, Generic, "ulti", "Generic Ultimax", &board{sockets: ultimaxPair, kib: []int{4, 8, 16}, mode: ModeUltimax}},
	{C64, 1, "ar5", "Action Replay V5", &board{sockets: low8K, kib: []int{32}, mode: Mode8K, oldMode: Mode16K}},
	{C64, 2, "kcs", "KCS Power Cartridge", &board{sockets: pair, kib: []int{16}, mode: Mode16K}},
	{C64, 3, "fc3", "The Final Cartridge III", &board{sockets: low16K, kib: []int{64, 256}, mode: Mode16K, oldMode: ModeOff}},
	{C64, 4, "simon", "Simons' BASIC", &board{sockets: pair, kib: []int{16}, mode: Mode16K, oldMode: Mode8K}},
	{C64, 5, "ocean", "Ocean", &board{sockets: low8K, kib: []int{32, 128, 256, 512}, mode: Mode16K, oldMode: Mode8K, traits: oceanic}},
	{C64, 6, "expert", "Expert Cartridge", &board{sockets: low8K, kib: []int{8}, chip: RAM, mode: ModeUltimax, oldMode: ModeOff}},
	{C64, 7, "fp", "Fun Play", &board{sockets: low8K, kib: []int{128}, mode: Mode8K, oldMode: Mode16K, traits: scrambled}},
	{C64, 8, "sg", "Super Games", &board{sockets: low16K, kib: []int{64}, mode: Mode16K}},
	{C64, 9, "ap", "Atomic Power", &board{sockets: low8K, kib: []int{32}, mode: Mode8K, oldMode: Mode16K}},
	{C64, 10, "epyx", "Epyx FastLoad", &board{sockets: low8K, kib: []int{8}, mode: Mode8K, oldMode: ModeOff}},
	{C64, 11, "wl", "Westermann Learning", &board{sockets: low16K, kib: []int{16}, mode: Mode16K}},
	{C64, 12, "ru", "REX Utility", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 13, "fc1", "The Final Cartridge", &board{sockets: low16K, kib: []int{16}, mode: Mode16K, oldMode: ModeOff}},
	{C64, 14, "mf", "Magic Formel", &board{sockets: top8K, kib: []int{64, 96, 128}, mode: ModeUltimax}},
	{C64, 15, "gs", "C64 Games System", &board{sockets: low8K, kib: []int{512}, mode: Mode8K}},
	{C64, 16, "ws", "Warp Speed", &board{sockets: low16K, kib: []int{16}, mode: Mode16K, oldMode: ModeOff}},
	{C64, 17, "din", "Dinamic", &board{sockets: low8K, kib: []int{128}, mode: Mode8K}},
	{C64, 18, "zaxxon", "Zaxxon", &board{sockets: high8K, kib: []int{20}, mode: Mode16K, traits: loose, lead: socket{0x8000, size4K}}},
	{C64, 19, "md", "Magic Desk", &board{sockets: low8K, kib: steps(8, 1024), mode: Mode8K}},
	{C64, 20, "ss5", "Super Snapshot V5", &board{sockets: low16K, kib: []int{64, 128}, mode: ModeUltimax, oldMode: Mode16K}},
	{C64, 21, "comal", "Comal 80", &board{sockets: low16K, kib: []int{64, 128}, mode: Mode16K}},
	{C64, 22, "sb", "Structured BASIC", &board{sockets: low8K, kib: []int{16}, mode: Mode8K}},
	{C64, 23, "ross", "ROSS", &board{sockets: low16K, kib: []int{16, 32}, mode: Mode16K}},
	{C64, 24, "dep64", "Dela EP64", &board{sockets: low8K, kib: []int{8}, mode: Mode8K, traits: loose}},
	{C64, 25, "dep7x8", "Dela EP7x8", &board{mode: Mode8K, traits: loose}},
	{C64, 26, "dep256", "Dela EP256", &board{mode: Mode8K, traits: loose}},
	{C64, 27, "rep256", "REX 256K EPROM Cart", &board{mode: Mode8K, traits: loose}},
	{C64, 28, "mikro", "Mikro Assembler", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 29, "fcp", "Final Cartridge Plus", &board{sockets: []socket{{0x0000, 0x8000}}, kib: []int{32}, mode: ModeUltimax}},
	{C64, 30, "ar4", "Action Replay MK4", &board{sockets: low8K, kib: []int{32}, mode: Mode8K}},
	{C64, 31, "star", "Stardos", &board{sockets: ultimaxPair, kib: []int{16}, mode: ModeUltimax}},
	{C64, 32, "easy", "EasyFlash", &board{sockets: pair, kib: []int{1024}, chip: Flash, mode: ModeUltimax, traits: sparse}},
	{C64, 33, "xbank", "EasyFlash Xbank", &board{traits: loose}},
	{C64, 34, "cap", "Capture", &board{sockets: top8K, kib: []int{8}, mode: ModeOff, oldMode: Mode16K}},
	{C64, 35, "ar3", "Action Replay MK3", &board{sockets: low8K, kib: []int{16}, mode: Mode8K}},
	{C64, 36, "rr", "Retro Replay", &board{sockets: low8K, kib: []int{32, 64, 128}, chip: Flash, mode: Mode8K}},
	{C64, 37, "mmc64", "MMC64", &board{sockets: low8K, kib: []int{8}, chip: Flash, mode: Mode8K}},
	{C64, 38, "mmcr", "MMC Replay", &board{sockets: low8K, kib: []int{64, 512}, chip: Flash, mode: Mode16K}},
	{C64, 39, "ide64", "IDE64", &board{sockets: low16K, kib: []int{64, 128, 512}, chip: Flash, mode: Mode8K}},
	{C64, 40, "ss4", "Super Snapshot V4", &board{sockets: low16K, kib: []int{32}, mode: Mode16K}},
	{C64, 41, "ieee", "IEEE-488 Interface", &board{sockets: []socket{{0x8000, 0x1000}}, kib: []int{4}, mode: Mode8K}},
	{C64, 42, "gk", "Game Killer", &board{sockets: top8K, kib: []int{8}, mode: ModeUltimax}},
	{C64, 43, "p64", "Prophet64", &board{sockets: low8K, kib: []int{256}, mode: Mode8K}},
	{C64, 44, "exos", "EXOS", &board{sockets: top8K, kib: []int{8}, mode: ModeUltimax}},
	{C64, 45, "ff", "Freeze Frame", &board{sockets: low8K, kib: []int{8}, mode: Mode8K, oldMode: ModeUltimax}},
	{C64, 46, "fm", "Freeze Machine", &board{sockets: low16K, kib: []int{16, 32}, mode: Mode8K}},
	{C64, 47, "s64", "Snapshot 64", &board{sockets: []socket{{0xE000, 0x1000}}, kib: []int{4}, mode: ModeUltimax}},
	{C64, 48, "se5", "Super Explode V5.0", &board{sockets: low8K, kib: []int{16}, mode: Mode8K}},
	{C64, 49, "mv", "Magic Voice", &board{sockets: low16K, kib: []int{16}, mode: ModeUltimax}},
	{C64, 50, "ar2", "Action Replay MK2", &board{sockets: low8K, kib: []int{16}, mode: Mode8K}},
	{C64, 51, "mach5", "MACH 5", &board{sockets: low8K, kib: []int{4, 8}, mode: Mode8K}},
	{C64, 52, "dsm", "Diashow-Maker", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 53, "pf", "Pagefox", &board{sockets: low16K, kib: []int{64}, mode: Mode16K}},
	{C64, 54, "ks", "Kingsoft", &board{sockets: low8K, kib: []int{24}, mode: Mode16K}},
	{C64, 55, "silver", "Silverrock 128KiB Cartridge", &board{sockets: low8K, kib: []int{128}, mode: Mode8K}},
	{C64, 56, "f64", "Formel 64", &board{sockets: top8K, kib: []int{32}, mode: ModeUltimax, oldMode: Mode16K}},
	{C64, 57, "rgcd", "RGCD", &board{sockets: low8K, kib: []int{8, 16, 32, 64}, mode: Mode8K}},
	{C64, 58, "rrnet", "RR-Net MK3", &board{sockets: low8K, kib: []int{8}, chip: Flash, mode: Mode8K}},
	{C64, 59, "ecr", "Easy Calc Result", &board{sockets: high8K, kib: []int{24}, mode: ModeOff, oldMode: Mode16K, traits: loose, lead: socket{0x8000, size8K}}},
	{C64, 60, "gmod2", "GMod2", &board{sockets: low8K, kib: []int{512}, chip: Flash, mode: Mode8K}},
	{C64, 61, "max", "MAX Basic", &board{sockets: ultimaxPair, kib: []int{16}, mode: ModeUltimax}},
	{C64, 62, "gmod3", "GMod3", &board{sockets: low8K, kib: []int{2048, 4096, 8192, 16384}, chip: Flash, mode: Mode8K}},
	{C64, 63, "zipp", "ZIPP-CODE 48", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 64, "bb8", "Blackbox V8", &board{sockets: low16K, kib: []int{32, 64}, mode: Mode16K}},
	{C64, 65, "bb3", "Blackbox V3", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 66, "bb4", "Blackbox V4", &board{sockets: low16K, kib: []int{16}, mode: Mode16K}},
	{C64, 67, "rrf", "REX RAM-Floppy", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 68, "bis", "BIS-Plus", &board{sockets: low8K, kib: []int{2, 4, 8}, mode: Mode8K}},
	{C64, 69, "sdbox", "SD-BOX", &board{sockets: low16K, kib: []int{128}, mode: Mode16K}},
	{C64, 70, "mm", "MultiMAX", &board{sockets: low16K, kib: []int{1024}, mode: ModeUltimax}},
	{C64, 71, "bb9", "Blackbox V9", &board{sockets: low16K, kib: []int{32}, mode: ModeUltimax}},
	{C64, 72, "ltk", "Lt. Kernal Host Adaptor", &board{sockets: low8K, kib: []int{8}, mode: Mode8K}},
	{C64, 73, "rl", "RAMLink", &board{sockets: low8K, kib: []int{64}, mode: ModeUltimax, oldMode: Mode8K}},
	{C64, 74, "drean", "Drean", &board{sockets: low8K, kib: []int{32}, mode: Mode8K}},
	{C64, 75, "ieeeflash64", "IEEE Flash! 64", &board{sockets: top8K, kib: []int{8}, mode: ModeUltimax}},
	{C64, 76, "turtle", "HES Turtle Graphics II", &board{sockets: low8K, kib: []int{16}, mode: Mode8K}},
	{C64, 77, "ff2", "Freeze Frame MK2", &board{sockets: low16K, kib: []int{16}, mode: Mode8K}},
	{C64, 78, "partner64", "Partner 64", &board{sockets: ultimaxPair, kib: []int{16}, mode: ModeUltimax}},
	{C64, 79, "hyper", "Hyper-BASIC", &board{sockets: low8K, kib: []int{64}, mode: Mode8K}},
	{C64, 80, "uc1", "Universal Cartridge 1", &board{sockets: low16K, kib: []int{32, 64, 128}, mode: Mode16K}},
	{C64, 81, "uc15", "Universal Cartridge 1.5", &board{sockets: low16K, kib: []int{128, 256, 512}, mode: Mode16K}},
	{C64, 82, "uc2", "Universal Cartridge 2", &board{sockets: low16K, kib: []int{128, 256, 512}, chip: Flash, mode: Mode16K}},
	{C64, 83, "bdt", "BMP Data Turbo 2000", &board{sockets: low16K, kib: []int{16}, mode: Mode16K}},
	{C64, 84, "pd", "Profi-DOS", &board{sockets: top8K, kib: []int{16}, mode: ModeUltimax}},
	{C64, 85, "md16", "Magic Desk 16K", &board{sockets: low16K, kib: steps(16, 2048), mode: Mode16K, traits: halved}},
	{C64, 86, "mb", "PTV Megabyter", &board{sockets: low8K, kib: []int{1024}, chip: Flash, mode: Mode8K, traits: sparse}},

	{C128, Generic, "c128", "Generic", &board{sockets: pair16K, kib: []int{8, 16, 32}, addr: 0x8000}},
	{C128, 1, "ws128", "Warp Speed 128", &board{sockets: low16K, kib: []int{16}}},
	{C128, 2, "partner128", "Partner 128", &board{sockets: low16K, kib: []int{16}}},
	{C128, 3, "comal128", "Comal 80 (C128)", &board{sockets: []socket{{0xC000, 0x4000}}, kib: []int{96}}},
	{C128, 4, "md128", "Magic Desk 128", &board{sockets: low16K, kib: []int{16, 32, 64, 128, 256, 512, 1024}}},
	{C128, 5, "gmod128", "Gmod2-C128", &board{sockets: low16K, kib: []int{512}}},

	{VIC20, Generic, "vic20", "Generic", &board{sockets: vic20Blocks, kib: append([]int{2}, steps(4, 32)...)}},
	{VIC20, 1, "mega", "Mega-Cart", &board{sockets: block5, kib: []int{2048}}},
	{VIC20, 2, "bb", "Behr Bonz", &board{sockets: block5, kib: []int{2048}}},
	{VIC20, 3, "vicfp", "Vic Flash Plugin", &board{sockets: block5, kib: []int{4096}}},
	{VIC20, 4, "um", "UltiMem", &board{sockets: block5, kib: []int{512, 8192, 16384}}},
	{VIC20, 5, "fe3", "Final Expansion", &board{sockets: block5, kib: []int{512}}},
	{VIC20, 6, "rabbit", "Rabbit Tape", &board{sockets: []socket{{0x9800, 0x800}}, kib: []int{2}}},
	{VIC20, 7, "se", "Super Expander", &board{sockets: []socket{{0xA000, 0x1000}}, kib: []int{4}}},
	{VIC20, 8, "ma", "Mikro Assembler", &board{sockets: []socket{{0x6000, 0x1000}, {0xA000, 0x1000}}, kib: []int{8}}},
	{VIC20, 9, "wn", "Write Now", &board{sockets: block5, kib: []int{8}}},
	{VIC20, 10, "mini", "Minimon", &board{sockets: []socket{{0x9800, 0x800}}, kib: []int{2}}},

	{Plus4, Generic, "plus4", "Generic", &board{sockets: pair16K, kib: []int{4, 8, 16, 32}, addr: 0x8000}},
	{Plus4, Generic, "c1lo", "Generic C1LO", &board{sockets: pair16K, kib: []int{4, 8, 16}, addr: 0x8000}},
	{Plus4, Generic, "c1hi", "Generic C1HI", &board{sockets: pair16K, kib: []int{4, 8, 16}, addr: 0xC000}},
	{Plus4, Generic, "c2lo", "Generic C2LO", &board{sockets: pair16K, kib: []int{4, 8, 16}, addr: 0x8000, bank: 1}},
	{Plus4, Generic, "c2hi", "Generic C2HI", &board{sockets: pair16K, kib: []int{4, 8, 16}, addr: 0xC000, bank: 1}},
	{Plus4, 1, "magic", "c264 magic cart", &board{sockets: low16K, kib: []int{128, 256, 512, 1024, 2048}}},
	{Plus4, 2, "multi", "Plus4 multi cart", &board{sockets: pair16K, kib: []int{2048, 4096}, traits: sparse | lowFirst}},
	{Plus4, 3, "jacint", "1MB Cartridge", &board{sockets: low16K, kib: []int{1024}}},
	{Plus4, 4, "speedy", "Speedy", &board{sockets: low8K, kib: []int{8}}},

	{CBM2, Generic, "cbm2", "Generic", &board{sockets: cbm2Blocks, kib: []int{4, 8, 16, 24, 28}, addr: 0x2000}},
}
