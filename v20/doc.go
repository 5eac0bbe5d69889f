// Package v20 reads and writes V20 images of VIC-20 cartridges.
//
// A [File] is a [Header] and up to eight blocks of 4 KiB. [Parse] and [Decode]
// accept every file whose meaning is certain, [File.Check] lists what is off in
// it, and [File.Marshal] gives back the very same bytes.
//
// Package vrt converts V20 from and to the other VIC-20 formats, and runs it.
package v20
