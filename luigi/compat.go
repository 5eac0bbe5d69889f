package luigi

import "github.com/retrocart/retrocart/internal/enum"

// A Compat says how a program gets on with a piece of hardware. So that the
// zero value is the default, the values are not the numbers of a file or a CFG.
type Compat uint8

// The degrees of compatibility.
const (
	Tolerates    Compat = iota // it works with and without it
	Enhanced                   // it does more with it
	Requires                   // it needs it
	Incompatible               // it fails with it
)

// compatOf and level convert from and to the number in a file or a CFG, where
// 0 is incompatible and 3 requires.
func compatOf(level uint64) Compat { return Compat(level-1) & 3 }
func (c Compat) level() uint64     { return uint64(c+1) & 3 }

var compatNames = enum.Names[Compat]{Tolerates: "tolerates", Enhanced: "enhanced", Requires: "requires", Incompatible: "incompatible"}

// String returns "tolerates", "enhanced", "requires" or "incompatible".
func (c Compat) String() string { return compatNames.String(c) }

// MarshalText returns the same text as String.
func (c Compat) MarshalText() ([]byte, error) { return compatNames.Marshal(c) }

// UnmarshalText is the inverse of MarshalText.
func (c *Compat) UnmarshalText(text []byte) error { return compatNames.Unmarshal(c, text) }

// An ECSPolicy is Locutus' setting for when the ECS's own ROMs are enabled.
type ECSPolicy uint8

// The policies.
const (
	ECSAlways     ECSPolicy = iota
	ECSCompatible           // unless the program is incompatible
	ECSGames                // if the program is enhanced by the ECS, or requires it
	ECSNever                // unless the program requires it
)

// Enables reports whether the ECS ROMs are enabled for a program whose
// Features.ECS is c.
func (p ECSPolicy) Enables(c Compat) bool { return c.level() >= uint64(p) }

var policyNames = enum.Names[ECSPolicy]{ECSAlways: "always", ECSCompatible: "compatible", ECSGames: "ECS games", ECSNever: "never"}

// String returns "always", "compatible", "ECS games" or "never".
func (p ECSPolicy) String() string { return policyNames.String(p) }

// MarshalText returns the same text as String.
func (p ECSPolicy) MarshalText() ([]byte, error) { return policyNames.Marshal(p) }

// UnmarshalText is the inverse of MarshalText.
func (p *ECSPolicy) UnmarshalText(text []byte) error { return policyNames.Unmarshal(p, text) }
