// Package retrocart identifies retro cartridge images of any format that this
// module knows, and sees through their containers.
//
// [Detect] names a file's format from its content. [Inspect] describes it, and
// gives the contents by which ROM catalogues list it, ready to hash.
//
// To read, write, convert or run one format, import its package:
//
//   - crt: Commodore 64, 128, VIC-20, Plus/4 and CBM-II cartridges
//   - vrt and v20: VIC-20 cartridges, and conversions among all their forms
//   - tcrt: tapecart images
//   - luigi: Intellivision programs, also as BIN+CFG and .rom
//
// No package opens a file, prints or keeps global state.
package retrocart
