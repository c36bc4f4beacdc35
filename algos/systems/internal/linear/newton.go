package linear

import (
	"github.com/cas/cas/algos/systems/internal/modular"
	"github.com/cas/cas/internal/algebra/sparse"
	"github.com/cas/cas/internal/report/refuse"
)

// Tangent returns the row of f's derivatives in some variables at a point, and then its value there.
func Tangent[W comparable](r *modular.Ring[W], f sparse.Poly[W], point []W, variables []int) (row []W, _ error) {
	for _, variable := range variables {
		derivative, err := r.Derivative(f, variable)
		if err != nil {
			return nil, err
		}
		slope, err := r.Value(r.Budget.Context(), derivative, point)
		if err != nil {
			return nil, err
		}
		row = append(row, slope...)
	}
	value, err := r.Value(r.Budget.Context(), f, point)
	return append(row, value...), err
}

// NewtonStep moves those coordinates of a point to a zero of the system's tangents there, which must have one.
func NewtonStep[W comparable](r *modular.Ring[W], system []sparse.Poly[W], point []W, variables []int) (err error) {
	rows := make([][]W, len(system))
	for i, f := range system {
		if rows[i], err = Tangent(r, f, point, variables); err != nil {
			return err
		}
	}
	e, err := Eliminate(r, rows, len(variables))
	if err != nil {
		return err
	}
	if !e.Soluble {
		return refuse.Failuref("Newton's method was started too far from a solution")
	}
	change := e.Point()
	for i, variable := range variables {
		coordinate := r.Coeff(point, variable)
		r.Polys.Ring().Add(coordinate, coordinate, r.Coeff(change, i))
	}
	return nil
}
