// Package unit reads physical units, such as kg/m^3 or \kilo\metre\per\second, as a
// factor times powers of the base units of the SI.
package unit

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Bases names the base units, in the order of Unit.Powers.
var Bases = [...]string{"metre", "kilogram", "second", "ampere", "kelvin", "mole"}

// Unit is Factor times each base unit to its power.
type Unit struct {
	Factor *big.Rat
	Powers [len(Bases)]int
}

// table has a line for each unit: its spellings, its factor and its powers.
const table = `
m,metre,meter      1      1 0 0 0 0 0
g,gram             1/1000 0 1 0 0 0 0
kilogram           1      0 1 0 0 0 0
s,sec,second       1      0 0 1 0 0 0
A,ampere           1      0 0 0 1 0 0
K,kelvin           1      0 0 0 0 1 0
mol,mole           1      0 0 0 0 0 1
Hz,hertz           1      0 0 -1 0 0 0
N,newton           1      1 1 -2 0 0 0
Pa,pascal          1      -1 1 -2 0 0 0
J,joule            1      2 1 -2 0 0 0
W,watt             1      2 1 -3 0 0 0
C,coulomb          1      0 0 1 1 0 0
V,volt             1      2 1 -3 -1 0 0
F,farad            1      -2 -1 4 2 0 0
Omega,ohm,Ω        1      2 1 -3 -2 0 0
T,tesla            1      0 1 -2 -1 0 0
H,henry            1      2 1 -2 -2 0 0
Wb,weber           1      2 1 -2 -1 0 0
L,litre,liter      1/1000 3 0 0 0 0 0
minute             60     0 0 1 0 0 0
h,hr,hour          3600   0 0 1 0 0 0
atm                101325 -1 1 -2 0 0 0
erg                1e-7   2 1 -2 0 0 0
eV,electronvolt    1.602176634e-19 2 1 -2 0 0 0
rad,radian         1      0 0 0 0 0 0
`

// prefixes has each spelling with its power of ten.
const prefixes = "G:9 giga:9 M:6 mega:6 k:3 kilo:3 c:-2 centi:-2 m:-3 milli:-3 mu:-6 micro:-6 µ:-6 μ:-6 n:-9 nano:-9 p:-12 pico:-12 f:-15 femto:-15"

var named = sync.OnceValue(func() map[string]Unit {
	units := map[string]Unit{}
	for line := range strings.Lines(strings.TrimSpace(table)) {
		fields := strings.Fields(line)
		u := Unit{Factor: new(big.Rat)}
		u.Factor.SetString(fields[1])
		for k := range u.Powers {
			u.Powers[k], _ = strconv.Atoi(fields[2+k])
		}
		for name := range strings.SplitSeq(fields[0], ",") {
			units[name] = u
			for prefix := range strings.FieldsSeq(prefixes) {
				spelling, power, _ := strings.Cut(prefix, ":")
				factor, _ := new(big.Rat).SetString("1e" + power)
				units[spelling+name] = Unit{factor.Mul(factor, u.Factor), u.Powers}
			}
		}
	}
	return units
})

var (
	longPrefix = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(giga|mega|kilo|centi|milli|mu|micro|nano|pico|femto) +`)
	})
	part = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^ *(/|per +)? *(\pL+) *(\^ *(-?\d)\b)?`) })
)

// Parse reads the LaTeX of a unit. All that follows a slash divides.
func Parse(latex string) (u Unit, ok bool) {
	text := strings.NewReplacer(`\Omega`, "Omega", `\squared`, "^2", `\cubed`, "^3", `\cdot`, " ", `\,`, " ", `\;`, " ", `\mathrm`, "", `\text`, "",
		`\`, " ", "{", "", "}", "", "$", "", "~", " ", ".", " ", "(", "", ")", "").Replace(latex)
	text = strings.TrimSpace(longPrefix().ReplaceAllString(text, "$1"))
	u.Factor = big.NewRat(1, 1)
	const mostParts = 8
	for count, isBelow := 0, false; text != ""; count++ {
		match := part().FindStringSubmatch(text)
		if match == nil || count == mostParts || named()[match[2]].Factor == nil {
			return u, false
		}
		power := 1
		if match[4] != "" {
			power, _ = strconv.Atoi(match[4])
		}
		isBelow = isBelow || match[1] == "/"
		if isBelow || match[1] != "" {
			power = -power
		}
		u.multiply(named()[match[2]], power)
		text, ok = text[len(match[0]):], true
	}
	return u, ok
}

func (u *Unit) multiply(by Unit, power int) {
	for k := range u.Powers {
		u.Powers[k] += power * by.Powers[k]
	}
	for range max(power, -power) {
		if power > 0 {
			u.Factor.Mul(u.Factor, by.Factor)
		} else {
			u.Factor.Quo(u.Factor, by.Factor)
		}
	}
}
