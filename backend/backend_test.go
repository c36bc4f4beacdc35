package backend_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/cas/cas/backend"
	"github.com/cas/cas/backend/montgomery"
	"github.com/cas/cas/core"
	"github.com/cas/cas/core/ringtest"
	"github.com/cas/cas/internal/machine/isa"
	. "github.com/cas/cas/testdata/testkit"
)

// fixedWidthModuli lie on both sides of every word boundary, and of each size at which a kernel changes.
func fixedWidthModuli() []*big.Int {
	moduli := []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(24), big.NewInt(65537), Power(2, 100), Power(3, 100)}
	for _, bits := range []int64{21, 24, 29, 30, 32, 52, 61, 63} {
		moduli = append(moduli, NearPowerOfTwo(bits, -1), Power(2, bits), NearPowerOfTwo(bits, 1))
	}
	for bits := int64(64); bits <= montgomery.MaxBits; bits += 64 {
		moduli = append(moduli, NearPowerOfTwo(bits-64, 15), NearPowerOfTwo(bits, -1), Power(2, bits))
	}
	return moduli
}

func TestConformance(t *testing.T) {
	EachBackend(t, func(t *testing.T, info backend.Info) {
		moduli := fixedWidthModuli()
		if info.Name != "montgomery" {
			moduli = append(moduli, Power(6, 50), NearPowerOfTwo(1024, 1), Power(2, 1500), NearPowerOfTwo(4096, -1), NearPowerOfTwo(4096, 1))
		}
		ringtest.Backend(t, info.New, moduli...)
	})
}

func TestMontgomeryOnEveryKernelSet(t *testing.T) {
	isa.Each(func(level isa.Level) {
		t.Run(level.String(), func(t *testing.T) { ringtest.Backend(t, montgomery.New, fixedWidthModuli()...) })
	})
}

func TestRefusals(t *testing.T) {
	for want, n := range map[string]*big.Int{"1024": NearPowerOfTwo(1024, 1), "odd": Power(6, 50)} {
		if _, err := montgomery.New(n); !errors.Is(err, core.ErrRefused) || !strings.Contains(err.Error(), want) {
			t.Errorf("montgomery.New: %v, want a refusal with %q", err, want)
		}
	}
	for _, info := range backend.Builtin() {
		for _, n := range []int64{-5, 0, 1} {
			if _, err := info.New(big.NewInt(n)); !errors.Is(err, core.ErrRefused) {
				t.Errorf("%s took the modulus %d: %v", info.Name, n, err)
			}
		}
	}
	if _, err := backend.Find(backend.Builtin(), "gpu"); err == nil || !strings.Contains(err.Error(), "bigint") {
		t.Errorf("Find: %v, want the known names", err)
	}
}

func TestMontgomeryLoopsDoNotAllocate(t *testing.T) {
	for _, n := range []*big.Int{big.NewInt(65537), PrimeBelow(64), Power(2, 200), PrimeBelow(256)} {
		px := Polys(montgomery.New, n)
		r := px.Ring()
		x := Monic(Random(1), px, 30)
		y := Monic(Random(2), px, 30)
		z, q, c := px.Vector(61), px.Vector(31), px.Coeff(x, 0)
		if allocations := testing.AllocsPerRun(5, func() {
			r.Add(q, x, y)
			r.Sub(q, x, y)
			r.Scale(q, x, c)
			r.(core.ScaledAdder[uint64]).AddScaled(q, x, c)
			r.(core.Dotter[uint64]).Dot(px.Coeff(z, 0), x, y)
			r.(core.PolyMultiplier[uint64]).MulPoly(z, x, y)
			r.(core.PolyDivider[uint64]).DivPoly(q, z, y, px.One())
		}); allocations > 0 {
			t.Errorf("%d bits: %v allocations", n.BitLen(), allocations)
		}
	}
}
