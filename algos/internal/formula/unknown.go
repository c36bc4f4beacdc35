package formula

import (
	"math/big"
	"slices"

	"github.com/cas/cas/core"
	"github.com/cas/cas/expr"
	"github.com/cas/cas/internal/report/notation"
	"github.com/cas/cas/internal/report/refuse"
)

// Unknown sorts out the variables of f over the extension that defining, if not nil, gives. chosen, if not "",
// is the unknown that the user asked for. generator is the extension's variable if f uses it, and otherwise "".
func Unknown(f, defining *expr.Expr, chosen string) (_ *expr.Expr, unknown, generator string, err error) {
	if f == nil {
		return nil, "", "", refuse.Errorf("no polynomial")
	}
	var constants []string
	if defining != nil {
		name, err := Generator(defining)
		if err != nil {
			return nil, "", "", err
		}
		constants = []string{name}
		if slices.Equal(f.Variables(), constants) && chosen == "" && constants[0] == "x" {
			return nil, "", "", refuse.Errorf("the polynomial and the extension both use the variable x; write the extension in another, as a^2+1")
		}
	}
	if f, unknown, err = f.Univariate(chosen, constants...); err != nil {
		return nil, "", "", err
	}
	if defining != nil && slices.Contains(f.Variables(), constants[0]) {
		generator = constants[0]
	}
	return f, unknown, generator, nil
}

// Generator returns the variable of an extension's polynomial.
func Generator(defining *expr.Expr) (string, error) {
	if names := defining.Variables(); len(names) == 1 {
		return names[0], nil
	}
	return "", refuse.Errorf("an extension's polynomial must have one variable, as a^2+1 has")
}

// A Modulus is an integer as a question gives it.
type Modulus interface {
	Int() *big.Int
	String() string
}

// CheckModulus refuses a congruence that states another modulus than m.
func CheckModulus(f *expr.Expr, m Modulus, limits core.Limits) error {
	stated, binding := f.Modulus()
	if !binding {
		return nil
	}
	other, err := stated.Integer(limits)
	if err == nil && other.Cmp(m.Int()) != 0 {
		err = refuse.Errorf("two moduli: the text says %s, but %s was asked for", refuse.Excerpt(stated.String()), refuse.Excerpt(m.String()))
	}
	return err
}

// CheckCoded refuses a number such as 0x1b in an extension of Z/2^k of that degree. As an integer it loses its
// high bits there, and those who write it mostly mean the element whose coefficients are its bits.
func CheckCoded(f *expr.Expr, p *big.Int, k, degree int, generator string) error {
	if degree < 2 || p.Cmp(big.NewInt(2)) != 0 {
		return nil
	}
	for _, v := range f.Coded() {
		if v.BitLen() <= k || v.BitLen() > k*degree+1 {
			continue
		}
		bits := make([]*big.Int, v.BitLen())
		for i := range bits {
			bits[i] = big.NewInt(int64(v.Bit(i)))
		}
		return refuse.Errorf("%s may mean an integer or the element with those bits; write the integer as %s, or the element as %s, with the extension given by its polynomial",
			refuse.Excerpt("0x"+v.Text(16)), refuse.Number(v), refuse.Excerpt(notation.Poly(bits, generator)))
	}
	return nil
}
