// Package enum gives enumerations their text form.
package enum

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/retrocart/retrocart/internal/diag"
)

// Names holds the name of each value of T, from zero up. A value without a
// name is written as its number, so that every value survives a round trip.
type Names[T ~uint8 | ~uint16] []string

// String returns the name of v.
func (n Names[T]) String(v T) string {
	if int(v) < len(n) && n[v] != "" {
		return n[v]
	}
	return strconv.Itoa(int(v))
}

// Marshal implements MarshalText.
func (n Names[T]) Marshal(v T) ([]byte, error) { return []byte(n.String(v)), nil }

// Unmarshal implements UnmarshalText. It ignores letter case.
func (n Names[T]) Unmarshal(v *T, text []byte) error {
	s := strings.TrimSpace(string(text))
	if i := slices.IndexFunc(n, func(name string) bool { return name != "" && strings.EqualFold(name, s) }); i >= 0 {
		*v = T(i)
		return nil
	}
	if i, err := strconv.ParseUint(s, 10, 16); err == nil && uint64(T(i)) == i {
		*v = T(i)
		return nil
	}
	names := slices.DeleteFunc(slices.Clone(n), func(name string) bool { return name == "" })
	format, _, _ := strings.Cut(fmt.Sprintf("%T", *v), ".")
	return diag.Format(format).Errorf(diag.ErrFormat, "%q is not %s", s, diag.Or(names))
}
