package core

import (
	"context"
	"math"
	"math/big"

	"github.com/cas/cas/internal/machine/progress"
	"github.com/cas/cas/internal/machine/tuning"
)

const powXStage = "powering x"

// PowX returns x^e mod f, for e ≥ 0. It fails if f's leading coefficient is not invertible.
func (px *Polys[W]) PowX(ctx context.Context, e *big.Int, f Poly[W]) (Poly[W], error) {
	if e.Sign() < 0 {
		return nil, errNegativeExponent
	}
	f, err := px.asModulus(f)
	if err != nil {
		return nil, err
	}
	n := px.Degree(f)
	if n <= 1 {
		return px.NewModulus(f).Pow(ctx, px.X(), e)
	}
	if special, ok := px.ring.(XPowerer[W]); ok {
		if z := px.Vector(n); special.PowX(z, e, f) {
			return px.Trim(z), nil
		}
	}
	// The top bits of e give a power that needs no reduction.
	steps, start := e.BitLen(), 0
	for steps > 0 && 2*start+int(e.Bit(steps-1)) < n {
		steps--
		start = 2*start + int(e.Bit(steps))
	}
	var method graeffeMethod[W]
	if steps > 2 && steps*len(f) <= graeffeWords {
		method = px.graeffeMethod(n)
	}
	if method == nil {
		return px.powXBySquaring(ctx, e, f, steps, start)
	}
	if err := px.need(ctx, float64(len(f)), float64(modulusCopies+steps)); err != nil {
		return nil, err
	}
	return px.powXByGraeffe(ctx, method, e, f, steps, start)
}

func (px *Polys[W]) powXBySquaring(ctx context.Context, e *big.Int, f Poly[W], steps, start int) (Poly[W], error) {
	if steps == 0 {
		return px.MulX(px.one, start), nil
	}
	if err := px.need(ctx, float64(len(f)), modulusCopies); err != nil {
		return nil, err
	}
	m, n, w := px.NewModulus(f), px.Degree(f), px.width
	buffer := px.Vector(4 * n)
	z, square, q := buffer[:n*w], buffer[n*w:3*n*w], buffer[3*n*w:]
	copy(px.at(z, start), px.one)
	for i := steps - 1; i >= 0; i-- {
		if n*w > 32 || i%256 == 255 {
			if err := progress.Step(ctx, powXStage, steps-i, steps); err != nil {
				return nil, err
			}
		}
		used, shift := px.Trim(z), int(e.Bit(i))*w
		if len(used) == 0 {
			break
		}
		clear(square)
		size := 2*len(used) - w + shift
		px.mulInto(square[shift:size], used, used)
		if size > n*w {
			if err := m.divideInPlace(ctx, q[:size-n*w], square[:size]); err != nil {
				return nil, err
			}
		}
		copy(z, square)
	}
	return px.Trim(z), nil
}

// Pow returns f^e, for e ≥ 0.
func (px *Polys[W]) Pow(ctx context.Context, f Poly[W], e *big.Int) (Poly[W], error) {
	if exponent, _ := e.Float64(); px.Degree(f) > 0 {
		if err := px.need(ctx, float64(len(f)-px.width)*min(exponent, math.MaxInt64), productCopies); err != nil {
			return nil, err
		}
	}
	return power(ctx, px.One(), f, e, px.Mul)
}

// power is left-to-right powering, with a sliding window for a long exponent.
func power[T any](ctx context.Context, one, base T, e *big.Int, mul func(T, T) T) (T, error) {
	switch e.Sign() {
	case -1:
		return one, errNegativeExponent
	case 0:
		return one, nil
	}
	const window = 4
	odd, width := [1 << (window - 1)]T{base}, 1 // base^1, base^3, ...
	if e.BitLen() > tuning.WindowBits {
		for i, square := 1, mul(base, base); i < len(odd); i++ {
			odd[i] = mul(odd[i-1], square)
		}
		width = window
	}
	z := base
	for i := e.BitLen() - 2; i >= 0; {
		if err := ctx.Err(); err != nil {
			return z, err
		}
		last := max(0, i-width+1)
		for last < i && (e.Bit(last) == 0 || e.Bit(i) == 0) {
			last++
		}
		digit := uint(0)
		for ; i >= last; i-- {
			z, digit = mul(z, z), 2*digit+e.Bit(i)
		}
		if digit > 0 {
			z = mul(z, odd[digit/2])
		}
	}
	return z, nil
}
