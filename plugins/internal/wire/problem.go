package wire

import (
	"context"

	"github.com/cas/cas/algos"
	"github.com/cas/cas/algos/powerseries"
	"github.com/cas/cas/backend"
	"github.com/cas/cas/core"
	"github.com/cas/cas/internal/report/refuse"
	"github.com/cas/cas/plugins"
	"github.com/cas/cas/plugins/internal/wire/pluginpb"
)

// encodeProblem expands a problem into its message.
func encodeProblem(ctx context.Context, p *plugins.Problem) (*pluginpb.Problem, error) {
	limits := p.Limits.WithDefaults()
	m := &pluginpb.Problem{
		ExtensionDegree: uint32(p.Extension.Degree), Backend: p.BackendName, Options: p.Options,
		Formats: p.Formats, List: p.List, Flags: p.Flags,
		Limits: &pluginpb.Limits{Degree: limits.Degree, ModulusBits: limits.ModulusBits, Bytes: limits.Bytes, Work: limits.Work},
	}
	for _, power := range p.Modulus.Powers() {
		m.Modulus = append(m.Modulus, &pluginpb.PrimePower{P: encodeInteger(power.P), K: uint32(power.K)})
	}
	var err error
	if p.Limit != nil {
		m.Limit = encodeInteger(p.Limit)
	}
	switch p.Ring {
	case plugins.PAdicSystem:
		m.System, err = encodeSystem(ctx, p.System, nil, limits)
	case plugins.System:
		if _, composite := algos.ModPrimePowers(p.Modulus.Powers()...).Checked(ctx, limits); composite != nil {
			m.Modulus = nil
		}
		m.System, err = encodeSystem(ctx, p.System, p.Modulus.Int(), limits)
	default:
		m.Polynomial, err = encodeTerms(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	if p.Ring != plugins.Series {
		m.Extension, err = encodeExact(ctx, p.Extension.Poly, "a", p.Settings)
		return m, err
	}
	// Terms has resolved it without an error.
	_, _, parameter, _ := p.Series().Resolve(p.Unknown)
	m.Field = p.Field.String()
	m.SeriesModulus, err = encodeExact(ctx, p.SeriesModulus, parameter, p.Settings)
	return m, err
}

func encodeTerms(ctx context.Context, p *plugins.Problem) (*pluginpb.Polynomial, error) {
	variables, terms, err := p.Terms(ctx)
	return encodePolynomial(variables, terms), err
}

func decodeProblem(ctx context.Context, m *pluginpb.Problem) (p plugins.Problem, err error) {
	p = plugins.Problem{BackendName: m.GetBackend(), Options: m.GetOptions(), Extension: algos.Extension{Degree: int(m.GetExtensionDegree())}}
	p.Formats, p.List, p.Flags = m.GetFormats(), m.GetList(), m.GetFlags()
	if m.GetLimit() != nil {
		p.Limit = decodeInteger(m.GetLimit())
	}
	if variables := m.GetPolynomial().GetVariables(); len(variables) > 0 {
		p.Unknown = variables[0]
	} else if m.GetSystem() == nil {
		return p, refuse.Errorf("the problem has no polynomial")
	}
	p.Limits = core.Limits{Degree: m.GetLimits().GetDegree(), ModulusBits: m.GetLimits().GetModulusBits(), Bytes: m.GetLimits().GetBytes(), Work: m.GetLimits().GetWork()}
	chosen, err := backend.Find(backend.Builtin(), m.GetBackend())
	if err != nil {
		return p, err
	}
	p.Backend = chosen.New
	var powers []algos.PrimePower
	for _, power := range m.GetModulus() {
		powers = append(powers, algos.PrimePower{P: decodeInteger(power.GetP()), K: int(power.GetK())})
	}
	p.Modulus = algos.ModPrimePowers(powers...)
	if system := m.GetSystem(); system != nil {
		if len(powers) == 0 {
			p.Modulus = algos.Mod(decodeInteger(system.GetModulus()))
		}
		if p.System, err = decodeSystem(system); err != nil {
			return p, err
		}
	}
	if p.Poly, err = decodePolynomial(m.GetPolynomial()); err != nil {
		return p, err
	}
	if m.GetField() == "" {
		p.Extension.Poly, err = decodePolynomial(m.GetExtension())
		return p, err
	}
	if p.SeriesModulus, err = decodePolynomial(m.GetSeriesModulus()); err != nil {
		return p, err
	}
	p.Field, err = powerseries.ParseField(ctx, m.GetField(), p.Limits)
	return p, err
}
