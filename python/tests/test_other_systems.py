import importlib
import os

import pytest

import cas_algebra as cas


def needed(name):
    return importlib.import_module(name) if os.environ.get("CAS_TEST_REQUIRE_ALL") else pytest.importorskip(name)


def test_sympy():
    sympy = needed("sympy")
    x, y, t = sympy.symbols("x y t")
    assert list(cas.roots(x**2 - 1, mod=sympy.Integer(24))) == [1, 5, 7, 11, 13, 17, 19, 23]
    assert cas.count([x**2 + 2 * y**2 - 3], vars=[x, y], mod=27) == cas.count(sympy.Eq(x**2 + 2 * y**2, 3), vars=(x, y), mod=27) == 36
    assert cas.count(sympy.Poly(x**2 - 4, x, modulus=32)) == 8
    assert list(cas.roots(x - 7**9000, p=3, k=20000)) == [7**9000]
    assert cas.roots(x**2 - 1, mod=8).to_sympy() == sympy.FiniteSet(1, 3, 5, 7) and 10**100 in cas.roots(x**2, mod=10**200).to_sympy()
    assert sympy.rem(sympy.expand(cas.factors(x**7 - 1, mod=4).to_sympy()), x**7 - 1).as_poly(x).trunc(4).is_zero
    assert sympy.sympify(cas.zeta(x, p=3).zeta).equals(2 / (3 - t))
    assert cas.zeta(x * y, vars=[x, y], p=3).to_sympy().equals(4 / (3 - t)**2)
    assert cas.roots(x**2 - 1 - t, field="Q", terms=2).to_sympy() == [1 + t / 2, -1 - t / 2]
    assert cas.roots([x + y - 1, x - y], vars=[x, y], mod=5).to_sympy() == sympy.FiniteSet((3, 3))
    assert cas.count(sympy.Ne(x, 0), vars=[x], mod=12) == 11 and cas.count([x * y, sympy.Ne(x, 0)], vars=[x, y], mod=5) == 4
    assert cas.roots([x - t, y - t**2], vars=[x, y], mod=3, ext=t**2 + 1).to_sympy() == sympy.FiniteSet((t, 2))
    assert 4 * y in cas.roots(x**2 - 2, mod=9, ext=y**2 + 1) and y not in cas.roots(x**2 - 2, mod=9, ext=y**2 + 1)


@pytest.mark.filterwarnings(r"ignore:\s*non-Expr objects in a Matrix")
@pytest.mark.parametrize("source, words", [
    ("x - oo", "oo is no rational"), ("x + -oo", "oo is no rational"), ("x*zoo", "zoo is no rational"), ("nan", "nan is no rational"), ("I", "ext="),
    ("x**2 + I", "ext="), ("x - pi", "pi is no"), ("E*x", "E is no"), ("x - sqrt(2)", "sqrt"), ("x - exp(2)", "exp"), ("x - EulerGamma", "EulerGamma"),
    ("x - 2.0", "Float"), ("Poly(x/2.0, x)", "Float"), ("Poly(x + I, x)", "ext="), ("f(x)", "undefined function f"), ("x - f(2)", "undefined function f"),
    ("Eq(x, x)", "True is no equation"), ("Eq(x, x + 1)", "False is no equation"),
])
def test_what_sympy_has_besides_polynomials_is_refused(source, words):
    sympy = needed("sympy")
    f, x = sympy.sympify(source), sympy.Symbol("x")
    systems = [[x, f], {x, f}, sympy.Tuple(x, f), sympy.Matrix([x, 0]).applyfunc(lambda entry: entry if entry == x else f)]
    for question in ({"f": f}, {"f": "x", "ext": f}, {"f": [1, f], "coeffs": "asc"}, *({"f": system, "vars": [x]} for system in systems)):
        with pytest.raises(cas.Refused, match=words):
            cas.count(**question, mod=5)


def test_what_only_prints_like_a_polynomial_is_refused():
    sympy = needed("sympy")
    for f, words in ((sympy.Function("f"), "function f"), (sympy.MatrixSymbol("A", 2, 2), "MatrixSymbol"), (sympy.Symbol("2x") ** 2, "rename")):
        with pytest.raises(cas.Refused, match=words):
            cas.count(f, 5)


@pytest.mark.parametrize("name", ["I", "E", "oo", "zoo", "nan"])
def test_a_symbol_with_the_name_of_a_constant_is_an_unknown(name):
    sympy = needed("sympy")
    u, y = sympy.symbols([name, "y"])
    assert cas.count(u**2 - 1, 8) == cas.batch([u**2 - 1], mod=8)[0] == cas.count([u**2 - 1, y], 8, vars=[u, y]) == 4
    assert cas.roots(u**2 - 1, 8)._call.request["ask"].get("var") == (None if name == "E" else name)


