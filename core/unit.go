package core

import "errors"

// invertUnit is Inv for a tower of squarefree quotients over a field. Euclid's
// algorithm can meet a zero divisor there even on its way to an inverse that
// exists; this then inverts in both halves of the tower and joins the results.
func (q *Quotient[W]) invertUnit(a []W) ([]W, error) {
	z := make([]W, q.width)
	err := q.Inv(z, a)
	met, ok := errors.AsType[*ZeroDivisorError[W]](err)
	if !ok || met.Ring == q || len(met.Factor) == len(met.Ring.m.f) {
		return z, err
	}
	px, terms := met.Ring.base, met.Ring.m.degree
	halves := [2]*Quotient[W]{NewQuotient(px, met.Factor), NewQuotient(px, px.Quo(met.Ring.m.f, met.Factor))}
	var inverses [2][]W
	for i, half := range halves {
		if inverses[i], err = q.over(met.Ring, half).invertUnit(half.Map(a, terms)); err != nil {
			return nil, err
		}
	}
	bridge, err := halves[1].invertUnit(halves[1].Element(met.Factor))
	if err != nil {
		return nil, err
	}
	for i := range len(z) / met.Ring.width {
		first := px.Trim(inverses[0][i*halves[0].width:][:halves[0].width])
		second := px.Trim(inverses[1][i*halves[1].width:][:halves[1].width])
		step := halves[1].m.Mul(halves[1].m.Rem(px.Sub(second, first)), px.Trim(bridge))
		copy(z[i*met.Ring.width:], met.Ring.Element(px.Add(first, px.Mul(step, met.Factor))))
	}
	return z, nil
}

// over returns the tower q with its level whole replaced by half, a quotient of that.
func (q *Quotient[W]) over(whole, half *Quotient[W]) *Quotient[W] {
	if q == whole {
		return half
	}
	below := q.base.ring.(*Quotient[W]).over(whole, half)
	return NewQuotient(NewPolys[W](below), half.Map(q.m.f, whole.m.degree))
}
