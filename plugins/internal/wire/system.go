package wire

import (
	"context"
	"math/big"

	"github.com/cas/cas/algos/systems"
	"github.com/cas/cas/core"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

// encodeSystem takes a nil modulus for exact equations.
func encodeSystem(ctx context.Context, system systems.System, modulus *big.Int, limits core.Limits) (*pluginpb.System, error) {
	equations, err := system.Terms(ctx, modulus, limits)
	m := &pluginpb.System{Unknowns: system.Unknowns, Primitive: system.Primitive}
	if modulus != nil {
		m.Modulus = encodeInteger(modulus)
	}
	for i, terms := range equations {
		equation := &pluginpb.Polynomial{Variables: system.Equations[i].Variables()}
		for _, t := range terms {
			exponents := make([]uint32, len(equation.Variables))
			for j, variable := range t.Variables {
				exponents[variable] = uint32(t.Exponents[j])
			}
			equation.Terms = append(equation.Terms, &pluginpb.Term{Coefficient: encodeRational(t.Coefficient), Exponents: exponents})
		}
		m.Equations = append(m.Equations, equation)
	}
	return m, err
}

func decodeSystem(m *pluginpb.System) (systems.System, error) {
	system := systems.System{Unknowns: m.GetUnknowns(), Primitive: m.GetPrimitive()}
	for _, equation := range m.GetEquations() {
		f, err := decodePolynomial(equation)
		if err != nil {
			return system, err
		}
		system.Equations = append(system.Equations, f)
	}
	return system, nil
}