def test_a_sympy_matrix_is_a_system_of_its_entries():
    sympy = needed("sympy")
    x, y = sympy.symbols("x y")
    column, square = sympy.Matrix([x + y - 3, x * y - 2]), sympy.Matrix([[x + y - 3, 0], [x * y - 2, 0]])
    for system in (column, column.T, square, [square, 0], sympy.Eq(sympy.Matrix([x + y, x * y]), sympy.Matrix([3, 2]))):
        assert cas.count(system, 35, vars=sympy.Matrix([x, y])) == 4
    assert cas.count(sympy.Matrix([-1, 0, 1]), 8, coeffs="asc") == 4
    with pytest.raises(cas.Refused, match="one row"):
        cas.count(sympy.eye(2), 8, coeffs="asc")


def test_sympy_with_long_numbers_and_indices():
    sympy = needed("sympy")
    x, z = sympy.Symbol("x"), sympy.IndexedBase("z")
    assert list(cas.roots(sympy.Poly(x - 7**9000, x), sympy.Integer(2**30000))) == [7**9000]
    assert cas.roots(x - 7**9000, 2**30000).to_sympy() == sympy.FiniteSet(7**9000)
    assert cas.Polynomial((1, 1), "z[1,2]").to_sympy() == z[1, 2] + 1
    assert cas._input.text_of([z[1] + z[1, 2]]) == "[z[1, 2] + z[1]]" and cas._input.keyword_text("vars", [z[1], z[1, 2]]) == "z[1],z[1, 2]"


def test_cypari2():
    pari = needed("cypari2").Pari()
    assert list(cas.roots(pari("x^2 - 1"), mod=pari(8))) == [1, 3, 5, 7] and pari(3) in cas.roots("x^2 - 1", mod=8)
    assert cas.count(pari("Mod(1, 16)*x^2")) == 4
    assert cas.count(pari("[1, 0, -4]"), coeffs="desc", mod=15) == 4
    assert cas.count(pari("[x^2 + 2*y^2 - 3]"), vars=pari("[x, y]"), mod=27) == 36
    assert cas.count("x^2 + 1", primes=pari.primes(3)) == {2: 1, 3: 0, 5: 2}


def test_sage():
    """Sage is too large for CI. Run this with its own Python."""
    sage = pytest.importorskip("sage.all")
    x, (u, v), ZZ = sage.ZZ["x"].gen(), sage.ZZ["u,v"].gens(), sage.ZZ
    roots = cas.roots(x**2 - 1, mod=ZZ(24))
    assert list(roots) == [1, 5, 7, 11, 13, 17, 19, 23] and ZZ(5) in roots and sage.Zmod(24)(5) in roots and ZZ(1) / 5 in roots
    assert roots.to_sage() == sorted(cas.roots((x**2 - 1).change_ring(sage.Zmod(24))).to_sage()) and roots.to_sage()[0].parent() is sage.Zmod(24)
    assert cas.count([u**2 + 2 * v**2 - 3], vars=[u, v], mod=27) == cas.count([sage.SR("u^2 + 2*v^2") == 3], vars=sage.var("u v"), mod=27) == 36
    assert cas.roots([u + v - 1, u - v], vars=[u, v], mod=5).to_sage() == [(3, 3)]
    assert cas.factors(3 * (x**7 - 1), mod=8).to_sage().value() == (3 * (x**7 - 1)).change_ring(sage.Zmod(8))
    (root, _), _ = cas.roots(x**2 - 5, algo="padic", p=11, k=ZZ(4)).to_sage()
    assert root**2 == 5 and root.precision_absolute() == 4
    assert cas.factors(x**4 - 25, algo="padic", p=5).to_sage().value() == (x**4 - 25).change_ring(sage.Qp(5))
    assert cas.zeta(x, p=3).to_sage()(1) == 1
    field = sage.GF(9, "a")
    found = cas.roots(field["x"].gen()**2 - field.gen()**2)
    assert found.count == 2 and field.gen() in found and all(r**2 == found.to_sage()[0]**2 for r in found.to_sage())
    for base in (sage.QQ, sage.GF(5), field, sage.QuadraticField(2, "a")):
        series = cas.roots("x^2 - 1 - t", field=base, terms=3).to_sage()[0]
        assert (series**2).truncate(3) == 1 + series.parent().gen() and series.base_ring().characteristic() == base.characteristic()
    assert cas.count(x**2, p=2, k=ZZ(10), timeout=sage.RR(9.5)) == 32 and cas.count(x, primes=sage.primes(6)) == {2: 1, 3: 1, 5: 1}
    assert cas.count(sage.ideal(u**2 - 1, v - u), vars=[u, v], mod=[7, 8]) == {7: 2, 8: 4}
    with pytest.raises(cas.Refused):
        cas.count(sage.Zmod(8)["x"].gen(), mod=16)
    assert "roots" in sage.latex(roots)
