import itertools

import pytest

import cas_algebra as cas


def test_divisors_modulo_a_composite():
    found = cas.factors("x^2 + 1", 65, algo="divisors")
    assert isinstance(found, cas.Divisors) and (len(found), found.by_degree, found.modulus) == (5, {1: 4, 2: 1}, 65)
    assert sorted(map(str, found)) == ["x + 18", "x + 47", "x + 57", "x + 8", "x^2 + 1"]
    assert [-8, 1] in found and [9, 1] not in found and [8, 2] not in found and "65" in found.latex()
    assert found != cas.factors("x^2 - 1", 65, algo="divisors")
    assert cas.count("x^2 + 1", 65, algo="divisors").by_degree == found.by_degree
    assert cas.factors("x^2 + 1", 65, algo="divisors", limit=2) == list(found)[:2]


def test_a_huge_set_of_divisors_is_lazy():
    found = cas.factors("y^2", p=2, k=200, algo="irreducibles")
    first = list(itertools.islice(found, 300))
    assert found.count == 2**100 and len(set(first)) == 300 and all(g.variable == "y" and g.coefficients[0] % 2**100 == 0 for g in first)
    with pytest.raises(cas.Refused, match="too many"):
        assert [0, 1] in found


def test_every_factorisation():
    found = cas.factors("x^2 - 1", 8, complete=True, all=True)
    assert isinstance(found, cas.Factorisations) and len(found) == 2 and "2" in found.latex()
    assert sorted([str(f.factor) for f in product] for product in found) == [["x + 1", "x + 7"], ["x + 3", "x + 5"]]
    assert cas.factors("x^2 - 1", 8, complete=True, all=True, limit=1) == list(found)[:1]
    many = cas.factors("x^2 - 3^60", p=3, k=200, complete=True, all=True)
    assert many.count == 3**30 and len(set(itertools.islice(many, 50))) == 50
    with pytest.raises(cas.Refused, match="complete"):
        cas.factors("x^2", 8, all=True)


def test_factors_at_each_prime_power():
    found = cas.factors("2*t^2 = 0 (mod 36)", complete=True)
    assert isinstance(found, cas.CompositeFactors) and found.modulus == 36 and "36" in found.latex()
    assert found.prime_powers == {p: cas.factors("2*t^2", p=p, k=2, complete=True) for p in (2, 3)}
    assert [list(map(str, part)) for part in found.prime_powers.values()] == [["t", "t + 2"], ["t", "t + 3", "t + 6"]]
    assert str(found.prime_powers[3]) == str(cas.factors("2*t^2", 9, complete=True))
    assert len(list(cas.factors([1, 0, 1], 65, coeffs="asc").prime_powers[13])) == 2
