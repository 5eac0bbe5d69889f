package wire

import (
	"io"
	"iter"
)

// IsEnd reports whether err is the regular end of a Decoder's items. A
// reader's failure that merely wraps io.EOF is not.
func IsEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // see above
}

// All turns a Decoder's Next into an iterator, which stops at the end, or
// after it has yielded an error.
func All[T any](next func() (T, error)) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for {
			item, err := next()
			if IsEnd(err) || !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// Drain calls a Decoder's Next to the end, and returns its error, if any.
func Drain[T any](next func() (T, error)) error {
	for _, err := range All(next) {
		if err != nil {
			return err
		}
	}
	return nil
}

// Collect appends all of a Decoder's items to dst.
func Collect[T any](dst []T, next func() (T, error)) ([]T, error) {
	for item, err := range All(next) {
		if err != nil {
			return nil, err
		}
		dst = append(dst, item)
	}
	return dst, nil
}
