package roots

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/internal/galois"
	"github.com/cas/cas/algos/internal/intfactor"
	"github.com/cas/cas/internal/machine/decimal"
	"github.com/cas/cas/internal/report/notation"
)

// mostShown is how many Chinese-remainder products are written; past it, the classes of each prime power are.
const mostShown = 100_000

// A description is a set of either kind, as far as its text needs it.
type description struct {
	count, withMultiplicity *big.Int
	unknown, where          string
	powers                  []algos.PrimePower
	// multiplicities has those of the repeated roots, by their text, and repeated those texts in order.
	multiplicities map[string]*big.Int
	repeated       []string
	moduli         map[*big.Int]string
	text           strings.Builder
}

func (d *description) addRepeated(root string, multiplicity *big.Int) {
	if d.multiplicities == nil {
		d.multiplicities = map[string]*big.Int{}
	}
	d.multiplicities[root], d.repeated = multiplicity, append(d.repeated, root)
}

// modulus writes a divisor of the whole modulus.
func (d *description) modulus(n *big.Int) string {
	if d.moduli[n] == "" {
		var powers []algos.PrimePower
		bits := 0.0
		for _, power := range d.powers {
			if _, power.K = intfactor.Remove(n, power.P); power.K > 0 {
				powers, bits = append(powers, power), bits+power.Bits()
			}
		}
		d.moduli[n] = notation.Modulus(algos.ModPrimePowers(powers...), bits)
	}
	return d.moduli[n]
}

// start writes the heading. classes is how many follow, or -1 if they come by prime power.
func (d *description) start(modulus *big.Int, classes int) {
	d.moduli = map[*big.Int]string{}
	d.text.WriteString(notation.Counted(d.count, "root", "roots") + " modulo " + d.modulus(modulus) + d.where)
	if len(d.repeated) > 0 {
		fmt.Fprintf(&d.text, " (%s with multiplicity)", d.withMultiplicity)
	}
	if classes < 0 {
		d.text.WriteString(": those in one class of each prime power.")
	} else if classes > 0 {
		d.text.WriteString(", in " + notation.CountedInt(classes, "class", "classes") + ":")
	}
}

func (d *description) class(indent, residue, modulus string) {
	if modulus == "1" {
		d.text.WriteString("\n" + indent + "every " + d.unknown)
		for _, root := range d.repeated {
			d.class(indent, root, d.modulus(d.powers[0].P))
		}
		return
	}
	fmt.Fprintf(&d.text, "\n%s%s ≡ %s (mod %s)", indent, d.unknown, residue, modulus)
	if multiplicity := d.multiplicities[residue]; multiplicity != nil {
		fmt.Fprintf(&d.text, ": %s times", multiplicity)
	}
}

// write returns the whole text, given the combined classes or why they are too many, and those of each part.
func write[C Class | ExtensionClass](d *description, modulus *big.Int, all []C, tooMany error, parts [][]C, text func(C) (residue, modulus string)) string {
	each := func(indent string, classes []C) {
		for _, class := range classes {
			residue, modulus := text(class)
			d.class(indent, residue, modulus)
		}
	}
	if tooMany == nil {
		d.start(modulus, len(all))
		each("", all)
		return d.text.String()
	}
	d.start(modulus, -1)
	for i, power := range d.powers {
		fmt.Fprintf(&d.text, "\nModulo %s:", notation.Modulus(power, power.Bits()))
		each("  ", parts[i])
	}
	return d.text.String()
}

// String returns the count and the classes, a line each.
func (s *Set) String() string {
	d := &description{count: s.Count, withMultiplicity: s.WithMultiplicity, unknown: s.Unknown}
	var parts [][]Class
	for _, part := range s.Parts {
		d.powers, parts = append(d.powers, part.Modulus), append(parts, part.Classes)
	}
	for _, repeated := range s.Repeated {
		d.addRepeated(repeated.Root.String(), repeated.Multiplicity)
	}
	all, err := s.Classes(mostShownOf(len(parts)))
	return write(d, s.Modulus, all, err, parts, func(c Class) (string, string) { return decimal.String(c.Residue), d.modulus(c.Modulus) })
}

func mostShownOf(parts int) int {
	if parts == 1 {
		return math.MaxInt
	}
	return mostShown
}

// String returns the count and the classes, a line each.
func (s *ExtensionSet) String() string {
	d := &description{count: s.Count, withMultiplicity: s.WithMultiplicity, unknown: s.Unknown, where: " where " + s.Basis.String()}
	var parts [][]ExtensionClass
	for _, part := range s.Parts {
		d.powers, parts = append(d.powers, part.Modulus), append(parts, part.Classes)
	}
	for _, repeated := range s.Repeated {
		d.addRepeated(s.Basis.Write(repeated.Root), repeated.Multiplicity)
	}
	all, err := s.Classes(mostShownOf(len(parts)))
	return write(d, s.Modulus, all, err, parts, func(c ExtensionClass) (string, string) {
		if c.Modulus == nil {
			return galois.WriteResidue(s.Basis, c.Residue, c.Length), galois.WritePower(s.Basis, d.powers[0].P, c.Length)
		}
		return s.Basis.Write(c.Residue), d.modulus(c.Modulus)
	})
}
