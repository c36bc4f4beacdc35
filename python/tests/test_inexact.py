from fractions import Fraction

import pytest

import cas_algebra as cas
from test_other_systems import needed


def test_each_root_has_its_digits():
    roots = cas.roots("(5 + O(5^30))*x^2 - 6*x + 1 + O(5^30)", algo="padic", p=5)
    assert [(root.value, root.digits) for root in roots] == [(Fraction(1, 5), 28), (1, 30)]
    assert (roots.count, roots.in_field, roots.digits, roots.undecided) == (1, 2, 28, ())
    assert cas.factors("x^2 + 5 + O(5^3)", algo="padic", p=5).digits == 3


def test_what_is_undecided_is_not_counted():
    roots = cas.roots("O(5^3)*x^2 + x - 1", algo="padic", p=5)
    assert list(roots) == [cas.PAdicRoot(1, 1, 5, 3)] and roots.undecided == (cas.UndecidedClass(None, 5, 3, 1),)
    assert "1/x = O(5^{3})" in roots.latex()
    for ask in (lambda: roots.count, lambda: roots.in_field, roots.to_sympy, lambda: bool(cas.roots("x^2 + O(5^4)", algo="padic", p=5))):
        with pytest.raises(cas.Refused, match="precision"):
            ask()


def test_over_an_extension():
    roots = cas.roots("(x - a)^2 * (x - 1 - a) + O(3^4)", algo="padic", p=3, ext="a^2 + 1")
    assert [(root.value.coefficients, root.digits) for root in roots] == [((1, 1), 4)]
    assert [(c.value.coefficients, c.digits, c.at_most) for c in roots.undecided] == [((0, 1), 2, 2)]
    assert "undecided" in roots.latex()


def test_a_polynomial_of_pari():
    f = needed("cypari2").Pari()("(x^2 - 2) * (1 + O(7^5))")
    assert [(root.value, root.digits) for root in cas.roots(f, algo="padic", p=7)] == [(4567, 5), (12240, 5)]
