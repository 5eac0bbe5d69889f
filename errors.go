package retrocart

import "github.com/retrocart/retrocart/internal/diag"

// An Error says where and why data could not be read, written or converted.
// Its fields are Format (such as "crt"), Offset (in bytes, or -1), Line (of a
// text file, or 0), Message, and Err, which it wraps: [ErrFormat],
// [ErrChecksum], [ErrTooLarge], [errors.ErrUnsupported],
// [io.ErrUnexpectedEOF], or a reader's or writer's own error.
// All packages of this module share the type.
type Error = diag.Error

// A Problem is something amiss in a file whose meaning is still certain, or
// something that a conversion left behind. Its fields are Code, Offset (in
// bytes, or -1), Line (of a text file, or 0) and Message.
// All packages of this module share the type.
type Problem = diag.Problem

// A Code is the stable name of a kind of [Problem], such as "trailer".
// docs/formats.md lists them.
type Code = diag.Code

// The kinds of [Error], for [errors.Is]. All packages of this module share them.
var (
	ErrFormat   = diag.ErrFormat   // the data breaks the format's rules
	ErrChecksum = diag.ErrChecksum // the data is damaged
	ErrTooLarge = diag.ErrTooLarge // the data is past a stated limit
)

const library diag.Format = "retrocart"
