package expr

import (
	"strconv"
	"strings"
)

// mostPrintedTerms is the longest cyclotomic polynomial that is written out.
const mostPrintedTerms = 1 << 12

// String returns e in plain ASCII operators, with every product written out and without its modulus.
// An inequation ends in "!= 0".
func (e *Expr) String() string {
	if e.isInequation {
		return e.root.String() + " != 0"
	}
	return e.root.String()
}

func (n *node) String() string {
	var b strings.Builder
	n.print(&b, sum)
	return b.String()
}

// print brackets n if it binds less tightly than the operation within which it stands.
func (n *node) print(b *strings.Builder, within operation) {
	if n.op == monomial {
		n = n.spelledOut()
	}
	if n.op == cyclotomic && n.cyclotomicLength() <= mostPrintedTerms {
		n, _ = n.cyclotomicTerms() // only far longer ones overflow
	}
	loose := n.op == sum || n.op == number && n.value.Sign() < 0
	if loose && within != sum || (n.op == product || n.op == power) && within == power {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch n.op {
	case number:
		b.WriteString(n.value.String())
	case variable:
		b.WriteString(n.name)
	case sum:
		n.printSum(b)
	case product:
		if len(n.operands) == 0 || n.operands[0].inverted {
			b.WriteByte('1')
		}
		for i, operand := range n.operands {
			switch {
			case operand.inverted && operand.op == product:
				b.WriteByte('/')
				operand.print(b, power)
				continue
			case operand.inverted:
				b.WriteByte('/')
			case i > 0:
				b.WriteByte('*')
			}
			operand.print(b, product)
		}
	case power:
		n.operands[0].print(b, power)
		b.WriteString("^" + n.value.String())
	case cyclotomic:
		b.WriteString("polcyclo(" + strconv.Itoa(n.exponent) + ", " + n.operands[0].String() + ")")
	case inexact:
		b.WriteString("O(" + n.operands[0].String() + ")")
	}
}

func (n *node) printSum(b *strings.Builder) {
	if len(n.operands) == 0 {
		b.WriteByte('0')
	}
	for i, operand := range n.operands {
		switch {
		case operand.inverted && i == 0:
			b.WriteByte('-')
		case operand.inverted:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		operand.print(b, product)
	}
}
